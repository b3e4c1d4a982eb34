// From scores to labels on words: rankings, and the dependency tree.
#include "analysis/batch.h"
#include "decoders/spanning_tree.h"
#include "require.h"

namespace hondo {

void rank(Graph& graph, Matrix& scores, int row, Ranking& ranking, size_t target) {
  constexpr float kNegligible = 1e-6F;
  const auto probabilities = graph.space.take(scores.cols);
  graph.kernels.softmax(scores.row(row), probabilities.get(), scores.cols);
  int32_t* labels = &ranking.labels[target * kRanked];
  float* best = &ranking.probabilities[target * kRanked];
  float least = kNegligible;
  for (int label = 0; (label = graph.kernels.firstAbove(probabilities.get(), label, scores.cols, least)) < scores.cols;
       ++label) {
    int place = kRanked - 1;
    for (; place > 0 && best[place - 1] < probabilities[label]; --place) {
      best[place] = best[place - 1];
      labels[place] = labels[place - 1];
    }
    best[place] = probabilities[label];
    labels[place] = label;
    least = std::max(least, best[kRanked - 1]);
  }
}

void decodeRanking(const Batch& batch, const std::string& head, Ranking& ranking) {
  const Sequences& sentences = batch.words.sentences;
  const Tensor scores =
      scoreTokens(batch.graph, batch.words, batch.graph.architecture.head(head, HeadKind::kToken, false));
  for (int s = 0; s < sentences.count(); ++s) {
    for (int i = 0; i < sentences.length(s); ++i)
      rank(batch.graph, *scores, sentences.start(s) + i, ranking, batch.origin(s) + i);
  }
}

// Relation 0 is the root's: the word under the root gets it, and no other.
Forest decodeDependencies(const Batch& batch, Analysis& analysis) {
  const Architecture& architecture = batch.graph.architecture;
  const Sequences& sentences = batch.words.sentences;
  const ArcScorer arcs(batch.graph, batch.words, architecture.head("arc", HeadKind::kArc, false));
  const Head& relation = architecture.head("relation", HeadKind::kPair, false);
  require(relation.spec.classes >= 2, "the relation head needs a class besides the root");
  const PairScorer relations(batch.graph, batch.words, relation);
  Forest forest(sentences.rows());
  for (int s = 0; s < sentences.count(); ++s) {
    const Tensor arcScores = arcs.score(s);
    for (int word = 1; word < sentences.length(s) && !batch.request.votes.empty(); ++word) {
      const int head = batch.request.votedHeads[batch.origin(s) + word];
      if (head >= 0 && head < sentences.length(s))
        arcScores->row(word)[head] += batch.request.votes[batch.origin(s) + word];
    }
    const std::vector<int> heads = spanningTree(arcScores->row(), sentences.length(s));
    forest.attach(sentences.start(s), heads);
    std::vector<Pair> pairs;
    for (int word = 1; word < sentences.length(s); ++word)
      pairs.push_back({sentences.start(s) + word, sentences.start(s) + heads[word]});
    const Tensor scores = relations.score(pairs);
    for (int word = 1; word < sentences.length(s); ++word) {
      analysis.heads[batch.origin(s) + word] = heads[word];
      analysis.relations[batch.origin(s) + word] = forest.relations[sentences.start(s) + word] =
          heads[word] == 0 ? 0 : argmax(scores->row(word - 1), 1, scores->cols);
    }
  }
  return forest;
}

}  // namespace hondo
