// Transition systems on configurations that share their parts, so that a beam copies nothing. Each system ends with
// one tree. src/transitions/system.ts is the twin.
//
// Arc-eager on "Ana come pan":
//
//   stack      buffer         transition    arc
//              Ana come pan   Shift
//   Ana        come pan       Left(nsubj)   come -> Ana
//              come pan       Shift
//   come       pan            Right(obj)    come -> pan
//   come pan                  Reduce        which leaves the root
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace hondo {

enum class System : uint8_t {
  kArcEager,     // With the end that Ren et al. give it: the words left on the stack go back to the buffer.
  kArcStandard,  // Nivre, "Incrementality in Deterministic Dependency Parsing".
  kSwap,         // The same with Swap, and a Shift for the second tag, as Bohnet and Nivre have it.
};

// A transition is a class: one of these, or an arc from kFirstArc on, left and then right for each label.
enum Move : int8_t { kShift, kShiftOther, kReduce, kSwap, kFirstArc };

constexpr int leftArc(int label) { return kFirstArc + 2 * label; }
constexpr int rightArc(int label) { return leftArc(label) + 1; }
constexpr bool isLeftArc(int transition) { return transition >= kFirstArc && transition % 2 == 0; }

// All but `odds` are hashes. `odds` grades the tagger's second reading, and is 0 if there is none.
struct TaggedWord {
  int32_t form, lemma, tag, feats, otherTag, otherFeats, odds;
};

constexpr int kNone = 0;  // This index stands for no node.

// A word on the stack, in the buffer, or under its head.
struct Node {
  int word = -1;
  int next = kNone;  // This node is below it on the stack, or after it in the buffer.
  int label = -1;
  int reading = -1;                                                // The first Shift sets this.
  int left = kNone, left2 = kNone, right = kNone, right2 = kNone;  // The latest dependents on each side.
  int lefts = 0, rights = 0;
  uint32_t leftLabels = 0, rightLabels = 0;
  int head = -1, earlier = kNone;  // A dependent has its head's word, and the dependent of the arc before.
};

struct Configuration {
  int stack = kNone, buffer = kNone;
  int arc = kNone;  // The dependent of the latest arc.
  int swaps = 0;
  bool ended = false;  // The buffer has been empty.
};

// Each word has an entry. Heads count from 1, and the root has head 0 and label -1. Reading 1 is the tagger's second.
struct LabelledTree {
  std::vector<int32_t> heads, labels, readings;
};

// The configurations of one sentence.
class Machine {
 public:
  Machine(System system, const TaggedWord* words, int size);

  Configuration start() const { return {kNone, 1}; }
  bool isFinal(const Configuration& c) const { return c.buffer == kNone && nodes_[c.stack].next == kNone; }
  // The answer is the same for all left arcs, and the same for all right arcs.
  bool allows(const Configuration& c, int transition) const;
  Configuration apply(Configuration c, int transition);
  LabelledTree tree(const Configuration& c) const;

  const Node& operator[](int node) const { return nodes_[node]; }

  const System system;
  const TaggedWord* const words;
  const int size;

 private:
  int add(const Node& node);
  int moved(int node, int next);
  // Returns the head with its new dependent.
  int attach(Configuration& c, int head, int dependent, int label, int next);
  void unshift(Configuration& c);

  std::vector<Node> nodes_;
};

}  // namespace hondo
