// What the forward pass asks of its weights, whether they are floats in training or int8 in inference.
#pragma once

#include "network/tensor.h"

namespace hondo {

class Weights {
 public:
  virtual ~Weights() = default;
  // y = x * transpose(matrix) + bias. `bias` may be null.
  virtual void project(Workspace& space, int matrix, const float* bias, const float* x, int rows, float* y) const = 0;
  virtual void addRow(int table, int row, float* y) const = 0;
  // A caller announces here that it will soon add this row.
  virtual void prefetchRow(int /*table*/, int /*row*/) const {}
  virtual const float* vector(int parameter) const = 0;
};

}  // namespace hondo
