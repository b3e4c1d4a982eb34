// Data-parallel training with AdamW. The same seeds and shards give the same weights, however the threads run.
#pragma once

#include "training/float_weights.h"
#include "training/loss.h"

namespace hondo {

struct StepOptions {
  float rate, dropout, weightDecay;
  int step;  // Steps count from 1.
  uint32_t seed;
};

class Trainer {
 public:
  // `adaptation` is for a network with adapters.
  Trainer(NetworkSpec spec, const Kernels& kernels, uint32_t seed, std::unique_ptr<const Adaptation> adaptation = {});

  // Makes one update, with a thread for each shard, and returns the loss.
  double step(const std::vector<Shard>& shards, const StepOptions& options);

  const LargeVector<float>& weights() const { return weights_.values; }
  void restore(const std::vector<float>& weights, const std::vector<float>& means, const std::vector<float>& variances);

  const Architecture architecture;
  LargeVector<float> mean, variance;  // Adam's moments, laid out as the weights.

 private:
  // Calls visit(offset, size) for the parts of a parameter that have a gradient.
  template <class Visit>
  void forEachTouchedPart(int parameter, const Visit& visit);
  // Moves all threads' gradients of a parameter into the first thread's, and returns its squared norm.
  double gather(int parameter);
  void update(int parameter, const StepOptions& options, float gradientScale);

  const Kernels kernels_;
  FloatWeights weights_;
  const std::unique_ptr<const Adaptation> adaptation_;
  std::vector<std::unique_ptr<Gradient>> gradients_;
};

}  // namespace hondo
