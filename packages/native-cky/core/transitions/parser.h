// A transition-based dependency parser, and its training.
#pragma once

#include "linear/learners.h"
#include "network/sequences.h"
#include "transitions/beam.h"

namespace hondo {

struct TaggedSentences {
  Sequences sentences;
  std::vector<TaggedWord> words;

  void check() const;
};

void checkSpec(const TransitionSpec& spec);

struct TransitionParses {
  LabelledTree trees;          // The sentences' trees come one after another.
  std::vector<int32_t> steps;  // [sentence]
};

// Several threads may call this at once.
TransitionParses parseTransitions(const TransitionSpec& spec, const LinearModel& model, const TaggedSentences& input,
                                  int threads);

// A greedy parser is a classifier of the oracle's transitions. One with a beam learns from whole sequences.
std::vector<float> trainTransitions(const TransitionSpec& spec, const TaggedSentences& input, const LabelledTree& gold,
                                    const LinearOptions& options);

}  // namespace hondo
