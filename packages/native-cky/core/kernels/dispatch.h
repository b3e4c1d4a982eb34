// Chooses kernels for the processor at hand.
#pragma once

#include <string>
#include <vector>

#include "kernels/kernels.h"

namespace hondo {

// The fastest set comes first.
std::vector<const Kernels*> supportedKernels();

// Returns the named set, or the fastest if the name is empty.
const Kernels& findKernels(const std::string& name);

// Switches the products to bfloat16 where the processor has it. That is precise enough for training only.
Kernels withHalfPrecision(Kernels kernels);

}  // namespace hondo
