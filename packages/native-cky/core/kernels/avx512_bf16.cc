// The float product with operands rounded to bfloat16, which doubles the multiplications in an instruction.
#if defined(__x86_64__)
#include <immintrin.h>

#include "kernels/float_product.h"

namespace hondo {
namespace {

struct Bfloat16 {
  using Vector = __m512;
  static constexpr int kLanes = 16, kRows = 6, kVectors = 4, kDepth = 2;
  static uint32_t rounded(float a) { return (__builtin_bit_cast(uint32_t, a) + 0x8000) & 0xFFFF0000; }
  static float word(float a, float b) { return __builtin_bit_cast(float, rounded(a) >> 16 | rounded(b)); }
  static Vector multiplyAdd(Vector sum, float a, Vector b) {
    return _mm512_dpbf16_ps(sum, reinterpret_cast<__m512bh>(_mm512_set1_ps(a)), reinterpret_cast<__m512bh>(b));
  }
};

}  // namespace

const FloatProduct kBfloat16Product = {TiledFloatProduct<Bfloat16>::pack, TiledFloatProduct<Bfloat16>::multiply};

}  // namespace hondo
#endif
