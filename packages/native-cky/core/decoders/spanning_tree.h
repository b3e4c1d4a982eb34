// The best dependency tree with one word under the root, by the algorithm of Chu, Liu and Edmonds.
//
// Each word takes its best governor. Where that makes a cycle, the cycle becomes one node, and an arc into it scores
// what it gains over the arc that it would replace. In "Ana canta", with
//
//   root -> Ana 1   root -> canta 5   canta -> Ana 9   Ana -> canta 6
//
// the two words take each other. Entering at Ana scores 1 - 9, and at canta 5 - 6, so the root enters at canta, and
// canta -> Ana stays.
#pragma once

#include <vector>

#include "meter.h"

namespace hondo {

// `scores` is [dependent][governor] over `size` nodes, of which node 0 is the root. Returns each node's governor,
// and -1 for the root. Whatever the scores, it takes at most 6 size^2 steps.
std::vector<int> spanningTree(const float* scores, int size, Meter& meter);

inline std::vector<int> spanningTree(const float* scores, int size) {
  Meter unusedMeter;
  return spanningTree(scores, size, unusedMeter);
}

}  // namespace hondo
