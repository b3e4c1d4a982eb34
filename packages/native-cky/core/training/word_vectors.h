// Word vectors by the structured skip-gram, which predicts each neighbour by its position and so learns syntax
// (Ling, Dyer, Black and Trancoso, "Two/Too Simple Adaptations of Word2Vec for Syntax Problems").
#pragma once

#include <cstdint>
#include <vector>

#include "kernels/kernels.h"
#include "large_pages.h"

namespace hondo {

struct WordVectorOptions {
  int words, size, epochs;
  uint32_t seed;
};

// `text` holds word ids, with -1 for a word outside the vocabulary. Returns [word][size].
LargeVector<float> trainWordVectors(const Kernels& kernels, const std::vector<int32_t>& text,
                                    const WordVectorOptions& options);

}  // namespace hondo
