// Checks a compiled program once, so that the matcher can trust every index in it.
#include "require.h"
#include "rules/matcher.h"

namespace hondo {

void RuleProgram::check() const {
  constexpr int kMaxSlots = 4096;
  require(slots >= 1 && slots <= kMaxSlots, "a word has from 1 to 4096 slots");
  const auto within = [](int index, size_t size) { return index >= 0 && static_cast<size_t>(index) < size; };
  const auto hasSlots = [&](int first, int count) { return first >= 0 && count >= 1 && first <= slots - count; };
  for (size_t i = 0; i < tests.size(); ++i) {
    const auto [kind, a, b] = tests[i];
    require(kind == RuleTest::kBits ? hasSlots(a, 1) : within(kind, RuleTest::kKinds) && within(a, i) && within(b, i),
            "a test must refer to a slot, or to earlier tests");
  }
  for (const CompressionRule& rule : rules) {
    require(within(rule.arc, CompressionRule::kArcs) && within(rule.first, tests.size()) &&
                within(rule.second, tests.size()),
            "a rule has an unknown arc or test");
    for (const auto* context : {&rule.left, &rule.middle, &rule.right}) {
      require(context->size() <= 30, "a context has at most 30 elements");
      for (const RuleElement element : *context)
        require(within(element.test, tests.size()), "a context has an unknown test");
    }
    for (const auto [kind, slot, a, b] : rule.operations) {
      const bool fits = kind >= RuleOperation::kSet ? hasSlots(slot, 1) : hasSlots(slot, b) && hasSlots(a, b);
      require(within(kind, RuleOperation::kKinds) && fits, "an operation is unknown, or outside the slots");
    }
  }
  for (size_t i = 0; i < groups.size(); ++i) {
    const auto [first, end, defers] = groups[i];
    require(first >= 0 && first < end && within(end - 1, rules.size()), "a group is empty, or outside the rules");
    require(i == 0 || groups[i - 1].first <= first, "groups must be in the order in which they open");
  }
}

}  // namespace hondo
