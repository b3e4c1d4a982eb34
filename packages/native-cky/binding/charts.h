// Runs the chart with options from JavaScript, and converts its trees.
#pragma once

#include <cmath>
#include <limits>

#include "decoders/chart.h"
#include "values.h"

namespace hondo::binding {

inline int64_t stepsOf(const Argument& given) { return given.missing() ? kNoLimit : given.integer(); }

inline Napi::Value chartTrees(Napi::Env env, const std::vector<uint8_t>& traits, const ChartScores& scores,
                              const Argument& options) {
  const Beam beam{options["width"].missing() ? std::numeric_limits<int>::max() : options["width"].integer(),
                  options["margin"].missing() ? HUGE_VALF : options["margin"].number(),
                  options["trees"].missing() ? 1 : options["trees"].integer(),
                  options["leastSpan"].missing() ? -HUGE_VALF : options["leastSpan"].number(),
                  stepsOf(options["steps"])};
  Meter meter;
  auto trees = Napi::Array::New(env);
  for (const auto& [phrases, score] : parseChart(traits, scores, beam, meter)) {
    auto tree = Napi::Object::New(env);
    tree.Set("phrases", toArray<int32_t>(env, phrases));
    tree.Set("score", score);
    trees.Set(trees.Length(), tree);
  }
  return trees;
}

}  // namespace hondo::binding
