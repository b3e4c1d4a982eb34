// Times the int8 product against what its instructions can do at best.
#pragma once

#include "kernels/kernels.h"

namespace hondo {

// Both are in multiply-adds a second.
struct ProductRates {
  double product, peak;
};

ProductRates timeProduct(const Kernels& kernels, int rows, int inputs, int outputs);

}  // namespace hondo
