// A loaded network. It divides a request into batches of like length and analyses them on several threads.
#pragma once

#include "analysis/hpsg_parser.h"
#include "network/known_words.h"
#include "network/quantised_weights.h"
#include "network/workspaces.h"

namespace hondo {

class Analyser {
 public:
  Analyser(NetworkSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels, HpsgParser hpsg);

  // Safe to call from several threads at once.
  Analysis analyse(const Request& request, int threads);

  // Whether it takes less time than handing it to another thread would.
  bool isSlight(const Request& request) const;

 private:
  struct Desk {
    Workspace space;
    KnownWords known;
  };

  void check(const Request& request) const;
  void analyseBatch(const Request& request, const std::vector<int>& members, Desk& desk, Analysis& analysis) const;

  const Architecture architecture_;
  const Kernels& kernels_;
  const std::shared_ptr<const QuantisedWeights> weights_;
  const HpsgParser hpsg_;
  Workspaces<Desk> desks_;
};

}  // namespace hondo
