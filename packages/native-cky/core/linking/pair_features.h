// Features of a mention and a possible antecedent. Each mention has a row of integers, its traits, whose meaning only
// the caller knows. A feature joins a few comparisons of two such rows, and has an id for each of their outcomes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "network/sequences.h"

namespace hondo {

// With a the mention's trait `own`, and b the antecedent's trait `other`, the outcomes are:
enum ComparisonKind : uint8_t {
  kOwn,       // a
  kOther,     // b
  kEqual,     // 0 if they differ, 1 if they are equal, and 2 if either is 0, which stands for unknown
  kDistance,  // a - b, as 0 up to 0, and then 1, 2, 3, 4 to 5, 6 to 8, 9 to 13 and so on
  kOverlap,   // Of two sets of bits: 0 if they share under two, 1 if more, 2 if a is in b, 3 if b is in a, 4 if both
  kComparisonKinds,
};

// An outcome of `size` or more counts as the last one, except that an unknown trait then counts as different.
struct Comparison {
  int32_t feature, kind, own, other, size;
};

class PairFeatures {
 public:
  // The comparisons come in the order of their features. Feature 0 is for the coarse score, and has ids of its own.
  PairFeatures(int traits, std::vector<Comparison> comparisons);

  int traits() const { return traits_; }
  int coarseIds() const { return sizes_[0]; }
  // The other features number their ids one after another.
  int fineCount() const { return static_cast<int>(sizes_.size()) - 1; }
  int fineIds() const;

  // Writes feature 0's id for each of `count` antecedents, whose rows follow one another from `others` on.
  void coarse(const int32_t* own, const int32_t* others, int count, int32_t* ids) const;
  // Writes `fineCount` ids for each pair of the mentions that have these traits. The ids must start as zeros.
  void fine(const int32_t* traits, const std::vector<Pair>& pairs, int32_t* ids) const;

 private:
  int traits_;
  std::vector<Comparison> comparisons_;
  std::vector<int> sizes_;  // Each feature has so many ids.
};

}  // namespace hondo
