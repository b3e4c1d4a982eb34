// The best dependency tree with one word under the root, by the algorithm of Chu, Liu and Edmonds.
#pragma once

#include <vector>

namespace hondo {

// `scores` is [dependent][governor] over `size` nodes, of which node 0 is the root. Returns each node's governor,
// and -1 for the root. Takes time in size^2.
std::vector<int> spanningTree(const float* scores, int size);

}  // namespace hondo
