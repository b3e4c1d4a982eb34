#include "decoders/top_down.h"

namespace hondo {

std::vector<Phrase> parseTopDown(int size, const SpanJudge& judge) {
  if (size == 1) return {};
  // `prefixes` scores the spans that start where the current one does, by their last leaf, and `suffixes` those that
  // end where it does. A left daughter inherits its mother's prefixes, and a right daughter the suffixes.
  std::vector<SpanVerdict> prefixes(size);
  std::vector<SpanVerdict> suffixes(size);
  const auto judgeParts = [&](Span span, bool atStart) {
    std::vector<Span> parts;
    for (int i = span.first + 1; i < span.last; ++i)
      parts.push_back(atStart ? Span{span.first, i} : Span{i, span.last});
    std::vector<SpanVerdict>& verdicts = atStart ? prefixes : suffixes;
    verdicts[atStart ? span.first : span.last] = {0, 0};
    if (parts.empty()) return;
    const std::vector<SpanVerdict> judged = judge(parts);
    std::copy(judged.begin(), judged.end(), verdicts.begin() + span.first + 1);
  };

  struct Pending {
    Span span;
    int rule;
    bool isLeft;
  };
  const Span whole{0, size - 1};
  judgeParts(whole, true);
  std::vector<Phrase> phrases;
  for (std::vector<Pending> pending{{whole, judge({whole})[0].rule, true}}; !pending.empty();) {
    const auto [span, rule, isLeft] = pending.back();
    pending.pop_back();
    judgeParts(span, !isLeft);
    const auto merit = [&](int split) { return prefixes[split - 1].logProbability + suffixes[split].logProbability; };
    int best = span.last;
    for (int split = span.first + 1; split < span.last; ++split) best = merit(split) > merit(best) ? split : best;
    phrases.push_back({rule, best});
    if (best < span.last) pending.push_back({{best, span.last}, suffixes[best].rule, false});
    if (span.first < best - 1) pending.push_back({{span.first, best - 1}, prefixes[best - 1].rule, true});
  }
  return phrases;
}

}  // namespace hondo
