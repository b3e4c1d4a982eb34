// The weights of a linear model over hashed features (Shi et al., "Hash Kernels for Structured Data"). A feature's
// hash picks a place in one table, and its weights for the classes stand side by side from there.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <vector>

#include "kernels/kernels.h"
#include "large_pages.h"
#include "require.h"

namespace hondo {

constexpr int kMaxFeatures = 255;  // A decision has at most this many, so that a sum of bytes fits in 16 bits.
constexpr int kMaxClasses = 4096;

struct Features {
  const uint32_t* first;
  size_t count;

  const uint32_t* begin() const { return first; }
  const uint32_t* end() const { return first + count; }
};

inline Features viewOf(const std::vector<uint32_t>& features) { return {features.data(), features.size()}; }

constexpr int kBlock = 32;  // The sums of so many classes stay in registers.

// Sums the block of weights that each feature points to.
inline void sumBlock(Features features, const float* weights, int shift, float* sums) {
  using Floats [[gnu::vector_size(16)]] = float;
  Floats totals[kBlock / 4] = {};
  for (const uint32_t feature : features) {
    for (ptrdiff_t i = 0; i < kBlock / 4; ++i) {
      Floats some;
      std::memcpy(&some, weights + (feature >> shift) + 4 * i, sizeof some);
      totals[i] += some;
    }
  }
  std::memcpy(sums, totals, sizeof totals);
}

// The weights are floats in training, and bytes in inference, where sums are exact.
template <class Weight>
class HashKernel {
 public:
  using Score = std::conditional_t<std::is_integral_v<Weight>, int32_t, float>;

  HashKernel(int bits, int classes, const Kernels& kernels = kPortableKernels)
      : classes(classes), kernels_(&kernels), shift_(32 - bits) {
    require(bits >= 8 && bits <= 26, "a linear model has from 8 to 26 bits");
    require(classes >= 1 && classes <= kMaxClasses, "a linear model has from 1 to 4096 classes");
    size_ = (size_t{1} << bits) + classes;
    weights.resize(size_ + kSpareWeights);
  }

  // The size leaves out the padding.
  size_t size() const { return size_; }
  size_t slot(uint32_t feature, int label) const { return (feature >> shift_) + label; }

  void assign(const std::vector<Weight>& values) {
    require(values.size() == size_, "a linear model needs 2^bits weights, and one more for each class");
    std::copy(values.begin(), values.end(), weights.begin());
  }

  Score score(Features features, int label) const {
    Score total = 0;
    for (const uint32_t feature : features) total += weights[slot(feature, label)];
    return total;
  }

  void scoreAll(Features features, Score* scores) const {
    if constexpr (std::is_integral_v<Weight>) {
      kernels_->sumWeights(weights.data(), features.first, features.count, shift_, classes, scores);
    } else {
      for (int first = 0; first < classes; first += kBlock) {
        Score sums[kBlock];
        sumBlock(features, &weights[first], shift_, sums);
        std::copy_n(sums, std::min(kBlock, classes - first), scores + first);
      }
    }
  }

  const int classes;
  LargeVector<Weight> weights;

 private:
  const Kernels* kernels_;
  int shift_;
  size_t size_ = 0;
};

using LinearModel = HashKernel<int8_t>;

}  // namespace hondo
