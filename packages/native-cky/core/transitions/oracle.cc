#include "transitions/oracle.h"

#include <numeric>

#include "require.h"

namespace hondo {
namespace {

class Oracle {
 public:
  Oracle(System system, const TaggedWord* words, const LabelledTree& gold)
      : gold_(gold), machine_(system, words, static_cast<int>(gold.heads.size())), children_(machine_.size) {
    std::vector<int> roots;
    for (int word = 0; word < machine_.size; ++word) {
      require(headOf(word) >= -1 && headOf(word) < machine_.size, "a head is outside its sentence");
      require(headOf(word) < 0 || gold.labels[word] >= 0, "a word other than the root needs a label");
      (headOf(word) < 0 ? roots : children_[headOf(word)]).push_back(word);
    }
    require(roots.size() == 1, "a tree needs one root");
    order_.resize(machine_.size);
    require(number(roots[0], 0) == machine_.size, "the heads form a cycle");
    findComponents();
  }

  std::vector<int32_t> run() {
    std::vector<int32_t> transitions;
    for (Configuration c = machine_.start(); !machine_.isFinal(c); c = machine_.apply(c, transitions.back())) {
      transitions.push_back(machine_.system == System::kArcEager ? eager(c) : standard(c));
      require(!c.ended && machine_.allows(c, transitions.back()), "this system builds only projective trees");
    }
    return transitions;
  }

 private:
  int headOf(int word) const { return gold_.heads[word] - 1; }
  bool isComplete(const Node& node) const {
    return node.lefts + node.rights == static_cast<int>(children_[node.word].size());
  }

  // Numbers a subtree's words from `next` on, in the order in which the tree is projective. Returns the next number.
  int number(int word, int next) {
    for (const int child : children_[word]) next = child < word ? number(child, next) : next;
    order_[word] = next++;
    for (const int child : children_[word]) next = child > word ? number(child, next) : next;
    return next;
  }

  // Finds the largest projective subtrees, which are those that can be built without a swap.
  void findComponents() {
    components_.resize(machine_.size);
    std::iota(components_.begin(), components_.end(), 0);
    Configuration c = machine_.start();
    for (int transition = kShift; machine_.system == System::kSwap && machine_.allows(c, transition);) {
      c = machine_.apply(c, transition);
      if (transition >= kFirstArc) components_[machine_[c.arc].word] = machine_[c.arc].head;
      transition = dueArc(c);
    }
    for (int& component : components_) {
      while (components_[component] != component) component = components_[component];
    }
  }

  // Reduce is delayed until the next word has an arc with one deeper in the stack (Ren et al., section 2.1).
  int eager(const Configuration& c) const {
    if (c.stack == kNone) return kShift;
    const int top = machine_[c.stack].word;
    const int next = machine_[c.buffer].word;
    if (headOf(top) == next) return leftArc(gold_.labels[top]);
    if (headOf(next) == top) return rightArc(gold_.labels[next]);
    for (int node = machine_[c.stack].next; node != kNone; node = machine_[node].next) {
      if (headOf(next) == machine_[node].word || headOf(machine_[node].word) == next) return kReduce;
    }
    return kShift;
  }

  // Returns the arc between the two top words if its dependent is complete, and else Shift.
  int dueArc(const Configuration& c) const {
    const Node& top = machine_[c.stack];
    if (top.next == kNone) return kShift;
    const Node& below = machine_[top.next];
    if (headOf(below.word) == top.word && isComplete(below)) return leftArc(gold_.labels[below.word]);
    return headOf(top.word) == below.word && isComplete(top) ? rightArc(gold_.labels[top.word]) : kShift;
  }

  // Swaps as late as it can (Nivre, Kuhlmann and Hall, "An Improved Oracle for Dependency Parsing with Online
  // Reordering").
  int standard(const Configuration& c) const {
    if (const int arc = dueArc(c); arc != kShift) return arc;
    const Node& top = machine_[c.stack];
    const Node& next = machine_[c.buffer];
    if (top.next != kNone && order_[machine_[top.next].word] > order_[top.word] &&
        (c.buffer == kNone || components_[top.word] != components_[next.word]))
      return kSwap;
    return machine_.allows(c, kShiftOther) && gold_.readings[next.word] == 1 ? kShiftOther : kShift;
  }

  const LabelledTree& gold_;
  Machine machine_;
  std::vector<std::vector<int>> children_;
  std::vector<int> order_, components_;
};

}  // namespace

std::vector<int32_t> oracle(System system, const TaggedWord* words, const LabelledTree& gold) {
  return Oracle(system, words, gold).run();
}

}  // namespace hondo
