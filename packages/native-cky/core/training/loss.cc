#include "training/loss.h"

#include <algorithm>

#include "decoders/spanning_tree.h"
#include "network/network.h"
#include "require.h"

namespace hondo {
namespace {

void checkTargets(const HeadSpec& head, const Targets& targets, const Sequences& sentences) {
  const size_t expected = head.kind == HeadKind::kPair ? targets.pairs.size() : sentences.rows();
  require(targets.labels.size() == expected, "head " + head.name + " has the wrong number of labels");
  for (const auto [a, b] : targets.pairs) {
    require(a >= 0 && b >= 0 && a < sentences.rows() && b < sentences.rows(), "a pair is outside the batch");
  }
  require(
      targets.rivals.size() == targets.shares.size() && (targets.rivals.empty() || targets.rivals.size() == expected),
      "head " + head.name + " has the wrong number of rivals");
  const auto isBelow = [&](size_t i, int limit) {
    return targets.labels[i] >= -1 && targets.labels[i] < limit &&
           (targets.rivals.empty() || (targets.rivals[i] >= 0 && targets.rivals[i] < limit));
  };
  if (head.kind != HeadKind::kArc) {
    for (size_t i = 0; i < expected; ++i) require(isBelow(i, head.classes), "a label is outside its head");
    return;
  }
  for (int s = 0; s < sentences.count(); ++s) {
    require(sentences.length(s) <= kMaxRows, "a sentence is too long for arcs");
    for (int row = sentences.start(s); row < sentences.end(s); ++row) {
      require(isBelow(row, sentences.length(s)), "a governor is outside its sentence");
    }
  }
}

// Leaves the gradient on the scores, whose rows have the targets from `first` on.
double crossEntropy(const Kernels& kernels, Matrix& scores, const Targets& targets, int first) {
  const int32_t* labels = &targets.labels[first];
  const float weight = targets.weight;
  double loss = 0;
  for (int row = 0; row < scores.rows; ++row) {
    if (labels[row] < 0) continue;
    float* gradient = scores.gradient(row);
    loss += kernels.softmax(scores.row(row), gradient, scores.cols) - scores.row(row)[labels[row]];
    gradient[labels[row]] -= 1;
    if (!targets.rivals.empty()) {
      const int rival = targets.rivals[first + row];
      const float share = targets.shares[first + row];
      loss += share * (scores.row(row)[labels[row]] - scores.row(row)[rival]);
      gradient[labels[row]] += share;
      gradient[rival] -= share;
    }
    // A vanishing probability would only breed slow subnormal numbers further down.
    for (int i = 0; i < scores.cols; ++i)
      gradient[i] = gradient[i] > 0 && gradient[i] < 1e-9F ? 0 : gradient[i] * weight;
  }
  return loss * weight;
}

// The heads of the dependency tree fill in `forest`, if there is one, with their own guesses. A later head that reads
// paths then learns from trees with mistakes, like those that it will meet in parsing.
double headLoss(Graph& graph, const Encoding& input, const Head& head, const Targets& targets, Forest* forest) {
  const auto loss = [&](const Tensor& scores, int first) {
    return crossEntropy(graph.kernels, *scores, targets, first);
  };
  if (head.spec.kind == HeadKind::kToken) return loss(scoreTokens(graph, input, head), 0);
  if (head.spec.kind == HeadKind::kPair) {
    const Tensor scores = PairScorer(graph, input, head).score(targets.pairs, forest);
    for (int i = 0; forest != nullptr && head.spec.name == "relation" && i < scores->rows; ++i) {
      const float* row = scores->row(i);
      forest->relations[targets.pairs[i].a] = static_cast<int>(std::max_element(row, row + scores->cols) - row);
    }
    return loss(scores, 0);
  }
  const ArcScorer arcs(graph, input, head);
  double total = 0;
  for (int s = 0; s < input.sentences.count(); ++s) {
    const Tensor scores = arcs.score(s);
    if (forest != nullptr && head.spec.name == "arc")
      forest->attach(input.sentences.start(s), spanningTree(scores->row(), scores->rows));
    total += loss(scores, input.sentences.start(s));
  }
  return total;
}

}  // namespace

void checkShard(const Architecture& architecture, const Adaptation* adaptation, const Shard& shard) {
  architecture.checkFeatures(shard.features, shard.words);
  if (adaptation != nullptr) {
    adaptation->check(shard.pieces, shard.words.rows());
  } else {
    architecture.checkContext(shard.context, shard.words);
  }
  if (shard.links) return shard.links->check(architecture, shard.words.rows());
  require(shard.leaves.size() == static_cast<size_t>(shard.leafSequences.rows()),
          "the leaves do not match their lengths");
  require(shard.leaves.empty() || !architecture.leafLayers.empty(), "the network takes no leaves");
  for (const auto [first, words] : shard.leaves) {
    require(first >= 0 && first < shard.words.rows() && words >= 0 && words <= shard.words.rows() - first,
            "a leaf is outside the batch");
  }
  require(shard.targets.size() == architecture.heads.size(), "each head needs its targets");
  for (size_t i = 0; i < shard.targets.size(); ++i) {
    const HeadSpec& head = architecture.heads[i].spec;
    if (!shard.targets[i].labels.empty())
      checkTargets(head, shard.targets[i], head.onLeaves ? shard.leafSequences : shard.words);
  }
}

double learn(Graph& graph, const Adaptation* adaptation, const Shard& shard) {
  const int rows = shard.words.rows();
  const Tensor context =
      adaptation != nullptr ? adaptation->read(graph, shard.pieces, rows) : graph.readContext(shard.context, rows);
  const Encoding words = encodeWords(graph, shard.features, context, shard.words);
  if (shard.links) return learnLinks(graph, words, *shard.links);
  const Encoding leaves = shard.leaves.empty() ? words : encodeLeaves(graph, words, shard.leaves, shard.leafSequences);
  const auto& heads = graph.architecture.heads;
  const bool hasPaths = std::any_of(heads.begin(), heads.end(), [](const Head& head) { return head.spec.paths > 0; });
  Forest forest(rows);
  double loss = 0;
  for (size_t i = 0; i < shard.targets.size(); ++i) {
    if (shard.targets[i].labels.empty()) continue;
    const bool onLeaves = heads[i].spec.onLeaves;
    loss += headLoss(graph, onLeaves ? leaves : words, heads[i], shard.targets[i],
                     hasPaths && !onLeaves ? &forest : nullptr);
  }
  graph.backward();
  return loss;
}

}  // namespace hondo
