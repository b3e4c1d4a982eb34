#include "unification/unifier.h"

#include <algorithm>

#include "require.h"

namespace hondo {

Unifier::Unifier(const FeatureGraph& graph) {
  const auto& [types, starts, features, targets] = graph;
  require(starts.size() == types.size() + 1 && starts.front() == 0 && std::is_sorted(starts.begin(), starts.end()) &&
              static_cast<size_t>(starts.back()) == features.size() && targets.size() == features.size(),
          "the starts must divide the arcs among the nodes");
  for (size_t arc = 0; arc < features.size(); ++arc) {
    require(targets[arc] >= 0 && static_cast<size_t>(targets[arc]) < types.size(), "an arc leads outside the graph");
    arcs_.push_back({features[arc], targets[arc]});
  }
  for (size_t node = 0; node < types.size(); ++node) {
    const auto first = arcs_.begin() + starts[node];
    const auto end = arcs_.begin() + starts[node + 1];
    std::sort(first, end, [](Arc a, Arc b) { return a.feature < b.feature; });
    require(std::adjacent_find(first, end, [](Arc a, Arc b) { return a.feature == b.feature; }) == end,
            "a node has one feature twice");
    nodes_.push_back({types[node], -1, 1, static_cast<size_t>(starts[node]), static_cast<size_t>(starts[node + 1])});
  }
}

int32_t Unifier::find(int32_t node) const {
  require(node >= 0 && static_cast<size_t>(node) < nodes_.size(), "a node is outside the graph");
  while (nodes_[node].forward >= 0) node = nodes_[node].forward;
  return node;
}

// The search is breadth first, so a clash is reported at a shortest path.
bool Unifier::unify(int32_t a, int32_t b, Clash& clash) {
  const size_t arcsBefore = arcs_.size();
  trail_.clear();
  agenda_.assign({{a, b, 0, 0}});
  for (size_t task = 0; task < agenda_.size(); ++task) {
    const int32_t left = find(agenda_[task].a);
    const int32_t right = find(agenda_[task].b);
    if (left == right) continue;
    if (nodes_[left].type == 0 || nodes_[right].type == 0 || nodes_[left].type == nodes_[right].type) {
      merge(left, right, task);
      continue;
    }
    clash = {{}, nodes_[left].type, nodes_[right].type};
    for (size_t step = task; step > 0; step = agenda_[step].parent) clash.path.push_back(agenda_[step].feature);
    std::reverse(clash.path.begin(), clash.path.end());
    for (; !trail_.empty(); trail_.pop_back()) nodes_[trail_.back().node] = trail_.back().before;
    arcs_.resize(arcsBefore);
    return false;
  }
  return true;
}

void Unifier::merge(int32_t a, int32_t b, size_t task) {
  const Node left = nodes_[a];
  const Node right = nodes_[b];
  trail_.insert(trail_.end(), {{a, left}, {b, right}});
  Node merged{left.type != 0 ? left.type : right.type, -1, left.size + right.size, arcs_.size(), 0};
  for (size_t i = left.firstArc, j = right.firstArc; i < left.endArc || j < right.endArc;) {
    const bool takesLeft = j == right.endArc || (i < left.endArc && arcs_[i].feature <= arcs_[j].feature);
    const Arc arc = arcs_[takesLeft ? i++ : j++];
    if (takesLeft && j < right.endArc && arcs_[j].feature == arc.feature)
      agenda_.push_back({arc.target, arcs_[j++].target, arc.feature, task});
    arcs_.push_back(arc);
  }
  merged.endArc = arcs_.size();
  // Mostly one side has every feature already, and its arcs will do.
  for (const Node& side : {left, right}) {
    if (side.endArc - side.firstArc != merged.endArc - merged.firstArc) continue;
    arcs_.resize(merged.firstArc);
    merged.firstArc = side.firstArc;
    merged.endArc = side.endArc;
    break;
  }
  // The smaller class joins the larger, which keeps chains of forwards short.
  const int32_t winner = left.size >= right.size ? a : b;
  nodes_[winner] = merged;
  nodes_[winner == a ? b : a].forward = winner;
}

FeatureGraph Unifier::graph() const {
  FeatureGraph result{{}, {0}, {}, {}};
  for (const Node& node : nodes_) {
    for (size_t arc = node.firstArc; node.forward < 0 && arc < node.endArc; ++arc) {
      result.features.push_back(arcs_[arc].feature);
      result.targets.push_back(find(arcs_[arc].target));
    }
    result.types.push_back(node.type);
    result.starts.push_back(static_cast<int32_t>(result.features.size()));
  }
  return result;
}

}  // namespace hondo
