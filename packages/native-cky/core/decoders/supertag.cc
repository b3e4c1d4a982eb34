#include "decoders/supertag.h"

#include <cstring>

#include "decoders/key_table.h"

namespace hondo {
namespace {

int kindOf(int feature) { return feature >> 4; }  // A kind is a marker and a category.
int markerOf(int feature) { return feature >> 8; }
bool asks(int feature, int marker, const Tag& other) { return kindOf(feature) == marker * 16 + other.category; }

template <class Visit>
void forEachFeature(const Tag& tag, const Visit& visit) {
  for (const int32_t* side : {tag.left, tag.right}) {
    for (; *side != kNoFeature; ++side) visit(*side);
  }
  for (const int feature : {tag.modifies, tag.referent, tag.leftConjunct, tag.rightConjunct}) {
    if (feature != kNoFeature) visit(feature);
  }
}

// Returns the first feature with the marker on either side, or kNoFeature.
int findFeature(const Tag& tag, int marker) {
  int found = kNoFeature;
  forEachFeature(tag,
                 [&](int feature) { found = found == kNoFeature && markerOf(feature) == marker ? feature : found; });
  return found;
}

bool sameKinds(const int32_t* a, const int32_t* b) {
  for (; *a != kNoFeature && kindOf(*a) == kindOf(*b); ++a) ++b;
  return *a == *b;
}

bool isSaturated(const Tag& tag) { return !tag.selects() && !tag.coordinates() && tag.modifies == kNoFeature; }

bool select(const int32_t*& side, int marker, const Tag& dependent, int& role) {
  if (!asks(*side, marker, dependent) || !isSaturated(dependent)) return false;
  role = *side++ & 15;
  return true;
}

// The support verb expects the content verb, and at most the subject that they share. The phrase expects the rest.
bool passArgumentsUp(const Tag& support, const Tag& content, NamedCategories named, Tag& phrase) {
  if (!asks(*support.right, kComplement, content) || (*support.right & 15) != 0) return false;
  if (content.coordinates() || content.modifies != kNoFeature) return false;
  const int subject = findFeature(support, kSpecifier);
  if (kindOf(subject) != kindOf(support.category == named.verb ? findFeature(content, kSpecifier) : kNoFeature))
    return false;
  int selected = 0;
  forEachFeature(support, [&](int feature) { selected += markerOf(feature) <= kCliticSlot ? 1 : 0; });
  phrase.left = content.left;
  phrase.right = content.right;
  return selected == (subject == kNoFeature ? 1 : 2);
}

bool applyRule(int rule, const Tag& head, const Tag& dependent, NamedCategories named, Combination& result) {
  Tag& phrase = result.tag;
  switch (rule) {
    case kSpecHead:
      return select(phrase.left, kSpecifier, dependent, result.role);
    case kHeadSpec:
      return select(phrase.right, kSpecifier, dependent, result.role);
    case kHeadComp:
      return select(phrase.right, kComplement, dependent, result.role);
    case kCompHead:  // A lexical entry lists its right complements first.
      for (const int32_t* feature = head.right; *feature != kNoFeature; ++feature) {
        if (markerOf(*feature) == kComplement) return false;
      }
      return select(phrase.left, kComplement, dependent, result.role);
    case kCliticHead:
      return dependent.isWord() && select(phrase.left, kCliticSlot, dependent, result.role);
    case kHeadCompSem:
      return passArgumentsUp(head, dependent, named, phrase);
    case kHeadMod:
    case kModHead:
      result.role = dependent.modifies & 15;
      return asks(dependent.modifies, rule == kHeadMod ? kModifiesLeft : kModifiesRight, head) &&
             !dependent.selects() && !dependent.coordinates();
    case kHeadRel:
      result.role = dependent.referent & 15;
      return asks(dependent.referent, kReferent, head) && isSaturated(dependent);
    case kCoordRight:
      phrase.leftConjunct = dependent.leftConjunct;
      return asks(dependent.rightConjunct, kConjunct, head) && !dependent.selects() &&
             dependent.modifies == kNoFeature && !head.coordinates();
    case kCoordLeft:
      return dependent.awaitsConjunct() && asks(dependent.leftConjunct, kConjunct, head) &&
             kindOf(head.modifies) == kindOf(dependent.modifies) && sameKinds(head.left, dependent.left) &&
             sameKinds(head.right, dependent.right);
    default:
      return dependent.isWord() && dependent.category == named.punctuation && isSaturated(dependent);
  }
}

}  // namespace

std::vector<Supertag> readSupertags(const std::vector<int32_t>& compiled) {
  constexpr size_t kIntegers = sizeof(Supertag) / sizeof(int32_t);
  require(compiled.size() % kIntegers == 0, "a compiled supertag has " + std::to_string(kIntegers) + " integers");
  for (const int32_t value : compiled)
    require(value >= kNoFeature && value < (kConjunct + 1) * 256, "a supertag has a feature that does not exist");
  std::vector<Supertag> supertags(compiled.size() / kIntegers);
  if (!compiled.empty()) std::memcpy(supertags.data(), compiled.data(), compiled.size() * sizeof(int32_t));
  for (const Supertag& supertag : supertags) {
    require(supertag.category >= 0 && supertag.category < kCategories, "a supertag has no category");
    require(supertag.left.back() == kNoFeature && supertag.right.back() == kNoFeature,
            "a supertag's features must end");
  }
  return supertags;
}

Tag::Tag(const Supertag& word)
    : left(word.left.data()),
      right(word.right.data()),
      modifies(static_cast<int16_t>(word.modifies)),
      referent(static_cast<int16_t>(word.referent)),
      leftConjunct(static_cast<int16_t>(word.leftConjunct)),
      rightConjunct(static_cast<int16_t>(word.rightConjunct)),
      category(static_cast<uint8_t>(word.category)) {}

int Tag::expected() const {
  int count = 0;
  forEachFeature(*this, [&](int /*feature*/) { ++count; });
  return count;
}

bool Tag::operator==(const Tag& other) const {
  return category == other.category && rule == other.rule && kindOf(modifies) == kindOf(other.modifies) &&
         kindOf(referent) == kindOf(other.referent) && leftConjunct == other.leftConjunct &&
         rightConjunct == other.rightConjunct && sameKinds(left, other.left) && sameKinds(right, other.right);
}

bool combine(int rule, const Tag& head, const Tag& dependent, NamedCategories named, Combination& result) {
  result = {head, 0};
  result.tag.rule = static_cast<uint8_t>(rule);
  if (head.awaitsConjunct() || !applyRule(rule, head, dependent, named, result)) return false;
  // By the Relative Principle, a phrase inherits its dependent's referent until head_rel binds it.
  if (rule == kHeadRel || dependent.referent == kNoFeature) return true;
  if (head.referent == kNoFeature) result.tag.referent = dependent.referent;
  return kindOf(result.tag.referent) == kindOf(dependent.referent);
}

OpenRules openRules(const Tag& tag, NamedCategories named) {
  const int left = markerOf(*tag.left);
  const int right = markerOf(*tag.right);
  const bool saturated = isSaturated(tag);
  const bool punctuates = saturated && tag.isWord() && tag.category == named.punctuation;
  // Each rule has two conditions: for the tag to be its head, and to be its dependent.
  const std::array<std::pair<bool, bool>, kRules> roles{{
      {right == kSpecifier, saturated},                                    // head_spec
      {right == kComplement, saturated},                                   // head_comp
      {right == kComplement, tag.modifies == kNoFeature},                  // head_comp_sem
      {true, markerOf(tag.modifies) == kModifiesLeft && !tag.selects()},   // head_mod
      {true, saturated && tag.referent != kNoFeature},                     // head_rel
      {true, punctuates},                                                  // head_punct
      {true, tag.awaitsConjunct()},                                        // coord_left
      {left == kSpecifier, saturated},                                     // spec_head
      {left == kComplement, saturated},                                    // comp_head
      {true, markerOf(tag.modifies) == kModifiesRight && !tag.selects()},  // mod_head
      {left == kCliticSlot, saturated && tag.isWord()},                    // clitic_head
      {true, punctuates},                                                  // punct_head
      {true, tag.rightConjunct != kNoFeature},                             // coord_right
  }};
  OpenRules open{0, 0};
  for (int rule = 0; rule < kRules; ++rule) {
    const auto [heads, depends] = roles[rule];
    if (headIsLeft(rule) ? heads : depends) open.asLeft |= 1U << rule;
    if (headIsLeft(rule) ? depends : heads) open.asRight |= 1U << rule;
  }
  return open;
}

AbstractTags abstractTags(const Tag& tag) {
  uint32_t markers = 0;
  uint32_t kinds = 0;
  forEachFeature(tag, [&](int feature) {
    if (markerOf(feature) == kModifiesRight) feature -= 256;  // Neither abstraction keeps the side.
    markers |= 1U << markerOf(feature);
    kinds += mix(kindOf(feature), 1);
  });
  return {mix(mix(1, tag.category), markers), mix(mix(2, tag.category), kinds), mix(mix(3, tag.category), tag.rule)};
}

AbstractTags expansionKeys(int rule, const AbstractTags& mother, const AbstractTags& left, const AbstractTags& right) {
  AbstractTags keys{};
  for (size_t i = 0; i < keys.size(); ++i) keys[i] = mix(mix(mix(mother[i], rule), left[i]), right[i]);
  return keys;
}

bool replay(const std::vector<Supertag>& words, const std::vector<Phrase>& phrases, NamedCategories named,
            std::vector<uint32_t>& keys) {
  checkPhrases(phrases, static_cast<int>(words.size()));
  const auto note = [&](const AbstractTags& tags, const AbstractTags& expansions) {
    for (const AbstractTags& some : {tags, expansions}) keys.insert(keys.end(), some.begin(), some.end());
  };
  for (const Supertag& word : words) note(abstractTags(Tag(word)), {});
  bool applies = true;
  const auto join = [&](Phrase phrase, int /*first*/, int /*last*/, const Tag& left, const Tag& right) {
    const bool onLeft = headIsLeft(phrase.rule);
    Combination made{left, 0};
    applies = applies && combine(phrase.rule, onLeft ? left : right, onLeft ? right : left, named, made);
    const AbstractTags mother = abstractTags(made.tag);
    if (applies) note(mother, expansionKeys(phrase.rule, mother, abstractTags(left), abstractTags(right)));
    return made.tag;
  };
  fold(
      phrases, static_cast<int>(words.size()), [&](int leaf) { return Tag(words[leaf]); }, join);
  return applies;
}

}  // namespace hondo
