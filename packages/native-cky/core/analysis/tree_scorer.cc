#include "analysis/tree_scorer.h"

#include <cmath>

#include "analysis/batch.h"
#include "require.h"

namespace hondo {
namespace {

// The weight is chosen on development data, and the floor by hand.
constexpr float kSpanWeight = 0.5F;
constexpr float kUnlikelyArc = -8;  // Below this log-probability an arc's rules are not told apart.
// Flat scores would put every arc above that. So a sentence gets this many for each leaf, or else the higher floor,
// which no more than as many governors of one leaf can pass.
constexpr int kArcsForLeaf = 32;
constexpr float kCrowdedArc = -3.5F;

constexpr int kNoPhrase = kRules;  // The span head's last class.

const Head& pairHead(const Graph& graph, const std::string& name, int classes) {
  const Head& head = graph.architecture.head(name, HeadKind::kPair, true);
  require(head.spec.classes == classes, "head " + name + " does not fit the grammar's rules");
  return head;
}

}  // namespace

SpanScorer::SpanScorer(Graph& graph, const Encoding& leaves)
    : graph_(graph), sentences_(leaves.sentences), spans_(graph, leaves, pairHead(graph, "span", kRules + 1)) {}

Workspace::Buffer SpanScorer::scoreAll(int sentence, Meter& meter) const {
  const int base = sentences_.start(sentence) + 1;
  const int size = sentences_.length(sentence) - 1;
  Workspace::Buffer all = graph_.space.zeros(static_cast<size_t>(size) * size * kRules);
  std::vector<Pair> pairs;
  for (int first = 0; first + 1 < size; ++first) {
    pairs.clear();
    for (int last = first + 1; last < size; ++last) pairs.push_back({base + first, base + last});
    meter.add(kPairLabelSteps * static_cast<int64_t>(pairs.size()));
    const Tensor scores = spans_.score(pairs);
    float* span = all.get() + (static_cast<ptrdiff_t>(first) * size + first + 1) * kRules;
    for (int i = 0; i < scores->rows; ++i, span += kRules) {
      const float* row = scores->row(i);
      for (int rule = 0; rule < kRules; ++rule) span[rule] = kSpanWeight * (row[rule] - row[kNoPhrase]);
    }
  }
  return all;
}

std::vector<SpanVerdict> SpanScorer::judge(int sentence, const std::vector<Span>& spans, Meter& meter) const {
  meter.add(2 * kPairLabelSteps * static_cast<int64_t>(spans.size()));
  const int base = sentences_.start(sentence) + 1;
  std::vector<Pair> pairs(spans.size());
  std::transform(spans.begin(), spans.end(), pairs.begin(), [&](Span span) {
    return Pair{base + span.first, base + span.last};
  });
  const Tensor scores = spans_.score(pairs);
  std::array<float, kRules + 1> probabilities{};
  std::vector<SpanVerdict> verdicts(spans.size());
  for (int i = 0; i < scores->rows; ++i) {
    const auto total = [&](int classes) {
      return graph_.kernels.softmax(scores->row(i), probabilities.data(), classes);
    };
    verdicts[i] = {total(kRules) - total(kRules + 1), argmax(scores->row(i), 0, kRules)};
  }
  return verdicts;
}

AttachmentScorer::AttachmentScorer(Graph& graph, const Encoding& leaves)
    : graph_(graph),
      sentences_(leaves.sentences),
      governors_(graph, leaves, graph.architecture.head("governor", HeadKind::kArc, true)),
      rules_(graph, leaves, pairHead(graph, "rule", kRules)) {}

Workspace::Buffer AttachmentScorer::scoreAll(int sentence, const std::optional<TreePrior>& prior,
                                             std::vector<float>& roots, Meter& meter) const {
  const int base = sentences_.start(sentence) + 1;
  const int size = sentences_.length(sentence) - 1;
  Workspace::Buffer all = graph_.space.take(static_cast<size_t>(size) * size * kRules);
  const auto cell = [&](ptrdiff_t dependent, int head) { return all.get() + (dependent * size + head) * kRules; };
  const auto probabilities = graph_.space.take(size + kRules);
  const Tensor arcs = governors_.score(sentence);
  roots.resize(size);
  int candidates = 0;
  for (int dependent = 0; dependent < size; ++dependent) {
    float* row = arcs->row(dependent + 1);
    const float total = graph_.kernels.softmax(row, probabilities.get(), size + 1);
    for (int head = 0; head <= size; ++head) row[head] -= total;
    for (int head = 0; prior && head < size; ++head) row[head + 1] = prior->attachment(dependent, head, row[head + 1]);
    roots[dependent] = prior ? prior->root(dependent, row[0]) : row[0];
    for (int head = 1; head <= size; ++head) candidates += row[head] > kUnlikelyArc ? 1 : 0;
  }
  const float floor = candidates > kArcsForLeaf * size ? kCrowdedArc : kUnlikelyArc;
  std::vector<Pair> likely;
  for (int dependent = 0; dependent < size; ++dependent) {
    for (int head = 0; head < size; ++head) {
      const float score = arcs->row(dependent + 1)[head + 1];
      if (score > floor) likely.push_back({base + dependent, base + head});
      std::fill_n(cell(dependent, head), kRules, score > floor ? score : score - std::log(float{kRules}));
      if (prior) prior->weighRules(dependent, head, cell(dependent, head));
    }
  }
  meter.add(2 * kArcSteps * size * size + 2 * kPairLabelSteps * static_cast<int64_t>(likely.size()));
  const Tensor rules = rules_.score(likely);
  for (int i = 0; i < rules->rows; ++i) {
    const float total = graph_.kernels.softmax(rules->row(i), probabilities.get(), kRules);
    float* scores = cell(likely[i].a - base, likely[i].b - base);
    for (int rule = 0; rule < kRules; ++rule) scores[rule] += rules->row(i)[rule] - total;
  }
  return all;
}

}  // namespace hondo
