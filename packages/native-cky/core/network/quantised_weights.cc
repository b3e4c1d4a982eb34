#include "network/quantised_weights.h"

#include <cmath>
#include <cstring>
#include <numeric>
#include <utility>

#include "interned.h"
#include "require.h"

namespace hondo {
namespace {

// The row must be padded to whole runs. kernels.h says what a light matrix is.
bool isLight(const std::vector<int8_t>& row) {
  int heaviest = 0;
  for (const int8_t* run = row.data(); run != row.data() + row.size(); run += ptrdiff_t{4} * kLightSteps) {
    for (const int first : {0, 2}) {
      int sum = 0;
      int size = 0;
      for (int i = first; i < 4 * kLightSteps; i += 4) {
        sum += run[i] + run[i + 1];
        size += std::abs(run[i]) + std::abs(run[i + 1]);
      }
      heaviest = std::max(heaviest, (size + std::abs(sum)) / 2);
    }
  }
  return heaviest <= kLightSum;
}

}  // namespace

QuantisedWeights::QuantisedWeights(std::vector<Parameter> parameters, const Kernels& kernels,
                                   std::vector<StoredParameter> stored)
    : parameters_(std::move(parameters)),
      kernels_(kernels),
      stored_(std::move(stored)),
      sums_(stored_.size()),
      blocks_(stored_.size()),
      light_(stored_.size(), true) {
  require(stored_.size() == parameters_.size(),
          "the network needs " + std::to_string(parameters_.size()) + " parameters");
  for (size_t id = 0; id < stored_.size(); ++id) {
    const Parameter& parameter = parameters_[id];
    const auto& [values, floats] = stored_[id];
    const bool fits = parameter.kind == ParameterKind::kVector
                          ? floats.size() == parameter.size()
                          : values.size() == parameter.size() && floats.size() == static_cast<size_t>(parameter.rows);
    require(fits, "parameter " + parameter.name + " has the wrong size");
    require(std::all_of(floats.begin(), floats.end(), [](float value) { return std::isfinite(value); }),
            "parameter " + parameter.name + " holds a number that is not finite");
    if (parameter.kind == ParameterKind::kMatrix) interleave(static_cast<int>(id));
  }
}

std::shared_ptr<const QuantisedWeights> QuantisedWeights::shared(const std::vector<Parameter>& parameters,
                                                                 const Kernels& kernels,
                                                                 std::vector<StoredParameter> stored) {
  Fingerprint fingerprint;
  fingerprint.add(reinterpret_cast<size_t>(&kernels));
  for (const Parameter& parameter : parameters)
    fingerprint.add(std::vector{static_cast<int>(parameter.kind), parameter.rows, parameter.cols});
  for (const auto& [values, floats] : stored) {
    fingerprint.add(values);
    fingerprint.add(floats);
  }
  return interned<QuantisedWeights>(
      fingerprint, [&] { return std::make_shared<QuantisedWeights>(parameters, kernels, std::move(stored)); });
}

void QuantisedWeights::interleave(int matrix) {
  auto& [values, scales] = stored_[matrix];
  const size_t rows = parameters_[matrix].rows;
  const size_t cols = parameters_[matrix].cols;
  const size_t paddedRows = (rows + 15) / 16 * 16;
  const size_t depth = (cols + 3) / 4;
  LargeVector<int8_t>& blocks = blocks_[matrix];
  blocks.resize(paddedRows * depth * 4);
  sums_[matrix].resize(paddedRows);
  std::vector<int8_t> padded((depth + kLightSteps - 1) / kLightSteps * kLightSteps * 4);
  for (size_t row = 0; row < rows; ++row) {
    const int8_t* given = &values[row * cols];
    std::transform(given, given + cols, padded.begin(), [](int8_t value) { return std::max<int8_t>(value, -127); });
    sums_[matrix][row] = std::accumulate(padded.begin(), padded.end(), 0);
    light_[matrix] = light_[matrix] && isLight(padded);
    for (size_t k = 0; k < depth; ++k)
      std::memcpy(&blocks[((row / 16 * depth + k) * 16 + row % 16) * 4], &padded[4 * k], 4);
  }
  products_ += rows * cols;
  values = std::vector<int8_t>();
  scales.resize(paddedRows);
}

void QuantisedWeights::project(Workspace& space, int matrix, const float* bias, const float* x, int rows,
                               float* y) const {
  const Parameter& shape = parameters_[matrix];
  const Int8View view{blocks_[matrix].data(), stored_[matrix].floats.data(), sums_[matrix].data(), shape.rows,
                      shape.cols};
  (light_[matrix] ? kernels_.lightInt8 : kernels_.int8)
      .multiply(x, rows, view, bias, y, space.take(scratchSize(shape.cols)).get());
}

void QuantisedWeights::prefetchRow(int table, int row) const {
  const ptrdiff_t size = parameters_[table].cols;
  prefetch(&stored_[table].floats[row], sizeof(float));
  prefetch(stored_[table].values.data() + row * size, size);
}

void QuantisedWeights::addRow(int table, int row, float* y) const {
  const ptrdiff_t size = parameters_[table].cols;
  kernels_.addScaledInt8(stored_[table].floats[row], stored_[table].values.data() + row * size, y, size);
}

}  // namespace hondo
