// Kernels for 64-bit Arm.
#if defined(__aarch64__)
#include <arm_neon.h>

#include "kernels/row_kernels.h"

namespace hondo {
namespace {

struct Float {
  using Vector = float32x4_t;
  static constexpr int kLanes = 4, kRows = 6, kVectors = 4, kDepth = 1;
  static float word(float a, float /*unused*/) { return a; }
  static Vector multiplyAdd(Vector sum, float a, Vector b) { return vfmaq_n_f32(sum, b, a); }
};

struct Int8 {
  using Input = uint8_t;
  using Floats = float32x4_t;
  using Integers = int32x4_t;
  struct Sums {
    int32x4_t halves[8];  // Each output is the sum of two neighbouring lanes.
  };
  using Weights = int8x16x4_t;
  static constexpr int kRows = 2, kBlocks = 1, kWidth = 16, kOffset = 0;
  static constexpr bool kCarries = false;
  static Weights load(const int8_t* values, ptrdiff_t /*step*/) { return vld1q_s8_x4(values); }
  static void multiplyAdd(Sums& sums, int32_t four, const Weights& weights) {
    const int8x16_t a = vreinterpretq_s8_s32(vdupq_n_s32(four));
    for (int j = 0; j < 4; ++j) {
      sums.halves[2 * j] = vpadalq_s16(sums.halves[2 * j], vmull_s8(vget_low_s8(a), vget_low_s8(weights.val[j])));
      sums.halves[2 * j + 1] = vpadalq_s16(sums.halves[2 * j + 1], vmull_high_s8(a, weights.val[j]));
    }
  }
  static void store(const Sums& sums, Integers* out) {
    for (int j = 0; j < 4; ++j) out[j] = vpaddq_s32(sums.halves[2 * j], sums.halves[2 * j + 1]);
  }
};

}  // namespace

const Kernels kNeonKernels = makeKernels<Float, Int8>("neon");

}  // namespace hondo
#endif
