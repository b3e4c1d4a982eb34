// A binary tree over leaves, as every HPSG parser gives it.
#pragma once

#include "decoders/grammar.h"
#include "meter.h"

namespace hondo {

// `split` is the first leaf of the right daughter.
struct Phrase {
  int rule, split;
};

// A phrase with its extent, and with the head leaves of its head and its dependent.
struct Constituent {
  Phrase phrase;
  int first, last, head, dependent;
};

struct Derivation {
  std::vector<Phrase> phrases;  // They are in preorder.
  float score = 0;
};

// Visits the phrases with daughters before mothers, and returns the root's value. leaf(index) gives a leaf's value,
// and join(phrase, first, last, left, right) a phrase's. The phrases must be a tree over `size` leaves.
template <class Leaf, class Join>
auto fold(const std::vector<Phrase>& phrases, int size, const Leaf& leaf, const Join& join) {
  auto next = phrases.begin();
  const auto visit = [&](const auto& self, int first, int last) -> decltype(leaf(0)) {
    if (first == last) return leaf(first);
    const Phrase phrase = *next++;
    const auto left = self(self, first, phrase.split - 1);
    return join(phrase, first, last, left, self(self, phrase.split, last));
  };
  return visit(visit, 0, size - 1);
}

// Lists a tree's phrases in preorder. A node has `rule`, `split`, `left` and `right`, and a leaf's daughters are -1.
template <class Node>
std::vector<Phrase> preorder(const std::vector<Node>& nodes, int root) {
  std::vector<Phrase> phrases;
  for (std::vector<int> pending{root}; !pending.empty();) {
    const Node& node = nodes[pending.back()];
    pending.pop_back();
    if (node.left < 0) continue;
    phrases.push_back({node.rule, node.split});
    pending.insert(pending.end(), {node.right, node.left});
  }
  return phrases;
}

void checkPhrases(const std::vector<Phrase>& phrases, int size);

// The daughters come before their mothers.
std::vector<Constituent> constituentsOf(const std::vector<Phrase>& phrases);

// Returns the tree itself if it is grammatical, and else the grammatical tree that keeps most of its phrases and arcs.
// If "Ana hoy canta" comes with two specifiers of `canta`, both spans and both arcs stay, and one rule changes.
std::vector<Phrase> repair(const std::vector<uint8_t>& traits, std::vector<Phrase> phrases, Meter& meter);

}  // namespace hondo
