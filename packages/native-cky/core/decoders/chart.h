// CKY over span scores, with heads: the best binary tree that obeys the grammar.
#pragma once

#include <cmath>

#include "decoders/derivation.h"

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
  int trees = 1;  // How many are wanted, and so how many items with one head and valence are worth keeping.
  // A span whose rules all score less gets no items, unless it starts the sentence or has two leaves, which ensures a
  // tree.
  float leastSpan = -HUGE_VALF;
};

// The best trees, best first. A null subject must be followed by a leaf that is none, which ensures that there is one.
std::vector<Derivation> parseChart(const std::vector<uint8_t>& traits, const ChartScores& scores, Beam beam);

}  // namespace hondo
