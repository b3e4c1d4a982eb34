// The one way in which the core refuses its input.
#pragma once

#include <stdexcept>
#include <string>

namespace hondo {

inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

inline void require(bool condition, const std::string& message) { require(condition, message.c_str()); }

}  // namespace hondo
