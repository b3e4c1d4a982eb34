// Weights in training, and one thread's gradient of them.
#pragma once

#include "network/graph.h"

namespace hondo {

class FloatWeights final : public Weights {
 public:
  FloatWeights(const Architecture& architecture, const Kernels& kernels, uint64_t seed);

  // Brings the packed copies of a matrix up to date with `values`.
  void repack(int parameter);

  void project(Workspace& space, int matrix, const float* bias, const float* x, int rows, float* y) const override;
  void backproject(Workspace& space, int matrix, const float* dy, int rows, float* dx, bool add) const;
  void addRow(int table, int row, float* y) const override;
  const float* vector(int parameter) const override { return values.data() + parameters_[parameter].offset; }

  LargeVector<float> values;

 private:
  const std::vector<Parameter>& parameters_;
  const Kernels& kernels_;
  Workspace storage_;
  std::vector<Workspace::Buffer> forward_, backward_;
};

class Gradient final : public GradientSink {
 public:
  Gradient(const Architecture& architecture, const FloatWeights& weights);

  void backproject(int matrix, const float* dy, int rows, float* dx, bool add) override;
  float* gradient(int parameter) override { return values.data() + parameters_[parameter].offset; }
  float* rowGradient(int table, int row) override;

  LargeVector<float> values;
  std::vector<std::vector<int>> touchedRows;  // Each table lists its rows that have a gradient, with repeats.
  Workspace space;

 private:
  const std::vector<Parameter>& parameters_;
  const FloatWeights& weights_;
};

}  // namespace hondo
