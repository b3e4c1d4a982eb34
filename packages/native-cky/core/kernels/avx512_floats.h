// What the two sets of AVX-512 kernels share. `Set` only keeps each file's copy apart.
#pragma once

#include <immintrin.h>

namespace hondo {

template <class Set>
struct Avx512Floats {
  using Vector = __m512;
  static constexpr int kLanes = 16, kRows = 6, kVectors = 4, kDepth = 1;
  static float word(float a, float /*unused*/) { return a; }
  static Vector multiplyAdd(Vector sum, float a, Vector b) { return _mm512_fmadd_ps(_mm512_set1_ps(a), b, sum); }
};

}  // namespace hondo
