// Applies compiled compression rules (Gamallo, "Dependency Parsing with Compression Rules"). A word is a row of slots
// of bits, whose meaning only the compiler knows. src/rule-matcher.ts is the twin, and describes each field.
//
// A rule that links two words takes the dependent out of the sequence, so later rules see its neighbours side by side:
//
//                              el gato negro duerme
//   amod:  [NOUN] -> [ADJ]     el gato duerme
//   det:   [DET] <- [NOUN]     gato duerme
//   nsubj: [NOUN] <- [VERB]    duerme
#pragma once

#include <cstdint>
#include <vector>

#include "network/sequences.h"

namespace hondo {

struct RuleTest {
  enum Kind : uint8_t { kBits, kAnd, kOr, kNot, kKinds };
  int32_t kind, a, b;
};

struct RuleOperation {
  enum Kind : uint8_t { kAgree, kInherit, kSet, kAdd, kKinds };
  int32_t kind, slot, a, b;
};

struct RuleElement {
  enum Flag : uint8_t { kOptional = 1, kRepeats = 2 };
  int32_t test, flags;
};

struct CompressionRule {
  enum Arc : uint8_t { kNoArc, kLeft, kRight, kRoot, kArcs };
  int first, second, arc;
  bool reduces;
  std::vector<RuleElement> left, middle, right;
  std::vector<RuleOperation> operations;
};

// The rules from `first` up to `end`.
struct RuleGroup {
  int32_t first, end, defers;
};

struct RuleProgram {
  int slots;
  std::vector<RuleTest> tests;
  std::vector<CompressionRule> rules;
  std::vector<RuleGroup> groups;

  void check() const;
};

// A firing logs a rule with its head and dependent. Rule -1 removes the dependent. Rule -2 ends a sentence, and its
// `head` is the number of steps that the sentence took.
struct Firing {
  int32_t rule, head, dependent;
};

// Each sentence has a row for its start, one for each word, and one for its end.
std::vector<Firing> matchRules(const RuleProgram& program, const Sequences& sentences, std::vector<int32_t> rows);

}  // namespace hondo
