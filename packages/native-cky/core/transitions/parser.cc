#include "transitions/parser.h"

#include "network/architecture.h"
#include "parallel.h"

namespace hondo {

void TaggedSentences::check() const {
  require(words.size() == static_cast<size_t>(sentences.rows()), "the words do not match the sentences' lengths");
  for (int s = 0; s < sentences.count(); ++s) require(sentences.length(s) < kMaxRows, "a tree has at most 1023 words");
}

void checkSpec(const TransitionSpec& spec) {
  require(spec.labels >= 1 && spec.labels <= (kMaxClasses - kFirstArc) / 2, "a parser has from 1 to 2046 labels");
  require(spec.width >= 1 && spec.width <= 256 && spec.variants >= 0 && spec.variants <= 256,
          "a beam has from 1 to 256 trees, and at most as many variants");
}

TransitionParses parseTransitions(const TransitionSpec& spec, const LinearModel& model, const TaggedSentences& input,
                                  int threads) {
  require(threads >= 1 && threads <= 256, "threads must be from 1 to 256");
  input.check();
  const std::vector<int32_t> blank(input.words.size());
  LabelledTree all{blank, blank, blank};
  std::vector<int32_t> steps(input.sentences.count());
  parallelFor(input.sentences.count(), threads, [&](int s) {
    const int start = input.sentences.start(s);
    Machine machine(spec.system, &input.words[start], input.sentences.length(s));
    BeamSearch<int8_t> search(spec, model, machine);
    const LabelledTree tree = machine.tree(search.finish());
    steps[s] = search.expansions;
    std::copy(tree.heads.begin(), tree.heads.end(), &all.heads[start]);
    std::copy(tree.labels.begin(), tree.labels.end(), &all.labels[start]);
    std::copy(tree.readings.begin(), tree.readings.end(), &all.readings[start]);
  });
  return {std::move(all), std::move(steps)};
}

}  // namespace hondo
