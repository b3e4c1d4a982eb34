// CKY over supertags (Chiruzzo, "Statistical Deep Parsing for Spanish", 5.4.5).
#pragma once

#include "decoders/key_table.h"
#include "decoders/supertag.h"

namespace hondo {

// The probability of each expansion of an abstract tag that training saw.
struct ExpansionModel {
  ExpansionModel(NamedCategories named, KeyTable keys, std::vector<float> probabilities);

  NamedCategories named;
  KeyTable keys;
  std::vector<float> probabilities;
};

struct TagChoice {
  const Supertag* supertag;
  float logProbability;
};

// With each leaf's category and role, as the chosen supertags have them.
struct TaggedDerivation {
  std::vector<Phrase> phrases;
  std::vector<int> categories, roles;
};

// Each leaf needs a choice. `spans` is null, or the network's [first leaf][last leaf][rule] scores to add.
// Where the supertags make no tree, the fallback rules join anything, and appear as modifier rules.
TaggedDerivation parseSupertags(const std::vector<std::vector<TagChoice>>& choices, const ExpansionModel& model,
                                const float* spans);

}  // namespace hondo
