// Kernels for AVX-512 without VNNI, as on the first Xeon Scalable processors. The two products are those of
// avx2.cc, with its reasons, in vectors that hold a whole block.
#if defined(__x86_64__)
#include "kernels/avx512_floats.h"
#include "kernels/row_kernels.h"

namespace hondo {
namespace {

struct Int8 {
  using Input = int16_t;
  using Floats [[gnu::vector_size(64)]] = float;
  using Integers [[gnu::vector_size(64)]] = int32_t;
  using Sums = Integers;
  using Weights = __m512i;
  static constexpr int kRows = 6, kBlocks = 4, kWidth = 16, kOffset = 0;
  static constexpr bool kCarries = false;

  static Weights load(const int8_t* values, ptrdiff_t step) {
    const __m512i bytes = _mm512_loadu_si512(values);
    return _mm512_srai_epi16(step == 0 ? _mm512_slli_epi16(bytes, 8) : bytes, 8);
  }
  static void multiplyAdd(Sums& sums, int32_t two, Weights weights) {
    __m512i products;
    asm volatile("vpmaddwd %2, %3, %1\n\tvpaddd %1, %0, %0"
                 : "+v"(sums), "=v"(products)
                 : "v"(_mm512_set1_epi32(two)), "v"(weights));
  }
  static void store(Sums sums, Integers* out) { *out = sums; }
};

struct LightInt8 {
  using Input = uint8_t;
  using Floats = Int8::Floats;
  using Integers = Int8::Integers;
  using Weights = __m512i;
  struct Sums {
    __m512i total, run;
  };
  static constexpr int kRows = 4, kBlocks = 2, kWidth = 16, kOffset = 128;
  static constexpr bool kCarries = true;

  static Weights load(const int8_t* values, ptrdiff_t /*step*/) { return _mm512_loadu_si512(values); }
  static void multiplyAdd(Sums& sums, int32_t four, Weights weights) {
    sums.run = _mm512_add_epi16(sums.run, _mm512_maddubs_epi16(_mm512_set1_epi32(four), weights));
    asm volatile("" : "+v"(sums.run));
  }
  static __m512i sum(Sums sums) {
    return _mm512_add_epi32(sums.total, _mm512_madd_epi16(sums.run, _mm512_set1_epi16(1)));
  }
  static void carry(Sums& sums) { sums = Sums{sum(sums), __m512i{}}; }
  static void store(Sums sums, Integers* out) { *out = reinterpret_cast<Integers>(sum(sums)); }
};

}  // namespace

const Kernels kAvx512BwKernels = makeKernels<Avx512Floats<Int8>, Int8, LightInt8>("avx512bw");

}  // namespace hondo
#endif
