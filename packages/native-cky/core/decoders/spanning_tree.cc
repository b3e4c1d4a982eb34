#include "decoders/spanning_tree.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>

#include "require.h"

namespace hondo {
namespace {

struct Arc {
  double score;
  int dependent, governor;
};

// Arcs from the root are taken only when nothing else is left. The words then contract into a single node, which
// gets the one root arc (Gabow and Tarjan, "Efficient Algorithms for a Family of Matroid Intersection Problems").
class Contraction {
 public:
  Contraction(const float* scores, int size)
      : size_(size), incoming_(size), top_(size), parent_(size, -1), chosen_(size) {
    std::iota(top_.begin(), top_.end(), 0);
    for (int dependent = 1; dependent < size; ++dependent) {
      incoming_[dependent].resize(size);
      for (int governor = 0; governor < size; ++governor) {
        incoming_[dependent][governor] = {scores[static_cast<ptrdiff_t>(dependent) * size + governor], dependent,
                                          governor};
      }
    }
  }

  std::vector<int> solve(Meter& meter) {
    meter.add(int64_t{size_} * size_);
    std::vector<int> path{1};
    while (true) {
      const int node = path.back();
      meter.add(2 * int64_t{size_});  // This pays for finding its best arc, and later for merging its arcs.
      chosen_[node] = bestArc(node);
      if (chosen_[node].governor == 0) return expand();
      const int next = top_[chosen_[node].governor];
      const auto cycle = std::find(path.begin(), path.end(), next);
      if (cycle == path.end()) {
        path.push_back(next);
      } else {
        const int merged = contract({cycle, path.end()});
        path.erase(cycle, path.end());
        path.push_back(merged);
      }
    }
  }

 private:
  Arc bestArc(int node) const {
    const std::vector<Arc>& arcs = incoming_[node];
    int best = 0;
    for (int word = 1; word < size_; ++word) {
      if (top_[word] != node && (best == 0 || arcs[word].score > arcs[best].score)) best = word;
    }
    return arcs[best];
  }

  int contract(const std::vector<int>& cycle) {
    const int merged = static_cast<int>(parent_.size());
    std::vector<Arc> arcs(size_, {-HUGE_VAL, 0, 0});
    for (const int member : cycle) {
      parent_[member] = merged;
      for (int governor = 0; governor < size_; ++governor) {
        Arc arc = incoming_[member][governor];
        arc.score -= chosen_[member].score;
        if (arc.score > arcs[governor].score) arcs[governor] = arc;
      }
      incoming_[member] = std::vector<Arc>();
    }
    for (int& top : top_) top = parent_[top] == merged ? merged : top;
    incoming_.push_back(std::move(arcs));
    parent_.push_back(-1);
    chosen_.emplace_back();
    return merged;
  }

  // From the outside in: an arc into a merged node replaces the arc of each node that it passes on its way down.
  std::vector<int> expand() const {
    std::vector<int> governors(size_, -1);
    std::vector<bool> replaced(parent_.size());
    for (int node = static_cast<int>(parent_.size()) - 1; node > 0; --node) {
      if (replaced[node]) continue;
      const Arc& arc = chosen_[node];
      governors[arc.dependent] = arc.governor;
      for (int inner = arc.dependent; inner != node; inner = parent_[inner]) replaced[inner] = true;
    }
    return governors;
  }

  int size_;
  std::vector<std::vector<Arc>> incoming_;  // Each node has its best arc from each word.
  std::vector<int> top_, parent_;           // A word has its outermost node, and a node the next around it.
  std::vector<Arc> chosen_;
};

// Gives each word its best governor, and tells whether that makes a tree with one root. It mostly does.
bool greedyTree(const float* scores, int size, std::vector<int>& governors) {
  for (int word = 1; word < size; ++word) {
    const float* row = scores + static_cast<ptrdiff_t>(word) * size;
    int best = 0;
    for (int governor = 1; governor < size; ++governor) {
      if (governor != word && row[governor] > row[best]) best = governor;
    }
    governors[word] = best;
  }
  if (std::count(governors.begin(), governors.end(), 0) != 1) return false;
  std::vector<int> visitor(size);
  for (int word = 1; word < size; ++word) {
    int node = word;
    for (; node != 0 && visitor[node] == 0; node = governors[node]) visitor[node] = word;
    if (visitor[node] == word) return false;
  }
  return true;
}

}  // namespace

std::vector<int> spanningTree(const float* scores, int size, Meter& meter) {
  require(size >= 2, "a tree needs a word");
  require(std::all_of(scores, scores + static_cast<ptrdiff_t>(size) * size,
                      [](float score) { return std::isfinite(score); }),
          "an arc score is not finite");
  std::vector<int> governors(size, -1);
  meter.add(int64_t{size} * size);
  return greedyTree(scores, size, governors) ? governors : Contraction(scores, size).solve(meter);
}

}  // namespace hondo
