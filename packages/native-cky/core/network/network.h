// One encoder, many heads: the forward pass that training and inference share. With n rows in a batch, and h units in
// one direction of an LSTM:
//
//   features [n][slots] -- embed --> [n][inputSize] -- BiLSTM layers --> words [n][2h]
//   words -- first and last word of each of m leaves --> [m][2h] -- BiLSTM layers --> leaves [m][2h]
//
// With a context from a pretrained encoder, the word layers start from W_tables embed(features) + W_context context,
// which is [n][2h] already, and that sum and each layer's result are normalised.
//
// A head reads the words or the leaves. Below, x[i] is the vector of row i, and each W stands for a matrix and its
// bias.
#pragma once

#include "network/graph.h"
#include "network/tree_paths.h"
#include "network/word_cache.h"

namespace hondo {

// A vector for each row of some sentences.
struct Encoding {
  Tensor vectors;
  Tensor forHeads;  // The heads read the vectors after dropout.
  const Sequences& sentences;
};

// The graph refers to `features`, `leaves` and the sequences until its backward pass is over. `cache` is for inference.
Encoding encodeWords(Graph& graph, const std::vector<int32_t>& features, const Tensor& context,
                     const Sequences& sentences, WordCache* cache = nullptr);
Encoding encodeLeaves(Graph& graph, const Encoding& words, const std::vector<Leaf>& leaves, const Sequences& sentences);

// [row][label] = W_output relu(W_first x[row]), with one more such layer between if the head has an inner size.
Tensor scoreTokens(Graph& graph, const Encoding& input, const Head& head);

// Biaffine arc scores (Dozat and Manning, "Deep Biaffine Attention for Neural Dependency Parsing"):
//
//   score[i][j] = W_output relu(W_first x[i]) . relu(W_second x[j]) + distances[j - i]
//
// Both factors are found once for each row, so an arc costs one dot product.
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

// Labels for pairs of rows. With a = W_first x[i] and b = W_second x[j], each cut into halves 1 and 2:
//
//   score[pair] = W_output [relu(a1 + b1); a2 * b2]
//
// The sum finds what either row says alone, and the product what they say together. A head with paths adds to that
// hidden vector the embeddings of the way from j to i in the dependency tree, and applies relu again.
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
