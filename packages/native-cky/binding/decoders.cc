// The decoders on their own, for scores from anywhere.
#include <cmath>
#include <limits>

#include "decoders/chart.h"
#include "decoders/spanning_tree.h"
#include "exports.h"
#include "require.h"
#include "values.h"

namespace hondo::binding {
namespace {

Napi::Value decodeSpanningTree(const Napi::CallbackInfo& info) {
  const auto scores = Argument(info[0], "scores").array<float>();
  const auto size = static_cast<size_t>(std::sqrt(static_cast<double>(scores.size())));
  require(size * size == scores.size() && size <= kMaxRows, "scores must be a square matrix of at most 1024 rows");
  return toArray<int32_t>(info.Env(), spanningTree(scores.data(), static_cast<int>(size)));
}

Napi::Value decodeChart(const Napi::CallbackInfo& info) {
  const auto traits = Argument(info[0], "traits").array<uint8_t>();
  const Argument scores(info[1], "scores");
  const auto spans = scores["spans"].array<float>();
  const auto attachments = scores["attachments"].array<float>();
  const auto roots = scores["roots"].array<float>();
  const size_t size = traits.size();
  require(size <= kMaxRows, "a chart takes at most 1024 leaves");
  require(spans.size() == size * size * kRules && attachments.size() == spans.size() && roots.size() == size,
          "n leaves need n * n * 13 span scores, as many attachment scores, and n root scores");
  const Argument options(info[2], "options");
  const Beam beam{options["width"].missing() ? std::numeric_limits<int>::max() : options["width"].integer(),
                  options["margin"].missing() ? HUGE_VALF : options["margin"].number(),
                  options["trees"].missing() ? 1 : options["trees"].integer()};
  auto trees = Napi::Array::New(info.Env());
  for (const auto& [phrases, score] : parseChart(traits, {spans.data(), attachments.data(), roots.data()}, beam)) {
    auto tree = Napi::Object::New(info.Env());
    tree.Set("phrases", toArray<int32_t>(info.Env(), phrases));
    tree.Set("score", score);
    trees.Set(trees.Length(), tree);
  }
  return trees;
}

Napi::Value decodeBilexical(const Napi::CallbackInfo& info) {
  const Bilexical table = Argument(info[0], "table").bilexical();
  const auto words = Argument(info[1], "words").array<int32_t>();
  const auto categories = Argument(info[2], "categories").array<int32_t>();
  require(!words.empty() && words.size() <= kMaxRows && categories.size() == words.size(),
          "from 1 to 1024 leaves each need a word and a category");
  std::vector<float> scores;
  const auto judge = [&](const std::vector<int>& windows) {
    std::vector<Reduction> reductions = table.judge(windows, words, categories);
    for (const Reduction reduction : reductions) scores.push_back(reduction.none);
    return reductions;
  };
  auto result = Napi::Object::New(info.Env());
  result.Set("phrases",
             toArray<int32_t>(info.Env(), parseBottomUp(static_cast<int>(words.size()), table.context, judge)));
  result.Set("scores", toArray<float>(info.Env(), scores));
  return result;
}

Napi::Value replaySupertags(const Napi::CallbackInfo& info) {
  std::vector<uint32_t> keys;
  const bool applies =
      replay(readSupertags(Argument(info[0], "supertags").array<int32_t>()),
             Argument(info[1], "phrases").records<Phrase>(), Argument(info[2], "named").namedCategories(), keys);
  return applies ? toArray<int32_t>(info.Env(), keys) : info.Env().Undefined();
}

}  // namespace

void exportDecoders(Napi::Env env, Napi::Object exports) {
  exports.Set("spanningTree", Napi::Function::New(env, decodeSpanningTree));
  exports.Set("parseChart", Napi::Function::New(env, decodeChart));
  exports.Set("parseBilexical", Napi::Function::New(env, decodeBilexical));
  exports.Set("replaySupertags", Napi::Function::New(env, replaySupertags));
}

}  // namespace hondo::binding
