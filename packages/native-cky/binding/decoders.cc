// The decoders on their own, for scores from anywhere.
#include <cmath>

#include "charts.h"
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
  return chartTrees(info.Env(), traits, {spans.data(), attachments.data(), roots.data()}, {info[2], "options"});
}

class BilexicalObject : public Napi::ObjectWrap<BilexicalObject> {
 public:
  explicit BilexicalObject(const Napi::CallbackInfo& info)
      : ObjectWrap(info), table_(Argument(info[0], "table").bilexical()) {}

  Napi::Value parse(const Napi::CallbackInfo& info) {
    const auto words = Argument(info[0], "words").array<int32_t>();
    const auto categories = Argument(info[1], "categories").array<int32_t>();
    require(!words.empty() && words.size() <= kMaxRows && categories.size() == words.size(),
            "from 1 to 1024 leaves each need a word and a category");
    std::vector<float> scores;
    const auto judge = [&](const std::vector<int>& windows) {
      std::vector<Reduction> reductions = table_.judge(windows, words, categories);
      for (const Reduction reduction : reductions) scores.push_back(reduction.none);
      return reductions;
    };
    auto result = Napi::Object::New(info.Env());
    result.Set("phrases",
               toArray<int32_t>(info.Env(), parseBottomUp(static_cast<int>(words.size()), table_.context, judge)));
    result.Set("scores", toArray<float>(info.Env(), scores));
    return result;
  }

 private:
  const Bilexical table_;
};

class SupertagObject : public Napi::ObjectWrap<SupertagObject> {
 public:
  explicit SupertagObject(const Napi::CallbackInfo& info)
      : ObjectWrap(info), model_(Argument(info[0], "model").expansions()) {}

  Napi::Value parse(const Napi::CallbackInfo& info) {
    const Argument given(info[0], "choices");
    const Sequences leaves = given["counts"].sequences();
    const auto supertags = readSupertags(given["supertags"].array<int32_t>());
    const auto scores = given["logProbabilities"].array<float>();
    const auto spans = info[1].IsUndefined() ? std::vector<float>() : Argument(info[1], "spans").array<float>();
    const size_t size = leaves.count();
    require(size >= 1 && size <= kMaxRows && supertags.size() == static_cast<size_t>(leaves.rows()) &&
                scores.size() == supertags.size(),
            "from 1 to 1024 leaves each need their supertags, and those their scores");
    require(spans.empty() || spans.size() == size * size * kRules, "n leaves need n * n * 13 span scores");
    std::vector<std::vector<TagChoice>> choices(size);
    for (int leaf = 0; leaf < leaves.count(); ++leaf) {
      for (int i = leaves.start(leaf); i < leaves.end(leaf); ++i) choices[leaf].push_back({&supertags[i], scores[i]});
    }
    Meter meter;
    const TaggedDerivation tree =
        parseSupertags(choices, model_, spans.empty() ? nullptr : spans.data(), stepsOf({info[2], "steps"}), meter);
    auto result = Napi::Object::New(info.Env());
    result.Set("phrases", toArray<int32_t>(info.Env(), tree.phrases));
    result.Set("categories", toArray<int32_t>(info.Env(), tree.categories));
    result.Set("roles", toArray<int32_t>(info.Env(), tree.roles));
    return result;
  }

 private:
  const ExpansionModel model_;
};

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
  exports.Set("BilexicalParser",
              BilexicalObject::DefineClass(env, "BilexicalParser",
                                           {BilexicalObject::InstanceMethod("parse", &BilexicalObject::parse)}));
  exports.Set("SupertagParser",
              SupertagObject::DefineClass(env, "SupertagParser",
                                          {SupertagObject::InstanceMethod("parse", &SupertagObject::parse)}));
  exports.Set("replaySupertags", Napi::Function::New(env, replaySupertags));
}

}  // namespace hondo::binding
