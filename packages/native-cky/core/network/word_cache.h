// Caches the first LSTM layer's input products for the words that a thread has met lately. They depend on no context,
// and three words in four are repeats.
#pragma once

#include "network/graph.h"

namespace hondo {

class WordCache {
 public:
  // Adds the rows of `features` that are new, and returns each row's place in `gates`.
  std::vector<int> placesOf(Graph& graph, const std::vector<int32_t>& features);
  // [place][4 hidden], of the forward or the backward direction.
  const float* gates(bool reversed) const { return gates_.at(reversed ? 1 : 0).data(); }

 private:
  int placeOf(const int32_t* row, ptrdiff_t slots);

  std::vector<int32_t> features_;  // [place][slot]
  std::vector<int> table_;         // This hash table holds places by open addressing, with -1 for none.
  std::array<LargeVector<float>, 2> gates_;
};

}  // namespace hondo
