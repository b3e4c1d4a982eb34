// From scores to an HPSG analysis: leaves, their categories, the tree, and then senses and roles on that tree.
#include <cmath>

#include "analysis/batch.h"
#include "require.h"

namespace hondo {
namespace {

// Chosen on development data.
float knob(const char* n, float d) { return getenv(n) ? atof(getenv(n)) : d; }
const float kSpanWeight = knob("SW", 0.5F);
const int kWidth = knob("BW", 6);
const float kMargin = knob("BM", 10);
constexpr float kUnlikelyArc = -8;  // Below this log-probability an arc's rules are not told apart.

// The chart takes time in the cube of the length and the square of the width, so long sentences get a narrow beam.
Beam beamFor(size_t leaves) { return {leaves <= 80 ? kWidth : leaves <= 160 ? 3 : 2, kMargin}; }

// Each sentence's leaves, after one for its root.
struct Leaves {
  std::vector<Leaf> all;
  Sequences sentences;
};

Leaves findLeaves(const Batch& batch) {
  const Head& head = batch.graph.architecture.head("boundary", HeadKind::kToken, false);
  require(head.spec.classes == kBoundaries, "the boundary head needs three classes");
  const Tensor scores = scoreTokens(batch.graph, batch.words, head);
  const Sequences& words = batch.words.sentences;
  Leaves leaves;
  for (int s = 0; s < words.count(); ++s) {
    leaves.all.push_back({words.start(s), 1});
    for (int word = 1; word < words.length(s); ++word) {
      const int row = words.start(s) + word;
      const int8_t given = batch.request.boundaries[batch.origin(s) + word];
      const int boundary =
          given != kPredict ? given : argmax(scores->row(row), word == 1 ? kStarts : kContinues, kBoundaries);
      if (boundary == kStartsAfterNull) leaves.all.push_back({row, 0});
      if (boundary != kContinues || word == 1) leaves.all.push_back({row, 0});
      ++leaves.all.back().words;
    }
    leaves.sentences.add(static_cast<int>(leaves.all.size()) - leaves.sentences.rows());
  }
  return leaves;
}

class TreeScorer {
 public:
  TreeScorer(Graph& graph, const Encoding& leaves)
      : graph_(graph),
        sentences_(leaves.sentences),
        governors_(graph, leaves, graph.architecture.head("governor", HeadKind::kArc, true)),
        spans_(graph, leaves, pairHead("span", kRules + 1)),
        rules_(graph, leaves, pairHead("rule", kRules)) {}

  Derivation parse(int sentence, const std::vector<uint8_t>& traits) const {
    const size_t size = traits.size();
    const auto spans = graph_.space.zeros(size * size * kRules);
    const auto attachments = graph_.space.take(size * size * kRules);
    std::vector<float> roots(size);
    scoreSpans(sentence, spans.get());
    scoreAttachments(sentence, attachments.get(), roots);
    return parseChart(traits, {spans.get(), attachments.get(), roots.data()}, beamFor(size));
  }

 private:
  const Head& pairHead(const std::string& name, int classes) const {
    const Head& head = graph_.architecture.head(name, HeadKind::kPair, true);
    require(head.spec.classes == classes, "head " + name + " does not fit the grammar's rules");
    return head;
  }

  // The log-odds of each rule against the span's being no phrase, which is the head's last class.
  void scoreSpans(int sentence, float* out) const {
    const int base = sentences_.start(sentence) + 1;
    const int size = sentences_.length(sentence) - 1;
    std::vector<Pair> pairs;
    for (int first = 0; first + 1 < size; ++first) {
      pairs.clear();
      for (int last = first + 1; last < size; ++last) pairs.push_back({base + first, base + last});
      const Tensor scores = spans_.score(pairs);
      float* span = out + (static_cast<ptrdiff_t>(first) * size + first + 1) * kRules;
      for (int i = 0; i < scores->rows; ++i, span += kRules) {
        const float* row = scores->row(i);
        for (int rule = 0; rule < kRules; ++rule) span[rule] = kSpanWeight * (row[rule] - row[kRules]);
      }
    }
  }

