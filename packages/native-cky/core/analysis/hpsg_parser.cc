#include "analysis/hpsg_parser.h"

#include <cmath>

#include "analysis/budgets.h"
#include "analysis/chart_scores.h"
#include "analysis/tree_scorer.h"
#include "decoders/chart.h"

namespace hondo {
namespace {

constexpr float kMinSupertagProbability =
    1e-3F;                            // A supertag below this probability is not tried, unless it is the best.
constexpr int64_t kWindowSteps = 30;  // A bottom-up parser spends this on each leaf of a window that it judges.

// The chart takes time in the cube of the length and the square of the width, so long sentences get a narrow beam.
// On development data a wider one finds no better trees.
Beam beamFor(int leaves, int words, int trees) {
  if (trees == 1) return {leaves <= 80 ? 4 : 2, 8, 1, kSpanFloor, bestTreeSteps(words)};
  const int width = std::clamp(400000 / (leaves * leaves), 2, 2 * trees + 4);
  return {width, 30, trees, -HUGE_VALF, manyTreesSteps(words, width, trees)};
}

std::vector<uint8_t> traitsOf(const Batch& batch, const LeafSentence& sentence) {
  constexpr int kLexical = kClitic | kRelative | kPunctuation;
  const Request& request = batch.request;
  std::vector<uint8_t> traits;
  for (const LeafRecord& leaf : sentence.leaves) {
    const int allowed = leaf.words == 1 ? request.wordTraits[batch.origin(sentence.index) + leaf.firstWord] : 0;
    traits.push_back(leaf.words == 0 ? kNullSubject | kNominal
                                     : request.categoryTraits[leaf.category] & (allowed | ~kLexical) & ~kNullSubject);
  }
  return traits;
}

std::vector<Derivation> repaired(const Batch& batch, const LeafSentence& sentence, std::vector<Phrase> phrases) {
  return {{repair(traitsOf(batch, sentence), std::move(phrases), sentence.meter)}};
}

int sizeOf(const LeafSentence& sentence) { return static_cast<int>(sentence.leaves.size()); }
int wordsIn(const Batch& batch, const LeafSentence& sentence) {
  return batch.words.sentences.length(sentence.index) - 1;
}

class Mlp {
 public:
  Mlp(NetworkSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels)
      : architecture_(std::move(spec)),
        weights_(architecture_.parameters, kernels, std::move(parameters)),
        head_(architecture_.head("reduction", HeadKind::kToken, false)) {
    const auto& tables = architecture_.spec.tables;
    require(tables.size() == 2 && tables[0].slots == tables[1].slots && width() % 2 == 0 &&
                head_.spec.classes == kRules + 1,
            "the MLP's network does not fit its parser");
  }

  int width() const { return architecture_.spec.tables[0].slots; }

  std::vector<Reduction> judge(const Batch& batch, const LeafSentence& sentence,
                               const std::vector<int>& windows) const {
    constexpr int kNullCategory = kCategories;
    constexpr int kOutside = kCategories + 1;
    std::vector<int32_t> features;
    for (auto window = windows.begin(); window != windows.end(); window += width()) {
      const size_t row = features.size();
      features.resize(row + architecture_.slots, -1);
      for (int i = 0; i < width(); ++i) {
        const LeafRecord* leaf = window[i] < 0 ? nullptr : &sentence.leaves[window[i]];
        const bool hasWords = leaf != nullptr && leaf->words > 0;
        if (hasWords)
          features[row + i] =
              batch.request.features[(batch.origin(sentence.index) + leaf->firstWord) * batch.graph.architecture.slots];
        features[row + width() + i] = hasWords ? leaf->category : leaf != nullptr ? kNullCategory : kOutside;
      }
    }
    sentence.meter.add(kWindowSteps * static_cast<int64_t>(windows.size()));
    Sequences rows;
    rows.add(static_cast<int>(windows.size()) / width());
    architecture_.checkFeatures(features, rows);
    Graph graph(architecture_, weights_, batch.graph.kernels, batch.graph.space);
    const Tensor scores =
        scoreTokens(graph, encodeWords(graph, features, graph.readContext({}, rows.rows()), rows), head_);
    std::array<float, kRules + 1> probabilities{};
    std::vector<Reduction> reductions(scores->rows);
    for (int i = 0; i < scores->rows; ++i) {
      // Log-odds still tell apart pairs whose probabilities would both round to 1.
      const float phrase = graph.kernels.softmax(scores->row(i), probabilities.data(), kRules);
      reductions[i] = {scores->row(i)[kRules] - phrase, argmax(scores->row(i), 0, kRules)};
    }
    return reductions;
  }

