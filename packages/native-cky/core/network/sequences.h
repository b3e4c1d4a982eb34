// How the rows of a batch divide into sentences.
#pragma once

#include <algorithm>
#include <vector>

namespace hondo {

class Sequences {
 public:
  void add(int length) { starts_.push_back(rows() + length); }

  int count() const { return static_cast<int>(starts_.size()) - 1; }
  int rows() const { return starts_.back(); }
  int start(int sequence) const { return starts_[sequence]; }
  int end(int sequence) const { return starts_[sequence + 1]; }
  int length(int sequence) const { return end(sequence) - start(sequence); }
  // Returns the sequence that has this row.
  int holding(int row) const {
    return static_cast<int>(std::upper_bound(starts_.begin(), starts_.end(), row) - starts_.begin()) - 1;
  }

 private:
  std::vector<int> starts_{0};
};

// A run of word rows that is one HPSG leaf. A null subject has no words, and `first` is the word after it.
struct Leaf {
  int first, words;
};

// Two rows that a pair head labels together.
struct Pair {
  int a, b;
};

}  // namespace hondo