  // The log-probability of the governor, plus that of the rule given the governor.
  void scoreAttachments(int sentence, float* out, std::vector<float>& roots) const {
    const int base = sentences_.start(sentence) + 1;
    const int size = sentences_.length(sentence) - 1;
    const auto cell = [&](ptrdiff_t dependent, int head) { return out + (dependent * size + head) * kRules; };
    const auto probabilities = graph_.space.take(size + kRules);
    const Tensor arcs = governors_.score(sentence);
    std::vector<Pair> likely;
    for (int dependent = 0; dependent < size; ++dependent) {
      const float* row = arcs->row(dependent + 1);
      const float total = graph_.kernels.softmax(row, probabilities.get(), size + 1);
      roots[dependent] = row[0] - total;
      for (int head = 0; head < size; ++head) {
        const float score = row[head + 1] - total;
        if (score > kUnlikelyArc) likely.push_back({base + dependent, base + head});
        std::fill_n(cell(dependent, head), kRules, score > kUnlikelyArc ? score : score - std::log(float{kRules}));
      }
    }
    const Tensor rules = rules_.score(likely);
    for (int i = 0; i < rules->rows; ++i) {
      const float total = graph_.kernels.softmax(rules->row(i), probabilities.get(), kRules);
      float* scores = cell(likely[i].a - base, likely[i].b - base);
      for (int rule = 0; rule < kRules; ++rule) scores[rule] += rules->row(i)[rule] - total;
    }
  }

  Graph& graph_;
  const Sequences& sentences_;
  ArcScorer governors_;
  PairScorer spans_, rules_;
};

uint8_t traitsOf(const Request& request, size_t origin, const LeafRecord& leaf) {
  constexpr int kLexical = kClitic | kRelative | kPunctuation;
  if (leaf.words == 0) return kNullSubject | kNominal;
  const int allowed = leaf.words == 1 ? request.wordTraits[origin + leaf.firstWord] : 0;
  return request.categoryTraits[leaf.category] & (allowed | ~kLexical) & ~kNullSubject;
}

// Each leaf with its predicate: its governor or, in a verb periphrasis, the content verb (section 3.5).
std::vector<Pair> argumentPairs(const Derivation& tree, int base) {
  const int size = static_cast<int>(tree.governors.size());
  std::vector<int> content(size);
  for (int leaf = 0; leaf < size; ++leaf) content[leaf] = leaf;
  for (int leaf = size - 1; leaf >= 0; --leaf) {
    if (tree.rules[leaf] == kHeadCompSem) content[tree.governors[leaf]] = content[leaf];
  }
  std::vector<Pair> pairs(size);
  for (int leaf = 0; leaf < size; ++leaf) {
    pairs[leaf] = {base + leaf, tree.governors[leaf] < 0 ? base - 1 : base + content[tree.governors[leaf]]};
  }
  return pairs;
}

}  // namespace

void decodeHpsg(const Batch& batch, Analysis& analysis) {
  Graph& graph = batch.graph;
  const Request& request = batch.request;
  const Leaves leaves = findLeaves(batch);
  const Encoding encoding = encodeLeaves(graph, batch.words, leaves.all, leaves.sentences);
  const auto scoreLeaves = [&](const char* head) {
    return scoreTokens(graph, encoding, graph.architecture.head(head, HeadKind::kToken, true));
  };
  const Tensor categories = scoreLeaves("category");
  require(request.categoryTraits.size() == static_cast<size_t>(categories->cols), "each category needs its traits");
  const TreeScorer trees(graph, encoding);
  const Tensor senses = request.roles ? scoreLeaves("sense") : nullptr;
  const auto roles = request.roles ? std::make_unique<PairScorer>(
                                         graph, encoding, graph.architecture.head("role", HeadKind::kPair, true))
                                   : nullptr;

  for (int s = 0; s < leaves.sentences.count(); ++s) {
    const int base = leaves.sentences.start(s) + 1;
    const int size = leaves.sentences.length(s) - 1;
    LeafRecord* records = &analysis.leaves[2 * batch.origin(s)];
    std::vector<uint8_t> traits(size);
    for (int i = 0; i < size; ++i) {
      const Leaf leaf = leaves.all[base + i];
      records[i] = {leaf.first - batch.words.sentences.start(s),
                    leaf.words,
                    argmax(categories->row(base + i), 0, categories->cols),
                    senses ? argmax(senses->row(base + i), 0, senses->cols) : 0,
                    -1,
                    -1};
      traits[i] = traitsOf(request, batch.origin(s), records[i]);
    }
    const Derivation tree = trees.parse(s, traits);
    analysis.leafCounts[batch.members[s]] = size;
    for (int i = 0; i + 1 < size; ++i) {
      records[i].rule = tree.phrases[i].rule;
      records[i].split = tree.phrases[i].split;
    }
    if (!roles) continue;
    const Tensor scores = roles->score(argumentPairs(tree, base));
    for (int i = 0; i < size; ++i) rank(graph, *scores, i, analysis.roles, 2 * batch.origin(s) + i);
  }
}

}  // namespace hondo
