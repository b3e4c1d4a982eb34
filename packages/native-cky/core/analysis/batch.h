// Some sentences of a request that are encoded together, and the decoders that fill in their analysis.
#pragma once

#include "analysis/analysis.h"
#include "network/network.h"

namespace hondo {

// The network's work is counted in steps too: for a row through an encoder, an arc's score, and a pair's labels.
constexpr int64_t kRowSteps = 2000, kArcSteps = 2, kPairLabelSteps = 20;

struct Batch {
  const Request& request;
  const std::vector<int>& members;  // These are the sentences' indices in the request.
  Graph& graph;
  Encoding words;
  std::vector<Meter>& meters;  // Each sentence has its own.

  // Returns the row of the request at which a sentence starts.
  size_t origin(int sentence) const { return request.sentences.start(members[sentence]); }
};

inline int argmax(const float* scores, int from, int to) {
  return static_cast<int>(std::max_element(scores + from, scores + to) - scores);
}

// Writes the likeliest labels of one row of scores into a row of the ranking.
void rank(Graph& graph, Matrix& scores, int row, Ranking& ranking, size_t target);

void decodeRanking(const Batch& batch, size_t index, Analysis& analysis);
Forest decodeDependencies(const Batch& batch, Analysis& analysis);
void decodeFrames(const Batch& batch, const Forest& forest, Analysis& analysis);
struct HpsgParser;
void decodeHpsg(const Batch& batch, const HpsgParser& parser, Analysis& analysis);

}  // namespace hondo
