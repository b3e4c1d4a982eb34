// The layers of a pretrained encoder of BERT's family, in int8. Each takes x [pieces][width] through two steps:
//
//   x = norm(x + W_attended attention(W_attention x))
//   x = norm(x + W_contracted gelu(W_expanded x))
//
// State 0 is the input, and each step gives the next, so layer n, counted from 1, ends in state 2n.
//
// A few dimensions of a state are far larger than the rest, and would leave those only a step or two of an int8. So a
// step's first matrix reads (x - centre) * scale, and has the inverse folded into its weights (Xiao et al.,
// "SmoothQuant: Accurate and Efficient Post-Training Quantization for Large Language Models").
#pragma once

#include "meter.h"
#include "network/quantised_weights.h"
#include "network/workspaces.h"

namespace hondo {

struct TransformerSpec {
  int width, heads, inner, layers;
  float epsilon;  // Of the layer normalisation.
};

struct TransformerRequest {
  Sequences sequences;
  std::vector<float> vectors;               // [piece][width]
  std::vector<std::vector<int32_t>> bands;  // The states that each sums. Later ones are not computed.
  std::shared_ptr<const StopFlag> stop;     // May be null.
};

class Transformer {
 public:
  Transformer(TransformerSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels);

  // [piece][band][width]. Safe to call from several threads at once.
  std::vector<float> transform(const TransformerRequest& request, int threads);

 private:
  // The sequences from `first` up to `last`.
  struct Run {
    int first, last;
  };

  // Returns the last state that is needed.
  int check(const TransformerRequest& request) const;
  void transformRun(const TransformerRequest& request, Run run, int lastState, Workspace& space, float* result) const;
  void advance(int step, Matrix& x, const Sequences& sequences, Workspace& space) const;
  void attend(Matrix& projected, const Sequences& sequences, Workspace& space, Matrix& attended) const;

  const TransformerSpec spec_;
  const Kernels& kernels_;
  const std::vector<Parameter> parameters_;
  const QuantisedWeights weights_;
  Workspaces<> spaces_;
};

}  // namespace hondo
