#include "decoders/bottom_up.h"

#include <numeric>

namespace hondo {

std::vector<Phrase> parseBottomUp(int size, int context, const PairJudge& judge) {
  struct Node {
    int rule, split, left, right, first, head;
  };
  std::vector<Node> nodes(size);
  for (int leaf = 0; leaf < size; ++leaf) nodes[leaf] = {0, 0, -1, -1, leaf, leaf};
  std::vector<int> row(size);  // These nodes have no mother yet.
  std::iota(row.begin(), row.end(), 0);
  std::vector<Reduction> pairs(size - 1);

  const auto judgePairs = [&](int from, int to) {
    const int count = static_cast<int>(row.size());
    from = std::max(from, 0);
    std::vector<int> windows;
    for (int pair = from; pair < std::min(to, count - 1); ++pair) {
      for (int i = pair - context; i <= pair + 1 + context; ++i)
        windows.push_back(i >= 0 && i < count ? nodes[row[i]].head : -1);
    }
    if (windows.empty()) return;
    const std::vector<Reduction> judged = judge(windows);
    std::copy(judged.begin(), judged.end(), pairs.begin() + from);
  };

  for (judgePairs(0, size); !pairs.empty();) {
    const auto best =
        std::min_element(pairs.begin(), pairs.end(), [](Reduction a, Reduction b) { return a.none < b.none; });
    const int at = static_cast<int>(best - pairs.begin());
    const Node left = nodes[row[at]];
    const Node right = nodes[row[at + 1]];
    nodes.push_back(
        {best->rule, right.first, row[at], row[at + 1], left.first, (headIsLeft(best->rule) ? left : right).head});
    row[at] = static_cast<int>(nodes.size()) - 1;
    row.erase(row.begin() + at + 1);
    pairs.erase(best);
    judgePairs(at - 1 - context, at + 1 + context);
  }
  return preorder(nodes, row[0]);
}

}  // namespace hondo
