// Feature hashing, the same as in @hondo/collections. Stored models depend on this exact function.
#pragma once

#include <cstdint>

namespace hondo {

inline uint32_t mix(uint32_t a, uint32_t b) {
  const uint32_t value = (a ^ (a >> 15)) * 0x2c1b3c6dU + b;
  return (value ^ (value >> 13)) * 0x297a2d39U;
}

}  // namespace hondo
