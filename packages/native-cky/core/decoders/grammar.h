// When each of the 13 rules may apply (Chiruzzo, "Statistical Deep Parsing for Spanish", chapter 3). A tree built
// under these conditions has none of the structural errors of section 5.5.4.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace hondo {

// The rules whose head is the left daughter come first.
enum Rule : uint8_t {
  kHeadSpec,
  kHeadComp,
  kHeadCompSem,
  kHeadMod,
  kHeadRel,
  kHeadPunct,
  kCoordLeft,
  kSpecHead,
  kCompHead,
  kModHead,
  kCliticHead,
  kPunctHead,
  kCoordRight,
  kRules,
};

inline bool headIsLeft(int rule) { return rule < kSpecHead; }

// What the grammar needs to know of a leaf.
enum Trait : uint8_t {
  kNullSubject = 1,
  kPunctuation = 2,
  kClitic = 4,
  kRelative = 8,
  kOpener = 16,   // It may stand before the pronoun in a relative expression: ", en el que".
  kNominal = 32,  // It takes no specifier on its right, and is no link in a verb periphrasis.
};

// What the grammar needs to know of an expression, besides its extent and head.
struct Valence {
  static constexpr int kCount = 12;
  uint8_t specifiers, clitics;
  bool awaitsConjunct;  // coord_right made it, and only coord_left can use it.
  int index() const { return (specifiers * 3 + clitics) * 2 + (awaitsConjunct ? 1 : 0); }
};

struct Expression {
  int first, last, head;
  Valence valence;
};

class HpsgGrammar {
 public:
  explicit HpsgGrammar(const std::vector<uint8_t>& traits) : traits_(traits), pronounFrom_(traits.size() + 1, kNone) {
    for (int leaf = static_cast<int>(traits.size()) - 1; leaf >= 0; --leaf) {
      pronounFrom_[leaf] = has(leaf, kRelative) ? leaf : has(leaf, kOpener) ? pronounFrom_[leaf + 1] : kNone;
    }
  }

  // Tells whether the rule applies. If so, `result` is the valence of the phrase.
  bool apply(int rule, const Expression& head, const Expression& dependent, Valence& result) const {
    if (head.valence.awaitsConjunct || has(head.head, kNullSubject)) return false;
    if (dependent.valence.awaitsConjunct != (rule == kCoordLeft)) return false;
    const bool specifies = rule == kSpecHead || rule == kHeadSpec;
    const bool punctuates = rule == kPunctHead || rule == kHeadPunct;
    if (isLeaf(dependent, kNullSubject) && !specifies) return false;
    if (rule != kCoordRight && isLeaf(dependent, kPunctuation) != punctuates) return false;

    result = head.valence;
    switch (rule) {
      case kHeadSpec:
        return !has(head.head, kNominal) && ++result.specifiers <= 1;
      case kSpecHead:
        return ++result.specifiers <= 1;
      case kCliticHead:
        return isLeaf(dependent, kClitic) && ++result.clitics <= 2;
      case kHeadRel:
        return pronounFrom_[dependent.first] <= dependent.last &&
               pronounFrom_[head.first] != pronounFrom_[dependent.first];
      case kHeadCompSem:  // The verbs of a periphrasis share one subject and one pair of clitics.
        result.specifiers += dependent.valence.specifiers;
        result.clitics += dependent.valence.clitics;
        return !has(head.head, kNominal) && !has(dependent.head, kNominal) && result.specifiers <= 1 &&
               result.clitics <= 2;
      case kCoordRight:
        result.awaitsConjunct = true;
        return true;
      case kCoordLeft:  // What joins a coordination joins each conjunct.
        result.specifiers = std::max(result.specifiers, dependent.valence.specifiers);
        result.clitics = std::max(result.clitics, dependent.valence.clitics);
        return true;
      default:
        return true;
    }
  }

 private:
  static constexpr int kNone = 1 << 30;
  bool has(int leaf, Trait trait) const { return (traits_[leaf] & trait) != 0; }
  bool isLeaf(const Expression& e, Trait trait) const { return e.first == e.last && has(e.first, trait); }

  const std::vector<uint8_t>& traits_;
  std::vector<int> pronounFrom_;  // Each leaf has the relative pronoun that it reaches over openers alone.
};

}  // namespace hondo
