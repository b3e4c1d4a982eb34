#include "decoders/supertag_chart.h"

#include <cmath>
#include <optional>

#include "decoders/span_floor.h"

namespace hondo {
namespace {

// These are the widths of the thesis's beams.
constexpr size_t kWidth = 5;
constexpr size_t kFallbackWidth = 2;

// The tag weight is chosen on development data, and the rest by hand.
constexpr float kTagWeight = 2;           // Supertags get this weight when there are no span scores.
constexpr float kSpanModelWeight = 0.2F;  // The expansion model gets this weight when there are.
constexpr float kUnlikelySpan = -6;
constexpr float kFallbackCost = 15;
constexpr float kUnmetCost = 3;  // This is paid for each feature that the fallback rules leave unmet.
constexpr float kUnseen = 1e-6F;
constexpr int kShortSpan = 8;
constexpr int kGlueSteps = 2000;  // Each leaf gets this for the short phrases that end there, and again to join them.

// These are costs in steps, where looking at a split costs one.
constexpr int kTagCellSteps = 4, kTagPairSteps = 2, kRuleSteps = 1, kItemSteps = 12;

// A span that starts the sentence is tried whatever its score, so that the fallback rules reach its end.
struct Search {
  bool fallback;
  float leastSpan;
  int64_t steps;
};

class SupertagChart {
 public:
  SupertagChart(const std::vector<std::vector<TagChoice>>& choices, const ExpansionModel& model, const float* spans,
                Search search, Meter& meter)
      : size_(static_cast<int>(choices.size())),
        model_(model),
        spans_(spans),
        search_(search),
        meter_(meter),
        cells_(index(size_, 0)) {
    for (int leaf = 0; leaf < size_; ++leaf) {
      const int begin = static_cast<int>(items_.size());
      for (const auto [supertag, score] : choices[leaf]) {
        items_.push_back({Tag(*supertag), abstractTags(Tag(*supertag)), (spans == nullptr ? kTagWeight : 1) * score, 0,
                          0, 0, -1, -1, leaf, openRules(Tag(*supertag), model.named)});
      }
      cells_[index(leaf, leaf)] = {begin, static_cast<int>(items_.size())};
    }
  }

  // Returns false if the steps run out or there is no tree. With the fallback rules there always is one.
  bool parse(TaggedDerivation& result) {
    const int64_t limit = meter_.steps() + search_.steps;
    for (; filled_ < size_; ++filled_) {
      for (int first = filled_ - 1; first >= 0; --first) {
        if (meter_.exceeds(limit)) return false;
        fill(first, filled_);
      }
    }
    return read(result);
  }

  // Joins from left to right, with the fallback rules, the phrases that `parse` found. Where that ran out of steps,
  // only short phrases are looked for.
  bool glue(TaggedDerivation& result) {
    for (int last = filled_; last < size_; ++last) {
      const int64_t limit = meter_.steps() + kGlueSteps;
      for (int first = last - 1; first > std::max(0, last - kShortSpan) && !meter_.exceeds(limit); --first)
        fill(first, last);
    }
    search_.fallback = true;
    for (int last = 1; last < size_; ++last) glueAt(last);
    return read(result);
  }

 private:
  bool read(TaggedDerivation& result) const {
    const auto total = [&](int item) {
      return items_[item].score - kUnmetCost * static_cast<float>(items_[item].tag.expected());
    };
    const Cell top = cells_[index(0, size_ - 1)];
    int best = -1;
    for (int item = top.begin; item < top.end; ++item) {
      if ((search_.fallback || items_[item].tag.expected() == 0) && (best < 0 || total(item) > total(best)))
        best = item;
    }
    if (best < 0) return false;
    result = {preorder(items_, best), std::vector<int>(size_), std::vector<int>(size_)};
    for (std::vector<int> pending{best}; !pending.empty();) {
      const Item& item = items_[pending.back()];
      pending.pop_back();
      result.categories[item.head] = item.tag.category;
      if (item.left < 0) continue;
      result.roles[items_[headIsLeft(item.rule) ? item.right : item.left].head] = item.role;
      pending.insert(pending.end(), {item.left, item.right});
    }
    return true;
  }

  struct Item {
    Tag tag;
    AbstractTags abstracts;
    float score;
    int rule, role, split, left, right, head;
    OpenRules open{};  // This is set once the item is in a cell.
  };

  struct Cell {
    int begin, end;
  };

  size_t index(int row, int col) const { return static_cast<size_t>(row) * size_ + col; }
  float spanScore(int rule) const { return span_ == nullptr ? 0 : span_[rule]; }
  size_t width() const { return search_.fallback ? kFallbackWidth : kWidth; }
  float floor() const { return beam_.size() < width() ? -HUGE_VALF : beam_.back().score; }

  void fill(int first, int last) {
    const bool isHopeless = open(first, last) < search_.leastSpan && first > 0;
    for (int split = last; split > first && !isHopeless; --split) trySplit(first, split, last);
    close(first, last);
  }

  // The last leaf alone ensures an item. Then come the longest phrases that end there, while the steps last.
  void glueAt(int last) {
    const int64_t limit = meter_.steps() + kGlueSteps;
    open(0, last);
    trySplit(0, last, last);
    for (int split = 1; split < last && !meter_.exceeds(limit); ++split) trySplit(0, split, last);
    close(0, last);
  }

  // Starts a cell, and returns the score of its best rule.
  float open(int first, int last) {
    meter_.add(kTagCellSteps);
    span_ = spans_ == nullptr ? nullptr : spans_ + index(first, last) * kRules;
    return bestSpan_ = span_ == nullptr ? 0 : *std::max_element(span_, span_ + kRules);
  }

