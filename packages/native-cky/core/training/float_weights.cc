#include "training/float_weights.h"

#include <cmath>

namespace hondo {

FloatWeights::FloatWeights(const Architecture& architecture, const Kernels& kernels, uint64_t seed)
    : values(architecture.size),
      parameters_(architecture.parameters),
      kernels_(kernels),
      forward_(parameters_.size()),
      backward_(parameters_.size()) {
  Random random(seed);
  for (size_t id = 0; id < parameters_.size(); ++id) {
    const Parameter& parameter = parameters_[id];
    if (parameter.kind == ParameterKind::kVector) continue;
    const bool isMatrix = parameter.kind == ParameterKind::kMatrix;
    const float limit = isMatrix ? 1.2F / std::sqrt(static_cast<float>(parameter.cols)) : 0.05F;
    std::generate_n(&values[parameter.offset], parameter.size(), [&] { return random.within(limit); });
    if (!isMatrix) continue;
    const View shape = dense(nullptr, parameter.rows, parameter.cols);
    forward_[id] = storage_.take(packedSize(transposed(shape)));
    backward_[id] = storage_.take(packedSize(shape));
    repack(static_cast<int>(id));
  }
  // A new adapter changes nothing.
  for (const Adapter& adapter : architecture.adapters) {
    const Parameter& up = parameters_[adapter.up.weights];
    std::fill_n(&values[up.offset], up.size(), 0.F);
    repack(adapter.up.weights);
  }
}

void FloatWeights::repack(int parameter) {
  const Parameter& shape = parameters_[parameter];
  if (shape.kind != ParameterKind::kMatrix) return;
  const View matrix = dense(vector(parameter), shape.rows, shape.cols);
  kernels_.product.pack(transposed(matrix), forward_[parameter].get());
  kernels_.product.pack(matrix, backward_[parameter].get());
}

void FloatWeights::project(Workspace& space, int matrix, const float* bias, const float* x, int rows, float* y) const {
  const Parameter& shape = parameters_[matrix];
  for (ptrdiff_t row = 0; bias != nullptr && row < rows; ++row) std::copy_n(bias, shape.rows, y + row * shape.rows);
  kernels_.product.multiply(dense(x, rows, shape.cols), forward_[matrix].get(), shape.rows, y, bias != nullptr,
                            space.take(scratchSize(shape.cols)).get());
}

void FloatWeights::backproject(Workspace& space, int matrix, const float* dy, int rows, float* dx, bool add) const {
  const Parameter& shape = parameters_[matrix];
  kernels_.product.multiply(dense(dy, rows, shape.rows), backward_[matrix].get(), shape.cols, dx, add,
                            space.take(scratchSize(shape.rows)).get());
}

void FloatWeights::addRow(int table, int row, float* y) const {
  const size_t size = parameters_[table].cols;
  kernels_.addScaled(1, vector(table) + row * size, y, size);
}

Gradient::Gradient(const Architecture& architecture, const FloatWeights& weights)
    : values(architecture.size),
      touchedRows(architecture.parameters.size()),
      parameters_(architecture.parameters),
      weights_(weights) {}

void Gradient::backproject(int matrix, const float* dy, int rows, float* dx, bool add) {
  weights_.backproject(space, matrix, dy, rows, dx, add);
}

float* Gradient::rowGradient(int table, int row) {
  touchedRows[table].push_back(row);
  return gradient(table) + static_cast<ptrdiff_t>(row) * parameters_[table].cols;
}

}  // namespace hondo
