#include "analysis/analyser.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "analysis/batch.h"
#include "parallel.h"
#include "require.h"

namespace hondo {
namespace {

constexpr int kBatchRows = 512;  // So many rows fill the products, and still stay near the cache.
constexpr size_t kCheapProducts = 1 << 24;

std::vector<std::vector<int>> batchByLength(const Sequences& sentences) {
  std::vector<int> order(sentences.count());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return sentences.length(a) > sentences.length(b); });
  std::vector<std::vector<int>> batches;
  int rows = kBatchRows;
  for (const int sentence : order) {
    if (rows + sentences.length(sentence) > kBatchRows) {
      batches.emplace_back();
      rows = 0;
    }
    batches.back().push_back(sentence);
    rows += sentences.length(sentence);
  }
  return batches;
}

void checkGivenTrees(const Request& request, int relations) {
  const size_t rows = request.sentences.rows();
  require(request.givenHeads.size() == rows && request.givenRelations.size() == rows,
          "a given tree needs a head and a relation for each row");
  for (int s = 0; s < request.sentences.count(); ++s) {
    if (!request.hasGivenTree(s)) continue;
    for (int row = request.sentences.start(s) + 1; row < request.sentences.end(s); ++row) {
      const int relation = request.givenRelations[row];
      require(relation >= 0 && relation < relations, "a given relation is outside its head");
    }
    requireTree(&request.givenHeads[request.sentences.start(s)], request.sentences.length(s));
  }
}

// Copies the rows of some sentences out of an array that has `width` values for each row of the request.
template <class Value>
void gather(const std::vector<Value>& all, ptrdiff_t width, const Sequences& sentences, const std::vector<int>& members,
            Value* out) {
  for (const int member : members)
    out = std::copy_n(all.begin() + sentences.start(member) * width, sentences.length(member) * width, out);
}

Analysis emptyAnalysis(const Request& request, int width, int trees) {
  const size_t rows = request.sentences.rows();
  Analysis analysis;
  analysis.vectors.resize(request.keepVectors ? rows * width : 0);
  analysis.rankings.resize(request.rankings.size());
  for (Ranking& ranking : analysis.rankings) ranking.resize(rows);
  analysis.heads.resize(request.dependencies ? rows : 0);
  analysis.relations.resize(analysis.heads.size());
  analysis.headChoices.resize(request.headChoices ? analysis.heads.size() : 0);
  analysis.relationChoices.resize(analysis.heads.size());
  analysis.steps.resize(request.sentences.count());
  analysis.roleArcs.resize(request.sentences.count());
  analysis.leafCounts.resize(request.hpsg ? request.sentences.count() : 0);
  analysis.leaves.resize(request.hpsg ? 2 * rows : 0);
  analysis.trees.resize(request.hpsg ? trees : 0);
  for (Trees& place : analysis.trees) {
    place.scores.resize(request.sentences.count(), NAN);
    place.phrases.resize(2 * rows);
    place.roles.resize(request.roles ? 2 * rows : 0);
  }
  return analysis;
}

}  // namespace

Analyser::Analyser(NetworkSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels, HpsgParser hpsg)
    : architecture_(std::move(spec)),
      kernels_(kernels),
      weights_(QuantisedWeights::shared(architecture_.parameters, kernels, std::move(parameters))),
      hpsg_(std::move(hpsg)) {}

