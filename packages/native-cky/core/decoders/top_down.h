// The greedy top-down parser (Chiruzzo, "Statistical Deep Parsing for Spanish", 5.5). It splits a span where both
// parts are likeliest to be constituents, gives the span its likeliest rule, and goes on into the parts.
//
//   el gato duerme   log P(el gato) = -0.1 beats log P(gato duerme) = -4, so it splits before `duerme`: spec_head
//   el gato          has one split: spec_head
#pragma once

#include <functional>

#include "decoders/derivation.h"

namespace hondo {

struct Span {
  int first, last;
};

struct SpanVerdict {
  float logProbability;  // This is the log-probability that the span is a phrase.
  int rule;
};

using SpanJudge = std::function<std::vector<SpanVerdict>(const std::vector<Span>& spans)>;

// The tree may be ungrammatical.
std::vector<Phrase> parseTopDown(int size, const SpanJudge& judge);

}  // namespace hondo
