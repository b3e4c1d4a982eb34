#include "decoders/likely_heads.h"

#include <algorithm>
#include <cstddef>

#include "decoders/projective_tree.h"
#include "decoders/spanning_tree.h"
#include "require.h"

namespace hondo {

std::vector<int> treeOfLikelyHeads(const int32_t* heads, const float* scores, int size, int count) {
  std::vector<float> bounds(static_cast<size_t>(size) * size);
  for (ptrdiff_t word = 1; word < size; ++word) {
    float* row = &bounds[word * size];
    std::fill_n(row, size, scores[(word + 1) * count - 1]);
    for (ptrdiff_t at = word * count; at < (word + 1) * count; ++at) {
      require(heads[at] >= -1 && heads[at] < size, "a likely head is outside its sentence");
      if (heads[at] >= 0) row[heads[at]] = scores[at];
    }
  }
  Meter unusedMeter;
  std::vector<int> tree = preferProjective(bounds.data(), spanningTree(bounds.data(), size), unusedMeter);
  for (ptrdiff_t word = 1; word < size; ++word) {
    if (std::count(heads + word * count, heads + (word + 1) * count, tree[word]) == 0) return {};
  }
  return tree;
}

}  // namespace hondo
