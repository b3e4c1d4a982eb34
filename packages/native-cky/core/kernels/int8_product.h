// The int8 matrix product, written once over an instruction set `Isa`, which gives:
//   Sums, Weights     kWidth 32-bit sums, and the four weights that feed each. That is a block's 16, or half of them
//   Floats, Integers  the widest vectors that it has
//   kRows, kBlocks    the tile of the result that stays in registers
//   kOffset           what to add to an activation, for instructions that want it unsigned
//   Input             an activation: a byte, or a short. Four shorts take two steps, the even ones first
//   kCarries          whether its sums are in part shorts, which carry(sums) must empty every kLightSteps steps
//   load(values, step), multiplyAdd(sums, activations, weights), store(sums, out)
#pragma once

#include "kernels/kernels.h"

namespace hondo {

template <class Isa>
class TiledInt8Product {
 public:
  using Input = typename Isa::Input;

  static void multiply(const float* x, int rows, Int8View w, const float* bias, float* y, float* scratch) {
    const ptrdiff_t depth = (w.inputs + 3) / 4;
    auto* quantised = reinterpret_cast<Input*>(scratch);
    float scales[kBlockRows];
    for (ptrdiff_t first = 0; first < rows; first += kBlockRows) {
      const ptrdiff_t count = rows - first < kBlockRows ? rows - first : kBlockRows;
      for (ptrdiff_t i = 0; i < count; ++i) {
        scales[i] = quantise(x + (first + i) * w.inputs, w.inputs, quantised + i * depth * 4);
      }
      for (int col = 0; col < w.outputs;) {
        const bool wide = w.outputs - col >= kWidth * Isa::kBlocks;
        for (ptrdiff_t i = 0; i < count; i += Isa::kRows) {
          const Rows some{quantised + i * depth * 4, scales + i, count - i, depth, y + (first + i) * w.outputs};
          if (wide) {
            tile<Isa::kRows, Isa::kBlocks>(some, w, bias, col);
          } else {
            tile<Isa::kRows, 1>(some, w, bias, col);
          }
        }
        col += wide ? kWidth * Isa::kBlocks : kWidth;
      }
    }
  }

  // Multiplies a whole tile whose operands stay in the nearest cache, with nothing to quantise, rescale or store.
  static double spin(int rounds) {
    constexpr ptrdiff_t kDepth = 64;  // With at most 2^10 rounds, no sum overflows.
    alignas(64) int8_t values[kDepth * 64 * Isa::kBlocks];
    alignas(64) Input inputs[kDepth * 4 * Isa::kRows];
    for (size_t i = 0; i < sizeof values; ++i) values[i] = static_cast<int8_t>(i % 100);
    for (ptrdiff_t i = 0; i < kDepth * 4 * Isa::kRows; ++i) inputs[i] = static_cast<Input>(i % 100);
    typename Isa::Sums sums[Isa::kRows][Isa::kBlocks] = {};
    for (int round = 0; round < rounds; ++round) {
      asm volatile("" : : "r"(values), "r"(inputs) : "memory");
      accumulate(sums, inputs, values, kDepth);
    }
    Integers totals[kWidth / kLanes];
#pragma GCC unroll 8
    for (int i = 0; i < Isa::kRows; ++i) {
#pragma GCC unroll 8
      for (int b = 0; b < Isa::kBlocks; ++b) {
        Isa::store(sums[i][b], totals);
        asm volatile("" : : "r"(totals) : "memory");
      }
    }
    return static_cast<double>(kDepth * 4 * kWidth * Isa::kBlocks * Isa::kRows) * rounds;
  }

 private:
  using Floats = typename Isa::Floats;
  using Integers = typename Isa::Integers;
  static constexpr int kSteps = sizeof(Input), kWidth = Isa::kWidth;
  static constexpr int kLanes = sizeof(Floats) / sizeof(float);

  struct Rows {
    const Input* values;
    const float* scales;
    ptrdiff_t count, depth;
    float* out;
  };

  // Maps the row onto [-127, 127] and returns the size of one step.
  static float quantise(const float* __restrict x, int size, Input* __restrict out) {
    int32_t largestBits = 0;
    for (int i = 0; i < size; ++i) {
      const int32_t bits = __builtin_bit_cast(int32_t, x[i]) & 0x7FFFFFFF;
      largestBits = bits > largestBits ? bits : largestBits;
    }
    const float step = __builtin_bit_cast(float, largestBits) / 127 + 1e-30F;
    const float inverse = 1 / step;
    for (int i = 0; i < size; ++i) {
      // Adding 1.5 * 2^23 rounds to a whole number and leaves it in the low bits.
      out[i] = static_cast<Input>(__builtin_bit_cast(uint32_t, x[i] * inverse + 0x1.8p23F) + Isa::kOffset);
    }
    for (int i = size; i % 4 != 0; ++i) out[i] = 0;
    if constexpr (kSteps == 2) {
      for (ptrdiff_t i = 0; i < (size + 3) / 4; ++i) {
        const Input second = out[4 * i + 1];
        out[4 * i + 1] = out[4 * i + 2];
        out[4 * i + 2] = second;
      }
    }
    return step;
  }

