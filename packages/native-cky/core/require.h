// The one way in which the core refuses its input.
#pragma once

#include <stdexcept>
#include <string>

namespace hondo {

inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

inline void require(bool condition, const std::string& message) { require(condition, message.c_str()); }

inline void requireRange(int value, int least, int most, const std::string& what) {
  if (value >= least && value <= most) return;
  throw std::invalid_argument(what + " must be from " + std::to_string(least) + " to " + std::to_string(most) +
                              ", not " + std::to_string(value));
}

}  // namespace hondo
