// How a word lies to a predicate in a dependency tree, as rows of a pair head's table. Stored models depend on these.
#pragma once

#include <cstdint>
#include <vector>

#include "network/sequences.h"

namespace hondo {

constexpr int kPathSlots = 5;

// The trees of some sentences, by row. A head is a row too, and a sentence's root has -1.
struct Forest {
  explicit Forest(int rows) : heads(rows, -1), depths(rows), relations(rows) {}

  // `governors` count from the sentence's root, which is at row `start`.
  void attach(int start, const std::vector<int>& governors);
  // kPathSlots ids below `buckets` for each pair of a word and a predicate.
  std::vector<int32_t> paths(const std::vector<Pair>& pairs, int buckets) const;

  std::vector<int> heads, depths, relations;
};

}  // namespace hondo
