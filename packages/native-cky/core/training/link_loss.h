// The loss of coreference: each mention should give its probability to the earlier mentions of its chain together, or
// else to having no antecedent. Both the coarse scores and the final ones are held to that.
#pragma once

#include "linking/antecedents.h"

namespace hondo {

struct LinkTargets {
  LinkSpec spec;
  Mentions mentions;
  std::vector<int32_t> chains;  // Each mention has the number of its chain, or -1 if it stands alone.
  float weight;

  void check(const Architecture& architecture, int rows) const;
};

// Runs the heads forwards, and the whole graph backwards. Returns the weighted loss.
double learnLinks(Graph& graph, const Encoding& mentions, const LinkTargets& targets);

}  // namespace hondo
