// Kernels over one row, as plain loops that the compiler vectorises anew for each instruction set.
#pragma once

#include "kernels/float_product.h"
#include "kernels/int8_product.h"
#include "kernels/weight_sums.h"

namespace hondo {

// `Isa` only keeps each file's copy apart.
template <class Isa>
struct RowKernels {
  static constexpr int kLanes = 16;  // Sums run in this many lanes everywhere, so they round alike everywhere.

  // e^x = 2^n * e^r with |r| <= ln(2) / 2, and e^r by its Taylor series. The relative error is below 4e-6.
  static float exponential(float x) {
    x = x < -60 ? -60 : x;
    x = x > 60 ? 60 : x;
    const float shifted = x * 1.44269504F + 0x1.8p23F;
    const float r = x - (shifted - 0x1.8p23F) * 0.69314718F;
    const float series = 1 + r * (1 + r * (1.F / 2 + r * (1.F / 6 + r * (1.F / 24 + r * (1.F / 120)))));
    return __builtin_bit_cast(float,
                              __builtin_bit_cast(uint32_t, series) + (__builtin_bit_cast(uint32_t, shifted) << 23));
  }

  static float sigmoid(float x) { return 1 / (1 + exponential(-x)); }
  static float hyperbolicTangent(float x) { return 2 * sigmoid(2 * x) - 1; }

  static void lstmCell(float* __restrict gates, const float* __restrict recurrent, const float* __restrict lastCell,
                       float* __restrict cell, float* __restrict output, int size) {
    for (int i = 0; i < 3 * size; ++i) gates[i] = sigmoid(gates[i] + recurrent[i]);
    for (int i = 3 * size; i < 4 * size; ++i) gates[i] = hyperbolicTangent(gates[i] + recurrent[i]);
    for (int i = 0; i < size; ++i) {
      cell[i] = gates[size + i] * lastCell[i] + gates[i] * gates[3 * size + i];
      output[i] = gates[2 * size + i] * hyperbolicTangent(cell[i]);
    }
  }

  struct Fraction {
    float above, below;
  };

  // The [5/4] Pade approximant, up to where it reaches 1. Its error is below 0.0014, a sixth of an int8 step.
  static Fraction tanhFraction(float x) {
    // This clamps the bits, since GCC would compute both sides of a comparison of floats with a constant.
    const auto bits = __builtin_bit_cast(uint32_t, x);
    const uint32_t size = bits & 0x7FFFFFFF;
    constexpr auto kLimit = __builtin_bit_cast(uint32_t, 3.6467F);
    x = __builtin_bit_cast(float, (size < kLimit ? size : kLimit) | (bits & 0x80000000));
    const float square = x * x;
    return {x * (945 + square * (105 + square)), 945 + square * (420 + square * 15)};
  }

  // The fraction approximates twice the sigmoid.
  static Fraction gateFraction(float x) {
    const Fraction half = tanhFraction(0.5F * x);
    return {half.above + half.below, half.below};
  }

  static void lstmStep(const float* __restrict gates, const float* __restrict recurrent, float* __restrict cell,
                       float* __restrict output, int size) {
    const ptrdiff_t n = size;
    for (ptrdiff_t i = 0; i < n; ++i) {
      const Fraction input = gateFraction(gates[i] + recurrent[i]);
      const Fraction forget = gateFraction(gates[n + i] + recurrent[n + i]);
      const Fraction candidate = tanhFraction(gates[3 * n + i] + recurrent[3 * n + i]);
      cell[i] = 0.5F * (forget.above * cell[i] / forget.below +
                        input.above * candidate.above / (input.below * candidate.below));
    }
    for (ptrdiff_t i = 0; i < n; ++i) {
      const Fraction gate = gateFraction(gates[2 * n + i] + recurrent[2 * n + i]);
      const Fraction squashed = tanhFraction(cell[i]);
      output[i] = 0.5F * (gate.above * squashed.above / (gate.below * squashed.below));
    }
  }

  static void lstmCellBackward(float* gates, const float* lastCell, const float* cell, const float* dOutput,
                               float* dCell, int size) {
    const ptrdiff_t n = size;
    gatesBackward(gates, gates + n, gates + 2 * n, gates + 3 * n, lastCell, cell, dOutput, dCell, size);
  }