  template <int Count, int Blocks>
  [[gnu::always_inline]] static void accumulate(typename Isa::Sums (&sums)[Count][Blocks], const Input* inputs,
                                                const int8_t* values, ptrdiff_t depth) {
    const ptrdiff_t inRuns = Isa::kCarries ? depth - depth % kLightSteps : 0;
    if constexpr (Isa::kCarries) {
      for (ptrdiff_t k = 0; k < inRuns; k += kLightSteps) {
#pragma GCC unroll 4
        for (int j = 0; j < kLightSteps; ++j) addFour(sums, inputs + (k + j) * 4, values + (k + j) * 64, depth);
#pragma GCC unroll 8
        for (int i = 0; i < Count; ++i) {
#pragma GCC unroll 8
          for (int b = 0; b < Blocks; ++b) Isa::carry(sums[i][b]);
        }
      }
    }
    for (ptrdiff_t k = inRuns; k < depth; ++k) addFour(sums, inputs + k * 4, values + k * 64, depth);
  }

  // Adds the products of four inputs in each row.
  template <int Count, int Blocks>
  [[gnu::always_inline]] static void addFour(typename Isa::Sums (&sums)[Count][Blocks], const Input* inputs,
                                             const int8_t* values, ptrdiff_t depth) {
#pragma GCC unroll 2
    for (ptrdiff_t step = 0; step < kSteps; ++step) {
      typename Isa::Weights weights[Blocks];
#pragma GCC unroll 8
      for (int b = 0; b < Blocks; ++b) weights[b] = Isa::load(values + b * depth * 64, step);
#pragma GCC unroll 8
      for (int i = 0; i < Count; ++i) {
        const auto some = load<int32_t>(inputs + i * depth * 4 + 2 * step);
#pragma GCC unroll 8
        for (int b = 0; b < Blocks; ++b) Isa::multiplyAdd(sums[i][b], some, weights[b]);
      }
    }
  }

  template <int Count, int Blocks>
  static void tile(const Rows& rows, const Int8View& w, const float* bias, int col) {
    if constexpr (Count > 1) {
      if (rows.count < Count) return tile<Count - 1, Blocks>(rows, w, bias, col);
    }
    typename Isa::Sums sums[Count][Blocks] = {};
    accumulate(sums, rows.values, w.values + ((col - col % 16) * rows.depth + col % 16) * 4, rows.depth);
    if (Blocks > 1 || col + kWidth <= w.outputs)
      return rescale(sums, rows.scales, w, bias, col, rows.out + col, w.outputs);
    // The last block is partly padding, which neither the bias nor the result has room for.
    float values[Count][kWidth];
    rescale(sums, rows.scales, w, nullptr, col, values[0], kWidth);
    for (ptrdiff_t i = 0; i < Count; ++i) {
      for (int j = col; j < w.outputs; ++j)
        rows.out[i * w.outputs + j] = values[i][j - col] + (bias != nullptr ? bias[j] : 0);
    }
  }

  template <int Count, int Blocks>
  [[gnu::always_inline]] static void rescale(const typename Isa::Sums (&sums)[Count][Blocks], const float* rowScales,
                                             Int8View w, const float* bias, int col, float* out, ptrdiff_t width) {
#pragma GCC unroll 8
    for (int b = 0; b < Blocks; ++b) {
      Integers totals[Count][kWidth / kLanes];
#pragma GCC unroll 8
      for (int i = 0; i < Count; ++i) Isa::store(sums[i][b], totals[i]);
#pragma GCC unroll 4
      for (int part = 0; part < kWidth / kLanes; ++part, col += kLanes, out += kLanes) {
        const Integers offsets = load<Integers>(w.sums + col) * Isa::kOffset;
        const Floats scales = load<Floats>(w.scales + col);
        const Floats biases = bias != nullptr ? load<Floats>(bias + col) : Floats{};
#pragma GCC unroll 8
        for (int i = 0; i < Count; ++i) {
          const Floats values =
              scales * (__builtin_convertvector(totals[i][part] - offsets, Floats) * rowScales[i]) + biases;
          __builtin_memcpy(out + i * width, &values, sizeof values);
        }
      }
    }
  }

  // The memory may have any alignment.
  template <class Value>
  [[gnu::always_inline]] static Value load(const void* from) {
    Value value;
    __builtin_memcpy(&value, from, sizeof value);
    return value;
  }
};

}  // namespace hondo
