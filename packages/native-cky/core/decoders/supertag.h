// The grammar's rules on compiled supertags (Chiruzzo, "Statistical Deep Parsing for Spanish", 5.4.2), and the
// abstractions of a supertag that the probabilities are counted over (5.4.3).
#pragma once

#include <array>

#include "decoders/derivation.h"

namespace hondo {

// A feature of a supertag is marker * 256 + category * 16 + role, where role 0 is none. An absent one is -1.
enum Marker : uint8_t { kSpecifier, kComplement, kCliticSlot, kModifiesLeft, kModifiesRight, kReferent, kConjunct };
constexpr int kCategories = 16;
constexpr int kNoFeature = -1;
constexpr int kMaxFeaturesOnSide = 8;

// @hondo/hpsg compiles these. What a word selects is listed from the inside out, and ends at kNoFeature.
struct Supertag {
  int32_t category, modifies, referent, leftConjunct, rightConjunct;
  std::array<int32_t, kMaxFeaturesOnSide + 1> left, right;
};

// Reads supertags from their integers, and throws if one is malformed.
std::vector<Supertag> readSupertags(const std::vector<int32_t>& compiled);

// The supertag of a word or phrase: what it still expects. It points into the supertags of its words.
struct Tag {
  Tag() = default;
  explicit Tag(const Supertag& word);

  bool isWord() const { return rule == kRules; }
  bool selects() const { return *left != kNoFeature || *right != kNoFeature; }
  bool coordinates() const { return leftConjunct != kNoFeature; }
  bool awaitsConjunct() const { return coordinates() && rightConjunct == kNoFeature; }
  int expected() const;  // Returns how many features are left.
  bool operator==(const Tag& other) const;

  const int32_t *left = nullptr, *right = nullptr;
  int16_t modifies = kNoFeature, referent = kNoFeature, leftConjunct = kNoFeature, rightConjunct = kNoFeature;
  uint8_t category = 0;
  uint8_t rule = kRules;  // This rule made the phrase. A word has kRules.
};

// The categories that the rules name.
struct NamedCategories {
  int punctuation, verb;
};

struct Combination {
  Tag tag;
  int role;  // This is the dependent's role.
};

bool combine(int rule, const Tag& head, const Tag& dependent, NamedCategories named, Combination& result);

// The rules, as bits, that a tag does not rule out on its own. Only those that two neighbours share can join them.
struct OpenRules {
  uint16_t asLeft, asRight;
};
OpenRules openRules(const Tag& tag, NamedCategories named);

// The first keeps the category and the kinds of features; the second also each feature's category. Neither knows in
// which order a head takes its dependents, so a third keeps the category and the last rule (suggested in 6.2.1).
using AbstractTags = std::array<uint32_t, 3>;
AbstractTags abstractTags(const Tag& tag);
// Returns a key under each abstraction for the event that this rule makes the mother from these daughters.
AbstractTags expansionKeys(int rule, const AbstractTags& mother, const AbstractTags& left, const AbstractTags& right);

// Applies a tree's rules to its words' supertags. For each word and then each phrase, `keys` gets the abstract
// tags and then their expansion keys (0 for a word). Returns false, with `keys` incomplete, if a rule does not apply.
bool replay(const std::vector<Supertag>& words, const std::vector<Phrase>& phrases, NamedCategories named,
            std::vector<uint32_t>& keys);

}  // namespace hondo
