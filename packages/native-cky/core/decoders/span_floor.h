// How a chart that has run out of steps narrows its search.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "decoders/grammar.h"

namespace hondo {

// Returns a floor for a span's best rule that leaves at most four long spans (of three leaves or more) for each leaf.
// Spans that tie at the limit all go, so flat scores leave none. `spans` is [first leaf][last leaf][rule].
inline float floorOfLikeliest(const float* spans, size_t size) {
  const size_t count = 4 * size;
  std::vector<float> best;
  for (size_t first = 1; first < size; ++first) {
    for (size_t last = first + 2; last < size; ++last) {
      const float* rules = spans + (first * size + last) * kRules;
      best.push_back(*std::max_element(rules, rules + kRules));
    }
  }
  if (best.size() <= count) return -HUGE_VALF;
  std::nth_element(best.begin(), best.begin() + static_cast<ptrdiff_t>(count), best.end(), std::greater<>());
  return std::nextafter(best[count], HUGE_VALF);
}

}  // namespace hondo
