#include "analysis/chart_scores.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace hondo {
namespace {

constexpr float kArcFloor = -8;  // Below this log-probability an arc's rules are not told apart.
// Flat scores would make every arc likely. A sentence with more likely arcs than this for each leaf gets the higher
// floor, which at most about 32 governors of one leaf can pass, since their probabilities add up to 1.
constexpr int kArcsPerLeaf = 32;
constexpr float kCrowdedArcFloor = -3.5F;

}  // namespace

Governors::Governors(const Kernels& kernels, float* arcs, int size, const std::optional<TreePrior>& prior)
    : kernels_(kernels), arcs_(arcs), size_(size), prior_(prior) {
  std::vector<float> probabilities(size + 1);
  int candidates = 0;
  for (int dependent = 0; dependent < size; ++dependent) {
    float* row = rowOf(dependent);
    const float total = kernels.softmax(row, probabilities.data(), size + 1);
    for (int head = 0; head <= size; ++head) row[head] -= total;
    for (int head = 0; prior && head < size; ++head) row[head + 1] = prior->attachment(dependent, head, row[head + 1]);
    if (prior) row[0] = prior->root(dependent, row[0]);
    for (int head = 1; head <= size; ++head) candidates += row[head] > kArcFloor ? 1 : 0;
  }
  floor_ = candidates > kArcsPerLeaf * size ? kCrowdedArcFloor : kArcFloor;
  for (int dependent = 0; dependent < size; ++dependent) {
    for (int head = 0; head < size; ++head) {
      if (rowOf(dependent)[head + 1] > floor_) likely_.push_back({dependent, head});
    }
  }
}

std::vector<float> Governors::roots() const {
  std::vector<float> roots(size_);
  for (int leaf = 0; leaf < size_; ++leaf) roots[leaf] = rowOf(leaf)[0];
  return roots;
}

void Governors::writeAttachments(const float* rules, float* all) const {
  const auto cell = [&](ptrdiff_t dependent, int head) { return all + (dependent * size_ + head) * kRules; };
  for (int dependent = 0; dependent < size_; ++dependent) {
    for (int head = 0; head < size_; ++head) {
      const float score = rowOf(dependent)[head + 1];
      std::fill_n(cell(dependent, head), kRules, score > floor_ ? score : score - std::log(float{kRules}));
      if (prior_) prior_->weighRules(dependent, head, cell(dependent, head));
    }
  }
  std::array<float, kRules> probabilities{};
  for (const auto [dependent, head] : likely_) {
    const float total = kernels_.softmax(rules, probabilities.data(), kRules);
    float* scores = cell(dependent, head);
    for (int rule = 0; rule < kRules; ++rule) scores[rule] += rules[rule] - total;
    rules += kRules;
  }
}

}  // namespace hondo
