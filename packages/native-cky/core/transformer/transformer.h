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
//
// Each of the last steps may have an adapter, which reads the same and adds W_up relu(W_down x) inside the norm (He et
// al., "Towards a Unified View of Parameter-Efficient Transfer Learning").
#pragma once

#include "meter.h"
#include "network/quantised_weights.h"
#include "network/workspace_pool.h"

namespace hondo {

struct TransformerSpec {
  int width, heads, inner, layers;
  float epsilon;  // The layer normalisation adds this to the variance.
  AdapterSpec adapters{};
};

// The parameters of a step, in their order. The adapters' come after those of all steps.
enum Part : uint8_t { kCentre, kScale, kFirst, kFirstBias, kSecond, kSecondBias, kNormGain, kNormShift, kParts };

std::vector<Parameter> parametersOf(const TransformerSpec& spec);

inline bool attends(int step) { return step % 2 == 0; }

// The states that each band sums.
using Bands = std::vector<std::vector<int32_t>>;

inline bool has(const std::vector<int32_t>& band, int state) {
  return std::find(band.begin(), band.end(), state) != band.end();
}

// What a step's gradient needs.
struct Trace {
  Tensor hidden;  // The first matrix's output.
  Tensor normal;  // The result before its gain and its shift.
  std::vector<float> factors;
};

struct TransformerRequest {
  Sequences sequences;
  std::vector<float> vectors;            // [piece][width]
  Bands bands;                           // Later states are not computed.
  std::shared_ptr<const StopFlag> stop;  // It is null if the caller cannot cancel.
};

class Transformer {
 public:
  Transformer(TransformerSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels);

  // Returns [piece][band][width]. Several threads may call this at once.
  std::vector<float> transform(const TransformerRequest& request, int threads);

  void check(const Sequences& sequences, const std::vector<float>& vectors) const;
  // Returns the last state that a band reads, and throws if one does not exist.
  int lastStateOf(const Bands& bands) const;
  // Returns a vector of the step or, for a matrix, the scales of its rows.
  const float* vector(int step, Part part) const { return weights_->vector(step * kParts + part); }
  Tensor smoothed(int step, Matrix& x, Workspace& space) const;
  // Takes x through the step, but for its adapter. `y` is the step's smoothed input.
  void stepForward(int step, Matrix& x, Matrix& y, const Sequences& sequences, Workspace& space,
                   Trace* trace = nullptr) const;
  // Returns a head's queries, keys and values. The queries are already divided by the root of the head's size.
  std::array<View, 3> headOf(Matrix& projected, const Sequences& sequences, int sequence, int column) const;
  // Writes how each query divides its attention among the keys.
  void attentionWeights(View queries, View keys, Workspace& space, Matrix& shares) const;

  const TransformerSpec spec;

 private:
  // The sequences from `first` up to `last`.
  struct Run {
    int first, last;
  };

  void transformRun(const TransformerRequest& request, Run run, int lastState, Workspace& space, float* result) const;
  void adapt(int adapter, Matrix& x, Matrix& y, Workspace& space) const;
  void attend(Matrix& projected, const Sequences& sequences, Workspace& space, Matrix& attended) const;

  const Kernels& kernels_;
  const std::vector<Parameter> parameters_;
  const std::shared_ptr<const QuantisedWeights> weights_;
  WorkspacePool<> spaces_;
};

}  // namespace hondo
