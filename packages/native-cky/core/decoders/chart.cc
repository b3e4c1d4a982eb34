#include "decoders/chart.h"

#include <cmath>
#include <cstddef>
#include <functional>
#include <tuple>

#include "decoders/span_floor.h"
#include "require.h"

namespace hondo {
namespace {

// These are costs in steps, where looking at a split costs one.
constexpr int kCellSteps = 4, kPairSteps = 1, kRulesSteps = 4, kCandidateSteps = 12;

struct Item {
  float score;
  int head;
  Valence valence;
  uint8_t rule;
  int split, left, right;  // `left` and `right` are the daughters' items.
};

// A cell's items are consecutive, and sorted from the best down.
struct Cell {
  int begin, end;
  float best;
};

class Chart {
 public:
  Chart(const std::vector<uint8_t>& traits, const ChartScores& scores, Meter& meter)
      : size_(static_cast<int>(traits.size())),
        grammar_(traits),
        scores_(scores),
        meter_(meter),
        cells_(index(size_, 0)),
        bestAttachments_(cells_.size()),
        slots_(traits.size() * Valence::kCount, -1) {
    for (size_t pair = 0; pair < cells_.size(); ++pair) {
      bestAttachments_[pair] = bestRule(scores.attachments + pair * kRules);
      bestAttachment_ = std::max(bestAttachment_, bestAttachments_[pair]);
    }
  }

  // Returns no trees if the steps run out.
  std::vector<Derivation> parse(Beam beam) {
    const int64_t limit = meter_.steps() + beam.steps;
    beam_ = beam;
    items_.clear();
    for (int leaf = 0; leaf < size_; ++leaf) {
      items_.push_back({0, leaf, {}, kRules, 0, -1, -1});
      cells_[index(leaf, leaf)] = {leaf, leaf + 1, 0};
    }
    for (int last = 1; last < size_; ++last) {
      for (int first = last - 1; first >= 0; --first) {
        if (meter_.exceeds(limit)) return {};
        fill(first, last);
      }
    }
    return bestTrees();
  }

 private:
  size_t index(int row, int col) const { return static_cast<size_t>(row) * size_ + col; }
  static float bestRule(const float* scores) { return *std::max_element(scores, scores + kRules); }

  void fill(int first, int last) {
    span_ = scores_.spans + index(first, last) * kRules;
    floor_ = bestComplete_ = -HUGE_VALF;
    const float bestSpan = bestRule(span_);
    meter_.add(kCellSteps);
    if (bestSpan < beam_.leastSpan && first > 0 && last > first + 1) {
      cells_[index(first, last)] = {0, 0, -HUGE_VALF};
      return;
    }
    meter_.add(last - first);
    const auto bound = [&](int split) {
      return cells_[index(first, split - 1)].best + cells_[index(split, last)].best;
    };
    // The likeliest split goes first, to raise the floor for the others.
    int likeliest = last;
    for (int split = first + 1; split < last; ++split) likeliest = bound(split) > bound(likeliest) ? split : likeliest;
    trySplit(first, likeliest, last, bestSpan);
    for (int split = first + 1; split <= last; ++split) {
      if (split != likeliest && bound(split) + bestSpan + bestAttachment_ >= floor_)
        trySplit(first, split, last, bestSpan);
    }
    keepBest(cells_[index(first, last)]);
  }

  void trySplit(int first, int split, int last, float bestSpan) {
    const Cell lefts = cells_[index(first, split - 1)];
    const Cell rights = cells_[index(split, last)];
    for (int l = lefts.begin; l < lefts.end; ++l) {
      const Expression left{first, split - 1, items_[l].head, items_[l].valence};
      for (int r = rights.begin; r < rights.end; ++r) {
        const float inside = items_[l].score + items_[r].score;
        if (inside + bestSpan + bestAttachment_ < floor_) break;
        meter_.add(kPairSteps);
        const Expression right{split, last, items_[r].head, items_[r].valence};
        const Item daughters{inside, 0, {}, kRules, split, l, r};
        if (inside + bestSpan + bestAttachments_[index(right.head, left.head)] >= floor_) {
          tryRules(kHeadSpec, kSpecHead, left, right, daughters);
        }
        if (inside + bestSpan + bestAttachments_[index(left.head, right.head)] >= floor_) {
          tryRules(kSpecHead, kRules, right, left, daughters);
        }
      }
    }
    if (changed_) raiseFloor();
  }

  // Once the beam is full, only what beats its last item, or the best complete one, is worth keeping.
  void raiseFloor() {
    changed_ = false;
    if (candidates_.size() < static_cast<size_t>(beam_.width)) return;
    meter_.add(static_cast<int64_t>(candidates_.size()));
    ranked_.clear();
    for (const Item& item : candidates_) ranked_.push_back(item.score);
    std::nth_element(ranked_.begin(), ranked_.begin() + beam_.width - 1, ranked_.end(), std::greater<>());
    floor_ = std::max(floor_, std::min(ranked_[beam_.width - 1], bestComplete_));
  }

