#include "linking/linker.h"

#include <array>
#include <utility>

#include "require.h"

namespace hondo {
namespace {

constexpr int kMentionsAtOnce = 16;  // The pairs of so many mentions stay near the cache.

std::array<Tensor, 4> partsOf(const MentionVectors& vectors) {
  return {vectors.queries, vectors.keys, vectors.anaphors, vectors.antecedents};
}

}  // namespace

Linker::Linker(NetworkSpec network, std::vector<StoredParameter> parameters, LinkSpec spec, const Kernels& kernels)
    : architecture_(std::move(network)),
      spec_(std::move(spec)),
      kernels_(kernels),
      weights_(QuantisedWeights::shared(architecture_.parameters, kernels, std::move(parameters))),
      recordSize_(ptrdiff_t{2} * (coarseHead(architecture_).spec.hidden + fineHead(architecture_).spec.hidden)) {
  spec_.check(architecture_);
}

std::vector<float> Linker::encode(const MentionInput& input) {
  architecture_.checkFeatures(input.features, input.sentences);
  architecture_.checkContext(input.context, input.sentences);
  const int rows = input.sentences.rows();
  std::vector<float> records(rows * recordSize_);
  if (rows == 0) return records;
  spaces_.lend([&](Workspace& space) {
    Graph graph(architecture_, *weights_, kernels_, space);
    const Encoding mentions =
        encodeWords(graph, input.features, graph.readContext(input.context, rows), input.sentences);
    const auto parts = partsOf(projectMentions(graph, mentions));
    float* out = records.data();
    for (int row = 0; row < rows; ++row) {
      for (const Tensor& part : parts) out = std::copy_n(part->row(row), part->cols, out);
    }
  });
  return records;
}

Antecedents Linker::rank(const LinkRequest& request) {
  const int rows = request.mentions.documents.rows();
  request.mentions.check(spec_, rows);
  require(request.records.size() == static_cast<size_t>(rows * recordSize_), "each mention needs its record");
  requireRange(request.earlier, 0, rows, "the earlier mentions");
  const size_t slots = static_cast<size_t>(rows - request.earlier) * spec_.candidates;
  Antecedents result{std::vector<int32_t>(slots, -1), std::vector<float>(slots)};
  spaces_.lend([&](Workspace& space) {
    Graph graph(architecture_, *weights_, kernels_, space);
    const int coarse = coarseHead(architecture_).spec.hidden;
    const int fine = fineHead(architecture_).spec.hidden;
    const MentionVectors vectors{graph.matrix(rows, coarse), graph.matrix(rows, coarse), graph.matrix(rows, fine),
                                 graph.matrix(rows, fine)};
    const auto parts = partsOf(vectors);
    const float* from = request.records.data();
    for (int row = 0; row < rows; ++row) {
      for (const Tensor& part : parts) {
        std::copy_n(from, part->cols, part->row(row));
        from += part->cols;
      }
    }
    AntecedentScorer scorer(graph, spec_, request.mentions, vectors);
    for (int first = request.earlier; first < rows; first += kMentionsAtOnce)
      rankSome(graph, scorer, first, std::min(rows, first + kMentionsAtOnce), request, result);
  });
  return result;
}

void Linker::rankSome(Graph& graph, AntecedentScorer& scorer, int from, int to, const LinkRequest& request,
                      Antecedents& result) const {
  const Sequences& documents = request.mentions.documents;
  Candidates candidates;
  for (int mention = from; mention < to; ++mention)
    scorer.addCandidates(mention, documents.start(documents.holding(mention)), candidates);
  if (candidates.pairs.empty()) return;
  scorer.refine(candidates);
  std::vector<float> scores;
  std::vector<float> probabilities(spec_.candidates + 1);
  for (int i = 0; i < candidates.mentions.count(); ++i) {
    const int first = candidates.mentions.start(i);
    const int count = candidates.mentions.length(i);
    scores.assign(candidates.scores.begin() + first, candidates.scores.begin() + first + count);
    scores.push_back(0);
    graph.kernels.softmax(scores.data(), probabilities.data(), count + 1);
    const size_t slot = static_cast<size_t>(from + i - request.earlier) * spec_.candidates;
    for (int k = 0; k < count; ++k) {
      result.mentions[slot + k] = candidates.pairs[first + k].b;
      result.probabilities[slot + k] = probabilities[k];
    }
  }
}

}  // namespace hondo
