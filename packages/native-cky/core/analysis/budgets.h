// The steps that a chart's first search may take. A budget keeps a sentence within four times the steps of ordinary
// prose of its length, and within a fraction of a second. src/analyser/budgets.ts is the twin.
#pragma once

#include <algorithm>
#include <cstdint>

namespace hondo {

// The span floor keeps this search near the square of the length.
inline int64_t bestTreeSteps(int64_t words) { return words * (3000 + 16 * words); }

// A search for several trees has no span floor. Whoever asks for very many gets a higher ceiling.
inline int64_t manyTreesSteps(int64_t words, int64_t width, int64_t trees) {
  return std::min(words * (3000 + 3 * width * words * words), 800'000 * std::max<int64_t>(10, trees));
}

inline int64_t supertagSteps(int64_t words, bool withSpanScores) {
  return withSpanScores ? std::min<int64_t>(words * (4000 + 60 * words), 10'000'000)
                        : std::min<int64_t>(words * (5000 + 5 * words * words / 2), 14'000'000);
}

}  // namespace hondo
