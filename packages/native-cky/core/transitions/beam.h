// Beam search over transitions (Bohnet and Nivre, "A Transition-Based System for Joint Part-of-Speech Tagging and
// Labeled Non-Projective Dependency Parsing"). Each new arc is scored again by the factors that it completes (Bohnet
// and Kuhn, "The Best of Both Worlds"). src/transitions/search.ts is the twin.
#pragma once

#include <algorithm>
#include <limits>

#include "hashing.h"
#include "linear/hash_kernel.h"
#include "transitions/templates.h"

namespace hondo {

// All of a parser but its weights.
struct TransitionSpec {
  System system;
  int labels;
  Templates features, factors;
  int width;     // The beam holds so many trees.
  int variants;  // It holds so many more items that differ from one of those in their tags alone.

  int classes() const { return leftArc(labels); }
  bool isGreedy() const { return width == 1 && variants == 0 && factors.empty(); }
};

// Calls visit(transition) for each that is allowed. A word takes two transitions, and a swap two more. With
// no more swaps than words, no sentence takes twice the transitions of another of its length.
template <class Visit>
[[gnu::always_inline]] inline void forEachTransition(const Machine& machine, const Configuration& c, int classes,
                                                     const Visit& visit) {
  for (int move = 0; move < kFirstArc; ++move) {
    if (machine.allows(c, move) && (move != kSwap || c.swaps < machine.size)) visit(move);
  }
  const bool sides[] = {machine.allows(c, leftArc(0)), machine.allows(c, rightArc(0))};
  for (int arc = kFirstArc; arc < classes; ++arc) {
    if (sides[arc % 2]) visit(arc);
  }
}

template <class Weight>
class BeamSearch {
 public:
  using Score = typename HashKernel<Weight>::Score;

  struct Item {
    Configuration configuration;
    Score score;
    int parent, transition;
    uint32_t shape;  // A hash of its transitions, less their tags.
  };

  BeamSearch(const TransitionSpec& spec, const HashKernel<Weight>& model, Machine& machine)
      : items{{machine.start(), 0, -1, 0, 0}}, spec_(spec), model_(model), machine_(machine), scores_(model.classes) {}

  bool isOver() const {
    return std::all_of(beam.begin(), beam.end(), [&](int item) { return machine_.isFinal(items[item].configuration); });
  }

  // Returns the best final configuration. A greedy search needs neither the beam nor its history.
  Configuration finish() {
    while (!spec_.isGreedy() && !isOver()) advance();
    Configuration c = items[beam[0]].configuration;
    for (; !machine_.isFinal(c); ++expansions) c = machine_.apply(c, bestTransition(c));
    return c;
  }

  // An item that is final stays as it is.
  void advance() {
    std::vector<int> next;
    for (const Step& step : bestSteps())
      next.push_back(step.transition < 0 ? step.item : follow(step.item, step.transition, step.score));
    std::stable_sort(next.begin(), next.end(), [&](int a, int b) { return items[a].score > items[b].score; });
    beam.clear();
    int trees = 0;
    int variants = 0;
    for (const int item : next) {
      const bool isVariant =
          std::any_of(beam.begin(), beam.end(), [&](int other) { return items[other].shape == items[item].shape; });
      if (isVariant ? variants++ < spec_.variants : trees++ < spec_.width) beam.push_back(item);
    }
  }

  // Returns the item after a transition, whether or not the beam has it.
  int force(int item, int transition) {
    return follow(item, transition, items[item].score + model_.score(extract(spec_.features, item), transition));
  }

  Features extract(const Templates& templates, int item) { return extract(templates, items[item].configuration); }

  std::vector<Item> items;
  std::vector<int> beam{0};  // The best item comes first.
  int expansions = 0;        // This counts the configurations whose transitions were scored.

 private:
  struct Step {
    Score score;
    int item, transition;
  };

  Features extract(const Templates& templates, const Configuration& c) {
    features_.clear();
    templates.extract(machine_, c, features_);
    return viewOf(features_);
  }

  // The first transition wins a tie.
  int bestTransition(const Configuration& c) {
    if (c.stack == kNone && spec_.system != System::kSwap) return kShift;
    model_.scoreAll(extract(spec_.features, c), scores_.data());
    const Score* scores = scores_.data();
    int best = -1;
    Score most = std::numeric_limits<Score>::lowest();
    forEachTransition(machine_, c, model_.classes, [&](int transition) {
      if (scores[transition] <= most) return;
      best = transition;
      most = scores[transition];
    });
    return best;
  }

  // With factors, it keeps twice as many as the beam holds, for them to choose from. The earlier step wins a tie.
  const std::vector<Step>& bestSteps() {
    const size_t capacity = static_cast<size_t>(spec_.factors.empty() ? 1 : 2) * (spec_.width + spec_.variants);
    steps_.clear();
    Score least = std::numeric_limits<Score>::lowest();
    const auto offer = [&](const Step& step) {
      if (step.score <= least) return;
      if (steps_.size() == capacity) steps_.pop_back();
      steps_.insert(
          std::find_if(steps_.begin(), steps_.end(), [&](const Step& other) { return other.score < step.score; }),
          step);
      if (steps_.size() == capacity) least = steps_.back().score;
    };
    for (const int item : beam) {
      const Item& from = items[item];
      if (machine_.isFinal(from.configuration)) {
        offer({from.score, item, -1});
        continue;
      }
      ++expansions;
      model_.scoreAll(extract(spec_.features, item), scores_.data());
      forEachTransition(machine_, from.configuration, model_.classes, [&](int transition) {
        offer({from.score + scores_[transition], item, transition});
      });
    }
    return steps_;
  }

  int follow(int item, int transition, Score score) {
    const uint32_t shape = mix(items[item].shape, transition == kShiftOther ? 1 : transition + 1);
    items.push_back({machine_.apply(items[item].configuration, transition), score, item, transition, shape});
    const int added = static_cast<int>(items.size()) - 1;
    if (transition >= kFirstArc && !spec_.factors.empty())
      items[added].score += model_.score(extract(spec_.factors, added), 0);
    return added;
  }

  const TransitionSpec& spec_;
  const HashKernel<Weight>& model_;
  Machine& machine_;
  std::vector<Score> scores_;
  std::vector<uint32_t> features_;
  std::vector<Step> steps_;
};

}  // namespace hondo
