#include "decoders/supertag_chart.h"

#include <cmath>

namespace hondo {
namespace {

// The thesis's beams.
constexpr size_t kWidth = 5;
constexpr size_t kFallbackWidth = 2;

// The tag weight is chosen on development data, and the rest by hand.
constexpr float kTagWeight = 2;           // Without span scores.
constexpr float kSpanModelWeight = 0.2F;  // Of the expansion model, beside span scores.
constexpr float kUnlikelySpan = -6;
constexpr float kFallbackCost = 15;
constexpr float kUnmetCost = 3;  // Of each feature that the fallback rules leave unmet.
constexpr float kUnseen = 1e-6F;

class SupertagChart {
 public:
  SupertagChart(const std::vector<std::vector<TagChoice>>& choices, const ExpansionModel& model, const float* spans,
                bool fallback)
      : size_(static_cast<int>(choices.size())),
        model_(model),
        spans_(spans),
        fallback_(fallback),
        width_(size_ > kLongSentence ? 1
               : fallback            ? kFallbackWidth
                                     : kWidth),
        cells_(index(size_, 0)) {
    for (int leaf = 0; leaf < size_; ++leaf) {
      const int begin = static_cast<int>(items_.size());
      for (const auto [supertag, score] : choices[leaf]) {
        items_.push_back({Tag(*supertag), abstractTags(Tag(*supertag)), (spans == nullptr ? kTagWeight : 1) * score, 0,
                          0, 0, -1, -1, leaf});
      }
      cells_[index(leaf, leaf)] = {begin, static_cast<int>(items_.size())};
    }
    for (int last = 1; last < size_; ++last) {
      for (int first = last - 1; first >= 0; --first) fill(first, last);
    }
  }

  // False if there is no tree, which cannot be with the fallback rules.
  bool read(TaggedDerivation& result) const {
    const auto total = [&](int item) {
      return items_[item].score - kUnmetCost * static_cast<float>(items_[item].tag.expected());
    };
    const Cell top = cells_[index(0, size_ - 1)];
    int best = -1;
    for (int item = top.begin; item < top.end; ++item) {
      if ((fallback_ || items_[item].tag.expected() == 0) && (best < 0 || total(item) > total(best))) best = item;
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

 private:
  struct Item {
    Tag tag;
    AbstractTags abstracts;
    float score;
    int rule, role, split, left, right, head;
  };

  struct Cell {
    int begin, end;
  };

  size_t index(int row, int col) const { return static_cast<size_t>(row) * size_ + col; }
  float spanScore(int rule) const { return span_ == nullptr ? 0 : span_[rule]; }
  float floor() const { return beam_.size() < width_ ? -HUGE_VALF : beam_.back().score; }

  void fill(int first, int last) {
    span_ = spans_ == nullptr ? nullptr : spans_ + index(first, last) * kRules;
    const float bestSpan = span_ == nullptr ? 0 : *std::max_element(span_, span_ + kRules);
    // The spans that start the sentence always stay, so that the fallback rules reach its end.
    const bool isHopeless = bestSpan < kUnlikelySpan && first > 0;
    for (int split = last; split > first && !isHopeless; --split) {
      const Cell lefts = cells_[index(first, split - 1)];
      const Cell rights = cells_[index(split, last)];
      for (int l = lefts.begin; l < lefts.end; ++l) {
        for (int r = rights.begin; r < rights.end && items_[l].score + items_[r].score + bestSpan > floor(); ++r)
          tryPair(l, r, split);
      }
    }
    cells_[index(first, last)] = {static_cast<int>(items_.size()), static_cast<int>(items_.size() + beam_.size())};
    items_.insert(items_.end(), beam_.begin(), beam_.end());
    beam_.clear();
  }

  void tryPair(int l, int r, int split) {
    const Item& left = items_[l];
    const Item& right = items_[r];
    for (int rule = 0; rule < kRules; ++rule) {
      const Item& head = headIsLeft(rule) ? left : right;
      const Item& dependent = headIsLeft(rule) ? right : left;
      float score = left.score + right.score + spanScore(rule);
      if (score <= floor()) continue;
      Combination made;
      if (combine(rule, head.tag, dependent.tag, model_.named, made)) {
        const AbstractTags abstracts = abstractTags(made.tag);
        score += (span_ == nullptr ? 1 : kSpanModelWeight) *
                 logProbability(expansionKeys(rule, abstracts, left.abstracts, right.abstracts));
        offer({made.tag, abstracts, score, rule, made.role, split, l, r, head.head});
      } else if (fallback_ && (rule == kHeadMod || rule == kModHead)) {
        // head_none and none_head. They name no rule, so they take the best score of any with the head on that side.
        if (span_ != nullptr)
          score += *std::max_element(span_ + (rule == kHeadMod ? 0 : kSpecHead),
                                     span_ + (rule == kHeadMod ? kSpecHead : kRules)) -
                   span_[rule];
        Tag tag = head.tag;
        tag.rule = static_cast<uint8_t>(rule);
        offer({tag, abstractTags(tag),
               score - kFallbackCost - kUnmetCost * static_cast<float>(dependent.tag.expected()), rule, 0, split, l, r,
               head.head});
      }
    }
  }

  // The mean of the thesis's two abstract-tag models, times the model of the order of rules.
  float logProbability(const AbstractTags& keys) const {
    const auto probability = [&](uint32_t key) {
      const ptrdiff_t entry = model_.keys.find(key);
      return entry < 0 ? kUnseen : model_.probabilities[entry];
    };
    return std::log((probability(keys[0]) + probability(keys[1])) / 2 * probability(keys[2]));
  }

  // The beam is sorted from the best down, and holds one item for each tag.
  void offer(const Item& item) {
    if (item.score <= floor()) return;
    const auto same = std::find_if(beam_.begin(), beam_.end(), [&](const Item& other) {
      return other.abstracts[1] == item.abstracts[1] && other.tag == item.tag;
    });
    if (same != beam_.end() && same->score >= item.score) return;
    if (same != beam_.end()) beam_.erase(same);
    beam_.insert(std::find_if(beam_.begin(), beam_.end(), [&](const Item& other) { return other.score < item.score; }),
                 item);
    if (beam_.size() > width_) beam_.pop_back();
  }

  const int size_;
  const ExpansionModel& model_;
  const float* const spans_;
  const bool fallback_;
  const size_t width_;
  std::vector<Cell> cells_;
  std::vector<Item> items_, beam_;
  const float* span_ = nullptr;
};

}  // namespace

ExpansionModel::ExpansionModel(NamedCategories named, KeyTable keys, std::vector<float> probabilities)
    : named(named), keys(std::move(keys)), probabilities(std::move(probabilities)) {
  require(this->probabilities.size() == this->keys.size(), "each expansion needs its probability");
  for (const float probability : this->probabilities)
    require(probability > 0 && probability <= 1, "an expansion's probability must be above 0 and at most 1");
}

TaggedDerivation parseSupertags(const std::vector<std::vector<TagChoice>>& choices, const ExpansionModel& model,
                                const float* spans) {
  TaggedDerivation result;
  require(SupertagChart(choices, model, spans, false).read(result) ||
              SupertagChart(choices, model, spans, true).read(result),
          "the supertags' scores are not finite");
  return result;
}

}  // namespace hondo
