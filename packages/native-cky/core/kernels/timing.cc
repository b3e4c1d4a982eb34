#include "kernels/timing.h"

#include <algorithm>
#include <chrono>

#include "large_pages.h"
#include "require.h"

namespace hondo {
namespace {

constexpr int kTrials = 20;

template <class Work>
double rateOf(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  const double count = work();
  return count / std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

// The two take turns, and each counts with its best trial.
ProductRates timeProduct(const Kernels& kernels, int rows, int inputs, int outputs) {
  for (const int size : {rows, inputs, outputs})
    require(size >= 16 && size <= 4096 && size % 16 == 0, "each size must be a multiple of 16, up to 4096");
  const size_t weights = static_cast<size_t>(inputs) * outputs;
  const LargeVector<int8_t> values(weights, 3);
  const LargeVector<float> scales(outputs, 1);
  const LargeVector<int32_t> sums(outputs, 3 * inputs);
  const LargeVector<float> x(static_cast<size_t>(rows) * inputs, 1);
  LargeVector<float> y(static_cast<size_t>(rows) * outputs);
  LargeVector<float> scratch(static_cast<size_t>(inputs) * kBlockRows);
  const auto product = [&] {
    kernels.lightInt8.multiply(x.data(), rows, {values.data(), scales.data(), sums.data(), outputs, inputs},
                               scales.data(), y.data(), scratch.data());
    return static_cast<double>(weights) * rows;
  };
  ProductRates best{0, 0};
  for (int trial = 0; trial < kTrials; ++trial) {
    best.product = std::max(best.product, rateOf(product));
    best.peak = std::max(best.peak, rateOf([&] { return kernels.lightInt8.spin(512); }));
  }
  return best;
}

}  // namespace hondo
