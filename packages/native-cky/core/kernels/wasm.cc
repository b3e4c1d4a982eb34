// Kernels for WebAssembly's SIMD. The file is compiled twice, with and without its relaxed instructions.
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

// This product multiplies shorts, since only those have a dot product.
struct Int8 {
  using Input = int16_t;
  using Floats [[gnu::vector_size(16)]] = float;
  using Integers [[gnu::vector_size(16)]] = int32_t;
  struct Sums {
    Integers quarters[4];
  };
  using Weights = Sums;
  static constexpr int kRows = 2, kBlocks = 1, kWidth = 16, kOffset = 0;
  static constexpr bool kCarries = false;

  // Widens the even or the odd bytes to shorts.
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

const Kernels kPlainKernels = makeKernels<Float, Int8>("simd128");

#if defined(__wasm_relaxed_simd__)
// As on AVX2, a light matrix lets the dot product of bytes add up in shorts.
struct LightInt8 {
  using Input = uint8_t;
  using Floats = Int8::Floats;
  using Integers = Int8::Integers;
  struct Weights {
    v128_t halves[2];
  };
  struct Sums {
    Integers totals[2];
    v128_t runs[2];
  };
  static constexpr int kRows = 2, kBlocks = 1, kWidth = 8, kOffset = 128;
  static constexpr bool kCarries = true;

  static Weights load(const int8_t* values, ptrdiff_t /*step*/) {
    Weights weights;
    __builtin_memcpy(&weights, values, sizeof weights);
    return weights;
  }
  static void multiplyAdd(Sums& sums, int32_t four, const Weights& weights) {
    for (int j = 0; j < 2; ++j) {
      const v128_t products = wasm_i16x8_relaxed_dot_i8x16_i7x16(weights.halves[j], wasm_i32x4_splat(four));
      sums.runs[j] = wasm_i16x8_add(sums.runs[j], products);
    }
  }
  static void carry(Sums& sums) {
    store(sums, sums.totals);
    for (v128_t& run : sums.runs) run = v128_t{};
  }
  static void store(const Sums& sums, Integers* out) {
    for (int j = 0; j < 2; ++j) out[j] = sums.totals[j] + wasm_i32x4_extadd_pairwise_i16x8(sums.runs[j]);
  }
};

const Kernels kRelaxedKernels = makeKernels<Float, Int8, LightInt8>("relaxed-simd");

// What the eighth bit of an activation means is left to the processor. On x86 it is no sign.
bool takesUnsignedBytes() {
  volatile int8_t high = -1;
  return wasm_i16x8_extract_lane(wasm_i16x8_relaxed_dot_i8x16_i7x16(wasm_i8x16_splat(1), wasm_i8x16_splat(high)), 0) >
         0;
}
#endif

}  // namespace

const Kernels& wasmKernels() {
#if defined(__wasm_relaxed_simd__)
  if (takesUnsignedBytes()) return kRelaxedKernels;
#endif
  return kPlainKernels;
}

}  // namespace hondo
#endif
