// The cross-entropy of every head on some labelled sentences.
#pragma once

#include <optional>

#include "training/adaptation.h"
#include "training/link_loss.h"

namespace hondo {

// The right answers for one head: a label for each pair, or for each row (-1 for none). An arc's label is the
// governor's position in its sentence. Empty if the shard does not train this head.
struct Targets {
  std::vector<Pair> pairs;
  std::vector<int32_t> labels;
  float weight;
  // Each label may have a second answer, and the share of the probability that is to go to it.
  std::vector<int32_t> rivals;
  std::vector<float> shares;
};

// One thread's part of a training batch.
struct Shard {
  Sequences words, leafSequences;
  std::vector<int32_t> features;
  std::vector<int8_t> context;
  std::vector<Leaf> leaves;
  std::vector<Targets> targets;      // They are in the order of the heads.
  Pieces pieces;                     // A network with adapters takes these in place of the context.
  std::optional<LinkTargets> links;  // A network of coreference has mentions for its words, and these for its targets.
};

// `adaptation` is null for a network without adapters.
void checkShard(const Architecture& architecture, const Adaptation* adaptation, const Shard& shard);

// Runs the network forwards and backwards. Returns the weighted loss.
double learn(Graph& graph, const Adaptation* adaptation, const Shard& shard);

}  // namespace hondo
