// Kernels for WebAssembly's SIMD.
#if defined(__wasm_simd128__)
#include <wasm_simd128.h>

#include "kernels/row_kernels.h"

namespace hondo {
namespace {

struct Float {
  using Vector = float __attribute__((vector_size(16)));
  static constexpr int kLanes = 4, kRows = 4, kVectors = 2, kDepth = 1;
  static float word(float a, float /*unused*/) { return a; }
  static Vector multiplyAdd(Vector sum, float a, Vector b) { return sum + a * b; }
};

// In shorts, since only those have a dot product.
struct Int8 {
  using Input = int16_t;
  using Floats [[gnu::vector_size(16)]] = float;
  using Integers [[gnu::vector_size(16)]] = int32_t;
  struct Sums {
    Integers quarters[4];
  };
  using Weights = Sums;
  static constexpr int kRows = 2, kBlocks = 1, kOffset = 0;
  static constexpr bool kCarries = false;

  // The even or the odd bytes, as shorts.
  static Weights load(const int8_t* values, ptrdiff_t step) {
    Weights weights;
    for (int j = 0; j < 4; ++j) {
      const v128_t bytes = wasm_v128_load(values + 16 * j);
      weights.quarters[j] = wasm_i16x8_shr(step == 0 ? wasm_i16x8_shl(bytes, 8) : bytes, 8);
    }
    return weights;
  }
  static void multiplyAdd(Sums& sums, int32_t two, const Weights& weights) {
    for (int j = 0; j < 4; ++j) sums.quarters[j] += wasm_i32x4_dot_i16x8(wasm_i32x4_splat(two), weights.quarters[j]);
  }
  static void store(const Sums& sums, Integers* out) {
    for (int j = 0; j < 4; ++j) out[j] = sums.quarters[j];
  }
};

}  // namespace

const Kernels kWasmKernels = makeKernels<Float, Int8>("simd128");

}  // namespace hondo
#endif
