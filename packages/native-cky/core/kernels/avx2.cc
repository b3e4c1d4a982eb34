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

// This product multiplies shorts, since the instruction that multiplies bytes saturates.
struct Int8 {
  using Input = int16_t;
  using Floats [[gnu::vector_size(32)]] = float;
  using Integers [[gnu::vector_size(32)]] = int32_t;
  struct Sums {
    Integers low, high;
  };
  struct Weights {
    __m256i low, high;
  };
  static constexpr int kRows = 6, kBlocks = 1, kWidth = 16, kOffset = 0;
  static constexpr bool kCarries = false;

  // Widens the even or the odd bytes to shorts.
  static __m256i widen(const int8_t* values, ptrdiff_t step) {
    const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(values));
    return _mm256_srai_epi16(step == 0 ? _mm256_slli_epi16(bytes, 8) : bytes, 8);
  }
  static Weights load(const int8_t* values, ptrdiff_t step) { return {widen(values, step), widen(values + 32, step)}; }
  static void addProducts(Integers& sums, __m256i a, __m256i weights) {
    // Given the intrinsics, GCC 12 moves the sums to other registers and to memory.
    __m256i products;
    asm volatile("vpmaddwd %2, %3, %1\n\tvpaddd %1, %0, %0" : "+x"(sums), "=x"(products) : "x"(a), "x"(weights));
  }
  static void multiplyAdd(Sums& sums, int32_t two, const Weights& weights) {
    addProducts(sums.low, _mm256_set1_epi32(two), weights.low);
    addProducts(sums.high, _mm256_set1_epi32(two), weights.high);
  }
  static void store(Sums sums, Integers* out) {
    out[0] = sums.low;
    out[1] = sums.high;
  }
};

// With a light matrix that instruction cannot saturate, and it does twice the work.
struct LightInt8 {
  using Input = uint8_t;
  using Floats = Int8::Floats;
  using Integers = Int8::Integers;
  using Weights = Int8::Weights;
  struct Half {
    __m256i total, run;
  };
  struct Sums {
    Half low, high;
  };
  static constexpr int kRows = 4, kBlocks = 1, kWidth = 16, kOffset = 128;
  static constexpr bool kCarries = true;

  static Weights load(const int8_t* values, ptrdiff_t /*step*/) {
    const auto* halves = reinterpret_cast<const __m256i*>(values);
    return {_mm256_loadu_si256(halves), _mm256_loadu_si256(halves + 1)};
  }
  static void multiplyAdd(Sums& sums, int32_t four, const Weights& weights) {
    const __m256i a = _mm256_set1_epi32(four);
    sums.low.run = _mm256_add_epi16(sums.low.run, _mm256_maddubs_epi16(a, weights.low));
    sums.high.run = _mm256_add_epi16(sums.high.run, _mm256_maddubs_epi16(a, weights.high));
    // Without this barrier GCC 12 does all of a run's products first, and has no registers for them.
    asm volatile("" : "+x"(sums.low.run), "+x"(sums.high.run));
  }
  static __m256i sum(Half half) {
    return _mm256_add_epi32(half.total, _mm256_madd_epi16(half.run, _mm256_set1_epi16(1)));
  }
  static void carry(Sums& sums) { sums = Sums{{sum(sums.low), __m256i{}}, {sum(sums.high), __m256i{}}}; }
  static void store(Sums sums, Integers* out) {
    out[0] = reinterpret_cast<Integers>(sum(sums.low));
    out[1] = reinterpret_cast<Integers>(sum(sums.high));
  }
};

}  // namespace

const Kernels kAvx2Kernels = makeKernels<Float, Int8, LightInt8>("avx2");

}  // namespace hondo
#endif
