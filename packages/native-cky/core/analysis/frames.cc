// From scores to predicates, and to the head words of their arguments.
#include "analysis/batch.h"

namespace hondo {
namespace {

// A sentence gets this many pairs of a predicate and a word, for each of its words. Where it would need more, each
// predicate looks for its arguments among the nearest words only.
constexpr int kPairsPerWord = 24;
// A pair's labels are many, and its path through the tree is read too.
constexpr int64_t kArgumentSteps = 4 * kPairLabelSteps;

}  // namespace

// Class 0 of both heads is "none".
void decodeFrames(const Batch& batch, const Forest& forest, Analysis& analysis) {
  Graph& graph = batch.graph;
  const Sequences& sentences = batch.words.sentences;
  const Tensor found = scoreTokens(graph, batch.words, graph.architecture.head("predicate", HeadKind::kToken, false));
  const PairScorer roles(graph, batch.words, graph.architecture.head("argument", HeadKind::kPair, false));
  for (int s = 0; s < sentences.count(); ++s) {
    const int start = sentences.start(s);
    std::vector<RoleArc>& arcs = analysis.roleArcs[batch.members[s]];
    const int words = sentences.length(s) - 1;
    std::vector<int> predicates;
    for (int word = 1; word <= words; ++word) {
      const int8_t given = batch.request.predicates[batch.origin(s) + word];
      if (given < 0 ? argmax(found->row(start + word), 0, found->cols) != 0 : given != 0) predicates.push_back(word);
    }
    for (const int predicate : predicates) {
      const int window = std::min(words, kPairsPerWord * words / static_cast<int>(predicates.size()));
      const int first = std::clamp(predicate - window / 2, 1, words - window + 1);
      batch.meters[s].throwIfStopped();
      batch.meters[s].add(kArgumentSteps * window);
      arcs.push_back({batch.members[s], predicate, 0, 0});
      std::vector<Pair> pairs(window);
      for (int i = 0; i < window; ++i) pairs[i] = {start + first + i, start + predicate};
      const Tensor scores = roles.score(pairs, &forest);
      for (int i = 0; i < scores->rows; ++i) {
        const int label = argmax(scores->row(i), 0, scores->cols);
        if (label != 0) arcs.push_back({batch.members[s], predicate, first + i, label});
      }
    }
  }
}

}  // namespace hondo
