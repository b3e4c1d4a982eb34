#include "decoders/derivation.h"

#include <utility>

#include "decoders/chart.h"
#include "require.h"

namespace hondo {
namespace {

bool isGrammatical(const std::vector<uint8_t>& traits, const std::vector<Phrase>& phrases) {
  const Grammar grammar(traits);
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

std::vector<Phrase> mend(const std::vector<uint8_t>& traits, std::vector<Phrase> phrases) {
  if (isGrammatical(traits, phrases)) return phrases;
  const size_t size = traits.size();
  // A span or an arc that the tree lacks costs more than another rule on one that it has. A modifier claims least.
  const auto price = [](float* scores, int given) {
    for (int rule = 0; rule < kRules; ++rule)
      scores[rule] = rule == given ? 0 : rule == kHeadMod || rule == kModHead ? -0.4F : -0.5F;
  };
  std::vector<float> spans(size * size * kRules, -1.5F);
  std::vector<float> attachments(spans.size(), -1.5F);
  const std::vector<float> roots(size);
  for (const auto& [phrase, first, last, head, dependent] : constituentsOf(phrases)) {
    price(&spans[(first * size + last) * kRules], phrase.rule);
    price(&attachments[(dependent * size + head) * kRules], phrase.rule);
  }
  return parseChart(traits, {spans.data(), attachments.data(), roots.data()},
                    size > kLongSentence ? Beam{1, 0} : Beam{3, 4})[0]
      .phrases;
}

}  // namespace hondo
