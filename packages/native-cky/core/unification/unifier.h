// Unification of feature structures with reentrancy. All nodes live in one arena and are merged in place; a trail
// undoes a failure, so nothing is copied. No step recurses, so cycles and deep nesting are safe.
//
// To unify [SUBJ #1, AGR #1] with [SUBJ [NUM sg], AGR [PER 3]], the roots merge, and each feature that both have puts a
// pair on the agenda. #1 merges with [NUM sg] and then with [PER 3], so both paths lead to [NUM sg, PER 3]. With
// [NUM pl] for [PER 3], sg would clash with pl, and the trail would part the nodes again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace hondo {

// Node i has the type types[i], where 0 is any type, and the arcs from starts[i] up to starts[i + 1].
struct FeatureGraph {
  std::vector<int32_t> types, starts, features, targets;
};

// Two types that do not unify, and the features that lead to them.
struct Clash {
  std::vector<int32_t> path;
  int32_t left, right;
};

class Unifier {
 public:
  explicit Unifier(const FeatureGraph& graph);

  // On failure, fills in the clash and leaves everything as it was.
  bool unify(int32_t a, int32_t b, Clash& clash);
  // Returns the node that this one has been merged into.
  int32_t find(int32_t node) const;
  // The result has the same nodes. Those that were merged away have no arcs, and no arc leads to them.
  FeatureGraph graph() const;

 private:
  struct Arc {
    int32_t feature, target;
  };
  struct Node {
    int32_t type, forward, size;
    size_t firstArc, endArc;  // The arcs are sorted by feature.
  };
  struct Task {
    int32_t a, b, feature;
    size_t parent;
  };
  struct Change {
    int32_t node;
    Node before;
  };

  void merge(int32_t a, int32_t b, size_t task);

  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  std::vector<Task> agenda_;
  std::vector<Change> trail_;
};

}  // namespace hondo
