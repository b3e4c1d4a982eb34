#include "decoders/projective_tree.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace hondo {
namespace {

constexpr double kCrossingMargin = 6;  // Chosen on development data.
constexpr int kMaxProjectiveNodes = 81;

bool hasCrossing(const std::vector<int>& heads) {
  for (int word = 1; word < static_cast<int>(heads.size()); ++word) {
    const auto [low, high] = std::minmax(word, heads[word]);
    for (int inner = low + 1; inner < high; ++inner) {
      if (heads[inner] < low || heads[inner] > high) return true;
    }
  }
  return false;
}

// Each table is [head][far end] of a span. In an open span the far end is the head's dependent, and has only its inner
// side. A closed span is all of one side of its head.
class Eisner {
 public:
  Eisner(const float* scores, int size) : scores_(scores), size_(size), open_(at(size, 0)), closed_(at(size, 0)) {
    for (int width = 1; width < size - 1; ++width) {
      for (int left = 1; left + width < size; ++left) fill(left, left + width);
    }
  }

  std::vector<int> heads() const {
    const Choice root = best(1, size_ - 1, [&](int word) {
      return scores_[at(word, 0)] + closed_[at(word, 1)].score + closed_[at(word, size_ - 1)].score;
    });
    std::vector<int> heads(size_, -1);
    heads[root.split] = 0;
    read(root.split, 1, heads);
    read(root.split, size_ - 1, heads);
    return heads;
  }

 private:
  struct Choice {
    double score = 0;
    int split = 0;
  };

  size_t at(int row, int col) const { return static_cast<size_t>(row) * size_ + col; }

  template <typename Score>
  static Choice best(int first, int last, Score scoreOf) {
    Choice choice{scoreOf(first), first};
    for (int split = first + 1; split <= last; ++split) {
      if (const double score = scoreOf(split); score > choice.score) choice = {score, split};
    }
    return choice;
  }

  void fill(int left, int right) {
    const Choice gap = best(left, right - 1, [&](int split) {
      return closed_[at(left, split)].score + closed_[at(right, split + 1)].score;
    });
    open_[at(left, right)] = {gap.score + scores_[at(right, left)], gap.split};
    open_[at(right, left)] = {gap.score + scores_[at(left, right)], gap.split};
    const auto close = [&](int head, int end, int first) {
      closed_[at(head, end)] = best(first, first + right - left - 1, [&](int last) {
        return open_[at(head, last)].score + closed_[at(last, end)].score;
      });
    };
    close(left, right, left + 1);
    close(right, left, left);
  }

  void read(int head, int end, std::vector<int>& heads) const {
    if (head == end) return;
    const int last = closed_[at(head, end)].split;
    const int split = open_[at(head, last)].split;
    heads[last] = head;
    read(std::min(head, last), split, heads);
    read(std::max(head, last), split + 1, heads);
    read(last, end, heads);
  }

  const float* scores_;
  const int size_;
  std::vector<Choice> open_, closed_;
};

}  // namespace

std::vector<int> preferProjective(const float* scores, std::vector<int> heads, Meter& meter) {
  const int size = static_cast<int>(heads.size());
  if (size > kMaxProjectiveNodes || !hasCrossing(heads)) return heads;
  meter.add(size * size * size / 2);
  std::vector<int> projective = Eisner(scores, size).heads();
  double lead = 0;
  for (int word = 1; word < size; ++word)
    lead += static_cast<double>(scores[word * size + heads[word]]) - scores[word * size + projective[word]];
  if (lead > kCrossingMargin) return heads;
  return projective;
}

}  // namespace hondo
