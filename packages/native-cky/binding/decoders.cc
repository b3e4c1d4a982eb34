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
  const Argument given(info[2], "beam");
  const Beam beam = given.missing() ? Beam{std::numeric_limits<int>::max(), HUGE_VALF}
                                    : Beam{given["width"].integer(), given["margin"].number()};
  return toArray<int32_t>(info.Env(),
                          parseChart(traits, {spans.data(), attachments.data(), roots.data()}, beam).phrases);
}

}  // namespace

void exportDecoders(Napi::Env env, Napi::Object exports) {
  exports.Set("spanningTree", Napi::Function::New(env, decodeSpanningTree));
  exports.Set("parseChart", Napi::Function::New(env, decodeChart));
}

}  // namespace hondo::binding
