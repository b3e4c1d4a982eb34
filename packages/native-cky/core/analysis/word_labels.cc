// From scores to labels on words: rankings, and the dependency tree.
#include <optional>

#include "analysis/batch.h"
#include "decoders/projective_tree.h"
#include "decoders/spanning_tree.h"
#include "require.h"

namespace hondo {
namespace {

constexpr float kNeverRanked = 30;         // A label this far below the best, in log-odds, is never ranked.
constexpr float kNegligible = 13.75F;      // A label this far below the best has about a millionth of its probability.
constexpr float kSureProbability = 0.85F;  // No other label then has a quarter of its probability.

// Each row's head, counted from the sentence's root, and its relation.
struct DependencyTree {
  std::vector<int> heads, relations;
};

class GraphParser {
 public:
  explicit GraphParser(const Batch& batch)
      : batch_(batch),
        arcs_(batch.graph, batch.words, batch.graph.architecture.head("arc", HeadKind::kArc, false)),
        relations_(batch.graph, batch.words, batch.graph.architecture.head("relation", HeadKind::kPair, false)) {}

  // Relation 0 is the root's: the word under the root gets it, and no other.
  DependencyTree parse(int sentence, Analysis& analysis) const {
    const Request& request = batch_.request;
    const int start = batch_.words.sentences.start(sentence);
    const int length = batch_.words.sentences.length(sentence);
    const Tensor arcs = arcs_.score(sentence);
    for (int word = 1; word < length && !request.votes.empty(); ++word) {
      const int head = request.votedHeads[batch_.origin(sentence) + word];
      if (head >= 0 && head < length) arcs->row(word)[head] += request.votes[batch_.origin(sentence) + word];
    }
    for (int word = 1; word < length && request.headChoices; ++word)
      rank(batch_.graph, *arcs, word, analysis.headChoices, batch_.origin(sentence) + word);
    Meter& meter = batch_.meters[sentence];
    meter.add((kArcSteps * length + kPairLabelSteps) * length);
    DependencyTree tree{preferProjective(arcs->row(), spanningTree(arcs->row(), length, meter), meter),
                        std::vector<int>(length)};
    std::vector<Pair> pairs;
    for (int word = 1; word < length; ++word) pairs.push_back({start + word, start + tree.heads[word]});
    const Tensor scores = relations_.score(pairs);
    require(scores->cols >= 2, "the relation head needs a class besides the root");
    for (int word = 1; word < length; ++word) {
      float* own = scores->row(word - 1);
      const int best = argmax(own, 1, scores->cols);
      tree.relations[word] = tree.heads[word] == 0 ? 0 : best;
      own[0] = own[best] - kNeverRanked;
      if (tree.heads[word] != 0)
        rank(batch_.graph, *scores, word - 1, analysis.relationChoices, batch_.origin(sentence) + word);
    }
    return tree;
  }

 private:
  const Batch& batch_;
  ArcScorer arcs_;
  PairScorer relations_;
};

DependencyTree givenTree(const Request& request, int sentence) {
  const auto partOf = [&](const std::vector<int32_t>& all) {
    return std::vector<int>(all.begin() + request.sentences.start(sentence),
                            all.begin() + request.sentences.end(sentence));
  };
  return {partOf(request.givenHeads), partOf(request.givenRelations)};
}

// The rows are in ascending order.
Tensor rowsOf(Graph& graph, const Tensor& all, const std::vector<int>& rows) {
  if (static_cast<int>(rows.size()) == all->rows) return all;
  Tensor some = graph.matrix(static_cast<int>(rows.size()), all->cols);
  for (int i = 0; i < some->rows; ++i) std::copy_n(all->row(rows[i]), all->cols, some->row(i));
  return some;
}

}  // namespace

void rank(Graph& graph, Matrix& scores, int row, Ranking& ranking, size_t target) {
  const Kernels& kernels = graph.kernels;
  const float* own = scores.row(row);
  // Few of several hundred labels are near enough to the best to count, and only those go through the softmax.
  const auto buffer = graph.space.take(size_t{2} * scores.cols);
  float* near = buffer.get();
  float* probabilities = near + scores.cols;
  int32_t* nearLabels = graph.space.indices(scores.cols);
  const int count = kernels.placesAbove(own, scores.cols, kernels.largest(own, scores.cols) - kNegligible, nearLabels);
  for (int i = 0; i < count; ++i) near[i] = own[nearLabels[i]];
  if (count > 0) kernels.softmax(near, probabilities, count);
  int32_t* labels = &ranking.labels[target * kRanked];
  float* best = &ranking.probabilities[target * kRanked];
  for (int i = 0; i < count; ++i) {
    if (!(probabilities[i] > best[kRanked - 1])) continue;
    int place = kRanked - 1;
    for (; place > 0 && best[place - 1] < probabilities[i]; --place) {
      best[place] = best[place - 1];
      labels[place] = labels[place - 1];
    }
    best[place] = probabilities[i];
    labels[place] = nearLabels[i];
  }
}

void decodeRanking(const Batch& batch, size_t index, Analysis& analysis) {
  const Request& request = batch.request;
  const Sequences& sentences = batch.words.sentences;
  const Ranking& first = analysis.rankings[0];
  const auto isSkipped = [&](size_t row) {
    return index == 1 && !request.expected.empty() && first.labels[row * kRanked] == request.expected[row] &&
           first.probabilities[row * kRanked] >= kSureProbability;
  };
  std::vector<int> rows;
  std::vector<size_t> targets;
  for (int s = 0; s < sentences.count(); ++s) {
    for (int i = 0; i < sentences.length(s); ++i) {
      if (isSkipped(batch.origin(s) + i)) continue;
      rows.push_back(sentences.start(s) + i);
      targets.push_back(batch.origin(s) + i);
    }
  }
  const Head& head = batch.graph.architecture.head(request.rankings[index], HeadKind::kToken, false);
  const Tensor words = rowsOf(batch.graph, batch.words.vectors, rows);
  const Tensor scores = scoreTokens(batch.graph, {words, words, sentences}, head);
  for (int i = 0; i < scores->rows; ++i) rank(batch.graph, *scores, i, analysis.rankings[index], targets[i]);
}

Forest decodeDependencies(const Batch& batch, Analysis& analysis) {
  const Sequences& sentences = batch.words.sentences;
  std::optional<GraphParser> parser;  // It is made only if some tree is not given.
  Forest forest(sentences.rows());
  for (int s = 0; s < sentences.count(); ++s) {
    const bool isGiven = batch.request.hasGivenTree(batch.members[s]);
    if (!isGiven && !parser) parser.emplace(batch);
    const DependencyTree tree =
        parser && !isGiven ? parser->parse(s, analysis) : givenTree(batch.request, batch.members[s]);
    forest.attach(sentences.start(s), tree.heads);
    for (int word = 1; word < sentences.length(s); ++word) {
      analysis.heads[batch.origin(s) + word] = tree.heads[word];
      analysis.relations[batch.origin(s) + word] = forest.relations[sentences.start(s) + word] = tree.relations[word];
    }
  }
  return forest;
}

}  // namespace hondo
