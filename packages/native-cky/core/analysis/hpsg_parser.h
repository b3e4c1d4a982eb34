// The HPSG parsers, behind one interface. Each joins a decoder to the scores that it needs.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "analysis/batch.h"
#include "analysis/tree_prior.h"
#include "decoders/bilexical.h"
#include "decoders/supertag_chart.h"
#include "network/quantised_weights.h"

namespace hondo {

// One sentence of a batch, with a record for each of its leaves. A parser may change their categories and roles.
struct LeafSentence {
  int index;
  std::vector<LeafRecord> leaves;
  Meter& meter;
  std::optional<TreePrior> prior;  // Only the chart heeds it.
};

// A parser returns grammatical trees, best first.
using SentenceParser = std::function<std::vector<Derivation>(LeafSentence& sentence)>;

struct HpsgParser {
  int trees;  // A sentence gets at most this many.
  std::function<SentenceParser(const Batch& batch, const Encoding& leaves)> startBatch;
};

HpsgParser chartParser(int trees);
HpsgParser topDownParser();
HpsgParser bilexicalParser(Bilexical table);
// The network's two tables take the word vector and the category of each leaf in a window. Its head is "reduction".
HpsgParser mlpParser(NetworkSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels);
// `inventory` has the classes of the "supertag" head.
HpsgParser supertagParser(std::vector<Supertag> inventory, ExpansionModel model, bool withSpanScores);

}  // namespace hondo
