#include "network/word_cache.h"

#include <numeric>

#include "hashing.h"

namespace hondo {
namespace {

constexpr size_t kCacheFloats = 1 << 20;  // Each direction has so many floats, or 1,638 words of the default models.

}  // namespace

int WordCache::placeOf(const int32_t* row, ptrdiff_t slots) {
  size_t at = std::accumulate(row, row + std::min<ptrdiff_t>(slots, 6), uint32_t{0}, mix) % table_.size();
  while (table_[at] >= 0 && !std::equal(row, row + slots, &features_[table_[at] * slots]))
    at = (at + 1) % table_.size();
  if (table_[at] < 0) {
    table_[at] = static_cast<int>(features_.size() / slots);
    features_.insert(features_.end(), row, row + slots);
  }
  return table_[at];
}

std::vector<int> WordCache::placesOf(Graph& graph, const std::vector<int32_t>& features) {
  const ptrdiff_t slots = graph.architecture.slots;
  const size_t width = size_t{4} * graph.architecture.spec.hidden;
  const size_t rows = features.size() / slots;
  // The cache is emptied when the batch might not fit.
  if ((features_.size() / slots + rows) * width > gates_[0].size()) {
    for (auto& gates : gates_) gates.resize(std::max(kCacheFloats, rows * width));
    features_.clear();
    table_.assign(2 * gates_[0].size() / width + 1, -1);
  }
  const auto cached = static_cast<ptrdiff_t>(features_.size());
  std::vector<int> places(rows);
  for (size_t row = 0; row < rows; ++row) places[row] = placeOf(&features[row * slots], slots);

  const Tensor x = graph.embed({features_.begin() + cached, features_.end()});
  const BiLstm& layer = graph.architecture.wordLayers[0];
  for (const int direction : {0, 1}) {
    const Linear input = (direction == 0 ? layer.forward : layer.backward).input;
    graph.weights.project(graph.space, input.weights, graph.weights.vector(input.bias), x->row(), x->rows,
                          gates_.at(direction).data() + cached / slots * width);
  }
  return places;
}

}  // namespace hondo
