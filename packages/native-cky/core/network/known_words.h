// What the first LSTM layer makes of the words that a thread has met lately. That depends on no context, and three
// words in four are repeats.
#pragma once

#include "network/graph.h"

namespace hondo {

class KnownWords {
 public:
  // Learns the rows of `features` that are new. Gives each row's place in `gates`.
  std::vector<int> placesOf(Graph& graph, const std::vector<int32_t>& features);
  // [place][4 hidden], of the forward or the backward direction.
  const float* gates(bool reversed) const { return gates_.at(reversed ? 1 : 0).data(); }

 private:
  int placeOf(const int32_t* row, ptrdiff_t slots);

  std::vector<int32_t> features_;  // [place][slot]
  std::vector<int> table_;         // Places by open addressing, or -1.
  std::array<LargeVector<float>, 2> gates_;
};

}  // namespace hondo
