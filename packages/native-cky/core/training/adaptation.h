// Training through a pretrained encoder. Its own weights stay as they are, in int8, and only pass the gradient on to
// the network's adapters.
#pragma once

#include "network/graph.h"
#include "transformer/transformer.h"

namespace hondo {

// The encoder's input for some rows of words.
struct Pieces {
  Sequences sequences;
  std::vector<float> vectors;  // [piece][width]
  std::vector<int32_t> rows;   // Each piece has the row of its word, or -1.
};

// A word's context is (x - centre) * scale, where x has for each band the mean, over its pieces, of the band's sum.
struct ContextSpec {
  Bands bands;
  std::vector<float> centre, scale;
};

class Adaptation {
 public:
  // `spec` has no adapters, since those are the network's.
  Adaptation(const NetworkSpec& network, TransformerSpec spec, std::vector<StoredParameter> parameters,
             ContextSpec reading, const Kernels& kernels);

  void check(const Pieces& pieces, int rows) const;
  Tensor read(Graph& graph, const Pieces& pieces, int rows) const;

 private:
  Tensor adaptedStep(Graph& graph, int step, const Tensor& x, const Sequences& sequences) const;
  // Adds to the gradients of the step's inputs, x and y.
  void stepBackward(Workspace& space, int step, const Trace& trace, const Sequences& sequences, const float* dOutput,
                    Matrix& x, Matrix& y) const;
  // Overwrites the queries, the keys and the values with their gradients.
  void attendBackward(Workspace& space, Matrix& projected, Matrix& dAttended, const Sequences& sequences) const;
  // Overwrites dy.
  void backproject(Workspace& space, int step, Part matrix, Matrix& dy, float* dx) const;
  void pool(Graph& graph, const Tensor& x, const Pieces& pieces, ptrdiff_t band, const Tensor& context) const;

  const Kernels& kernels_;
  const int firstAdapted_;
  const ContextSpec reading_;
  const QuantisedWeights transposes_;  // These are each adapted step's two matrices, without their scales.
  const Transformer encoder_;
};

}  // namespace hondo