  static void gatesBackward(float* __restrict input, float* __restrict forget, float* __restrict output,
                            float* __restrict candidate, const float* __restrict lastCell, const float* __restrict cell,
                            const float* __restrict dOutput, float* __restrict dCell, int size) {
    for (int i = 0; i < size; ++i) {
      const float squashed = hyperbolicTangent(cell[i]);
      const float d = dCell[i] + dOutput[i] * output[i] * (1 - squashed * squashed);
      const float dInput = d * candidate[i] * input[i] * (1 - input[i]);
      dCell[i] = d * forget[i];
      candidate[i] = d * input[i] * (1 - candidate[i] * candidate[i]);
      input[i] = dInput;
      forget[i] = d * lastCell[i] * forget[i] * (1 - forget[i]);
      output[i] = dOutput[i] * squashed * output[i] * (1 - output[i]);
    }
  }

  static void combine(const float* a, const float* b, float* __restrict out, int size) {
    for (int i = 0; i < size / 2; ++i) out[i] = a[i] + b[i] > 0 ? a[i] + b[i] : 0;
    for (int i = size / 2; i < size; ++i) out[i] = a[i] * b[i];
  }

  static void combineBackward(const float* a, const float* b, const float* dOut, float* __restrict dA,
                              float* __restrict dB, int size) {
    for (int i = 0; i < size / 2; ++i) {
      const float d = dOut[i] * (a[i] + b[i] > 0 ? 1.F : 0.F);
      dA[i] += d;
      dB[i] += d;
    }
    for (int i = size / 2; i < size; ++i) {
      dA[i] += dOut[i] * b[i];
      dB[i] += dOut[i] * a[i];
    }
  }

  template <class Term, class Merge>
  static float reduce(size_t size, float start, Term term, Merge merge) {
    float result = start;
    size_t i = 0;
    if (size >= kLanes) {
      float lanes[kLanes];
      for (float& lane : lanes) lane = start;
      for (; i + kLanes <= size; i += kLanes) {
#pragma GCC unroll 1
        for (int j = 0; j < kLanes; ++j) lanes[j] = merge(lanes[j], term(i + j));
      }
      for (int j = 0; j < 4; ++j)
        result = merge(result, merge(merge(lanes[j], lanes[j + 4]), merge(lanes[j + 8], lanes[j + 12])));
    }
    for (; i < size; ++i) result = merge(result, term(i));
    return result;
  }

  static float largest(const float* values, int size) {
    return reduce(
        size, values[0], [&](size_t i) { return values[i]; }, [](float a, float b) { return a > b ? a : b; });
  }

  static float softmax(const float* scores, float* __restrict probabilities, int size) {
    const float top = largest(scores, size);
    for (int i = 0; i < size; ++i) probabilities[i] = exponential(scores[i] - top);
    const float total = reduce(
        size, 0, [&](size_t i) { return probabilities[i]; }, [](float a, float b) { return a + b; });
    const float inverse = 1 / total;
    for (int i = 0; i < size; ++i) probabilities[i] *= inverse;
    return top + __builtin_logf(total);
  }

  static void adam(AdamStep step, float* __restrict weights, float* __restrict gradient, float* __restrict mean,
                   float* __restrict variance, size_t size) {
    for (size_t i = 0; i < size; ++i) {
      // The small constants keep the moments of an unused weight from decaying into slow subnormal numbers.
      const float g = gradient[i] * step.gradientScale + 1e-18F;
      mean[i] = step.beta1 * mean[i] + (1 - step.beta1) * g;
      variance[i] = step.beta2 * variance[i] + (1 - step.beta2) * (g * g + 1e-18F);
      weights[i] = weights[i] * step.keep - step.rate * mean[i] / (__builtin_sqrtf(variance[i]) + 1e-8F);
      gradient[i] = 0;
    }
  }

  static float dot(const float* a, const float* b, size_t size) {
    return reduce(
        size, 0, [&](size_t i) { return a[i] * b[i]; }, [](float x, float y) { return x + y; });
  }

  static void addScaled(float scale, const float* __restrict x, float* __restrict y, size_t size) {
    for (size_t i = 0; i < size; ++i) y[i] += scale * x[i];
  }

