#include "transitions/templates.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "hashing.h"
#include "linear/hash_kernel.h"

namespace hondo {
namespace {

constexpr int kPlaces = 27;
constexpr int kAttributeSlots = 16;

enum Attribute : uint8_t {
  kForm,
  kLemma,
  kTag,
  kFeats,
  kLabel,
  kLefts,
  kRights,
  kLeftLabels,
  kRightLabels,
  kBefore,
  kAfter,
  kDistance,
  kOther,
  kAttributes
};

std::array<int, kPlaces> placesOf(const Machine& m, const Configuration& c) {
  const auto next = [&](int node) { return m[node].next; };
  const auto head = [&](int node) { return m[node].label >= 0 ? m[node].next : kNone; };
  const int s0 = c.stack;
  const int s1 = next(s0);
  const int b0 = c.buffer;
  const int b1 = next(b0);
  const int b3 = next(next(b1));
  const int d = c.arc;
  // clang-format off
  return {s0, s1, next(s1), b0, b1, next(b1), b3, next(b3), next(next(b3)), head(s0), head(head(s0)),
          m[s0].left, m[s0].left2, m[s0].right, m[s0].right2, m[s1].left, m[s1].left2, m[s1].right, m[s1].right2,
          m[b0].left, m[b0].left2,
          d, m[d].word < m[s0].word ? m[s0].left2 : m[s0].right2, m[d].left, m[d].left2, m[d].right, m[d].right2};
  // clang-format on
}

int32_t valueOf(const Machine& machine, const Node& node, int attribute, int top) {
  if (node.word < 0) return -1;
  const TaggedWord& word = machine.words[node.word];
  switch (attribute) {
    case kForm:
      return word.form;
    case kLemma:
      return word.lemma;
    case kTag:
      return node.reading == kShiftOther ? word.otherTag : word.tag;
    case kFeats:
      return node.reading == kShiftOther ? word.otherFeats : word.feats;
    case kLabel:
      return node.label + 1;
    case kLefts:
      return std::min(node.lefts, 4);
    case kRights:
      return std::min(node.rights, 4);
    case kLeftLabels:
      return static_cast<int32_t>(node.leftLabels);
    case kRightLabels:
      return static_cast<int32_t>(node.rightLabels);
    case kBefore:
      return node.word > 0 ? machine.words[node.word - 1].tag : 0;
    case kAfter:
      return node.word + 1 < machine.size ? machine.words[node.word + 1].tag : 0;
    case kOther:
      return word.odds == 0 || node.reading >= 0 ? 0 : static_cast<int32_t>(mix(word.otherTag, word.odds));
    default: {
      const int size = top < 0 ? 0 : std::abs(node.word - top);
      return 2 * (size <= 4 ? size : size < 10 ? 5 : 6) + (node.word < top ? 1 : 0);
    }
  }
}

}  // namespace

Templates::Templates(const std::vector<int32_t>& code, uint32_t salt) : code_(code) {
  for (auto at = code.begin(); at != code.end(); at += *at + 1) {
    require(*at >= 0 && *at < code.end() - at, "a template is cut short");
    seeds_.push_back(mix(salt, static_cast<uint32_t>(seeds_.size())));
    atoms_.insert(atoms_.end(), at + 1, at + 1 + *at);
  }
  require(seeds_.size() <= kMaxFeatures, "there are at most 255 templates");
  for (const int32_t atom : atoms_)
    require(atom >= 0 && atom / kAttributeSlots < kPlaces && atom % kAttributeSlots < kAttributes,
            "an atom is unknown");
  std::sort(atoms_.begin(), atoms_.end());
  atoms_.erase(std::unique(atoms_.begin(), atoms_.end()), atoms_.end());
}

void Templates::extract(const Machine& machine, const Configuration& c, std::vector<uint32_t>& features) const {
  const std::array<int, kPlaces> places = placesOf(machine, c);
  std::array<int32_t, size_t{kPlaces} * kAttributeSlots> values;
  for (const int32_t atom : atoms_)
    values[atom] =
        valueOf(machine, machine[places[atom / kAttributeSlots]], atom % kAttributeSlots, machine[c.stack].word);
  auto at = code_.begin();
  for (uint32_t feature : seeds_) {
    for (int atoms = *at++; atoms > 0; --atoms) feature = mix(feature, values[*at++]);
    features.push_back(feature);
  }
}

}  // namespace hondo
