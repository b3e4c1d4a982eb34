// From scores to predicates, and to the head words of their arguments.
#include "analysis/batch.h"

namespace hondo {

// Class 0 of both heads is "none".
void decodeFrames(const Batch& batch, const Forest& forest, Analysis& analysis) {
  Graph& graph = batch.graph;
  const Sequences& sentences = batch.words.sentences;
  const Tensor found = scoreTokens(graph, batch.words, graph.architecture.head("predicate", HeadKind::kToken, false));
  const PairScorer roles(graph, batch.words, graph.architecture.head("argument", HeadKind::kPair, false));
  for (int s = 0; s < sentences.count(); ++s) {
    const int start = sentences.start(s);
    std::vector<RoleArc>& arcs = analysis.roleArcs[batch.members[s]];
    for (int predicate = 1; predicate < sentences.length(s); ++predicate) {
      const int8_t given = batch.request.predicates[batch.origin(s) + predicate];
      if (given < 0 ? argmax(found->row(start + predicate), 0, found->cols) == 0 : given == 0) continue;
      arcs.push_back({batch.members[s], predicate, 0, 0});
      std::vector<Pair> pairs;
      for (int row = start + 1; row < sentences.end(s); ++row) pairs.push_back({row, start + predicate});
      const Tensor scores = roles.score(pairs, &forest);
      for (int i = 0; i < scores->rows; ++i) {
        const int label = argmax(scores->row(i), 0, scores->cols);
        if (label != 0) arcs.push_back({batch.members[s], predicate, i + 1, label});
      }
    }
  }
}

}  // namespace hondo
