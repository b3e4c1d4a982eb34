// A loaded network. It divides a request into batches of like length and analyses them on several threads.
#pragma once

#include <mutex>

#include "analysis/hpsg_parser.h"
#include "network/quantised_weights.h"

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
  std::unique_ptr<Workspace> borrowWorkspace();

  const Architecture architecture_;
  const Kernels& kernels_;
  const QuantisedWeights weights_;
  const HpsgParser hpsg_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Workspace>> idle_;
};

}  // namespace hondo
