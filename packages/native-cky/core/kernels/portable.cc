// Kernels for any processor, and the reference for the others.
#include "kernels/row_kernels.h"

namespace hondo {
namespace {

struct Float {
  using Vector = float __attribute__((vector_size(16)));
  static constexpr int kLanes = 4, kRows = 4, kVectors = 2, kDepth = 1;
  static float word(float a, float /*unused*/) { return a; }
  static Vector multiplyAdd(Vector sum, float a, Vector b) { return sum + a * b; }
};

struct Int8 {
  using Input = uint8_t;
  using Floats [[gnu::vector_size(16)]] = float;
  using Integers [[gnu::vector_size(16)]] = int32_t;
  struct Sums {
    int32_t products[64];
  };
  using Weights = const int8_t*;
  static constexpr int kRows = 1, kBlocks = 1, kWidth = 16, kOffset = 0;
  static constexpr bool kCarries = false;
  static Weights load(const int8_t* values, ptrdiff_t /*step*/) { return values; }
  static void multiplyAdd(Sums& sums, int32_t four, Weights weights) {
    const int32_t repeated[4] = {four, four, four, four};
    int8_t a[16];
    __builtin_memcpy(a, repeated, sizeof a);
    for (int first = 0; first < 64; first += 16) {
#pragma GCC unroll 1
      for (int j = 0; j < 16; ++j) sums.products[first + j] += static_cast<int16_t>(a[j] * weights[first + j]);
    }
  }
  static void store(const Sums& sums, Integers* out) {
    const int32_t* four = sums.products;
    int32_t totals[16];
    for (int j = 0; j < 16; ++j, four += 4) totals[j] = four[0] + four[1] + four[2] + four[3];
    __builtin_memcpy(out, totals, sizeof totals);
  }
};

}  // namespace

const Kernels kPortableKernels = makeKernels<Float, Int8>("portable");

}  // namespace hondo
