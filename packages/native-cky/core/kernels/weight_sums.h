// Scores all classes of a linear model, in the widest vectors of an instruction set `Isa`.
#pragma once

#include "kernels/kernels.h"

namespace hondo {

template <class Isa, ptrdiff_t Bytes = sizeof(typename Isa::Integers)>
class WeightSums {
 public:
  static void sum(const int8_t* table, const uint32_t* features, size_t count, int shift, int classes, int32_t* sums) {
    // A wide vector would mostly read a second line of the cache for nothing.
    if constexpr (Bytes > 16) {
      if (classes <= 16) return WeightSums<Isa, 16>::sum(table, features, count, shift, classes, sums);
    }
    // The table is larger than the near caches, so all its lines are asked for before any is waited for.
    for (size_t i = 0; i < count; ++i) {
      for (int label = 0; label < classes + kCacheLine - 1; label += kCacheLine)
        __builtin_prefetch(table + (features[i] >> shift) + (label < classes ? label : classes - 1));
    }
    for (int first = 0; first < classes; first += kVectors * Bytes)
      pass<kVectors>(table + first, features, count, shift, classes - first, sums + first);
  }

 private:
  static constexpr int kCacheLine = 64, kVectors = 4;
  static_assert(Bytes <= kSpareWeights);
  // Each short holds two weights, the earlier in its lower half.
  using Shorts [[gnu::vector_size(Bytes)]] = int16_t;
  using Bits [[gnu::vector_size(Bytes)]] = uint16_t;

  template <int Vectors>
  static void pass(const int8_t* table, const uint32_t* features, size_t count, int shift, int classes, int32_t* sums) {
    if constexpr (Vectors > 1) {
      if (classes <= (Vectors - 1) * Bytes) return pass<Vectors - 1>(table, features, count, shift, classes, sums);
    }
    Shorts even[Vectors] = {};
    Shorts odd[Vectors] = {};
    for (size_t i = 0; i < count; ++i) {
#pragma GCC unroll 4
      for (int v = 0; v < Vectors; ++v) {
        Bits some;
        __builtin_memcpy(&some, table + (features[i] >> shift) + v * Bytes, sizeof some);
        even[v] += reinterpret_cast<Shorts>(some << 8) >> 8;
        odd[v] += reinterpret_cast<Shorts>(some) >> 8;
      }
    }
    int16_t halves[2][Vectors * Bytes / 2];
    int32_t all[Vectors * Bytes];
    __builtin_memcpy(halves[0], even, sizeof even);
    __builtin_memcpy(halves[1], odd, sizeof odd);
    for (ptrdiff_t i = 0; i < Vectors * Bytes / 2; ++i) {
      all[2 * i] = halves[0][i];
      all[2 * i + 1] = halves[1][i];
    }
    __builtin_memcpy(sums, all, sizeof(int32_t) * (classes < Vectors * Bytes ? classes : Vectors * Bytes));
  }
};

}  // namespace hondo
