// What a batch of sentences asks of a model, and what it gets back.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "decoders/supertag.h"
#include "network/sequences.h"

namespace hondo {

// How a word stands to the leaf before it. The first three are also the classes of the "boundary" head.
enum Boundary : int8_t { kPredict = -1, kContinues, kStarts, kStartsAfterNull, kBoundaries };

constexpr int kRanked = 4;  // Labels in a ranking.

// The likeliest labels of each row, best first, with -1 where a head has too few classes.
struct Ranking {
  std::vector<int32_t> labels;
  std::vector<float> probabilities;
  void resize(size_t rows) {
    labels.resize(rows * kRanked, -1);
    probabilities.resize(rows * kRanked);
  }
};

// A leaf's place in a dependency tree. `head` is a leaf, -1 for the root, or -2 for a null subject that may go
// anywhere.
struct PriorLeaf {
  int32_t head, kind;
  int32_t categories;  // A bit for each that it may have.
};

// For trees, the first row of each sentence is its root.
struct Request {
  Sequences sentences;
  std::vector<int32_t> features;
  std::vector<int8_t> context;        // By row, if the network has one.
  std::vector<std::string> rankings;  // Names of token heads over words.
  // By row, or else empty: a label of the first ranking. Where that is all but certain, the second stays empty.
  std::vector<int32_t> expected;
  bool dependencies = false, headChoices = false, hpsg = false, roles = false;

  // [row][width], or else empty: the words' vectors, which then take the encoder's place.
  std::vector<float> vectors;
  bool keepVectors = false;
  // By row, or else empty: dependency trees to take as they are, with -1 in the sentences that are to get one.
  std::vector<int32_t> givenHeads, givenRelations;
  // By row, or else empty: a head that the dependency tree is to favour, or -1, and what that arc gains.
  std::vector<int32_t> votedHeads;
  std::vector<float> votes;
  // For roles on the dependency tree, by row: 1 for a predicate, 0 for none, and -1 to predict. Else empty.
  std::vector<int8_t> predicates;
  // For hpsg, by row. A leaf has the traits of its category, but only a word with the same trait is a clitic, a
  // relative pronoun or punctuation. Only the bilexical parser needs the keys.
  std::vector<int8_t> boundaries;
  std::vector<uint8_t> wordTraits;
  std::vector<int32_t> wordKeys;
  // The category of each class of the "category" head, and the traits of each of the 16 categories.
  std::vector<uint8_t> categories, categoryTraits;
  // For the chart to follow dependency trees, or else empty. By sentence, what it costs to disagree, or 0 for no tree;
  // and by slot, the leaves, whose boundaries must be given.
  std::vector<float> penalties;
  std::vector<PriorLeaf> priorLeaves;
  int verbCategory = 0;
  // For the supertag parser, if any are given: for each leaf's slot, an index into `supertags`, or -1.
  std::vector<int32_t> supertagIds;
  std::vector<Supertag> supertags;

  std::shared_ptr<const StopFlag> stop;  // May be null.

  bool hasGivenTree(int sentence) const {
    return !givenHeads.empty() && givenHeads[sentences.start(sentence) + 1] >= 0;
  }
};

// Only the supertag parser sets `role`, as in a supertag's feature, and `supertag`, the supertagger's first choice.
struct LeafRecord {
  int32_t firstWord, words, category, sense, role, supertag;
};

// Words count from their sentence's root. Each predicate comes first with word 0, and then with each argument.
struct RoleArc {
  int32_t sentence, predicate, word, label;
};

// The nth best tree of every sentence.
struct Trees {
  std::vector<float> scores;    // Not a number where a sentence has fewer trees.
  std::vector<Phrase> phrases;  // In preorder.
  Ranking roles;                // Of each leaf, towards the predicate that governs it.
};

// A sentence whose rows start at r has its leaves and phrases from slot 2r on, as it has at most two for each word.
struct Analysis {
  std::vector<float> vectors;  // If the request keeps them.
  std::vector<Ranking> rankings;
  std::vector<int32_t> heads, relations;
  Ranking headChoices;                         // If the request asks for them.
  Ranking relationChoices;                     // None for a given tree.
  std::vector<std::vector<RoleArc>> roleArcs;  // By sentence.
  std::vector<int32_t> leafCounts;
  std::vector<LeafRecord> leaves;
  std::vector<Trees> trees;
  std::vector<double> steps;  // By sentence.
};

}  // namespace hondo
