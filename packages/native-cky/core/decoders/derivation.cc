#include "decoders/derivation.h"

#include <utility>

#include "decoders/chart.h"
#include "require.h"

namespace hondo {
namespace {

bool isGrammatical(const std::vector<uint8_t>& traits, const std::vector<Phrase>& phrases) {
  const HpsgGrammar grammar(traits);
  bool admitted = true;
  const auto leaf = [](int index) { return Expression{index, index, index, {}}; };
  const auto join = [&](Phrase phrase, int first, int last, const Expression& left, const Expression& right) {
    const bool onLeft = headIsLeft(phrase.rule);
    Expression result{first, last, (onLeft ? left : right).head, {}};
    admitted = admitted && grammar.apply(phrase.rule, onLeft ? left : right, onLeft ? right : left, result.valence);
    return result;
  };
  return !fold(phrases, static_cast<int>(traits.size()), leaf, join).valence.awaitsConjunct && admitted;
}

// Visits the spans that a small change to the tree could make. Each joins one of the largest few spans that end a left
// daughter to one of those that start the right daughter. In [[a b] [c d]] they are bc, abc, bcd and abcd.
template <class Visit>
void forEachNearSpan(const std::vector<Constituent>& constituents, const Visit& visit) {
  constexpr size_t kReach = 5;
  // For each leaf, these hold the far ends of the spans that end and that start there, from the smallest up.
  std::vector<std::vector<int>> firsts(constituents.size() + 1);
  for (size_t leaf = 0; leaf < firsts.size(); ++leaf) firsts[leaf] = {static_cast<int>(leaf)};
  std::vector<std::vector<int>> lasts = firsts;
  for (const Constituent& c : constituents) {
    const std::vector<int>& lefts = firsts[c.phrase.split - 1];
    const std::vector<int>& rights = lasts[c.phrase.split];
    for (size_t l = 1; l <= std::min(kReach, lefts.size()); ++l) {
      for (size_t r = 1; r <= std::min(kReach, rights.size()); ++r)
        visit(lefts[lefts.size() - l], rights[rights.size() - r]);
    }
    firsts[c.last].push_back(c.first);
    lasts[c.first].push_back(c.last);
  }
}

}  // namespace

void checkPhrases(const std::vector<Phrase>& phrases, int size) {
  require(size >= 1 && size <= 1024 && phrases.size() + 1 == static_cast<size_t>(size),
          "a tree has from 1 to 1024 leaves, and one phrase fewer");
  std::vector<std::pair<int, int>> pending{{0, size - 1}};
  for (const auto [rule, split] : phrases) {
    const auto [first, last] = pending.back();
    pending.pop_back();
    require(rule >= 0 && rule < kRules && split > first && split <= last,
            "a phrase has no rule, or splits outside its span");
    if (split < last) pending.emplace_back(split, last);
    if (first < split - 1) pending.emplace_back(first, split - 1);
  }
}

std::vector<Constituent> constituentsOf(const std::vector<Phrase>& phrases) {
  std::vector<Constituent> constituents;
  const auto join = [&](Phrase phrase, int first, int last, int left, int right) {
    const int head = headIsLeft(phrase.rule) ? left : right;
    constituents.push_back({phrase, first, last, head, left + right - head});
    return head;
  };
  fold(
      phrases, static_cast<int>(phrases.size()) + 1, [](int leaf) { return leaf; }, join);
  return constituents;
}

std::vector<Phrase> repair(const std::vector<uint8_t>& traits, std::vector<Phrase> phrases, Meter& meter) {
  if (isGrammatical(traits, phrases)) return phrases;
  // A span or an arc that the tree lacks costs more than another rule on one that it has. A modifier claims least.
  constexpr float kModifier = -0.4F, kOtherRule = -0.5F, kNew = -1.5F, kFarSpan = -2;
  constexpr int kStepsPerLeaf = 6000;
  const auto price = [](float* scores, int given) {
    for (int rule = 0; rule < kRules; ++rule)
      scores[rule] = rule == given ? 0 : rule == kHeadMod || rule == kModHead ? kModifier : kOtherRule;
  };
  const size_t size = traits.size();
  std::vector<float> spans(size * size * kRules, kFarSpan);
  std::vector<float> attachments(spans.size(), kNew);
  const std::vector<float> roots(size);
  const std::vector<Constituent> constituents = constituentsOf(phrases);
  forEachNearSpan(constituents,
                  [&](int first, int last) { std::fill_n(&spans[(first * size + last) * kRules], kRules, kNew); });
  for (const auto& [phrase, first, last, head, dependent] : constituents) {
    price(&spans[(first * size + last) * kRules], phrase.rule);
    price(&attachments[(dependent * size + head) * kRules], phrase.rule);
  }
  const Beam beam{3, 4, 1, kNew, static_cast<int64_t>(kStepsPerLeaf * size)};
  return parseChart(traits, {spans.data(), attachments.data(), roots.data()}, beam, meter)[0].phrases;
}

}  // namespace hondo
