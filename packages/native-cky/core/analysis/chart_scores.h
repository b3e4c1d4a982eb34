// From the scores of the network's heads, wherever they were computed, to those that the chart adds up.
// src/decoders/chart-scores.ts is the twin.
#pragma once

#include <optional>
#include <vector>

#include "analysis/tree_prior.h"
#include "decoders/grammar.h"
#include "kernels/kernels.h"

namespace hondo {

constexpr int kNoPhrase = kRules;  // This is the span head's last class.
// Both are chosen on development data.
constexpr float kSpanWeight = 0.5F;
constexpr float kSpanFloor = -5;

// Writes the weighted log-odds of each rule against the span's being no phrase.
inline void weighSpan(const float* classes, float* rules) {
  for (int rule = 0; rule < kRules; ++rule) rules[rule] = kSpanWeight * (classes[rule] - classes[kNoPhrase]);
}

// The log-probability of each governor of each leaf. Leaves count from 0, after their sentence's root.
class Governors {
 public:
  // `arcs` is [dependent][governor] over the root and `size` leaves. It is overwritten, and must outlive this.
  Governors(const Kernels& kernels, float* arcs, int size, const std::optional<TreePrior>& prior);

  // Returns each leaf's score as the root.
  std::vector<float> roots() const;
  // Returns the arcs whose rules are worth scoring, as pairs of a dependent and its governor.
  const std::vector<Pair>& likely() const { return likely_; }
  // Fills `all`, which is [dependent][head][rule], with the log-probability of the governor plus that of the rule given
  // the governor. `rules` is [likely arc][rule].
  void writeAttachments(const float* rules, float* all) const;

 private:
  float* rowOf(ptrdiff_t dependent) const { return arcs_ + (dependent + 1) * (size_ + 1); }

  const Kernels& kernels_;
  float* const arcs_;
  const int size_;
  const std::optional<TreePrior>& prior_;
  float floor_;
  std::vector<Pair> likely_;
};

}  // namespace hondo