  void tryRules(uint8_t from, uint8_t to, const Expression& head, const Expression& dependent, Item item) {
    const float* attachment = scores_.attachments + index(dependent.head, head.head) * kRules;
    const float inside = item.score;
    meter_.add(kRulesSteps);
    item.head = head.head;
    for (item.rule = from; item.rule < to; ++item.rule) {
      item.score = inside + span_[item.rule] + attachment[item.rule];
      if (item.score < floor_ || !grammar_.apply(item.rule, head, dependent, item.valence)) continue;
      int& slot = slotOf(item);
      if (slot < 0 || beam_.trees > 1) {
        slot = static_cast<int>(candidates_.size());
        candidates_.push_back(item);
      } else if (item.score > candidates_[slot].score) {
        candidates_[slot] = item;
      } else {
        continue;
      }
      meter_.add(kCandidateSteps);
      changed_ = true;
      if (!item.valence.awaitsConjunct) bestComplete_ = std::max(bestComplete_, item.score);
      floor_ = std::max(floor_, bestComplete_ - beam_.margin);
    }
  }

  int& slotOf(const Item& item) { return slots_[item.head * Valence::kCount + item.valence.index()]; }

  // The best complete item always stays: any two of those combine, so pruning never leaves the sentence without a tree.
  void keepBest(Cell& cell) {
    for (const Item& item : candidates_) slotOf(item) = 0;  // A slot now counts the items that are kept.
    std::sort(candidates_.begin(), candidates_.end(), [](const Item& a, const Item& b) {
      const auto rank = [](const Item& item) {
        return std::tuple(item.head, item.valence.index(), item.rule, item.split, item.left, item.right);
      };
      return a.score != b.score ? a.score > b.score : rank(a) < rank(b);
    });
    cell.begin = cell.end = static_cast<int>(items_.size());
    cell.best = candidates_.empty() ? -HUGE_VALF : candidates_[0].score;
    bool hasComplete = false;
    for (const Item& item : candidates_) {
      const bool complete = !item.valence.awaitsConjunct;
      if (item.score < floor_ || (cell.end - cell.begin >= beam_.width && (hasComplete || !complete))) continue;
      if (++slotOf(item) > beam_.trees) continue;
      hasComplete = hasComplete || complete;
      items_.push_back(item);
      ++cell.end;
    }
    for (const Item& item : candidates_) slotOf(item) = -1;
    candidates_.clear();
  }

  std::vector<Derivation> bestTrees() const {
    const Cell& top = cells_[index(0, size_ - 1)];
    std::vector<Derivation> trees;
    for (int item = top.begin; item < top.end; ++item) {
      if (!items_[item].valence.awaitsConjunct)
        trees.push_back({preorder(items_, item), items_[item].score + scores_.roots[items_[item].head]});
    }
    require(!trees.empty(), "the grammar gives these leaves no tree");
    std::stable_sort(trees.begin(), trees.end(),
                     [](const Derivation& a, const Derivation& b) { return a.score > b.score; });
    trees.resize(std::min<size_t>(trees.size(), beam_.trees));
    return trees;
  }

  const int size_;
  const HpsgGrammar grammar_;
  const ChartScores scores_;
  Meter& meter_;
  Beam beam_{};
  std::vector<Cell> cells_;
  std::vector<Item> items_;
  std::vector<float> bestAttachments_;
  float bestAttachment_ = -HUGE_VALF;

  // These describe the cell that is being filled. It has one candidate for each head and valence.
  const float* span_ = nullptr;
  float floor_ = 0, bestComplete_ = 0;
  bool changed_ = false;
  std::vector<float> ranked_;
  std::vector<Item> candidates_;
  std::vector<int> slots_;
};

bool allInRange(const float* scores, size_t count) {
  int outliers = 0;
  for (size_t i = 0; i < count; ++i) outliers |= std::abs(scores[i]) <= 1e30F ? 0 : 1;
  return outliers == 0;
}

}  // namespace

std::vector<Derivation> parseChart(const std::vector<uint8_t>& traits, const ChartScores& scores, Beam beam,
                                   Meter& meter) {
  const size_t size = traits.size();
  require(size > 0, "a tree needs a leaf");
  require(beam.width >= 1 && beam.trees >= 1 && beam.margin >= 0,
          "the beam needs a width and trees of at least 1, and a margin of at least 0");
  for (size_t leaf = 0; leaf < size; ++leaf) {
    require((traits[leaf] & kNullSubject) == 0 || (leaf + 1 < size && (traits[leaf + 1] & kNullSubject) == 0),
            "a null subject must be followed by a word");
  }
  require(allInRange(scores.spans, size * size * kRules) && allInRange(scores.attachments, size * size * kRules) &&
              allInRange(scores.roots, size),
          "a chart score is not finite");
  Chart chart(traits, scores, meter);
  std::vector<Derivation> trees = chart.parse(beam);
  if (!trees.empty()) return trees;
  const int width = std::min(beam.width, std::max(2, beam.trees));
  trees = chart.parse(
      {width, beam.margin, beam.trees, std::max(beam.leastSpan, floorOfLikeliest(scores.spans, size)), beam.steps / 2});
  return trees.empty() ? chart.parse({2, beam.margin, beam.trees, HUGE_VALF, kNoLimit}) : trees;
}

}  // namespace hondo