  static void addScaledInt8(float scale, const int8_t* __restrict x, float* __restrict y, size_t size) {
    for (size_t i = 0; i < size; ++i) y[i] += scale * static_cast<float>(x[i]);
  }

  static void relu(const float* x, float* y, size_t size) {
    // Clang vectorises a loop over two arrays only for the case that they do not overlap.
    if (y != x) __builtin_memcpy(y, x, size * sizeof(float));
    for (size_t i = 0; i < size; ++i) y[i] = y[i] > 0 ? y[i] : 0;
  }

  static constexpr float kPhi1 = 1.59501576F, kPhi3 = 0.0740112921F, kPhi5 = -0.000703033593F;

  // x * Phi(x), with Phi as the sigmoid of an odd polynomial. The error is below 1e-4.
  static void gelu(const float* x, float* y, size_t size) {
    for (size_t i = 0; i < size; ++i) {
      const float square = x[i] * x[i] < 36 ? x[i] * x[i] : 36;
      y[i] = x[i] * sigmoid(x[i] * (kPhi1 + square * (kPhi3 + square * kPhi5)));
    }
  }

  static void geluBackward(float* x, const float* dy, size_t size) {
    for (size_t i = 0; i < size; ++i) {
      const float square = x[i] * x[i] < 36 ? x[i] * x[i] : 36;
      const float phi = sigmoid(x[i] * (kPhi1 + square * (kPhi3 + square * kPhi5)));
      x[i] = dy[i] * phi * (1 + x[i] * (1 - phi) * (kPhi1 + square * (3 * kPhi3 + square * 5 * kPhi5)));
    }
  }

  static float normalise(float* x, int size, float epsilon) {
    const float total = reduce(
        size, 0, [&](size_t i) { return x[i]; }, [](float a, float b) { return a + b; });
    const float mean = total / static_cast<float>(size);
    for (int i = 0; i < size; ++i) x[i] -= mean;
    const float scale = 1 / __builtin_sqrtf(dot(x, x, size) / static_cast<float>(size) + epsilon);
    for (int i = 0; i < size; ++i) x[i] *= scale;
    return scale;
  }

  static void scaleAndShift(float* __restrict x, const float* gain, const float* shift, int size) {
    for (int i = 0; i < size; ++i) x[i] = x[i] * gain[i] + shift[i];
  }

  static void smooth(const float* x, const float* centre, const float* scale, float* __restrict y, int size) {
    for (int i = 0; i < size; ++i) y[i] = (x[i] - centre[i]) * scale[i];
  }

  static int placesAbove(const float* values, int size, float least, int32_t* places) {
    int count = 0;
    const auto note = [&](int from, int to) {
      for (int i = from; i < to; ++i) {
        places[count] = i;
        count += values[i] > least ? 1 : 0;
      }
    };
    int from = 0;
    for (; from + kLanes <= size; from += kLanes) {
      int found = 0;
#pragma GCC unroll 1
      for (int j = 0; j < kLanes; ++j) found |= values[from + j] > least ? 1 : 0;
      if (found != 0) note(from, from + kLanes);
    }
    note(from, size);
    return count;
  }
};

template <class FloatIsa, class Int8Isa, class LightIsa = Int8Isa>
constexpr Kernels makeKernels(const char* name) {
  using Rows = RowKernels<FloatIsa>;
  return {name,
          {TiledFloatProduct<FloatIsa>::pack, TiledFloatProduct<FloatIsa>::multiply},
          {TiledInt8Product<Int8Isa>::multiply, TiledInt8Product<Int8Isa>::spin},
          {TiledInt8Product<LightIsa>::multiply, TiledInt8Product<LightIsa>::spin},
          Rows::lstmCell,
          Rows::lstmStep,
          Rows::lstmCellBackward,
          Rows::combine,
          Rows::combineBackward,
          Rows::largest,
          Rows::softmax,
          Rows::adam,
          Rows::dot,
          Rows::addScaled,
          Rows::addScaledInt8,
          Rows::relu,
          Rows::gelu,
          Rows::geluBackward,
          Rows::normalise,
          Rows::scaleAndShift,
          Rows::smooth,
          Rows::placesAbove,
          WeightSums<Int8Isa>::sum};
}

}  // namespace hondo
