// The network's scores for the parts of HPSG trees.
#pragma once

#include <optional>

#include "analysis/tree_prior.h"
#include "decoders/top_down.h"
#include "network/network.h"

namespace hondo {

// Leaves count from 0 within their sentence, after its root.
class SpanScorer {
 public:
  SpanScorer(Graph& graph, const Encoding& leaves);

  // [first leaf][last leaf][rule]: the weighted log-odds of each rule against the span's being no phrase.
  Workspace::Buffer scoreAll(int sentence, Meter& meter) const;
  std::vector<SpanVerdict> judge(int sentence, const std::vector<Span>& spans, Meter& meter) const;

 private:
  Graph& graph_;
  const Sequences& sentences_;
  PairScorer spans_;
};

class AttachmentScorer {
 public:
  AttachmentScorer(Graph& graph, const Encoding& leaves);

  // [dependent][head][rule]: the log-probability of the governor, plus that of the rule given the governor.
  Workspace::Buffer scoreAll(int sentence, const std::optional<TreePrior>& prior, std::vector<float>& roots,
                             Meter& meter) const;

 private:
  Graph& graph_;
  const Sequences& sentences_;
  ArcScorer governors_;
  PairScorer rules_;
};

}  // namespace hondo
