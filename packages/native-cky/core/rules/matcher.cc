#include "rules/matcher.h"

#include <algorithm>

#include "meter.h"
#include "network/architecture.h"
#include "require.h"

namespace hondo {
namespace {

// A sentence gets this many steps for each word and rule, where Hondo's grammars take about one, and never fewer than
// kMinRuleSteps. When they run out no more rules fire, and the words that are left stay unattached.
constexpr int64_t kStepsPerRule = 24, kMinRuleSteps = 4'000'000;

// A context is run as an automaton whose states are bits: bit i waits for element i, and the last bit accepts.
uint32_t closure(const std::vector<RuleElement>& context, uint32_t states) {
  for (size_t i = 0; i < context.size(); ++i) {
    if ((states >> i & 1) != 0 && (context[i].flags & RuleElement::kOptional) != 0) states |= 2U << i;
  }
  return states;
}

bool accepts(const std::vector<RuleElement>& context, uint32_t states) { return (states >> context.size() & 1) != 0; }

class Matcher {
 public:
  Matcher(const RuleProgram& program, int32_t* rows, int size, std::vector<Firing>& log)
      : program_(program),
        rows_(rows),
        size_(size),
        log_(log),
        truths_(program.tests.size() * size),
        next_(size),
        previous_(size),
        heads_(size, -1),
        fired_(program.rules.size() * size),
        rights_(size),
        limit_(std::max(kMinRuleSteps, kStepsPerRule * static_cast<int64_t>(program.rules.size()) * size)) {
    for (int word = 0; word < size; ++word) {
      next_[word] = word + 1 < size ? word + 1 : -1;
      previous_[word] = word - 1;
      evaluate(word);
    }
  }

  // Runs some rules in order until none fires. The groups from `group` on that lie among them count as one rule each.
  void run(int first, int end, size_t group) {
    for (size_t before = SIZE_MAX; before != log_.size();) {
      before = log_.size();
      size_t inner = group;
      for (int rule = first; rule < end;) {
        while (inner < program_.groups.size() && program_.groups[inner].first < rule) ++inner;
        if (inner == program_.groups.size() || program_.groups[inner].first != rule) {
          while (sweep(rule)) {
          }
          ++rule;
          continue;
        }
        const RuleGroup& own = program_.groups[inner];
        deferring_ += own.defers != 0 ? 1 : 0;
        run(own.first, own.end, inner + 1);
        deferring_ -= own.defers != 0 ? 1 : 0;
        flush();
        rule = own.end;
      }
    }
  }

  int64_t steps() const { return meter_.steps(); }

 private:
  int32_t* row(ptrdiff_t word) const { return rows_ + word * program_.slots; }
  bool passes(size_t word, int test) const { return truths_[word * program_.tests.size() + test] != 0; }

  void evaluate(size_t word) {
    uint8_t* const truths = truths_.data() + word * program_.tests.size();
    const int32_t* const slots = row(static_cast<ptrdiff_t>(word));
    uint8_t* out = truths;
    for (const auto [kind, a, b] : program_.tests) {
      *out++ = kind == RuleTest::kBits  ? static_cast<uint8_t>((slots[a] & b) != 0)
               : kind == RuleTest::kAnd ? truths[a] & truths[b]
               : kind == RuleTest::kOr  ? truths[a] | truths[b]
                                        : truths[a] ^ 1;
    }
  }

  uint32_t advance(const std::vector<RuleElement>& context, uint32_t states, int word) {
    meter_.add(1);
    uint32_t after = 0;
    for (size_t i = 0; i < context.size(); ++i) {
      if ((states >> i & 1) != 0 && passes(word, context[i].test))
        after |= ((context[i].flags & RuleElement::kRepeats) != 0 ? 3U : 2U) << i;
    }
    return closure(context, after);
  }

  bool matches(const std::vector<RuleElement>& context, int from, const std::vector<int>& links) {
    uint32_t states = closure(context, 1);
    for (int word = links[from]; word >= 0 && states != 0 && !accepts(context, states); word = links[word])
      states = advance(context, states, word);
    return accepts(context, states);
  }

  // An answer holds until the next firing or sweep.
  bool rightMatches(int rule, int word) {
    Answer& answer = rights_[word];
    if (answer.time != time_) answer = {time_, matches(program_.rules[rule].right, word, next_)};
    return answer.matches;
  }

  bool canLink(const CompressionRule& rule, int head, int dependent) const {
    if (heads_[dependent] >= 0) return false;
    for (int above = head; above > 0; above = heads_[above]) {
      if (above == dependent) return false;
    }
    return std::all_of(rule.operations.begin(), rule.operations.end(), [&](const RuleOperation& operation) {
      if (operation.kind != RuleOperation::kAgree) return true;
      int32_t own = 0;
      int32_t other = 0;
      int32_t shared = 0;
      for (int slot = operation.slot; slot < operation.slot + operation.b; ++slot) {
        own |= row(head)[slot];
        other |= row(dependent)[slot];
        shared |= row(head)[slot] & row(dependent)[slot];
      }
      return own == 0 || other == 0 || shared != 0;
    });
  }

