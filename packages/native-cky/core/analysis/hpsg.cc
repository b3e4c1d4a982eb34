// From scores to an HPSG analysis: leaves, their categories, the trees, and then roles on each tree.
#include <numeric>

#include "analysis/hpsg_parser.h"
#include "require.h"

namespace hondo {
namespace {

// A wrong join hides a word from the grammar, and so costs more than a wrong split. Chosen on development data.
constexpr float kJoinPenalty = 0.25F;

// Each null subject is one more leaf for the chart, so a long run of verbs must not get one for every word.
int maxNullSubjects(int words) { return 8 + words / 8; }

// Each sentence has a leaf for its root, and then its own.
struct Leaves {
  std::vector<Leaf> all;
  Sequences sentences;
};

Leaves findLeaves(const Batch& batch) {
  const Head& head = batch.graph.architecture.head("boundary", HeadKind::kToken, false);
  require(head.spec.classes == kBoundaries, "the boundary head needs three classes");
  const std::vector<int8_t>& boundaries = batch.request.boundaries;
  Tensor scores;  // They are computed only if some boundary is not given.
  const auto predict = [&](int row, int least) {
    if (!scores) scores = scoreTokens(batch.graph, batch.words, head);
    scores->row(row)[kContinues] -= kJoinPenalty;
    return argmax(scores->row(row), least, kBoundaries);
  };
  const Sequences& words = batch.words.sentences;
  Leaves leaves;
  for (int s = 0; s < words.count(); ++s) {
    leaves.all.push_back({words.start(s), 1});
    int spareNulls = maxNullSubjects(words.length(s) - 1);
    for (int word = 1; word < words.length(s); ++word) {
      const int row = words.start(s) + word;
      const int8_t given = boundaries[batch.origin(s) + word];
      const int boundary = given != kPredict ? given : predict(row, word == 1 ? kStarts : kContinues);
      if (boundary == kStartsAfterNull && (given != kPredict || spareNulls-- > 0)) leaves.all.push_back({row, 0});
      if (boundary != kContinues || word == 1) leaves.all.push_back({row, 0});
      ++leaves.all.back().words;
    }
    leaves.sentences.add(static_cast<int>(leaves.all.size()) - leaves.sentences.rows());
  }
  return leaves;
}

// Returns the likeliest category whose bit is set in `allowed`, or the likeliest of all if there is none.
int bestCategory(const Request& request, const float* scores, int32_t allowed) {
  int best = -1;
  for (int i = 0; i < static_cast<int>(request.categories.size()); ++i) {
    if ((allowed >> request.categories[i] & 1) != 0 && (best < 0 || scores[i] > scores[best])) best = i;
  }
  return request.categories[best >= 0 ? best : argmax(scores, 0, static_cast<int>(request.categories.size()))];
}

// Pairs each leaf with its predicate: its governor or, in a verb periphrasis, the content verb (section 3.5).
std::vector<Pair> argumentPairs(const Derivation& tree, int base) {
  const std::vector<Constituent> constituents = constituentsOf(tree.phrases);
  std::vector<int> content(constituents.size() + 1);
  std::iota(content.begin(), content.end(), 0);
  std::vector<Pair> pairs(content.size());
  for (const int leaf : content) pairs[leaf] = {base + leaf, base - 1};
  for (const Constituent& c : constituents) {
    if (c.phrase.rule == kHeadCompSem) content[c.head] = content[c.dependent];
  }
  for (const Constituent& c : constituents) pairs[c.dependent].b = base + content[c.head];
  return pairs;
}

}  // namespace

void decodeHpsg(const Batch& batch, const HpsgParser& parser, Analysis& analysis) {
  Graph& graph = batch.graph;
  const Request& request = batch.request;
  const Leaves leaves = findLeaves(batch);
  const Encoding encoding = encodeLeaves(graph, batch.words, leaves.all, leaves.sentences);
  const auto scoreLeaves = [&](const char* head) {
    return scoreTokens(graph, encoding, graph.architecture.head(head, HeadKind::kToken, true));
  };
  const Tensor categories = scoreLeaves("category");
  require(request.categories.size() == static_cast<size_t>(categories->cols),
          "each class of the category head needs its category");
  const Tensor senses = request.roles ? scoreLeaves("sense") : nullptr;
  const auto roles = request.roles ? std::make_unique<PairScorer>(
                                         graph, encoding, graph.architecture.head("role", HeadKind::kPair, true))
                                   : nullptr;
  const SentenceParser parse = parser.startBatch(batch, encoding);

  for (int s = 0; s < leaves.sentences.count(); ++s) {
    const int base = leaves.sentences.start(s) + 1;
    LeafSentence sentence{s, {}, batch.meters[s], {}};
    sentence.meter.throwIfStopped();
    sentence.meter.add(kRowSteps / 2 * leaves.sentences.length(s));
    const size_t slot = 2 * batch.origin(s);
    const float penalty = request.penalties.empty() ? 0 : request.penalties[batch.members[s]];
    for (int row = base; row < leaves.sentences.end(s); ++row) {
      const int category = bestCategory(request, categories->row(row),
                                        penalty > 0 ? request.priorLeaves[slot + row - base].categories : -1);
      const int sense = senses ? argmax(senses->row(row), 0, senses->cols) : 0;
      sentence.leaves.push_back(
          {leaves.all[row].first - batch.words.sentences.start(s), leaves.all[row].words, category, sense, 0, -1});
    }
    if (penalty > 0) sentence.prior.emplace(sentence.leaves, &request.priorLeaves[slot], penalty, request.verbCategory);
    const std::vector<Derivation> trees = parse(sentence);
    analysis.leafCounts[batch.members[s]] = static_cast<int32_t>(sentence.leaves.size());
    std::copy(sentence.leaves.begin(), sentence.leaves.end(), &analysis.leaves[slot]);
    for (size_t place = 0; place < trees.size(); ++place) {
      Trees& out = analysis.trees[place];
      out.scores[batch.members[s]] = trees[place].score;
      std::copy(trees[place].phrases.begin(), trees[place].phrases.end(), &out.phrases[slot]);
      const Tensor scores = roles ? roles->score(argumentPairs(trees[place], base)) : nullptr;
      for (int i = 0; scores && i < scores->rows; ++i) rank(graph, *scores, i, out.roles, slot + i);
    }
  }
}

}  // namespace hondo
