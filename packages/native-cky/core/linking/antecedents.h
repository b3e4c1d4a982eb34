// Scores the antecedents of mentions, in training and in inference. It goes from coarse to fine, as in Lee, He and
// Zettlemoyer, "Higher-order Coreference Resolution with Coarse-to-fine Inference", and a mention is its head word, as
// in Dobrovolskii, "Word-Level Coreference Resolution".
//
// The network's rows are mentions. With x[i] the vector of mention i, and j one of the `window` mentions before it:
//
//   coarse(i, j) = W_output relu(W_first x[i]) . relu(W_second x[j]) + distances[feature 0 of the pair]
//
// That is the head "antecedent". The head "link" scores the best `candidates` again, as a pair head whose paths are
// the other features. Of its outputs y, the first half speak for the link and the second half against it:
//
//   score(i, j) = coarse(i, j) + kFineScale * (sum(relu(y[first half])) - sum(relu(y[second half])))
//
// To have no antecedent scores 0.
#pragma once

#include "linking/pair_features.h"
#include "network/network.h"

namespace hondo {

constexpr float kFineScale = 0.25F;

struct LinkSpec {
  PairFeatures features;
  int window, candidates;

  // Throws unless the network has the two heads, and those have room for the features.
  void check(const Architecture& architecture) const;
};

// Each mention has a row in each. Queries and anaphors are for its own links, and keys and antecedents for others'.
struct MentionVectors {
  Tensor queries, keys, anaphors, antecedents;
};

MentionVectors projectMentions(Graph& graph, const Encoding& mentions);

struct Mentions {
  Sequences documents;
  std::vector<int32_t> traits;  // [mention][trait]

  void check(const LinkSpec& spec, int rows) const;
};

// The pairs that the coarse score kept. Each mention's come together, best first.
struct Candidates {
  std::vector<Pair> pairs;
  std::vector<float> scores;
  Sequences mentions;
};

class AntecedentScorer {
 public:
  AntecedentScorer(Graph& graph, const LinkSpec& spec, const Mentions& mentions, MentionVectors vectors);

  // Scores the mentions that lie before this one in its window, and adds the best to the candidates. The results below
  // last until the next call.
  void addCandidates(int mention, int documentStart, Candidates& candidates);
  // The window starts at this mention. Each of its mentions has a score, and the id of its bias.
  int windowStart() const { return windowStart_; }
  const std::vector<float>& coarseScores() const { return coarseScores_; }
  const std::vector<int32_t>& coarseIds() const { return coarseIds_; }

  // Adds the fine scores to the candidates', and returns y as [pair][output]. The graph refers to the pairs.
  Tensor refine(Candidates& candidates) const;

 private:
  const int32_t* traitsOf(ptrdiff_t mention) const { return &mentions_.traits[mention * spec_.features.traits()]; }

  Graph& graph_;
  const LinkSpec& spec_;
  const Mentions& mentions_;
  const MentionVectors vectors_;
  const Head &coarse_, &fine_;
  int windowStart_ = 0;
  std::vector<float> coarseScores_;
  std::vector<int32_t> coarseIds_, order_;
};

const Head& coarseHead(const Architecture& architecture);
const Head& fineHead(const Architecture& architecture);

}  // namespace hondo
