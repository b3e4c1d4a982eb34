#include "network/tree_paths.h"

#include <algorithm>
#include <cstdlib>
#include <initializer_list>

#include "hashing.h"
#include "require.h"

namespace hondo {
namespace {

constexpr int kLongestPath = 4;  // Longer ones are all alike.

int distanceClass(int distance) {
  const int size = std::abs(distance);
  const int rank = size <= 5 ? size : size <= 8 ? 6 : size <= 14 ? 7 : 8;
  return distance < 0 ? -rank : rank;
}

}  // namespace

void requireTree(const int32_t* heads, int length) {
  for (int word = 1; word < length; ++word) {
    int node = word;
    for (int steps = 0; node > 0 && node < length && steps < length; ++steps) node = heads[node];
    require(node == 0, "the given heads are no tree");
  }
}

void Forest::attach(int start, const std::vector<int>& governors) {
  for (size_t word = 1; word < governors.size(); ++word) heads[start + word] = start + governors[word];
  for (size_t row = start; row < start + governors.size(); ++row) {
    for (int up = heads[row]; up >= 0; up = heads[up]) ++depths[row];
  }
}

std::vector<int32_t> Forest::paths(const std::vector<Pair>& pairs, int buckets) const {
  std::vector<int32_t> ids;
  for (const auto [word, predicate] : pairs) {
    int ups = 0;
    int downs = 0;
    uint32_t path = 1;
    for (int from = predicate, to = word; from != to && from >= 0 && to >= 0;) {
      const bool climbs = depths[from] > depths[to];
      int& node = climbs ? from : to;
      ++(climbs ? ups : downs);
      path = mix(path, 2 * relations[node] + (climbs ? 1 : 0));
      node = heads[node];
    }
    const bool near = ups + downs <= kLongestPath;
    const uint32_t shape = mix(std::min(ups, 3), std::min(downs, 3));
    const uint32_t side = word < predicate ? 1 : 0;
    uint32_t slot = 0;
    for (const uint32_t feature :
         {near && downs <= 2 ? path : 0, mix(shape, side), mix(mix(shape, side), relations[word]),
          mix(shape, relations[predicate]), static_cast<uint32_t>(distanceClass(word - predicate))}) {
      ids.push_back(static_cast<int32_t>((mix(feature, ++slot) >> 8) % buckets));
    }
  }
  return ids;
}

}  // namespace hondo
