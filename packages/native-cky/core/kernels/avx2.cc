// Kernels for AVX2 with FMA.
#if defined(__x86_64__)
#include <immintrin.h>

#include "kernels/row_kernels.h"

namespace hondo {
namespace {

struct Float {
  using Vector = __m256;
  static constexpr int kLanes = 8, kRows = 6, kVectors = 2, kDepth = 1;
  static float word(float a, float /*unused*/) { return a; }
  static Vector multiplyAdd(Vector sum, float a, Vector b) { return _mm256_fmadd_ps(_mm256_set1_ps(a), b, sum); }
};

struct Int8 {
  using Floats [[gnu::vector_size(32)]] = float;
  using Integers [[gnu::vector_size(32)]] = int32_t;
  struct Sums {
    Integers low, high;
  };
  struct Weights {
    __m256i low, high;
  };
  static constexpr int kRows = 4, kBlocks = 1, kOffset = 0;

  static Weights load(const int8_t* values) {
    const auto* halves = reinterpret_cast<const __m256i*>(values);
    return {_mm256_loadu_si256(halves), _mm256_loadu_si256(halves + 1)};
  }
  // The sign moves from the activation to the weight, so that a pair of products cannot saturate 16 bits.
  static void addProducts(Integers& sums, __m256i a, __m256i weights) {
    const __m256i pairs = _mm256_maddubs_epi16(_mm256_abs_epi8(a), _mm256_sign_epi8(weights, a));
    // Given the intrinsic, GCC 12 moves the sums to other registers and to memory.
    asm("vpaddd %1, %0, %0" : "+x"(sums) : "x"(_mm256_madd_epi16(pairs, _mm256_set1_epi16(1))));
  }
  static void multiplyAdd(Sums& sums, int32_t four, const Weights& weights) {
    addProducts(sums.low, _mm256_set1_epi32(four), weights.low);
    addProducts(sums.high, _mm256_set1_epi32(four), weights.high);
  }
  static void store(Sums sums, Integers* out) {
    out[0] = sums.low;
    out[1] = sums.high;
  }
};

}  // namespace

const Kernels kAvx2Kernels = makeKernels<Float, Int8>("avx2");

}  // namespace hondo
#endif
