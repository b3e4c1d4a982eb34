// Sparse linear classifiers. The same examples and seed give the same weights.
#pragma once

#include "linear/hash_kernel.h"
#include "random.h"

namespace hondo {

// The features of some decisions, one after another.
struct Decisions {
  std::vector<uint32_t> features;
  std::vector<size_t> starts{0};

  size_t count() const { return starts.size() - 1; }
  Features operator[](size_t i) const { return {features.data() + starts[i], starts[i + 1] - starts[i]}; }
};

enum class LinearLearner : uint8_t { kSvm, kMaxent, kPerceptron };

struct LinearOptions {
  LinearLearner learner;
  int bits, epochs;
  float cost;  // The SVM's C, or the first step of maximum entropy. The perceptron has none.
  uint32_t seed;
  std::vector<uint8_t> support;  // If not empty, only the weights that it marks are learnt.
};

std::vector<float> trainLinear(const Decisions& decisions, const std::vector<int32_t>& labels, int classes,
                               const LinearOptions& options);

// Returns the numbers below `count` in random order.
std::vector<uint32_t> shuffled(size_t count, Random& random);

}  // namespace hondo
