// Steers the chart towards the HPSG trees that say what a dependency tree says. src/decoders/tree-prior.ts is the twin.
//
// The two theories disagree on heads: in "llegó a Lima", HPSG hangs `a` from `llegó` and `Lima` from `a`, where
// Universal Dependencies hang `Lima` from `llegó` and `a` from `Lima`. They agree on nuclei, Tesnière's name for a
// content word with its function words: here {llegó} and {a, Lima}. So an attachment agrees with the tree if it lies
// within a nucleus, or leads from a nucleus to the one above it. A conjunct may also hang from any earlier one, and
// what belongs to the last verb of a periphrasis from any verb of it. A verb's specifier is its subject, and no other.
#pragma once

#include <functional>
#include <vector>

#include "analysis/analysis.h"

namespace hondo {

enum PriorKind : int32_t {
  kContentWord,
  kFunctionWord,
  kLaterConjunct,
  kPunctuationMark,
  kSubject,
  kLaterVerb,  // This is a verb of a periphrasis after the first.
  kPriorKinds,
};

class TreePrior {
 public:
  // `tree` has a record for each of the leaves.
  TreePrior(const std::vector<LeafRecord>& leaves, const PriorLeaf* tree, float penalty, int verbCategory);

  // These adjust the network's log-probability. What disagrees loses the penalty, and what agrees gets a floor.
  float attachment(int dependent, int governor, float score) const;
  float root(int leaf, float score) const;
  // Penalises the rules that disagree with the tree on whether the dependent is the subject.
  void weighRules(int dependent, int governor, float* rules) const;
  // Raises to `least` the rules of each span that is a phrase of the tree, so that no floor prunes it, and lowers those
  // of each span that crosses one. `spans` is [first leaf][last leaf][rule].
  void weighSpans(float* spans, float least) const;

 private:
  static constexpr int kRoot = -1, kFree = -2;

  struct Extent {
    int first, last;
  };

  struct Node {
    int head = kFree;
    int kind = kContentWord;
    bool isNull = false, isVerb = false;
    int nucleus = 0;  // This is the content word that the leaf belongs to.
    int group = 0;    // This is the nucleus's first conjunct, or else the nucleus itself.
  };

  void findGovernors();
  bool isContent(int leaf) const;
  bool agrees(const Node& from, int governor) const;
  // Returns, for each leaf, the first and the last leaf under it for which `counts` holds.
  std::vector<Extent> extents(const std::function<bool(int)>& counts) const;
  void protectPhrases(float* spans, float least) const;
  void penaliseCrossings(float* spans, bool ofPeriphrases, float penalty) const;

  const int size_;
  const float penalty_;
  std::vector<Node> nodes_;
  // For two nuclei, this tells whether the second is right above the first, or is an earlier verb of that periphrasis.
  std::vector<bool> hangsFrom_;
};

}  // namespace hondo
