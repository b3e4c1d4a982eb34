// The best tree without crossing arcs, by Eisner's algorithm. src/decoders/projective-tree.ts is the twin.
//
// Most crossings in a spanning tree are two guesses that do not fit together, and few are real. So that tree stays only
// if it beats the best projective one by a margin.
#pragma once

#include <vector>

#include "meter.h"

namespace hondo {

// `scores` and `heads` are as for spanningTree. A sentence too long for cubic time keeps its heads.
std::vector<int> preferProjective(const float* scores, std::vector<int> heads, Meter& meter);

}  // namespace hondo
