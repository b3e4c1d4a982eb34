#include "analysis/tree_scorer.h"

#include "analysis/batch.h"
#include "analysis/chart_scores.h"
#include "require.h"

namespace hondo {
namespace {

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
    for (int i = 0; i < scores->rows; ++i, span += kRules) weighSpan(scores->row(i), span);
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
  const Tensor arcs = governors_.score(sentence);
  const Governors governors(graph_.kernels, arcs->row(), size, prior);
  roots = governors.roots();
  std::vector<Pair> likely = governors.likely();
  for (Pair& pair : likely) pair = {base + pair.a, base + pair.b};
  meter.add(2 * kArcSteps * size * size + 2 * kPairLabelSteps * static_cast<int64_t>(likely.size()));
  Workspace::Buffer all = graph_.space.take(static_cast<size_t>(size) * size * kRules);
  governors.writeAttachments(rules_.score(likely)->row(), all.get());
  return all;
}

}  // namespace hondo