  // Tries a rule with its first core token here, and the nearest second one that fits. Returns whether it fired.
  bool tryAt(int index, int x) {
    const CompressionRule& rule = program_.rules[index];
    if (rule.arc == CompressionRule::kNoArc || rule.arc == CompressionRule::kRoot) {
      const size_t mark = static_cast<size_t>(index) * size_ + x;
      const bool applies =
          rule.arc == CompressionRule::kRoot ? !hasRoot_ && heads_[x] < 0 : !rule.reduces || heads_[x] > 0;
      if (fired_[mark] || !applies || !rightMatches(index, x) || !matches(rule.left, x, previous_)) return false;
      fired_[mark] = true;
      fire(index, x, x);
      return true;
    }
    uint32_t states = closure(rule.middle, 1);
    for (int y = next_[x]; y + 1 < size_ && states != 0; y = next_[y]) {
      const int head = rule.arc == CompressionRule::kLeft ? y : x;
      if (accepts(rule.middle, states) && passes(y, rule.second) && canLink(rule, head, x + y - head) &&
          rightMatches(index, y)) {
        if (!matches(rule.left, x, previous_)) return false;
        fire(index, head, x + y - head);
        return true;
      }
      states = advance(rule.middle, states, y);
    }
    return false;
  }

  // Tries a rule once from left to right. A removed word keeps its link to the next.
  bool sweep(int rule) {
    const size_t before = log_.size();
    const int test = program_.rules[rule].first;
    ++time_;
    for (int x = next_[0]; x + 1 < size_ && !meter_.exceeds(limit_);) {
      meter_.add(1);
      if (!passes(x, test) || !tryAt(rule, x) || next_[previous_[x]] != x) x = next_[x];
    }
    return log_.size() != before;
  }

  void fire(int index, int head, int dependent) {
    const CompressionRule& rule = program_.rules[index];
    log_.push_back({index, head, dependent});
    ++time_;
    if (rule.arc != CompressionRule::kNoArc) heads_[dependent] = rule.arc == CompressionRule::kRoot ? 0 : head;
    hasRoot_ = hasRoot_ || rule.arc == CompressionRule::kRoot;
    for (const auto [kind, slot, a, b] : rule.operations) {
      if (kind == RuleOperation::kSet) row(b != 0 ? dependent : head)[slot] = a;
      if (kind == RuleOperation::kAdd) row(b != 0 ? dependent : head)[slot] |= a;
      if (kind != RuleOperation::kInherit) continue;
      const int32_t* source = row(dependent) + a;
      if (std::all_of(source, source + b, [](int32_t bits) { return bits == 0; })) continue;
      for (int i = 0; i < b; ++i) row(head)[slot + i] = source[i];
    }
    evaluate(head);
    if (!rule.reduces || deferring_ > 0) evaluate(dependent);
    if (rule.reduces) removals_.push_back(dependent);
    flush();
  }

  void flush() {
    if (deferring_ > 0) return;
    for (const int word : removals_) {
      if (next_[previous_[word]] != word) continue;
      next_[previous_[word]] = next_[word];
      previous_[next_[word]] = previous_[word];
      log_.push_back({-1, 0, word});
    }
    removals_.clear();
  }

  struct Answer {
    size_t time = 0;
    bool matches = false;
  };

  const RuleProgram& program_;
  int32_t* rows_;
  int size_;
  std::vector<Firing>& log_;
  std::vector<uint8_t> truths_;
  std::vector<int> next_, previous_, heads_, removals_;
  std::vector<bool> fired_;
  std::vector<Answer> rights_;
  const int64_t limit_;
  Meter meter_;
  size_t time_ = 0;
  int deferring_ = 0;
  bool hasRoot_ = false;
};

}  // namespace

std::vector<Firing> matchRules(const RuleProgram& program, const Sequences& sentences, std::vector<int32_t> rows) {
  require(rows.size() == static_cast<size_t>(sentences.rows()) * program.slots, "each row needs its slots");
  std::vector<Firing> log;
  for (int s = 0; s < sentences.count(); ++s) {
    require(sentences.length(s) >= 2 && sentences.length(s) <= kMaxRows + 1,
            "a sentence has two edges and at most 1023 words");
    Matcher matcher(program, &rows[static_cast<size_t>(sentences.start(s)) * program.slots], sentences.length(s), log);
    matcher.run(0, static_cast<int>(program.rules.size()), 0);
    log.push_back({-2, static_cast<int32_t>(matcher.steps()), 0});
  }
  return log;
}

}  // namespace hondo
