// The operations of the network. In training each one also records how to send its gradient back.
#pragma once

#include <functional>

#include "network/architecture.h"
#include "network/weights.h"
#include "random.h"

namespace hondo {

// The backward pass adds its gradients here.
class GradientSink {
 public:
  virtual ~GradientSink() = default;
  // dx = dy * matrix, or dx += dy * matrix.
  virtual void backproject(int matrix, const float* dy, int rows, float* dx, bool add) = 0;
  virtual float* gradient(int parameter) = 0;
  virtual float* rowGradient(int table, int row) = 0;
};

// Adds the gradient to dx, for a row that `normalise` has turned into y by that factor.
void normaliseBackward(const Kernels& kernels, const float* y, float factor, const float* dy, float* dx, int size);

class Graph {
 public:
  Graph(const Architecture& architecture, const Weights& weights, const Kernels& kernels, Workspace& space)
      : architecture(architecture), weights(weights), kernels(kernels), space(space) {}

  void startTraining(GradientSink& sink, float dropout, uint64_t seed);
  // Runs the recorded steps in reverse. The losses must have put their gradients on the outputs.
  void backward();
  // A loss that reads a parameter itself adds that parameter's gradient here.
  float* gradientOf(int parameter) { return sink_->gradient(parameter); }
  template <class Step>
  void record(Step step) {
    if (sink_ != nullptr) tape_.emplace_back(std::move(step));
  }

  Tensor embed(const std::vector<int32_t>& features);
  // Returns null if the network has no context.
  Tensor readContext(const std::vector<int8_t>& context, int rows);
  // Adds to each row of x as many rows of a table as `ids` has for it.
  Tensor addRows(const Tensor& x, int table, std::vector<int32_t> ids);
  Tensor linear(const Tensor& x, Linear layer);
  // In inference, these two and sum overwrite their last argument.
  Tensor relu(const Tensor& x);
  // Gives each row a mean of 0 and a variance of 1.
  Tensor normalise(const Tensor& x);
  // All rows of a sentence share one mask, at `share` of the training rate. In inference nothing is dropped.
  Tensor dropout(const Tensor& x, const Sequences& sentences, float share = 1);
  Tensor sum(const Tensor& a, const Tensor& b);
  Tensor biLstm(const Tensor& x, const Sequences& sentences, const BiLstm& layer);
  // Runs one direction for inference. `gates` has the input's products with the weights: row i reads those of row
  // places[i], or of row i if `places` is empty.
  void inferLstm(const float* gates, const std::vector<int>& places, const Sequences& sentences,
                 const LstmDirection& direction, bool reversed, const Tensor& y);
  bool isTraining() const { return sink_ != nullptr; }
  // A leaf is the mean of its first and last word, plus a vector for its kind.
  Tensor gatherLeaves(const Tensor& words, const std::vector<Leaf>& leaves);
  Tensor combine(const Tensor& a, const Tensor& b, const std::vector<Pair>& pairs);
  // [dependent][governor] scores among the rows from `first` on, of which the first is the root.
  Tensor arcs(const Tensor& dependents, const Tensor& governors, int first, int rows, int distances);

  Tensor matrix(int rows, int cols) { return std::make_shared<Matrix>(space, rows, cols); }

  const Architecture& architecture;
  const Weights& weights;
  const Kernels& kernels;
  Workspace& space;

 private:
  Tensor masks(int rows, int cols, float rate);
  void lstm(const Tensor& x, const Sequences& sentences, const LstmDirection& direction, bool reversed,
            const Tensor& y);
  void addMatrixGradient(int matrix, const float* dy, const float* x, int rows);

  GradientSink* sink_ = nullptr;
  float dropout_ = 0;
  Random random_{0};
  std::vector<std::function<void()>> tape_;
};

}  // namespace hondo
