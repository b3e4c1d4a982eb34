// Prints how far the NEON kernels are from the portable ones, for each kernel that parsing or a gradient relies on.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "kernels/kernels.h"

using hondo::Kernels;
using Floats = std::vector<float>;

namespace {

// Odd sizes reach the kernels' edges.
constexpr int kRows = 53, kInputs = 76, kOutputs = 70, kPadded = 128;

Floats randomFloats(size_t size) {
  Floats values(size);
  for (float& value : values) value = static_cast<float>(std::rand() % 4001 - 2000) / 1000;
  return values;
}

template <class Run>
void compare(const char* name, Run run) {
  const Floats neon = run(hondo::kNeonKernels);
  const Floats portable = run(hondo::kPortableKernels);
  float gap = 0;
  float largest = 0;
  for (size_t i = 0; i < neon.size(); ++i) {
    gap += std::abs(neon[i] - portable[i]);
    largest = std::max(largest, std::abs(portable[i]));
  }
  std::printf("%s %g\n", name, gap / largest / static_cast<float>(neon.size()));
}

}  // namespace

int main() {
  const Floats x = randomFloats(kRows * kInputs);
  const Floats w = randomFloats(kPadded * kPadded);
  Floats scratch(kPadded * kPadded);
  compare("int8", [&](const Kernels& kernels) {
    std::vector<int8_t> values;
    for (const float value : w) values.push_back(static_cast<int8_t>(value * 63.5F));
    const std::vector<int32_t> sums(kPadded);  // Neither set shifts its input.
    Floats y(kRows * kOutputs);
    kernels.int8.multiply(x.data(), kRows, {values.data(), w.data(), sums.data(), kOutputs, kInputs}, x.data(),
                          y.data(), scratch.data());
    return y;
  });
  compare("float", [&](const Kernels& kernels) {
    Floats packed(kPadded * kPadded);
    Floats y(kRows * kOutputs);
    kernels.product.pack({w.data(), kInputs, kOutputs, kOutputs, 1}, packed.data());
    kernels.product.multiply({x.data(), kRows, kInputs, kInputs, 1}, packed.data(), kOutputs, y.data(), false,
                             scratch.data());
    return y;
  });
  compare("lstm", [&](const Kernels& kernels) {
    Floats state(x.begin(), x.begin() + 2 * kOutputs);
    kernels.lstmStep(x.data(), w.data(), state.data(), state.data() + kOutputs, kOutputs);
    return state;
  });
  compare("linear", [&](const Kernels& kernels) {
    std::vector<int8_t> table;
    for (const float value : w) table.push_back(static_cast<int8_t>(value * 63.5F));
    const uint32_t features[] = {0x10000000, 0x12345678, 0xFEDCBA98};
    std::vector<int32_t> sums(3 * kOutputs);
    kernels.sumWeights(table.data(), features, 3, 20, 3 * kOutputs, sums.data());
    return Floats(sums.begin(), sums.end());
  });
  compare("softmax", [&](const Kernels& kernels) {
    Floats y(kOutputs);
    kernels.softmax(x.data(), y.data(), kOutputs);
    return y;
  });
}
