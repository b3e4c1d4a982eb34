// Chooses kernels for the processor at hand.
#pragma once

#include <string>
#include <vector>

#include "kernels/kernels.h"

namespace hondo {

// Fastest first.
std::vector<const Kernels*> supportedKernels();

// The named set, or the fastest if the name is empty.
const Kernels& findKernels(const std::string& name);

// The same kernels, with products in bfloat16 where the processor has them. Precise enough for training only.
Kernels withHalfPrecision(Kernels kernels);

}  // namespace hondo
