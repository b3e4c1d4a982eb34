// A loaded network. It divides a request into batches of like length and analyses them on several threads.
#pragma once

#include "analysis/hpsg_parser.h"
#include "network/quantised_weights.h"
#include "network/workspaces.h"

namespace hondo {

class Analyser {
 public:
  Analyser(NetworkSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels, HpsgParser hpsg);

  // Safe to call from several threads at once.
  Analysis analyse(const Request& request, int threads);

 private:
  void check(const Request& request) const;
  void analyseBatch(const Request& request, const std::vector<int>& members, Workspace& space,
                    Analysis& analysis) const;

  const Architecture architecture_;
  const Kernels& kernels_;
  const QuantisedWeights weights_;
  const HpsgParser hpsg_;
  Workspaces spaces_;
};

}  // namespace hondo
