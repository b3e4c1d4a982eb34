// The path from a predicate to a word in a dependency tree, as rows of a pair head's table. Stored models need these.
#pragma once

#include <cstdint>
#include <vector>

#include "network/sequences.h"

namespace hondo {

// Throws unless every word of a sentence of `length` rows reaches the root, which is row 0.
void requireTree(const int32_t* heads, int length);

// The trees of some sentences, by row. A head is a row too, and a sentence's root has -1.
struct Forest {
  explicit Forest(int rows) : heads(rows, -1), depths(rows), relations(rows) {}

  // `governors` count from the sentence's root, which is at row `start`.
  void attach(int start, const std::vector<int>& governors);
  // Returns five ids below `buckets` for each pair of a word and a predicate.
  std::vector<int32_t> paths(const std::vector<Pair>& pairs, int buckets) const;

  std::vector<int> heads, depths, relations;
};

}  // namespace hondo
