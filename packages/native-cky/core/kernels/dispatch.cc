#include "kernels/dispatch.h"

#include <stdexcept>

namespace hondo {

std::vector<const Kernels*> supportedKernels() {
  std::vector<const Kernels*> supported;
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq")) {
    if (__builtin_cpu_supports("avx512vnni")) supported.push_back(&kAvx512Kernels);
    supported.push_back(&kAvx512BwKernels);
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) supported.push_back(&kAvx2Kernels);
#elif defined(__aarch64__)
  supported.push_back(&kNeonKernels);
#elif defined(__wasm_simd128__)
  supported.push_back(&wasmKernels());
#endif
  supported.push_back(&kPortableKernels);
  return supported;
}

const Kernels& findKernels(const std::string& name) {
  std::string choices;
  for (const Kernels* kernels : supportedKernels()) {
    if (name.empty() || name == kernels->name) return *kernels;
    choices.append(choices.empty() ? "" : ", ").append(kernels->name);
  }
  throw std::invalid_argument("this processor has no \"" + name + "\" kernels. Choose from: " + choices);
}

Kernels withHalfPrecision(Kernels kernels) {
#if defined(__x86_64__)
  if (kernels.name == kAvx512Kernels.name && __builtin_cpu_supports("avx512bf16")) kernels.product = kBfloat16Product;
#endif
  return kernels;
}

}  // namespace hondo
