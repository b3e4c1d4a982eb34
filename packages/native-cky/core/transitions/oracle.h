// The transitions that build a given tree.
#pragma once

#include "transitions/system.h"

namespace hondo {

// Refuses heads that are no tree with one root and, unless the system swaps, a tree that is not projective.
std::vector<int32_t> oracle(System system, const TaggedWord* words, const LabelledTree& gold);

}  // namespace hondo
