// A linear model in training.
#pragma once

#include "linear/hash_kernel.h"

namespace hondo {

// The weights that `support` leaves out, if it is not empty, stay 0.
class LinearWeights : public HashKernel<float> {
 public:
  LinearWeights(int bits, int classes, const std::vector<uint8_t>& support)
      : HashKernel(bits, classes), support_(support) {
    require(support.empty() || support.size() == size(), "the support needs a mark for each weight");
  }

  bool isFree(size_t at) const { return support_.empty() || support_[at] != 0; }

  // Returns how many weights changed.
  int add(Features features, int label, float change) {
    int count = 0;
    for (const uint32_t feature : features) {
      const size_t at = slot(feature, label);
      if (!isFree(at)) continue;
      weights[at] += change;
      ++count;
    }
    return count;
  }

  std::vector<float> values() const { return {weights.begin(), weights.begin() + static_cast<ptrdiff_t>(size())}; }

 private:
  const std::vector<uint8_t>& support_;
};

// Also keeps the mean of the weights over time (Collins, "Discriminative Training Methods for Hidden Markov Models").
class AveragedWeights : public LinearWeights {
 public:
  AveragedWeights(int bits, int classes, const std::vector<uint8_t>& support)
      : LinearWeights(bits, classes, support), timedChanges_(size()) {}

  void update(size_t at, float change) {
    if (!isFree(at)) return;
    weights[at] += change;
    timedChanges_[at] += change * time_;
  }
  void tick() { ++time_; }

  std::vector<float> mean() const {
    std::vector<float> result = values();
    for (size_t at = 0; at < result.size(); ++at) result[at] -= static_cast<float>(timedChanges_[at] / time_);
    return result;
  }

 private:
  std::vector<double> timedChanges_;
  double time_ = 1;
};

}  // namespace hondo
