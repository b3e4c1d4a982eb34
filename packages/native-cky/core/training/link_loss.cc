#include "training/link_loss.h"

#include <cmath>

#include "require.h"

namespace hondo {
namespace {

constexpr float kCoarseShare = 0.5F;          // The coarse scores' loss counts for this much of the final ones'.
constexpr float kNegligibleGradient = 1e-4F;  // Most of a window is far below this, and is not worth going through.

// Turns the scores into the gradient of -log(the probability of the right ones), and returns that loss. The last score
// is that of having no antecedent, which is right if no other is.
template <class IsRight>
double marginalLoss(const Kernels& kernels, std::vector<float>& scores, const IsRight& isRight) {
  const int count = static_cast<int>(scores.size());
  std::vector<int> places;
  for (int i = 0; i + 1 < count; ++i) {
    if (isRight(i)) places.push_back(i);
  }
  if (places.empty()) places.push_back(count - 1);
  std::vector<float> right;
  right.reserve(places.size());
  for (const int place : places) right.push_back(scores[place]);
  std::vector<float> shares(right.size());
  const double logRight = kernels.softmax(right.data(), shares.data(), static_cast<int>(right.size()));
  const std::vector<float> all = scores;
  const double logAll = kernels.softmax(all.data(), scores.data(), count);
  for (size_t i = 0; i < places.size(); ++i) scores[places[i]] -= shares[i];
  return logAll - logRight;
}

class LinkLearner {
 public:
  LinkLearner(Graph& graph, const Encoding& mentions, const LinkTargets& targets)
      : graph_(graph),
        targets_(targets),
        vectors_(projectMentions(graph, mentions)),
        scorer_(graph, targets.spec, targets.mentions, vectors_),
        dBias_(graph.gradientOf(coarseHead(graph.architecture).distances)) {}

  double learn() {
    const Sequences& documents = targets_.mentions.documents;
    double loss = 0;
    for (int mention = 0; mention < documents.rows(); ++mention)
      loss += kCoarseShare * learnCoarse(mention, documents.start(documents.holding(mention)));
    if (!candidates_.pairs.empty()) loss += learnFine();
    graph_.backward();
    return loss * targets_.weight;
  }

 private:
  bool areLinked(Pair pair) const {
    return targets_.chains[pair.a] >= 0 && targets_.chains[pair.a] == targets_.chains[pair.b];
  }

  void addCoarseGradient(Pair pair, int biasId, float gradient) {
    if (std::abs(gradient) < kNegligibleGradient) return;
    const float step = gradient * targets_.weight;
    const int size = vectors_.keys->cols;
    graph_.kernels.addScaled(step, vectors_.keys->row(pair.b), vectors_.queries->gradient(pair.a), size);
    graph_.kernels.addScaled(step, vectors_.queries->row(pair.a), vectors_.keys->gradient(pair.b), size);
    dBias_[biasId] += step;
  }

  double learnCoarse(int mention, int documentStart) {
    scorer_.addCandidates(mention, documentStart, candidates_);
    const int first = scorer_.windowStart();
    for (size_t i = biasIds_.size(); i < candidates_.pairs.size(); ++i)
      biasIds_.push_back(scorer_.coarseIds()[candidates_.pairs[i].b - first]);
    scores_ = scorer_.coarseScores();
    scores_.push_back(0);
    const double loss = marginalLoss(graph_.kernels, scores_, [&](int i) { return areLinked({mention, first + i}); });
    for (int i = 0; first + i < mention; ++i)
      addCoarseGradient({mention, first + i}, scorer_.coarseIds()[i], kCoarseShare * scores_[i]);
    return loss;
  }

  double learnFine() {
    const Tensor y = scorer_.refine(candidates_);
    const int half = y->cols / 2;
    double loss = 0;
    for (int mention = 0; mention < candidates_.mentions.count(); ++mention) {
      const int first = candidates_.mentions.start(mention);
      const int count = candidates_.mentions.length(mention);
      const Pair* pairs = candidates_.pairs.data() + first;
      scores_.assign(candidates_.scores.begin() + first, candidates_.scores.begin() + first + count);
      scores_.push_back(0);
      loss += marginalLoss(graph_.kernels, scores_, [&](int i) { return areLinked(pairs[i]); });
      for (int i = 0; i < count; ++i) {
        if (std::abs(scores_[i]) < kNegligibleGradient) continue;
        addCoarseGradient(pairs[i], biasIds_[first + i], scores_[i]);
        const float step = kFineScale * targets_.weight * scores_[i];
        std::fill_n(std::fill_n(y->gradient(first + i), half, step), half, -step);
      }
    }
    return loss;
  }

  Graph& graph_;
  const LinkTargets& targets_;
  const MentionVectors vectors_;
  AntecedentScorer scorer_;
  float* dBias_;
  Candidates candidates_;
  std::vector<int32_t> biasIds_;  // Each candidate has one.
  std::vector<float> scores_;
};

}  // namespace

void LinkTargets::check(const Architecture& architecture, int rows) const {
  spec.check(architecture);
  mentions.check(spec, rows);
  require(chains.size() == static_cast<size_t>(rows), "each mention needs its chain");
}

double learnLinks(Graph& graph, const Encoding& mentions, const LinkTargets& targets) {
  return LinkLearner(graph, mentions, targets).learn();
}

}  // namespace hondo
