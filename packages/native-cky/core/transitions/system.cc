#include "transitions/system.h"

namespace hondo {

Machine::Machine(System system, const TaggedWord* words, int size) : system(system), words(words), size(size) {
  nodes_.reserve(6 * static_cast<size_t>(size));
  nodes_.resize(size + 1);
  for (int word = 0; word < size; ++word) {
    nodes_[word + 1].word = word;
    nodes_[word + 1].next = word + 1 < size ? word + 2 : kNone;
  }
}

bool Machine::allows(const Configuration& c, int transition) const {
  const Node& top = nodes_[c.stack];
  if (system == System::kArcEager) {
    if (transition == kShift) return !c.ended || c.stack == kNone;
    if (transition == kReduce) return top.label >= 0;
    return transition >= kFirstArc && c.stack != kNone && (!isLeftArc(transition) || top.label < 0);
  }
  if (transition == kShift) return c.buffer != kNone;
  if (transition >= kFirstArc) return top.next != kNone;
  if (system != System::kSwap || transition == kReduce) return false;
  if (transition == kSwap) return top.next != kNone && nodes_[top.next].word < top.word;
  return c.buffer != kNone && nodes_[c.buffer].reading < 0 && words[nodes_[c.buffer].word].odds != 0;
}

Configuration Machine::apply(Configuration c, int transition) {
  const int top = c.stack;
  const int below = nodes_[top].next;
  const int front = c.buffer;
  const int rest = nodes_[front].next;
  const int label = (transition - kFirstArc) / 2;
  if (transition <= kShiftOther) {
    c.stack = moved(front, top);
    if (nodes_[front].reading < 0) nodes_[c.stack].reading = transition;
    c.buffer = rest;
  } else if (transition == kReduce) {
    c.stack = below;
  } else if (transition == kSwap) {
    c.stack = moved(top, nodes_[below].next);
    c.buffer = moved(below, front);
    ++c.swaps;
  } else if (system != System::kArcEager) {
    const bool isLeft = isLeftArc(transition);
    const int head = attach(c, isLeft ? top : below, isLeft ? below : top, label, nodes_[below].next);
    c.stack = head;
  } else if (isLeftArc(transition)) {
    const int head = attach(c, front, top, label, rest);
    c.buffer = head;
    c.stack = below;
  } else {
    const int head = attach(c, top, front, label, below);
    c.stack = moved(c.arc, head);
    c.buffer = rest;
  }
  if (system == System::kArcEager && c.buffer == kNone) unshift(c);
  return c;
}

// Drops the words that have a head. The next one goes back to the buffer, unless it is the last, and so the root.
void Machine::unshift(Configuration& c) {
  c.ended = true;
  while (nodes_[c.stack].label >= 0) c.stack = nodes_[c.stack].next;
  if (nodes_[c.stack].next == kNone) return;
  c.buffer = moved(c.stack, kNone);
  c.stack = nodes_[c.stack].next;
}

LabelledTree Machine::tree(const Configuration& c) const {
  LabelledTree result{std::vector<int32_t>(size), std::vector<int32_t>(size), std::vector<int32_t>(size)};
  const auto record = [&](const Node& node) {
    result.heads[node.word] = node.head + 1;
    result.labels[node.word] = node.label;
    result.readings[node.word] = node.reading == kShiftOther ? 1 : 0;
  };
  record(nodes_[c.stack]);
  for (int arc = c.arc; arc != kNone; arc = nodes_[arc].earlier) record(nodes_[arc]);
  return result;
}

int Machine::add(const Node& node) {
  nodes_.push_back(node);
  return static_cast<int>(nodes_.size()) - 1;
}

int Machine::moved(int node, int next) {
  Node copy = nodes_[node];
  copy.next = next;
  return add(copy);
}

int Machine::attach(Configuration& c, int head, int dependent, int label, int next) {
  Node parent = nodes_[head];
  Node child = nodes_[dependent];
  child.label = label;
  child.head = parent.word;
  child.earlier = c.arc;
  c.arc = add(child);
  parent.next = next;
  const uint32_t bit = 1U << (label % 32);
  if (child.word < parent.word) {
    parent.left2 = parent.left;
    parent.left = c.arc;
    parent.leftLabels |= bit;
    ++parent.lefts;
  } else {
    parent.right2 = parent.right;
    parent.right = c.arc;
    parent.rightLabels |= bit;
    ++parent.rights;
  }
  return add(parent);
}

}  // namespace hondo
