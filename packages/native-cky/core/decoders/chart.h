// CKY over span scores, with heads: the best binary tree that obeys the grammar.
//
// A cell holds items for one span, each with a head leaf and a valence. For "el gato duerme":
//
//   [el gato]          spec_head, head gato     span(0, 1) + attachment(el, gato)
//   [gato duerme]      spec_head, head duerme   span(1, 2) + attachment(gato, duerme)
//   [el gato duerme]   spec_head, head duerme   [el gato] + span(0, 2) + attachment(gato, duerme)
//
// The other split of the last span, el + [gato duerme], is closed to spec_head, since that item has its specifier.
//
// The pruning keeps three invariants:
// 1. A cell's floor never rises above its best complete item (one that awaits no conjunct), so that item stays.
// 2. A split or a pair is skipped only if it would stay under the floor even with the best span and attachment scores.
//    So skipping changes nothing that the beam would keep.
// 3. Spans that start the sentence or have two leaves are always filled. Any two complete items combine by some rule,
//    so those spans alone give a tree.
#pragma once

#include <cmath>

#include "decoders/derivation.h"
#include "meter.h"

namespace hondo {

// A tree's score is the sum, over its phrases, of one span score and one attachment score, plus its root's.
struct ChartScores {
  const float* spans;        // [first leaf][last leaf][rule]
  const float* attachments;  // [head leaf of the dependent][head leaf][rule]
  const float* roots;        // [head leaf]
};

// A cell keeps at most `width` items, none more than `margin` below its best. Without limits the search is exact.
struct Beam {
  int width;
  float margin;
  int trees = 1;  // A cell also keeps this many items with the same head and valence.
  // A span whose rules all score less gets no items, unless invariant 3 needs it.
  float leastSpan = -HUGE_VALF;
  // A search that takes more steps starts again with a narrower beam and only the likeliest spans, and half the budget.
  // If that runs out too, a last search has only the spans of invariant 3, and takes quadratic time.
  int64_t steps = kNoLimit;
};

// Returns the best trees, best first. There is always one, provided that a word follows each null subject.
std::vector<Derivation> parseChart(const std::vector<uint8_t>& traits, const ChartScores& scores, Beam beam,
                                   Meter& meter);

}  // namespace hondo
