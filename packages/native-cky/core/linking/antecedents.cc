#include "linking/antecedents.h"

#include <cmath>
#include <utility>

#include "require.h"

namespace hondo {

const Head& coarseHead(const Architecture& architecture) {
  return architecture.head("antecedent", HeadKind::kArc, false);
}

const Head& fineHead(const Architecture& architecture) { return architecture.head("link", HeadKind::kPair, false); }

void LinkSpec::check(const Architecture& architecture) const {
  requireRange(window, 1, 4096, "the window");
  requireRange(candidates, 1, 256, "the candidates");
  require(features.coarseIds() <= architecture.parameters[coarseHead(architecture).distances].cols,
          "the coarse feature has too many ids");
  require(features.fineIds() == fineHead(architecture).spec.paths, "the head \"link\" needs a path for each id");
}

void Mentions::check(const LinkSpec& spec, int rows) const {
  require(documents.rows() == rows, "the documents must have all the mentions");
  require(traits.size() == static_cast<size_t>(rows) * spec.features.traits(), "each mention needs its traits");
}

MentionVectors projectMentions(Graph& graph, const Encoding& mentions) {
  const Head& coarse = coarseHead(graph.architecture);
  const Head& fine = fineHead(graph.architecture);
  return {scoreTokens(graph, mentions, coarse), graph.relu(graph.linear(mentions.forHeads, coarse.second)),
          graph.linear(mentions.forHeads, fine.first), graph.linear(mentions.forHeads, fine.second)};
}

AntecedentScorer::AntecedentScorer(Graph& graph, const LinkSpec& spec, const Mentions& mentions, MentionVectors vectors)
    : graph_(graph),
      spec_(spec),
      mentions_(mentions),
      vectors_(std::move(vectors)),
      coarse_(coarseHead(graph.architecture)),
      fine_(fineHead(graph.architecture)) {}

void AntecedentScorer::addCandidates(int mention, int documentStart, Candidates& candidates) {
  windowStart_ = std::max(documentStart, mention - spec_.window);
  const int count = mention - windowStart_;
  coarseIds_.resize(count);
  coarseScores_.resize(count);
  spec_.features.coarse(traitsOf(mention), traitsOf(windowStart_), count, coarseIds_.data());
  const float* bias = graph_.weights.vector(coarse_.distances);
  const float* query = vectors_.queries->row(mention);
  for (int i = 0; i < count; ++i) {
    coarseScores_[i] =
        graph_.kernels.dot(query, vectors_.keys->row(windowStart_ + i), coarse_.spec.hidden) + bias[coarseIds_[i]];
    require(std::isfinite(coarseScores_[i]), "an antecedent's score is not finite");
  }

  // The nearest mentions come first, since few of the far ones beat them. Of two equal scores, the nearer wins.
  const int kept = std::min(count, spec_.candidates);
  order_.clear();
  for (int i = count - 1; i >= 0; --i) {
    if (static_cast<int>(order_.size()) < kept)
      order_.push_back(i);
    else if (coarseScores_[i] <= coarseScores_[order_.back()])
      continue;
    size_t place = order_.size() - 1;
    for (; place > 0 && coarseScores_[order_[place - 1]] < coarseScores_[i]; --place) order_[place] = order_[place - 1];
    order_[place] = i;
  }
  for (int i = 0; i < kept; ++i) {
    candidates.pairs.push_back({mention, windowStart_ + order_[i]});
    candidates.scores.push_back(coarseScores_[order_[i]]);
  }
  candidates.mentions.add(kept);
}

Tensor AntecedentScorer::refine(Candidates& candidates) const {
  const std::vector<Pair>& pairs = candidates.pairs;
  const size_t slots = spec_.features.fineCount();
  std::vector<int32_t> ids(pairs.size() * slots);
  spec_.features.fine(mentions_.traits.data(), pairs, ids.data());
  const Tensor combined = graph_.combine(vectors_.anaphors, vectors_.antecedents, pairs);
  const Tensor hidden = graph_.relu(graph_.addRows(combined, fine_.paths, std::move(ids)));
  Tensor y = graph_.relu(graph_.linear(hidden, fine_.output));
  const int half = y->cols / 2;
  for (int i = 0; i < y->rows; ++i) {
    float lead = 0;
    for (int k = 0; k < half; ++k) lead += y->row(i)[k] - y->row(i)[half + k];
    candidates.scores[i] += kFineScale * lead;
  }
  return y;
}

}  // namespace hondo
