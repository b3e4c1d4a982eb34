#include "linking/pair_features.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "require.h"

namespace hondo {
namespace {

constexpr int kMostFeatureIds = 1 << 16;
constexpr std::array<int32_t, 11> kDistanceLimits{0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89};

int distanceClass(int32_t a, int32_t b) {
  // The counters of a very long document wrap round, and their difference is still right.
  const auto distance = static_cast<int32_t>(static_cast<uint32_t>(a) - static_cast<uint32_t>(b));
  int outcome = 0;
  for (const int32_t limit : kDistanceLimits) outcome += distance > limit ? 1 : 0;
  return outcome;
}

int overlapClass(uint32_t a, uint32_t b) {
  const uint32_t shared = a & b;
  if (shared == 0 || (shared & (shared - 1)) == 0) return 0;
  return 1 + (shared == a ? 1 : 0) + (shared == b ? 2 : 0);
}

int outcomeOf(Comparison comparison, const int32_t* own, const int32_t* other) {
  const int32_t a = own[comparison.own];
  const int32_t b = other[comparison.other];
  const int last = comparison.size - 1;
  switch (comparison.kind) {
    case kOwn:
      return std::clamp(a, 0, last);
    case kOther:
      return std::clamp(b, 0, last);
    case kEqual:
      if (a == 0 || b == 0) return last < 2 ? 0 : 2;
      return a == b ? 1 : 0;
    case kDistance:
      return std::min(distanceClass(a, b), last);
    default:
      return std::min(overlapClass(a, b), last);
  }
}

}  // namespace

PairFeatures::PairFeatures(int traits, std::vector<Comparison> comparisons)
    : traits_(traits), comparisons_(std::move(comparisons)) {
  requireRange(traits, 1, 256, "a mention's traits");
  for (const auto [feature, kind, own, other, size] : comparisons_) {
    const auto count = static_cast<int>(sizes_.size());
    requireRange(feature, std::max(0, count - 1), std::min(count, 63), "a comparison's feature");
    requireRange(kind, 0, kComparisonKinds - 1, "a comparison's kind");
    for (const int trait : {own, other}) requireRange(trait, 0, traits - 1, "a compared trait");
    requireRange(size, 2, 256, "a comparison's outcomes");
    if (feature == count) sizes_.push_back(1);
    sizes_.back() *= size;
    requireRange(sizes_.back(), 2, kMostFeatureIds, "a feature's ids");
  }
  require(sizes_.size() >= 2, "pairs need a coarse feature and a fine one");
}

int PairFeatures::fineIds() const { return std::accumulate(sizes_.begin() + 1, sizes_.end(), 0); }

void PairFeatures::coarse(const int32_t* own, const int32_t* others, int count, int32_t* ids) const {
  std::fill_n(ids, count, 0);
  for (const Comparison comparison : comparisons_) {
    if (comparison.feature > 0) break;
    for (ptrdiff_t i = 0; i < count; ++i)
      ids[i] = ids[i] * comparison.size + outcomeOf(comparison, own, others + i * traits_);
  }
}

void PairFeatures::fine(const int32_t* traits, const std::vector<Pair>& pairs, int32_t* ids) const {
  const size_t slots = fineCount();
  const auto traitsOf = [&](ptrdiff_t mention) { return traits + mention * traits_; };
  // One comparison at a time keeps the branch on its kind predictable.
  for (const Comparison comparison : comparisons_) {
    if (comparison.feature == 0) continue;
    for (size_t i = 0; i < pairs.size(); ++i) {
      int32_t& id = ids[i * slots + comparison.feature - 1];
      id = id * comparison.size + outcomeOf(comparison, traitsOf(pairs[i].a), traitsOf(pairs[i].b));
    }
  }
  for (size_t i = 0; i < pairs.size(); ++i)
    for (int feature = 0, first = 0; feature < fineCount(); first += sizes_[++feature])
      ids[i * slots + feature] += first;
}

}  // namespace hondo
