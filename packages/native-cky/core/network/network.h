// One encoder, many heads: the forward pass that training and inference share.
#pragma once

#include "network/graph.h"
#include "network/tree_paths.h"

namespace hondo {

// A vector for each row of some sentences.
struct Encoding {
  Tensor vectors;
  Tensor forHeads;  // After dropout.
  const Sequences& sentences;
};

// The graph refers to `features`, `leaves` and the sequences until its backward pass is over.
Encoding encodeWords(Graph& graph, const std::vector<int32_t>& features, const Sequences& sentences);
Encoding encodeLeaves(Graph& graph, const Encoding& words, const std::vector<Leaf>& leaves, const Sequences& sentences);

Tensor scoreTokens(Graph& graph, const Encoding& input, const Head& head);

// Biaffine arc scores (Dozat and Manning, "Deep Biaffine Attention for Neural Dependency Parsing").
class ArcScorer {
 public:
  ArcScorer(Graph& graph, const Encoding& input, const Head& head);
  // [dependent][governor]. Row and column 0 are the root.
  Tensor score(int sentence) const;

 private:
  Graph& graph_;
  const Sequences& sentences_;
  int distances_;
  Tensor dependents_, governors_;
};

class PairScorer {
 public:
  PairScorer(Graph& graph, const Encoding& input, const Head& head);
  // [pair][label]. A head with paths needs the trees.
  Tensor score(const std::vector<Pair>& pairs, const Forest* forest = nullptr) const;

 private:
  Graph& graph_;
  const Head& head_;
  Tensor first_, second_;
};

}  // namespace hondo
