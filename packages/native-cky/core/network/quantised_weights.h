// Weights for inference: int8 with a scale for each row. Immutable, and shared by all threads.
#pragma once

#include "network/architecture.h"
#include "network/weights.h"

namespace hondo {

// A matrix or table is `values` with a scale for each row in `floats`. A vector is `floats` alone.
struct StoredParameter {
  std::vector<int8_t> values;
  std::vector<float> floats;
};

class QuantisedWeights final : public Weights {
 public:
  QuantisedWeights(std::vector<Parameter> parameters, const Kernels& kernels, std::vector<StoredParameter> stored);
  // Returns the process's copy of these very weights, and makes it if there is none.
  static std::shared_ptr<const QuantisedWeights> shared(const std::vector<Parameter>& parameters,
                                                        const Kernels& kernels, std::vector<StoredParameter> stored);

  // Returns the multiplications that all matrices together take for one row.
  size_t products() const { return products_; }

  void project(Workspace& space, int matrix, const float* bias, const float* x, int rows, float* y) const override;
  void addRow(int table, int row, float* y) const override;
  void prefetchRow(int table, int row) const override;
  const float* vector(int parameter) const override { return stored_[parameter].floats.data(); }

 private:
  // Puts a matrix into the layout of Int8View.
  void interleave(int matrix);

  const std::vector<Parameter> parameters_;
  const Kernels& kernels_;
  std::vector<StoredParameter> stored_;
  std::vector<std::vector<int32_t>> sums_;
  std::vector<LargeVector<int8_t>> blocks_;
  std::vector<bool> light_;
  size_t products_ = 0;
};

}  // namespace hondo
