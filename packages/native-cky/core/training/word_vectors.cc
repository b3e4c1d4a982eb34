#include "training/word_vectors.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "random.h"
#include "require.h"

namespace hondo {
namespace {

constexpr std::array<int, 6> kOffsets = {-3, -2, -1, 1, 2, 3};
constexpr int kNegatives = 4;
constexpr double kFrequent = 5e-5;  // Words with a larger share of the text are skipped now and then.

class SkipGram {
 public:
  SkipGram(const Kernels& kernels, const std::vector<int32_t>& text, const WordVectorOptions& options)
      : vectors(static_cast<size_t>(options.words) * options.size),
        kernels_(kernels),
        text_(text),
        size_(options.size),
        random_(options.seed),
        contexts_(vectors.size() * kOffsets.size()),
        change_(size_),
        kept_(options.words) {
    for (float& value : vectors) value = random_.within(0.5F / static_cast<float>(size_));
    std::vector<double> counts(options.words);
    for (const int32_t word : text) {
      if (word >= 0) ++counts[word];
    }
    for (int word = 0; word < options.words; ++word) {
      noise_.insert(noise_.end(), 1 + static_cast<size_t>(std::pow(counts[word], 0.75) / 4), word);
      kept_[word] = std::sqrt(kFrequent * static_cast<double>(text.size()) / (counts[word] + 1));
    }
  }

  void learn(ptrdiff_t position, float rate) {
    const int32_t word = text_[position];
    if (word < 0 || random_.uniform() > kept_[word]) return;
    float* vector = &vectors[word * size_];
    std::array<int32_t, kNegatives> negatives{};
    for (int32_t& negative : negatives) negative = noise_[random_.next() % noise_.size()];
    std::fill(change_.begin(), change_.end(), 0.F);
    for (size_t slot = 0; slot < kOffsets.size(); ++slot) {
      const size_t at = position + kOffsets[slot];
      if (at >= text_.size() || text_[at] < 0) continue;
      contrast(vector, text_[at], slot, 1, rate);
      for (const int32_t negative : negatives) {
        if (negative != text_[at]) contrast(vector, negative, slot, 0, rate);
      }
    }
    kernels_.addScaled(1, change_.data(), vector, size_);
  }

  LargeVector<float> vectors;

 private:
  void contrast(const float* vector, int32_t neighbour, size_t slot, float label, float rate) {
    float* context = &contexts_[(neighbour * kOffsets.size() + slot) * size_];
    const float score = std::clamp(kernels_.dot(vector, context, size_), -20.F, 20.F);
    const float step = rate * (label - 1 / (1 + std::exp(-score)));
    kernels_.addScaled(step, context, change_.data(), size_);
    kernels_.addScaled(step, vector, context, size_);
  }

  const Kernels& kernels_;
  const std::vector<int32_t>& text_;
  size_t size_;
  Random random_;
  LargeVector<float> contexts_, change_;
  std::vector<double> kept_;
  std::vector<int32_t> noise_;
};

}  // namespace

LargeVector<float> trainWordVectors(const Kernels& kernels, const std::vector<int32_t>& text,
                                    const WordVectorOptions& options) {
  require(options.words >= 1 && options.words <= 1 << 20, "word vectors need from 1 to 2^20 words");
  require(options.size >= 1 && options.size <= 1024, "a word vector has from 1 to 1024 numbers");
  for (const int32_t word : text) require(word >= -1 && word < options.words, "a word id is outside the vocabulary");
  SkipGram model(kernels, text, options);
  const auto length = static_cast<ptrdiff_t>(text.size());
  for (int epoch = 0; epoch < options.epochs; ++epoch) {
    for (ptrdiff_t position = 0; position < length; ++position) {
      const double done = (epoch + static_cast<double>(position) / static_cast<double>(length)) / options.epochs;
      model.learn(position, static_cast<float>(0.04 * (1 - done)));
    }
  }
  return std::move(model.vectors);
}

}  // namespace hondo
