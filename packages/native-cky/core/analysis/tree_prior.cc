#include "analysis/tree_prior.h"

#include <algorithm>

#include "decoders/grammar.h"
#include "require.h"

namespace hondo {
namespace {

constexpr float kAgreementFloor = -7;  // This is high enough for an attachment's rules to be scored.
// HPSG joins the verbs of a periphrasis first, where the tree joins the last one to its complements. Neither is wrong,
// so a network that is sure may keep its order, whatever the tree's penalty. Chosen on development data.
constexpr float kPeriphrasisPenalty = 14;
// Another governor costs this share of what a crossing or another subject does. The chart is often right about those.
constexpr float kAttachmentShare = 0.25F;

}  // namespace

TreePrior::TreePrior(const std::vector<LeafRecord>& leaves, const PriorLeaf* tree, float penalty, int verbCategory)
    : size_(static_cast<int>(leaves.size())), penalty_(penalty), nodes_(size_) {
  for (int leaf = 0; leaf < size_; ++leaf) {
    int above = leaf;
    for (int steps = 0; above >= 0 && above < size_ && steps < size_; ++steps) above = tree[above].head;
    require(above == kRoot || (above == kFree && tree[leaf].head == kFree), "the prior's heads are no tree");
    require(tree[leaf].kind >= 0 && tree[leaf].kind < kPriorKinds, "a leaf of the prior has no known kind");
    const bool isNull = leaves[leaf].words == 0;
    nodes_[leaf] = {tree[leaf].head, tree[leaf].head < 0 ? kContentWord : tree[leaf].kind, isNull,
                    !isNull && leaves[leaf].category == verbCategory};
  }
  const auto isMinorWord = [&](int leaf) {
    return nodes_[leaf].kind == kFunctionWord || nodes_[leaf].kind == kPunctuationMark;
  };
  for (int leaf = 0; leaf < size_; ++leaf) {
    Node& node = nodes_[leaf];
    node.nucleus = leaf;
    while (isMinorWord(node.nucleus)) node.nucleus = nodes_[node.nucleus].head;
    node.group = node.nucleus;
    while (isMinorWord(node.group) || nodes_[node.group].kind == kLaterConjunct) node.group = nodes_[node.group].head;
  }
  findGovernors();
}

// This is done once for all pairs, or a long chain of verbs would take cubic time.
void TreePrior::findGovernors() {
  hangsFrom_.resize(static_cast<size_t>(size_) * size_);
  for (int leaf = 0; leaf < size_; ++leaf) {
    for (int above = nodes_[leaf].head; above >= 0; above = nodes_[above].head) {
      above = nodes_[above].nucleus;
      hangsFrom_[leaf * size_ + above] = true;
      if (nodes_[above].kind != kLaterVerb) break;
    }
  }
}

bool TreePrior::agrees(const Node& from, int governor) const {
  const Node& to = nodes_[governor];
  if (from.isNull) return from.head == governor;
  if (to.kind == kPunctuationMark) return false;
  if (from.nucleus == to.nucleus || (from.group == to.group && to.nucleus < from.nucleus)) return true;
  return hangsFrom_[from.nucleus * size_ + to.nucleus];
}

float TreePrior::attachment(int dependent, int governor, float score) const {
  const Node& from = nodes_[dependent];
  if (from.head == kFree || from.kind == kPunctuationMark) return score;
  return agrees(from, governor) ? std::max(score, kAgreementFloor) : score - kAttachmentShare * penalty_;
}

float TreePrior::root(int leaf, float score) const {
  return nodes_[nodes_[leaf].nucleus].head == kRoot ? std::max(score, kAgreementFloor) : score - penalty_;
}

void TreePrior::weighRules(int dependent, int governor, float* rules) const {
  const Node& from = nodes_[dependent];
  const Node& to = nodes_[governor];
  if (from.isNull) return;
  const bool isSubject = nodes_[from.nucleus].kind == kSubject && from.nucleus != to.nucleus;
  for (int rule = 0; rule < kRules && (isSubject || to.isVerb); ++rule) {
    if ((to.isVerb && (rule == kSpecHead || rule == kHeadSpec)) != isSubject) rules[rule] -= penalty_;
  }
}

bool TreePrior::isContent(int leaf) const {
  return !nodes_[leaf].isNull && nodes_[leaf].kind != kFunctionWord && nodes_[leaf].kind != kPunctuationMark;
}

std::vector<TreePrior::Extent> TreePrior::extents(const std::function<bool(int)>& counts) const {
  std::vector<Extent> all(size_, {size_, -1});
  for (int leaf = 0; leaf < size_; ++leaf) {
    for (int above = counts(leaf) ? leaf : kRoot; above >= 0; above = nodes_[above].head)
      all[above] = {std::min(all[above].first, leaf), leaf};
  }
  return all;
}

void TreePrior::weighSpans(float* spans, float least) const {
  protectPhrases(spans, least);
  penaliseCrossings(spans, false, penalty_);
  penaliseCrossings(spans, true, kPeriphrasisPenalty);
}

// Only content words count, since the theories put the others in different places.
void TreePrior::penaliseCrossings(float* spans, bool ofPeriphrases, float penalty) const {
  // This tells how far a span may reach if its content starts or ends at a given leaf.
  std::vector<Extent> reach(size_, {0, size_ - 1});
  const std::vector<Extent> phrases = extents([&](int leaf) { return isContent(leaf); });
  for (int head = 0; head < size_; ++head) {
    if (!isContent(head) || (nodes_[head].kind == kLaterVerb) != ofPeriphrases) continue;
    const auto [first, last] = phrases[head];
    for (int leaf = first; leaf < last; ++leaf) {
      reach[leaf].first = std::max(reach[leaf].first, first);
      reach[leaf + 1].last = std::min(reach[leaf + 1].last, last);
    }
  }
  for (int first = 0; first < size_; ++first) {
    for (int last = first, from = -1, to = -1; last < size_; ++last) {
      if (isContent(last)) to = last;
      if (from < 0) from = to;
      if (from < 0 || (to <= reach[from].last && from >= reach[to].first)) continue;
      float* rules = spans + (static_cast<ptrdiff_t>(first) * size_ + last) * kRules;
      for (int rule = 0; rule < kRules; ++rule) rules[rule] -= penalty;
    }
  }
}

// A phrase is a head with its nearest dependents on either side, each with all that is under it.
void TreePrior::protectPhrases(float* spans, float least) const {
  const std::vector<Extent> phrases = extents([&](int leaf) { return !nodes_[leaf].isNull; });
  for (int head = 0; head < size_; ++head) {
    std::vector<int> starts{head};
    std::vector<int> ends{head};
    for (int leaf = 0; leaf < size_; ++leaf) {
      if (nodes_[leaf].head != head || nodes_[leaf].isNull) continue;
      if (leaf < head) starts.push_back(phrases[leaf].first);
      if (leaf > head) ends.push_back(phrases[leaf].last);
    }
    for (size_t i = starts.size(); i-- > 0;) {
      if (starts[i] > 0 && nodes_[starts[i] - 1].isNull) starts.push_back(starts[i] - 1);
    }
    for (const int first : starts) {
      for (const int last : ends) {
        float* rules = spans + (static_cast<ptrdiff_t>(first) * size_ + last) * kRules;
        for (int rule = 0; rule < kRules; ++rule) rules[rule] = std::max(rules[rule], least);
      }
    }
  }
}

}  // namespace hondo