 private:
  const Architecture architecture_;
  const QuantisedWeights weights_;
  const Head& head_;
};

// Each leaf gets its given supertag, or else the likeliest ones.
std::vector<std::vector<TagChoice>> chooseSupertags(const Batch& batch, const LeafSentence& sentence,
                                                    const std::vector<Supertag>& inventory, Matrix& scores, int base) {
  const Request& request = batch.request;
  Ranking ranking;
  ranking.resize(sentence.leaves.size());
  std::vector<std::vector<TagChoice>> choices(sentence.leaves.size());
  for (size_t i = 0; i < choices.size(); ++i) {
    const int given = request.supertagIds.empty() ? -1 : request.supertagIds[2 * batch.origin(sentence.index) + i];
    if (given >= 0) {
      choices[i].push_back({&request.supertags[given], 0});
      continue;
    }
    rank(batch.graph, scores, base + static_cast<int>(i), ranking, i);
    for (size_t k = i * kRanked; k < (i + 1) * kRanked && ranking.labels[k] >= 0; ++k) {
      if (choices[i].empty() || ranking.probabilities[k] >= kMinSupertagProbability) {
        choices[i].push_back({&inventory[ranking.labels[k]], std::log(ranking.probabilities[k])});
      }
    }
  }
  return choices;
}

}  // namespace

HpsgParser chartParser(int trees) {
  require(trees >= 1 && trees <= 64, "the chart gives from 1 to 64 trees");
  return {trees, [trees](const Batch& batch, const Encoding& leaves) -> SentenceParser {
            return [&batch, trees, spans = SpanScorer(batch.graph, leaves),
                    attachments = AttachmentScorer(batch.graph, leaves)](LeafSentence& sentence) {
              std::vector<float> roots;
              const auto spanScores = spans.scoreAll(sentence.index, sentence.meter);
              const auto attachmentScores = attachments.scoreAll(sentence.index, sentence.prior, roots, sentence.meter);
              if (sentence.prior) sentence.prior->weighSpans(spanScores.get(), kSpanFloor);
              return parseChart(traitsOf(batch, sentence), {spanScores.get(), attachmentScores.get(), roots.data()},
                                beamFor(sizeOf(sentence), wordsIn(batch, sentence), trees), sentence.meter);
            };
          }};
}

HpsgParser topDownParser() {
  return {1, [](const Batch& batch, const Encoding& leaves) -> SentenceParser {
            return [&batch, scorer = SpanScorer(batch.graph, leaves)](LeafSentence& sentence) {
              const auto judge = [&](const std::vector<Span>& spans) {
                return scorer.judge(sentence.index, spans, sentence.meter);
              };
              return repaired(batch, sentence, parseTopDown(sizeOf(sentence), judge));
            };
          }};
}

HpsgParser bilexicalParser(Bilexical table) {
  return {1, [table = std::move(table)](const Batch& batch, const Encoding& /*leaves*/) -> SentenceParser {
            require(batch.request.wordKeys.size() == batch.request.wordTraits.size(),
                    "the bilexical parser needs each row's key");
            return [&batch, &table](LeafSentence& sentence) {
              std::vector<int32_t> words;
              std::vector<int32_t> categories;
              for (const LeafRecord& leaf : sentence.leaves) {
                uint32_t key = 0;
                for (int i = 0; i < leaf.words; ++i)
                  key = mix(key, batch.request.wordKeys[batch.origin(sentence.index) + leaf.firstWord + i]);
                words.push_back(static_cast<int32_t>(key));
                categories.push_back(leaf.category);
              }
              const auto judge = [&](const std::vector<int>& windows) {
                sentence.meter.add(kWindowSteps * static_cast<int64_t>(windows.size()));
                return table.judge(windows, words, categories);
              };
              return repaired(batch, sentence, parseBottomUp(sizeOf(sentence), table.context, judge));
            };
          }};
}

HpsgParser mlpParser(NetworkSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels) {
  return {1,
          [mlp = std::make_shared<Mlp>(std::move(spec), std::move(parameters), kernels)](
              const Batch& batch, const Encoding& /*leaves*/) -> SentenceParser {
            return [&batch, mlp](LeafSentence& sentence) {
              const auto judge = [&](const std::vector<int>& windows) { return mlp->judge(batch, sentence, windows); };
              return repaired(batch, sentence, parseBottomUp(sizeOf(sentence), mlp->width() / 2 - 1, judge));
            };
          }};
}

HpsgParser supertagParser(std::vector<Supertag> inventory, ExpansionModel model, bool withSpanScores) {
  return {1,
          [inventory = std::move(inventory), model = std::move(model), withSpanScores](
              const Batch& batch, const Encoding& leaves) -> SentenceParser {
            const Tensor scores =
                scoreTokens(batch.graph, leaves, batch.graph.architecture.head("supertag", HeadKind::kToken, true));
            require(static_cast<size_t>(scores->cols) == inventory.size(),
                    "each class of the supertag head needs its supertag");
            const auto spans = withSpanScores ? std::make_shared<SpanScorer>(batch.graph, leaves) : nullptr;
            return [&, scores, spans](LeafSentence& sentence) {
              const int base = leaves.sentences.start(sentence.index) + 1;
              const auto choices = chooseSupertags(batch, sentence, inventory, *scores, base);
              TaggedDerivation tree = parseSupertags(
                  choices, model, spans ? spans->scoreAll(sentence.index, sentence.meter).get() : nullptr,
                  supertagSteps(wordsIn(batch, sentence), spans != nullptr), sentence.meter);
              for (size_t i = 0; i < sentence.leaves.size(); ++i) {
                sentence.leaves[i].category = tree.categories[i];
                sentence.leaves[i].role = tree.roles[i];
                sentence.leaves[i].supertag = argmax(scores->row(base + static_cast<int>(i)), 0, scores->cols);
              }
              return repaired(batch, sentence, std::move(tree.phrases));
            };
          }};
}

}  // namespace hondo
