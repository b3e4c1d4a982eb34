#include "training/trainer.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "parallel.h"
#include "require.h"

namespace hondo {
namespace {

constexpr float kBeta1 = 0.9F;
constexpr float kBeta2 = 0.98F;
constexpr double kLargestNorm = 2;
constexpr float kTableRate = 3;  // A table's rows are seldom updated, so they take longer steps.

}  // namespace

Trainer::Trainer(NetworkSpec spec, const Kernels& kernels, uint32_t seed, std::unique_ptr<const Adaptation> adaptation)
    : architecture(std::move(spec)),
      mean(architecture.size),
      variance(architecture.size),
      kernels_(kernels),
      weights_(architecture, kernels_, seed),
      adaptation_(std::move(adaptation)) {
  require(architecture.adapters.empty() == (adaptation_ == nullptr), "a network with adapters needs its encoder");
}

void Trainer::restore(const std::vector<float>& weights, const std::vector<float>& means,
                      const std::vector<float>& variances) {
  for (const auto* values : {&weights, &means, &variances})
    require(values->size() == architecture.size, "the state has the wrong size");
  weights_.values.assign(weights.begin(), weights.end());
  mean.assign(means.begin(), means.end());
  variance.assign(variances.begin(), variances.end());
  for (size_t id = 0; id < architecture.parameters.size(); ++id) weights_.repack(static_cast<int>(id));
}

double Trainer::step(const std::vector<Shard>& shards, const StepOptions& options) {
  require(!shards.empty() && shards.size() <= 256, "a step takes from 1 to 256 shards");
  require(options.step >= 1, "steps count from 1");
  require(options.dropout >= 0 && options.dropout < 1, "dropout must be at least 0 and below 1");
  for (const Shard& shard : shards) checkShard(architecture, adaptation_.get(), shard);
  while (gradients_.size() < shards.size()) gradients_.push_back(std::make_unique<Gradient>(architecture, weights_));

  const int threads = static_cast<int>(shards.size());
  std::vector<double> losses(threads);
  parallelFor(threads, threads, [&](int i) {
    Graph graph(architecture, weights_, kernels_, gradients_[i]->space);
    graph.startTraining(*gradients_[i], options.dropout,
                        Random((uint64_t{options.seed} << 32) + options.step).next() + i);
    losses[i] = learn(graph, adaptation_.get(), shards[i]);
  });

  const int count = static_cast<int>(architecture.parameters.size());
  std::vector<double> squares(count);
  parallelFor(count, threads, [&](int id) { squares[id] = gather(id); });
  const double norm = std::sqrt(std::accumulate(squares.begin(), squares.end(), 0.0));
  if (!std::isfinite(norm)) throw std::runtime_error("training diverged. Lower the learning rate");
  const auto scale = static_cast<float>(kLargestNorm / std::max(norm, kLargestNorm));
  parallelFor(count, threads, [&](int id) { update(id, options, scale); });
  return std::accumulate(losses.begin(), losses.end(), 0.0);
}

template <class Visit>
void Trainer::forEachTouchedPart(int parameter, const Visit& visit) {
  const Parameter& shape = architecture.parameters[parameter];
  if (shape.kind != ParameterKind::kTable) return visit(shape.offset, shape.size());
  for (const size_t row : gradients_[0]->touchedRows[parameter]) visit(shape.offset + row * shape.cols, shape.cols);
}

double Trainer::gather(int parameter) {
  Gradient& total = *gradients_[0];
  if (architecture.parameters[parameter].kind == ParameterKind::kTable) {
    std::vector<int>& rows = total.touchedRows[parameter];
    for (size_t i = 1; i < gradients_.size(); ++i) {
      std::vector<int>& more = gradients_[i]->touchedRows[parameter];
      rows.insert(rows.end(), more.begin(), more.end());
      more.clear();
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  }
  double square = 0;
  forEachTouchedPart(parameter, [&](size_t offset, size_t size) {
    for (size_t i = 1; i < gradients_.size(); ++i) {
      kernels_.addScaled(1, &gradients_[i]->values[offset], &total.values[offset], size);
      std::fill_n(&gradients_[i]->values[offset], size, 0.F);
    }
    square += kernels_.dot(&total.values[offset], &total.values[offset], size);
  });
  return square;
}

void Trainer::update(int parameter, const StepOptions& options, float gradientScale) {
  const ParameterKind kind = architecture.parameters[parameter].kind;
  const auto step = static_cast<float>(options.step);
  const float correction = std::sqrt(1 - std::pow(kBeta2, step)) / (1 - std::pow(kBeta1, step));
  const AdamStep adam{gradientScale, options.rate * correction * (kind == ParameterKind::kTable ? kTableRate : 1),
                      kBeta1, kBeta2, kind == ParameterKind::kVector ? 1 : 1 - options.rate * options.weightDecay};
  forEachTouchedPart(parameter, [&](size_t offset, size_t size) {
    kernels_.adam(adam, &weights_.values[offset], &gradients_[0]->values[offset], &mean[offset], &variance[offset],
                  size);
  });
  if (kind == ParameterKind::kTable) gradients_[0]->touchedRows[parameter].clear();
  weights_.repack(parameter);
}

}  // namespace hondo
