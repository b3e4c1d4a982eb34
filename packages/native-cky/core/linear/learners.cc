#include "linear/learners.h"

#include <cmath>
#include <numeric>

#include "linear/weights.h"

namespace hondo {
namespace {

struct Task {
  const Decisions& decisions;
  const std::vector<int32_t>& labels;
  int classes;
  const LinearOptions& options;

  // Calls visit(epoch, decision) for each decision of each epoch.
  template <class Visit>
  void run(const Visit& visit) const {
    Random random(options.seed);
    for (int epoch = 0; epoch < options.epochs; ++epoch) {
      for (const uint32_t i : shuffled(decisions.count(), random)) visit(epoch, i);
    }
  }
};

// Returns the best class other than the right one. There must be two classes at least.
int bestWrongClass(const std::vector<float>& scores, int right) {
  int rival = right == 0 ? 1 : 0;
  for (int label = rival + 1; label < static_cast<int>(scores.size()); ++label) {
    if (label != right && scores[label] > scores[rival]) rival = label;
  }
  return rival;
}

// A multiclass SVM with squared hinge loss, by coordinate descent in the dual (Chang and Yih, "Dual Coordinate Descent
// Algorithms for Efficient Large Margin Structured Prediction").
std::vector<float> trainSvm(const Task& task) {
  struct Dual {
    int label;
    float value;
  };
  constexpr float kSafeMargin = 1.6F;  // A decision that is won by this much rests for two epochs.
  LinearWeights weights(task.options.bits, task.classes, task.options.support);
  std::vector<std::vector<Dual>> duals(task.decisions.count());
  std::vector<int> restsUntil(task.decisions.count());
  std::vector<float> scores(task.classes);
  const float slack = 1 / (2 * task.options.cost);
  task.run([&](int epoch, size_t i) {
    if (epoch < restsUntil[i]) return;
    const Features features = task.decisions[i];
    const int right = task.labels[i];
    weights.scoreAll(features, scores.data());
    const int rival = bestWrongClass(scores, right);
    std::vector<Dual>& own = duals[i];
    float total = 0;
    for (const Dual dual : own) total += dual.value;
    if (total == 0 && scores[right] - scores[rival] > kSafeMargin) restsUntil[i] = epoch + 3;
    const bool isNew = std::none_of(own.begin(), own.end(), [&](Dual dual) { return dual.label == rival; });
    if (isNew && scores[right] - scores[rival] + total * slack < 1) own.insert(own.begin(), {rival, 0});
    for (Dual& dual : own) {
      const float loss = 1 - (scores[right] - scores[dual.label]) - total * slack;
      const float step = std::max(-dual.value, loss / (2 * static_cast<float>(features.count) + slack));
      if (step == 0) continue;
      dual.value += step;
      total += step;
      scores[right] += step * static_cast<float>(weights.add(features, right, step));
      weights.add(features, dual.label, -step);
    }
  });
  return weights.values();
}

// Multinomial logistic regression, by AdaGrad (Duchi, Hazan and Singer, "Adaptive Subgradient Methods for Online
// Learning and Stochastic Optimization"). Few epochs and a damped first step keep it from overfitting.
std::vector<float> trainMaxent(const Task& task) {
  constexpr float kNegligible = 0.005F;  // Smaller gradients are left out, which keeps the weights sparse.
  LinearWeights weights(task.options.bits, task.classes, task.options.support);
  std::vector<float> squares(weights.size(), 0.3F);
  std::vector<float> scores(task.classes);
  task.run([&](int /*epoch*/, size_t i) {
    weights.scoreAll(task.decisions[i], scores.data());
    const float most = *std::max_element(scores.begin(), scores.end());
    float total = 0;
    for (float& score : scores) total += score = std::exp(score - most);
    for (int label = 0; label < task.classes; ++label) {
      const float gradient = scores[label] / total - (label == task.labels[i] ? 1.F : 0.F);
      if (std::abs(gradient) < kNegligible) continue;
      for (const uint32_t feature : task.decisions[i]) {
        const size_t at = weights.slot(feature, label);
        if (weights.isFree(at))
          weights.weights[at] -= task.options.cost * gradient / std::sqrt(squares[at] += gradient * gradient);
      }
    }
  });
  return weights.values();
}

std::vector<float> trainPerceptron(const Task& task) {
  AveragedWeights weights(task.options.bits, task.classes, task.options.support);
  std::vector<float> scores(task.classes);
  task.run([&](int /*epoch*/, size_t i) {
    const int right = task.labels[i];
    weights.scoreAll(task.decisions[i], scores.data());
    const int rival = bestWrongClass(scores, right);
    if (scores[rival] >= scores[right]) {
      for (const uint32_t feature : task.decisions[i]) {
        weights.update(weights.slot(feature, right), 1);
        weights.update(weights.slot(feature, rival), -1);
      }
    }
    weights.tick();
  });
  return weights.mean();
}

}  // namespace

std::vector<uint32_t> shuffled(size_t count, Random& random) {
  std::vector<uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (size_t i = count; i > 1; --i) std::swap(order[i - 1], order[random.next() % i]);
  return order;
}

std::vector<float> trainLinear(const Decisions& decisions, const std::vector<int32_t>& labels, int classes,
                               const LinearOptions& options) {
  require(labels.size() == decisions.count(), "each decision needs its label");
  for (const int32_t label : labels) require(label >= 0 && label < classes, "a label is outside the classes");
  require(options.cost > 0, "the cost must be above 0");
  if (classes == 1) return LinearWeights(options.bits, classes, options.support).values();
  const Task task{decisions, labels, classes, options};
  if (options.learner == LinearLearner::kSvm) return trainSvm(task);
  return options.learner == LinearLearner::kMaxent ? trainMaxent(task) : trainPerceptron(task);
}

}  // namespace hondo
