// A loaded network. It divides a request into batches of like length and analyses them on several threads.
#pragma once

#include "analysis/hpsg_parser.h"
#include "network/quantised_weights.h"
#include "network/word_cache.h"
#include "network/workspace_pool.h"

namespace hondo {

class Analyser {
 public:
  Analyser(NetworkSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels, HpsgParser hpsg);

  // Several threads may call this at once.
  Analysis analyse(const Request& request, int threads);

  // Tells whether the request takes less time than handing it to another thread would.
  bool isCheap(const Request& request) const;

 private:
  struct Scratch {
    Workspace space;
    WordCache cache;
  };

  void check(const Request& request) const;
  void analyseBatch(const Request& request, const std::vector<int>& members, Scratch& scratch,
                    Analysis& analysis) const;

  const Architecture architecture_;
  const Kernels& kernels_;
  const std::shared_ptr<const QuantisedWeights> weights_;
  const HpsgParser hpsg_;
  WorkspacePool<Scratch> scratchPool_;
};

}  // namespace hondo
