#include "network/network.h"

#include "require.h"

namespace hondo {
namespace {

// A layer whose input has the size of its output adds to that input.
Encoding stack(Graph& graph, Tensor x, const Sequences& sentences, const std::vector<BiLstm>& layers,
               size_t first = 0) {
  for (size_t layer = first; layer < layers.size(); ++layer) {
    const Tensor y = graph.biLstm(graph.dropout(x, sentences), sentences, layers[layer]);
    x = y->cols == x->cols ? graph.sum(x, y) : y;
    if (graph.architecture.spec.context > 0) x = graph.normalise(x);
  }
  return {x, graph.dropout(x, sentences), sentences};
}

Tensor hiddenLayer(Graph& graph, const Encoding& input, Linear layer) {
  return graph.dropout(graph.relu(graph.linear(input.forHeads, layer)), input.sentences, 0.5);
}

}  // namespace

Encoding encodeWords(Graph& graph, const std::vector<int32_t>& features, const Tensor& context,
                     const Sequences& sentences, WordCache* cache) {
  const Architecture& architecture = graph.architecture;
  const std::vector<BiLstm>& layers = architecture.wordLayers;
  if (architecture.spec.context > 0) {
    const Tensor own = graph.linear(graph.dropout(graph.embed(features), sentences), architecture.fromTables);
    const Tensor read = graph.dropout(context, sentences, 0.5);
    return stack(graph, graph.normalise(graph.sum(own, graph.linear(read, architecture.fromContext))), sentences,
                 layers);
  }
  // Slots that stand apart hold pairs of words, and those seldom come again.
  const auto& tables = architecture.spec.tables;
  const bool hasPairs = std::any_of(tables.begin(), tables.end(), [](const TableSpec& one) { return one.separate; });
  if (cache == nullptr || hasPairs || layers.empty() || architecture.inputSize == 2 * architecture.spec.hidden)
    return stack(graph, graph.embed(features), sentences, layers);
  const std::vector<int> places = cache->placesOf(graph, features);
  const Tensor first = graph.matrix(sentences.rows(), 2 * architecture.spec.hidden);
  graph.inferLstm(cache->gates(false), places, sentences, layers[0].forward, false, first);
  graph.inferLstm(cache->gates(true), places, sentences, layers[0].backward, true, first);
  return stack(graph, first, sentences, layers, 1);
}

Encoding encodeLeaves(Graph& graph, const Encoding& words, const std::vector<Leaf>& leaves,
                      const Sequences& sentences) {
  return stack(graph, graph.gatherLeaves(words.vectors, leaves), sentences, graph.architecture.leafLayers);
}

Tensor scoreTokens(Graph& graph, const Encoding& input, const Head& head) {
  const Tensor hidden = hiddenLayer(graph, input, head.first);
  return graph.linear(head.spec.inner > 0 ? hiddenLayer(graph, {hidden, hidden, input.sentences}, head.second) : hidden,
                      head.output);
}

ArcScorer::ArcScorer(Graph& graph, const Encoding& input, const Head& head)
    : graph_(graph),
      sentences_(input.sentences),
      distances_(head.distances),
      dependents_(scoreTokens(graph, input, head)),
      governors_(hiddenLayer(graph, input, head.second)) {}

Tensor ArcScorer::score(int sentence) const {
  return graph_.arcs(dependents_, governors_, sentences_.start(sentence), sentences_.length(sentence), distances_);
}

PairScorer::PairScorer(Graph& graph, const Encoding& input, const Head& head)
    : graph_(graph),
      head_(head),
      first_(graph.linear(input.forHeads, head.first)),
      second_(graph.linear(input.forHeads, head.second)) {}

Tensor PairScorer::score(const std::vector<Pair>& pairs, const Forest* forest) const {
  Tensor hidden = graph_.combine(first_, second_, pairs);
  if (head_.spec.paths > 0) {
    require(forest != nullptr, "this head cannot have paths");
    hidden = graph_.relu(graph_.addRows(hidden, head_.paths, forest->paths(pairs, head_.spec.paths)));
  }
  return graph_.linear(hidden, head_.output);
}

}  // namespace hondo
