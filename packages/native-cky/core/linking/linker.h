// A loaded network of coreference. Mentions are encoded a sentence at a time, in any order, and ranked in the order of
// their document. It keeps nothing between calls, and several threads may call it at once.
#pragma once

#include "linking/antecedents.h"
#include "network/quantised_weights.h"
#include "network/workspace_pool.h"

namespace hondo {

struct MentionInput {
  Sequences sentences;
  std::vector<int32_t> features;
  std::vector<int8_t> context;
};

struct LinkRequest {
  Mentions mentions;
  std::vector<float> records;
  int earlier;  // So many mentions at the start are there only as antecedents.
};

// Each mention after the earlier ones has a slot for each candidate. An empty slot has mention -1 and probability 0.
// What the probabilities leave of 1 is that of having no antecedent.
struct Antecedents {
  std::vector<int32_t> mentions;
  std::vector<float> probabilities;
};

class Linker {
 public:
  Linker(NetworkSpec network, std::vector<StoredParameter> parameters, LinkSpec spec, const Kernels& kernels);

  // Returns a record for each mention: its rows of the four MentionVectors, side by side.
  std::vector<float> encode(const MentionInput& input);
  Antecedents rank(const LinkRequest& request);

 private:
  void rankSome(Graph& graph, AntecedentScorer& scorer, int from, int to, const LinkRequest& request,
                Antecedents& result) const;

  const Architecture architecture_;
  const LinkSpec spec_;
  const Kernels& kernels_;
  const std::shared_ptr<const QuantisedWeights> weights_;
  const ptrdiff_t recordSize_;
  WorkspacePool<> spaces_;
};

}  // namespace hondo
