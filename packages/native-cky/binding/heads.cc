// The decoders that start from the scores of a network's heads, for a network that runs outside the core.
#include <cmath>

#include "analysis/chart_scores.h"
#include "charts.h"
#include "decoders/likely_heads.h"
#include "decoders/projective_tree.h"
#include "decoders/spanning_tree.h"
#include "exports.h"
#include "network/tree_paths.h"
#include "require.h"
#include "values.h"

namespace hondo::binding {
namespace {

constexpr float kLeftOutSpan = -1e4F;

int sideOf(const std::vector<float>& square) {
  const auto size = static_cast<size_t>(std::sqrt(static_cast<double>(square.size())));
  require(size * size == square.size() && size >= 2 && size <= size_t{2} * kMaxRows,
          "arcs must be a square matrix of 2 to 2048 rows");
  return static_cast<int>(size);
}

Napi::Value decodeDependencyTree(const Napi::CallbackInfo& info) {
  const auto scores = Argument(info[0], "scores").array<float>();
  Meter unusedMeter;
  return toArray<int32_t>(info.Env(),
                          preferProjective(scores.data(), spanningTree(scores.data(), sideOf(scores)), unusedMeter));
}

Napi::Value decodeLikelyHeads(const Napi::CallbackInfo& info) {
  const Sequences sentences = Argument(info[0], "lengths").sequences();
  const Argument given(info[1], "likely");
  const auto heads = given["heads"].array<int32_t>();
  const auto scores = given["scores"].array<float>();
  const int count = given["count"].integer();
  require(count >= 1 && heads.size() == static_cast<size_t>(sentences.rows()) * count && scores.size() == heads.size(),
          "each row needs its likely heads, and those their scores");
  std::vector<int32_t> trees(sentences.rows(), -1);
  for (int s = 0; s < sentences.count(); ++s) {
    requireRange(sentences.length(s), 2, kMaxRows, "the rows of a tree");
    const size_t at = static_cast<size_t>(sentences.start(s)) * count;
    const std::vector<int> tree = treeOfLikelyHeads(&heads[at], &scores[at], sentences.length(s), count);
    std::copy(tree.begin(), tree.end(), &trees[sentences.start(s)]);
  }
  return toArray<int32_t>(info.Env(), trees);
}

Napi::Value findTreePaths(const Napi::CallbackInfo& info) {
  const Argument given(info[0], "trees");
  const Sequences sentences = given["lengths"].sequences();
  const auto heads = given["heads"].array<int32_t>();
  Forest forest(sentences.rows());
  forest.relations = given["relations"].array<int32_t>();
  require(heads.size() == forest.heads.size() && forest.relations.size() == heads.size(),
          "each row needs a head and a relation");
  for (const int relation : forest.relations) requireRange(relation, 0, 1 << 20, "a relation");
  for (int s = 0; s < sentences.count(); ++s) {
    const int length = sentences.length(s);
    requireRange(length, 1, kMaxRows, "the rows of a tree");
    const std::vector<int> governors(heads.begin() + sentences.start(s), heads.begin() + sentences.end(s));
    requireTree(governors.data(), length);
    forest.attach(sentences.start(s), governors);
  }
  const auto pairs = Argument(info[1], "pairs").records<Pair>();
  for (const auto [a, b] : pairs)
    require(std::min(a, b) >= 0 && std::max(a, b) < sentences.rows(), "a pair is outside the batch");
  const int buckets = Argument(info[2], "buckets").integer();
  require(buckets >= 1, "a table of paths needs a row");
  return toArray<int32_t>(info.Env(), forest.paths(pairs, buckets));
}

std::optional<TreePrior> toPrior(const Argument& given, size_t size) {
  if (given.missing()) return {};
  const auto leaves = given["leaves"].records<LeafRecord>();
  const auto tree = given["tree"].records<PriorLeaf>();
  const float penalty = given["penalty"].number();
  require(leaves.size() == size && tree.size() == size, "a prior needs a record and a head for each leaf");
  require(penalty >= 0 && penalty <= 1000, "a penalty is from 0 to 1000");
  return TreePrior(leaves, tree.data(), penalty, given["verbCategory"].integer());
}

// This is the `LeafArcs` of src/decoder-types.ts, checked and converted.
struct LeafArcs {
  explicit LeafArcs(const Argument& given)
      : arcs(given["arcs"].array<float>()),
        size(sideOf(arcs) - 1),
        prior(toPrior(given["prior"], size)),
        governors(findKernels(""), arcs.data(), size, prior) {}

  std::vector<float> arcs;
  const int size;
  const std::optional<TreePrior> prior;
  const Governors governors;
};

Napi::Value findLikelyGovernors(const Napi::CallbackInfo& info) {
  return toArray<int32_t>(info.Env(), LeafArcs({info[0], "leaves"}).governors.likely());
}

std::vector<float> toSpanScores(const Argument& given, size_t size) {
  const auto places = given["places"].array<int32_t>();
  const auto classes = given["classes"].array<float>();
  require(classes.size() == places.size() * (kRules + 1), "each span needs 14 scores");
  std::vector<float> spans(size * size * kRules, kLeftOutSpan);
  for (size_t i = 0; i < places.size(); ++i) {
    require(places[i] >= 0 && static_cast<size_t>(places[i]) < size * size, "a span is outside its sentence");
    weighSpan(&classes[i * (kRules + 1)], &spans[static_cast<size_t>(places[i]) * kRules]);
  }
  return spans;
}

Napi::Value decodeLeaves(const Napi::CallbackInfo& info) {
  const auto traits = Argument(info[0], "traits").array<uint8_t>();
  const Argument given(info[1], "scores");
  const LeafArcs leaves(given);
  const auto rules = given["rules"].array<float>();
  require(traits.size() == static_cast<size_t>(leaves.size), "each leaf needs its traits");
  require(rules.size() == leaves.governors.likely().size() * kRules, "each likely arc needs 13 scores");
  std::vector<float> spans = toSpanScores(given["spans"], traits.size());
  if (leaves.prior) leaves.prior->weighSpans(spans.data(), kSpanFloor);
  std::vector<float> attachments(spans.size());
  leaves.governors.writeAttachments(rules.data(), attachments.data());
  const std::vector<float> roots = leaves.governors.roots();
  return chartTrees(info.Env(), traits, {spans.data(), attachments.data(), roots.data()}, {info[2], "options"});
}

}  // namespace

void exportHeads(Napi::Env env, Napi::Object exports) {
  exports.Set("dependencyTree", Napi::Function::New(env, decodeDependencyTree));
  exports.Set("treesOfLikelyHeads", Napi::Function::New(env, decodeLikelyHeads));
  exports.Set("treePaths", Napi::Function::New(env, findTreePaths));
  exports.Set("likelyGovernors", Napi::Function::New(env, findLikelyGovernors));
  exports.Set("parseLeaves", Napi::Function::New(env, decodeLeaves));
}

}  // namespace hondo::binding
