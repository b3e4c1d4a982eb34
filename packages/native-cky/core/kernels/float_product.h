// The float matrix product, written once over an instruction set `Isa`, which gives:
//   Vector, kLanes      a register of floats
//   kRows, kVectors     the tile of the result that stays in registers
//   kDepth, word(a, b)  how many operands share one 32-bit word (two in bfloat16), and that word
//   multiplyAdd(sum, word, vector)
#pragma once

#include "kernels/kernels.h"

namespace hondo {

template <class Isa>
class TiledFloatProduct {
 public:
  static void pack(View b, float* packed) {
    for (int col = 0; col < b.cols; col += kWidth) {
      const View panel{b.data + col * b.colStep, b.rows, least(kWidth, b.cols - col), b.rowStep, b.colStep};
      packPanel(panel, kWidth, packed + col * words(b.rows));
    }
  }

  static void multiply(View a, const float* packed, int cols, float* c, bool add, float* scratch) {
    const ptrdiff_t depth = words(a.cols);
    for (int first = 0; first < a.rows; first += kBlockRows) {
      const View block = prepareBlock(a, first, scratch);
      for (int col = 0; col < cols; col += kWidth) {
        for (int row = 0; row < block.rows; row += Isa::kRows) {
          const View rows{block.data + row * block.rowStep, least(Isa::kRows, block.rows - row), block.cols,
                          block.rowStep, block.colStep};
          float* corner = c + static_cast<ptrdiff_t>(first + row) * cols + col;
          const Target target{corner, cols, least(kWidth, cols - col), add};
          if (target.cols <= Isa::kLanes) {
            tile<Isa::kRows, 1>(rows, packed + col * depth, target);
          } else {
            tile<Isa::kRows, Isa::kVectors>(rows, packed + col * depth, target);
          }
        }
      }
    }
  }

 private:
  using Vector = typename Isa::Vector;
  static constexpr int kWidth = Isa::kLanes * Isa::kVectors;

  struct Target {
    float* data;
    ptrdiff_t rowStep;
    int cols;
    bool add;
  };

  static int least(int a, int b) { return a < b ? a : b; }
  static ptrdiff_t words(int depth) { return (depth + Isa::kDepth - 1) / Isa::kDepth; }

  static void packPanel(View b, int width, float* __restrict out) {
    for (int k = 0; k < b.rows; k += Isa::kDepth, out += width) {
      const float* row = b.data + k * b.rowStep;
      if (k + Isa::kDepth > b.rows) {
        for (int j = 0; j < b.cols; ++j) out[j] = Isa::word(row[j * b.colStep], 0);
      } else if (b.colStep == 1) {
        for (int j = 0; j < b.cols; ++j) out[j] = Isa::word(row[j], row[j + (Isa::kDepth - 1) * b.rowStep]);
      } else {
        for (int j = 0; j < b.cols; ++j) out[j] = Isa::word(row[j * b.colStep], row[j * b.colStep + Isa::kDepth - 1]);
      }
      for (int j = b.cols; j < width; ++j) out[j] = 0;
    }
  }

  // Packs the rows of `a` from `first` on into words that lie close together.
  static View prepareBlock(View a, int first, float* __restrict scratch) {
    const float* data = a.data + first * a.rowStep;
    const int rows = least(kBlockRows, a.rows - first);
    const int depth = static_cast<int>(words(a.cols));
    if (a.colStep != 1) {
      packPanel({data, a.cols, rows, a.colStep, a.rowStep}, kBlockRows, scratch);
      return {scratch, rows, depth, 1, kBlockRows};
    }
    if (Isa::kDepth == 1) return {data, rows, depth, a.rowStep, 1};
    for (ptrdiff_t i = 0; i < rows; ++i) {
      const float* row = data + i * a.rowStep;
      for (ptrdiff_t k = 0; k < a.cols / 2; ++k) scratch[i * depth + k] = Isa::word(row[2 * k], row[2 * k + 1]);
      if (a.cols % 2 != 0) scratch[i * depth + depth - 1] = Isa::word(row[a.cols - 1], 0);
    }
    return {scratch, rows, depth, depth, 1};
  }

  template <int Rows, int Vectors>
  static void tile(View a, const float* panel, Target c) {
    if constexpr (Rows > 1) {
      if (a.rows < Rows) return tile<Rows - 1, Vectors>(a, panel, c);
    }
    Vector sums[Rows][Vectors];
#pragma GCC unroll 8
    for (int i = 0; i < Rows; ++i) {
#pragma GCC unroll 8
      for (ptrdiff_t v = 0; v < Vectors; ++v) {
        sums[i][v] = Vector{};
        __builtin_prefetch(c.data + i * c.rowStep + v * Isa::kLanes, 1);
      }
    }
    for (int k = 0; k < a.cols; ++k, panel += kWidth) {
      Vector b[Vectors];
#pragma GCC unroll 8
      for (ptrdiff_t v = 0; v < Vectors; ++v) __builtin_memcpy(&b[v], panel + v * Isa::kLanes, sizeof(Vector));
#pragma GCC unroll 8
      for (int i = 0; i < Rows; ++i) {
        const float word = a.data[i * a.rowStep + k * a.colStep];
#pragma GCC unroll 8
        for (int v = 0; v < Vectors; ++v) sums[i][v] = Isa::multiplyAdd(sums[i][v], word, b[v]);
      }
    }
#pragma GCC unroll 8
    for (int i = 0; i < Rows; ++i) {
#pragma GCC unroll 8
      for (ptrdiff_t v = 0; v < Vectors; ++v) {
        store(sums[i][v], c.data + i * c.rowStep + v * Isa::kLanes, c.cols - v * Isa::kLanes, c.add);
      }
    }
  }

  static void store(Vector sum, float* out, ptrdiff_t count, bool add) {
    if (count >= Isa::kLanes) {
      Vector old = {};
      if (add) __builtin_memcpy(&old, out, sizeof old);
      old += sum;
      __builtin_memcpy(out, &old, sizeof old);
    } else {
      for (int j = 0; j < count; ++j) out[j] = sum[j] + (add ? out[j] : 0);
    }
  }
};

}  // namespace hondo
