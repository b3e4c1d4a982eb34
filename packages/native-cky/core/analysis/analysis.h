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

constexpr int kRanked = 4;  // A ranking holds this many labels for each row.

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
  std::vector<int8_t> context;        // Each row has one, if the network reads a pretrained encoder.
  std::vector<std::string> rankings;  // These name token heads over words.
  // Each row may expect a label of the first ranking. If that label is all but certain, the second ranking is skipped.
  std::vector<int32_t> expected;
  bool dependencies = false, headChoices = false, hpsg = false, roles = false;

  // If the words' vectors are given, as [row][width], the encoder does not run.
  std::vector<float> vectors;
  bool keepVectors = false;
  // Given trees have an entry for each row, and are taken as they are. A sentence that is to be parsed has -1.
  std::vector<int32_t> givenHeads, givenRelations;
  // Each row may vote for a head, or -1 for none. The vote is added to that arc's score.
  std::vector<int32_t> votedHeads;
  std::vector<float> votes;
  // These ask for roles on the dependency tree. A row has 1 if it is a predicate, 0 if not, and -1 to predict that.
  std::vector<int8_t> predicates;
  // HPSG needs these for each row. A leaf has the traits of its category, but is a clitic, a relative pronoun or
  // punctuation only if its word has that trait too. Only the bilexical parser needs the keys.
  std::vector<int8_t> boundaries;
  std::vector<uint8_t> wordTraits;
  std::vector<int32_t> wordKeys;
  // The category of each class of the "category" head, and the traits of each of the 16 categories.
  std::vector<uint8_t> categories, categoryTraits;
  // These make the chart follow dependency trees. Each sentence has a penalty for disagreeing, or 0 if it has no tree.
  // The leaves lie in slots, as in Analysis, and their boundaries must be given.
  std::vector<float> penalties;
  std::vector<PriorLeaf> priorLeaves;
  int verbCategory = 0;
  // If supertags are given to the supertag parser, each leaf's slot has an index into `supertags`, or -1.
  std::vector<int32_t> supertagIds;
  std::vector<Supertag> supertags;

  std::shared_ptr<const StopFlag> stop;  // It is null if the caller cannot cancel.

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
  std::vector<float> scores;    // A sentence with fewer trees has NaN.
  std::vector<Phrase> phrases;  // They are in preorder.
  Ranking roles;                // Each leaf has a role towards the predicate that governs it.
};

// A sentence whose rows start at r has its leaves and phrases from slot 2r on, as it has at most two for each word.
struct Analysis {
  std::vector<float> vectors;  // These are filled only for `keepVectors`.
  std::vector<Ranking> rankings;
  std::vector<int32_t> heads, relations;
  Ranking headChoices;
  Ranking relationChoices;                     // A given tree has none.
  std::vector<std::vector<RoleArc>> roleArcs;  // [sentence][arc]
  std::vector<int32_t> leafCounts;
  std::vector<LeafRecord> leaves;
  std::vector<Trees> trees;
  std::vector<double> steps;  // [sentence]
};

}  // namespace hondo