  void close(int first, int last) {
    cells_[index(first, last)] = {static_cast<int>(items_.size()), static_cast<int>(items_.size() + beam_.size())};
    for (Item& item : beam_) item.open = openRules(item.tag, model_.named);
    items_.insert(items_.end(), beam_.begin(), beam_.end());
    beam_.clear();
  }

  void trySplit(int first, int split, int last) {
    meter_.add(1);
    const Cell lefts = cells_[index(first, split - 1)];
    const Cell rights = cells_[index(split, last)];
    for (int l = lefts.begin; l < lefts.end; ++l) {
      for (int r = rights.begin; r < rights.end && items_[l].score + items_[r].score + bestSpan_ > floor(); ++r)
        tryPair(l, r, split);
    }
  }

  void tryPair(int l, int r, int split) {
    const Item& left = items_[l];
    const Item& right = items_[r];
    meter_.add(kTagPairSteps);
    const unsigned open = left.open.asLeft & right.open.asRight;
    for (unsigned rules = open | (search_.fallback ? 1U << kHeadMod | 1U << kModHead : 0); rules != 0;
         rules &= rules - 1) {
      const int rule = __builtin_ctz(rules);
      const Item& head = headIsLeft(rule) ? left : right;
      const Item& dependent = headIsLeft(rule) ? right : left;
      float score = left.score + right.score + spanScore(rule);
      if (score <= floor()) continue;
      meter_.add(kRuleSteps);
      Combination made;
      if ((open >> rule & 1) != 0 && combine(rule, head.tag, dependent.tag, model_.named, made)) {
        const AbstractTags abstracts = abstractTags(made.tag);
        score += (span_ == nullptr ? 1 : kSpanModelWeight) *
                 logProbability(expansionKeys(rule, abstracts, left.abstracts, right.abstracts));
        offer({made.tag, abstracts, score, rule, made.role, split, l, r, head.head});
      } else if (search_.fallback && (rule == kHeadMod || rule == kModHead)) {
        // The fallback rules, head_none and none_head, have no span score, so they take the best one on their side.
        if (span_ != nullptr)
          score += *std::max_element(span_ + (rule == kHeadMod ? 0 : kSpecHead),
                                     span_ + (rule == kHeadMod ? kSpecHead : kRules)) -
                   span_[rule];
        score -= kFallbackCost;
        if (score <= floor()) continue;
        Tag tag = head.tag;
        tag.rule = static_cast<uint8_t>(rule);
        offer({tag, abstractTags(tag), score - kUnmetCost * static_cast<float>(dependent.tag.expected()), rule, 0,
               split, l, r, head.head});
      }
    }
  }

  // The probability is the mean of the thesis's two abstract-tag models, times the model of the order of rules.
  float logProbability(const AbstractTags& keys) const {
    const auto probability = [&](uint32_t key) {
      const ptrdiff_t entry = model_.keys.find(key);
      return entry < 0 ? kUnseen : model_.probabilities[entry];
    };
    return std::log((probability(keys[0]) + probability(keys[1])) / 2 * probability(keys[2]));
  }

  // The beam is sorted from the best down, and holds one item for each tag.
  void offer(const Item& item) {
    meter_.add(kItemSteps);
    if (item.score <= floor()) return;
    const auto same = std::find_if(beam_.begin(), beam_.end(), [&](const Item& other) {
      return other.abstracts[1] == item.abstracts[1] && other.tag == item.tag;
    });
    if (same != beam_.end() && same->score >= item.score) return;
    if (same != beam_.end()) beam_.erase(same);
    beam_.insert(std::find_if(beam_.begin(), beam_.end(), [&](const Item& other) { return other.score < item.score; }),
                 item);
    if (beam_.size() > width()) beam_.pop_back();
  }

  const int size_;
  const ExpansionModel& model_;
  const float* const spans_;
  Search search_;
  Meter& meter_;
  int filled_ = 1;  // The cells that end before this leaf are done.
  std::vector<Cell> cells_;
  std::vector<Item> items_, beam_;
  const float* span_ = nullptr;
  float bestSpan_ = 0;
};

}  // namespace

ExpansionModel::ExpansionModel(NamedCategories named, KeyTable keys, std::vector<float> probabilities)
    : named(named), keys(std::move(keys)), probabilities(std::move(probabilities)) {
  require(this->probabilities.size() == this->keys.size(), "each expansion needs its probability");
  for (const float probability : this->probabilities)
    require(probability > 0 && probability <= 1, "an expansion's probability must be above 0 and at most 1");
}

TaggedDerivation parseSupertags(const std::vector<std::vector<TagChoice>>& choices, const ExpansionModel& model,
                                const float* spans, int64_t steps, Meter& meter) {
  TaggedDerivation result;
  std::optional<SupertagChart> strict;
  const auto findsTree = [&](float leastSpan, int64_t most) {
    const int64_t limit = meter.steps() + most;
    return strict.emplace(choices, model, spans, Search{false, leastSpan, most}, meter).parse(result) ||
           SupertagChart(choices, model, spans, {true, leastSpan, limit - meter.steps()}, meter).parse(result);
  };
  require(findsTree(kUnlikelySpan, steps) ||
              (spans != nullptr &&
               findsTree(std::max(kUnlikelySpan, floorOfLikeliest(spans, choices.size())), steps / 2)) ||
              strict->glue(result),
          "the supertags' scores are not finite");
  return result;
}

}  // namespace hondo
