// Trains a transition parser: a greedy one as a classifier, and one with a beam as a structured perceptron.
#include <utility>

#include "linear/weights.h"
#include "transitions/oracle.h"
#include "transitions/parser.h"

namespace hondo {
namespace {

using Sequence = std::vector<int32_t>;
using Search = BeamSearch<float>;

std::vector<Sequence> oracles(const TransitionSpec& spec, const TaggedSentences& input, const LabelledTree& gold) {
  input.check();
  for (const auto* column : {&gold.heads, &gold.labels, &gold.readings})
    require(column->size() == input.words.size(), "each word needs its head, label and reading");
  for (const int32_t label : gold.labels) require(label < spec.labels, "a label is outside the parser's");
  std::vector<Sequence> sequences;
  for (int s = 0; s < input.sentences.count(); ++s) {
    const auto part = [&](const Sequence& column) {
      return Sequence(column.begin() + input.sentences.start(s), column.begin() + input.sentences.end(s));
    };
    sequences.push_back(oracle(spec.system, &input.words[input.sentences.start(s)],
                               {part(gold.heads), part(gold.labels), part(gold.readings)}));
  }
  return sequences;
}

Machine machineOf(const TransitionSpec& spec, const TaggedSentences& input, int s) {
  return {spec.system, &input.words[input.sentences.start(s)], input.sentences.length(s)};
}

std::vector<float> trainGreedy(const TransitionSpec& spec, const TaggedSentences& input,
                               const std::vector<Sequence>& gold, const LinearOptions& options) {
  Decisions decisions;
  Sequence labels;
  for (int s = 0; s < input.sentences.count(); ++s) {
    Machine machine = machineOf(spec, input, s);
    Configuration c = machine.start();
    for (const int transition : gold[s]) {
      spec.features.extract(machine, c, decisions.features);
      decisions.starts.push_back(decisions.features.size());
      labels.push_back(transition);
      c = machine.apply(c, transition);
    }
  }
  return trainLinear(decisions, labels, spec.classes(), options);
}

// Returns the right item and the best one, at the step where the best is furthest ahead (Huang, Fayong and Guo,
// "Structured Perceptron with Inexact Search"). They are the same if the search never errs.
std::pair<int, int> worstViolation(Search& search, const Sequence& gold) {
  std::pair<int, int> worst{0, 0};
  float largest = 0;
  int right = 0;
  for (size_t step = 0; step < gold.size() || !search.isOver(); ++step) {
    search.advance();
    if (step < gold.size()) {
      const auto kept = std::find_if(search.beam.begin(), search.beam.end(), [&](int item) {
        return search.items[item].parent == right && search.items[item].transition == gold[step];
      });
      right = kept != search.beam.end() ? *kept : search.force(right, gold[step]);
    }
    const float lead = search.items[search.beam[0]].score - search.items[right].score;
    if (search.beam[0] == right || lead < largest) continue;
    largest = lead;
    worst = {right, search.beam[0]};
  }
  return worst;
}

// A passive-aggressive step, after which the right item leads by the number of transitions in which they differ.
void update(const TransitionSpec& spec, Search& search, int right, int wrong, AveragedWeights& weights) {
  float loss = search.items[wrong].score - search.items[right].score;
  std::vector<std::pair<size_t, float>> changes;
  while (right != wrong) {
    const float sign = right > wrong ? 1 : -1;
    int& item = right > wrong ? right : wrong;
    const int transition = search.items[item].transition;
    const auto add = [&](Features features, int label) {
      for (const uint32_t feature : features) changes.emplace_back(weights.slot(feature, label), sign);
    };
    if (transition >= kFirstArc) add(search.extract(spec.factors, item), 0);
    item = search.items[item].parent;
    add(search.extract(spec.features, item), transition);
    loss += 0.5F;
  }
  std::sort(changes.begin(), changes.end());
  std::vector<std::pair<size_t, float>> merged;
  for (const auto& [at, change] : changes) {
    if (merged.empty() || merged.back().first != at) merged.emplace_back(at, 0);
    merged.back().second += change;
  }
  float square = 0;
  for (const auto& [at, change] : merged) square += weights.isFree(at) ? change * change : 0;
  for (const auto& [at, change] : merged) {
    if (square > 0) weights.update(at, change * loss / square);
  }
}

}  // namespace

std::vector<float> trainTransitions(const TransitionSpec& spec, const TaggedSentences& input, const LabelledTree& gold,
                                    const LinearOptions& options) {
  const std::vector<Sequence> sequences = oracles(spec, input, gold);
  if (spec.isGreedy()) return trainGreedy(spec, input, sequences, options);
  AveragedWeights weights(options.bits, spec.classes(), options.support);
  Random random(options.seed);
  for (int epoch = 0; epoch < options.epochs; ++epoch) {
    for (const uint32_t s : shuffled(sequences.size(), random)) {
      Machine machine = machineOf(spec, input, static_cast<int>(s));
      Search search(spec, weights, machine);
      const auto [right, wrong] = worstViolation(search, sequences[s]);
      update(spec, search, right, wrong, weights);
      weights.tick();
    }
  }
  return weights.mean();
}

}  // namespace hondo
