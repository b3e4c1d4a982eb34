// The dependency tree from only the likeliest heads of each word. src/decoders/likely-heads.ts is the twin.
//
// Each arc that is not listed gets the score of its word's last listed one, which is at least its own. If the tree uses
// no such arc even so, then all the scores would have given the same tree.
#pragma once

#include <cstdint>
#include <vector>

namespace hondo {

// `heads` and `scores` are [node][count], best first, where a head of -1 is none. Returns what preferProjective makes
// of the spanning tree, or nothing if the listed arcs do not settle that.
std::vector<int> treeOfLikelyHeads(const int32_t* heads, const float* scores, int size, int count);

}  // namespace hondo
