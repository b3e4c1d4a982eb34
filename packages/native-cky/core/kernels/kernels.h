// The numeric kernels, as one table of functions for each instruction set.
//
// The files that fill these tables are compiled with their own instruction-set flags. They must instantiate nothing
// that another file may instantiate too (no standard templates), or the linker could pick their copy for everyone.
#pragma once

#include <cstddef>
#include <cstdint>

namespace hondo {

// A float matrix in someone else's memory. One of the two steps is 1.
struct View {
  const float* data;
  int rows, cols;
  ptrdiff_t rowStep, colStep;
};

// Quantised weights, laid out as [outputs / 16][inputs / 4][16][4] with zeros as padding.
struct Int8View {
  const int8_t* values;
  const float* scales;  // Each padded output has one.
  const int32_t* sums;  // Each padded output has the sum of its values.
  int outputs, inputs;
};

// A matrix is light if its products with unsigned bytes can add up in shorts for kLightSteps steps of four inputs. In
// such a run of a row, the first two weights of each step make one set, and the last two another. The weights of one
// sign in a set must add up to no more than kLightSum.
constexpr int kLightSteps = 4, kLightSum = 128;

struct AdamStep {
  float gradientScale, rate, beta1, beta2, keep;  // `keep` is what weight decay leaves of a weight.
};

constexpr int kPanelWidth = 64;    // Packed matrices are padded to a multiple of this many columns at most.
constexpr int kBlockRows = 48;     // Products take their left operand this many rows at a time.
constexpr int kSpareWeights = 64;  // A linear model's table ends with these, since it is read in whole vectors.

// c = a * b, or c += a * b, with b packed beforehand. `scratch` holds kBlockRows * a.cols floats.
struct FloatProduct {
  void (*pack)(View b, float* packed);
  void (*multiply)(View a, const float* packed, int cols, float* c, bool add, float* scratch);
};

struct Int8Product {
  // y = x * transpose(w) + bias, with each row of x quantised on its own. `bias` may be null. `scratch` is as above.
  void (*multiply)(const float* x, int rows, Int8View w, const float* bias, float* y, float* scratch);
  // Runs the product's instructions alone, as a yardstick, and returns how many multiply-adds they did.
  double (*spin)(int rounds);
};

struct Kernels {
  const char* name;
  FloatProduct product;
  Int8Product int8;
  Int8Product lightInt8;  // This gives the same result sooner, but only for a light matrix.
  // Adds `recurrent` to the gates (input, forget, output, candidate) and leaves their activations in place.
  void (*lstmCell)(float* gates, const float* recurrent, const float* lastCell, float* cell, float* output, int size);
  // Does the same step for inference, in one pass and with a cheaper tanh. `cell` is updated in place.
  void (*lstmStep)(const float* gates, const float* recurrent, float* cell, float* output, int size);
  // Turns the activations into the gates' gradients, and dCell into the gradient of the last cell.
  void (*lstmCellBackward)(float* gates, const float* lastCell, const float* cell, const float* dOutput, float* dCell,
                           int size);
  // The first half of `out` is relu(a + b), the second a * b.
  void (*combine)(const float* a, const float* b, float* out, int size);
  void (*combineBackward)(const float* a, const float* b, const float* dOut, float* dA, float* dB, int size);
  float (*largest)(const float* values, int size);
  // Writes the probabilities and returns the logarithm of the partition function.
  float (*softmax)(const float* scores, float* probabilities, int size);
  // Updates the weights and clears the gradient.
  void (*adam)(AdamStep step, float* weights, float* gradient, float* mean, float* variance, size_t size);
  float (*dot)(const float* a, const float* b, size_t size);
  void (*addScaled)(float scale, const float* x, float* y, size_t size);
  void (*addScaledInt8)(float scale, const int8_t* x, float* y, size_t size);
  void (*relu)(const float* x, float* y, size_t size);
  void (*gelu)(const float* x, float* y, size_t size);
  // Turns x into its gradient.
  void (*geluBackward)(float* x, const float* dy, size_t size);
  // Gives the row a mean of 0 and a variance of 1, and returns the factor that did so.
  float (*normalise)(float* x, int size, float epsilon);
  void (*scaleAndShift)(float* x, const float* gain, const float* shift, int size);
  // y = (x - centre) * scale
  void (*smooth)(const float* x, const float* centre, const float* scale, float* y, int size);
  // Writes the index of each value above `least`, and returns their number. `places` has room for `size`.
  int (*placesAbove)(const float* values, int size, float least, int32_t* places);
  // Sums table[(feature >> shift) + class] over at most 255 features, for each class.
  void (*sumWeights)(const int8_t* table, const uint32_t* features, size_t count, int shift, int classes,
                     int32_t* sums);
};

extern const Kernels kPortableKernels;
#if defined(__x86_64__)
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512BwKernels;
extern const Kernels kAvx512Kernels;
extern const FloatProduct kBfloat16Product;
#elif defined(__aarch64__)
extern const Kernels kNeonKernels;
#elif defined(__wasm_simd128__)
const Kernels& wasmKernels();
#endif

}  // namespace hondo