void Analyser::check(const Request& request) const {
  const size_t rows = request.sentences.rows();
  architecture_.checkFeatures(request.features, request.sentences);
  if (request.vectors.empty()) architecture_.checkContext(request.context, request.sentences);
  require(request.expected.empty() || request.expected.size() == rows, "each row needs its expected label");
  require(request.hpsg || !request.roles, "roles need the HPSG tree");
  require(request.predicates.empty() || (request.dependencies && request.predicates.size() == rows),
          "predicates need the dependency tree, and a mark for each row");
  require(request.votes.size() == request.votedHeads.size() && (request.votes.empty() || request.votes.size() == rows),
          "votes need a head and a weight for each row");
  for (const float vote : request.votes) require(std::isfinite(vote), "a vote must be finite");
  require(request.vectors.empty() || request.vectors.size() == rows * architecture_.wordSize,
          "given vectors need " + std::to_string(architecture_.wordSize) + " numbers for each row");
  require(std::count_if(request.vectors.begin(), request.vectors.end(),
                        [](float x) { return !(std::abs(x) <= 1e6F); }) == 0,
          "a given vector must be finite, and at most a million");
  require(request.dependencies || request.givenHeads.empty(), "a given tree needs dependencies");
  if (!request.dependencies && !request.hpsg) return;
  for (int s = 0; s < request.sentences.count(); ++s) {
    require(request.sentences.length(s) >= 2 && request.sentences.length(s) <= kMaxRows,
            "a tree needs its root and from 1 to 1023 words");
  }
  if (!request.givenHeads.empty())
    checkGivenTrees(request, architecture_.head("relation", HeadKind::kPair, false).spec.classes);
  if (!request.hpsg) return;
  require(request.boundaries.size() == rows && request.wordTraits.size() == rows,
          "each row needs a boundary and its traits");
  for (const int8_t boundary : request.boundaries)
    require(boundary >= kPredict && boundary < kBoundaries, "a boundary is from -1 to 2");
  require(request.categoryTraits.size() == kCategories, "each of the 16 categories needs its traits");
  for (const uint8_t category : request.categories) require(category < kCategories, "a category is from 0 to 15");
  require(request.penalties.empty() || (request.penalties.size() == static_cast<size_t>(request.sentences.count()) &&
                                        request.priorLeaves.size() == 2 * rows),
          "a prior needs a penalty for each sentence, and two slots for each row");
  for (const float penalty : request.penalties) require(penalty >= 0 && penalty <= 1000, "a penalty is from 0 to 1000");
  require(request.supertagIds.empty() || request.supertagIds.size() == 2 * rows,
          "given supertags need two slots for each row");
  for (const int32_t id : request.supertagIds)
    require(id >= -1 && id < static_cast<ptrdiff_t>(request.supertags.size()), "a supertag's id is outside the list");
}

bool Analyser::isCheap(const Request& request) const {
  return !request.dependencies && !request.hpsg && request.sentences.rows() * weights_->products() < kCheapProducts;
}

Analysis Analyser::analyse(const Request& request, int threads) {
  require(threads >= 1 && threads <= 256, "threads must be from 1 to 256");
  check(request);
  Analysis analysis = emptyAnalysis(request, architecture_.wordSize, hpsg_.trees);
  const auto batches = batchByLength(request.sentences);
  parallelFor(static_cast<int>(batches.size()), threads, [&](int batch) {
    scratchPool_.lend([&](Scratch& scratch) { analyseBatch(request, batches[batch], scratch, analysis); });
  });
  return analysis;
}

void Analyser::analyseBatch(const Request& request, const std::vector<int>& members, Scratch& scratch,
                            Analysis& analysis) const {
  Sequences sentences;
  for (const int member : members) sentences.add(request.sentences.length(member));
  std::vector<int32_t> features(static_cast<size_t>(sentences.rows()) * architecture_.slots);
  gather(request.features, architecture_.slots, request.sentences, members, features.data());
  std::vector<Meter> meters(members.size(), Meter(request.stop.get()));
  meters[0].throwIfStopped();
  Graph graph(architecture_, *weights_, kernels_, scratch.space);
  const ptrdiff_t width = architecture_.wordSize;
  const auto givenWords = [&]() -> Encoding {
    const Tensor vectors = graph.matrix(sentences.rows(), architecture_.wordSize);
    gather(request.vectors, width, request.sentences, members, vectors->row());
    return {vectors, vectors, sentences};
  };
  const auto encodedWords = [&] {
    std::vector<int8_t> context(static_cast<size_t>(sentences.rows()) * architecture_.spec.context);
    gather(request.context, architecture_.spec.context, request.sentences, members, context.data());
    return encodeWords(graph, features, graph.readContext(context, sentences.rows()), sentences, &scratch.cache);
  };
  const bool encodes = request.vectors.empty();
  const Batch batch{request, members, graph, encodes ? encodedWords() : givenWords(), meters};
  for (int s = 0; s < sentences.count(); ++s) {
    if (encodes) meters[s].add(kRowSteps * sentences.length(s));
    if (request.keepVectors) {
      std::copy_n(batch.words.vectors->row(sentences.start(s)), sentences.length(s) * width,
                  &analysis.vectors[batch.origin(s) * width]);
    }
  }
  // Each decoder may build on those before it.
  for (size_t i = 0; i < request.rankings.size(); ++i) decodeRanking(batch, i, analysis);
  if (request.dependencies) {
    const Forest forest = decodeDependencies(batch, analysis);
    if (!request.predicates.empty()) decodeFrames(batch, forest, analysis);
  }
  if (request.hpsg) decodeHpsg(batch, hpsg_, analysis);
  for (int s = 0; s < sentences.count(); ++s) analysis.steps[members[s]] = static_cast<double>(meters[s].steps());
}

}  // namespace hondo
