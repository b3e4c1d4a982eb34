// CKY over supertags (Chiruzzo, "Statistical Deep Parsing for Spanish", 5.4.5).
//
// A supertag lists what its word expects on each side, and a rule crosses one expectation off. For "el gato duerme":
//
//   el: a determiner    gato: a noun that expects a determiner    duerme: a verb that expects a noun as its subject
//   [el gato]           spec_head leaves a noun that expects nothing
//   [el gato duerme]    spec_head leaves a verb that expects nothing: a sentence
//
// An item scores the log-probabilities of its supertags and of its phrases' expansions.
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

// Each leaf has the category and the role of its chosen supertag.
struct TaggedDerivation {
  std::vector<Phrase> phrases;
  std::vector<int> categories, roles;
};

// Each leaf needs a choice. `spans` is null, or the network's [first leaf][last leaf][rule] scores to add.
// Where the supertags make no tree, the fallback rules join anything, and appear as modifier rules.
// When `steps` run out, a search over the likeliest spans gets half as many again. Without those scores, or if that
// runs out too, the phrases found so far are glued together.
TaggedDerivation parseSupertags(const std::vector<std::vector<TagChoice>>& choices, const ExpansionModel& model,
                                const float* spans, int64_t steps, Meter& meter);

}  // namespace hondo
