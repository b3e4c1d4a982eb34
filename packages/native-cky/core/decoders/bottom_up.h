// The greedy bottom-up parser (Chiruzzo, "Statistical Deep Parsing for Spanish", 5.3). It reduces the pair of
// neighbours that is least likely to be no phrase, puts the head in its place, and goes on.
//
//   el gato duerme   P(no phrase) is 0.02 for `el gato` and 0.3 for `gato duerme`: reduce the first, by spec_head
//   gato duerme      reduce by spec_head, which leaves `duerme`
#pragma once

#include <functional>

#include "decoders/derivation.h"

namespace hondo {

struct Reduction {
  float none;
  int rule;
};

// A judge scores the middle pair of each window. A window has 2 + 2 * context leaves, with -1 beyond the sentence.
using PairJudge = std::function<std::vector<Reduction>(const std::vector<int>& windows)>;

// The tree may be ungrammatical.
std::vector<Phrase> parseBottomUp(int size, int context, const PairJudge& judge);

}  // namespace hondo
