#include "decoders/bilexical.h"

#include <array>

namespace hondo {

Bilexical::Bilexical(int context, std::vector<int32_t> keys, std::vector<uint8_t> values, bool unseenIsNone)
    : context(context), keys_(std::move(keys)), values_(std::move(values)), unseenIsNone_(unseenIsNone) {
  require(context == 0 || context == 1, "the bilexical context is 0 or 1");
  require(values_.size() == 2 * keys_.size(), "each bilexical key needs two values");
  for (size_t i = 1; i < values_.size(); i += 2) require(values_[i] < kRules, "a bilexical entry has no rule");
}

std::vector<Reduction> Bilexical::judge(const std::vector<int>& windows, const std::vector<int32_t>& words,
                                        const std::vector<int32_t>& categories) const {
  const int width = 2 + 2 * context;
  const float exactWeight = context == 0 ? 0.7F : 0.4F;
  const float backOffWeight = context == 0 ? 0.1F : 0.04F;
  std::vector<Reduction> reductions;
  for (auto window = windows.begin(); window != windows.end(); window += width) {
    std::array<float, kRules> scores{};
    scores[kHeadMod] = 1e-9F;  // This rule wins if no pattern was seen in training.
    float reduced = 0;
    float counted = 1e-9F;
    // Each bit of a pattern puts one word's category in its place.
    for (uint32_t pattern = 0; pattern < 1U << width; ++pattern) {
      uint32_t key = pattern + 1;
      for (int i = 0; i < width; ++i)
        key = mix(key, window[i] < 0 ? -1 : (((pattern >> i) & 1) != 0 ? categories : words)[window[i]]);
      const ptrdiff_t entry = keys_.find(key);
      const float weight = pattern == 0 ? exactWeight : backOffWeight;
      counted += entry >= 0 || unseenIsNone_ ? weight : 0;
      if (entry < 0) continue;
      const float share = weight * static_cast<float>(values_[2 * entry]) / 255;
      scores[values_[2 * entry + 1]] += share;
      reduced += share;
    }
    reductions.push_back(
        {1 - reduced / counted, static_cast<int>(std::max_element(scores.begin(), scores.end()) - scores.begin())});
  }
  return reductions;
}

}  // namespace hondo
