// Kernels for AVX-512 with VNNI.
#if defined(__x86_64__)
#include "kernels/avx512_floats.h"
#include "kernels/row_kernels.h"

namespace hondo {
namespace {

struct Int8 {
  using Input = uint8_t;
  using Floats [[gnu::vector_size(64)]] = float;
  using Integers [[gnu::vector_size(64)]] = int32_t;
  using Sums = __m512i;
  using Weights = __m512i;
  static constexpr int kRows = 6, kBlocks = 4, kWidth = 16, kOffset = 128;
  static constexpr bool kCarries = false;
  static Weights load(const int8_t* values, ptrdiff_t /*step*/) { return _mm512_loadu_si512(values); }
  static void multiplyAdd(Sums& sums, int32_t four, Weights weights) {
    // Given the intrinsic, GCC 12 copies each sum to another register and back on every step.
    asm("vpdpbusd %2, %1, %0" : "+v"(sums) : "v"(_mm512_set1_epi32(four)), "v"(weights));
  }
  static void store(Sums sums, Integers* out) { *out = reinterpret_cast<Integers>(sums); }
};

}  // namespace

const Kernels kAvx512Kernels = makeKernels<Avx512Floats<Int8>, Int8>("avx512");

}  // namespace hondo
#endif
