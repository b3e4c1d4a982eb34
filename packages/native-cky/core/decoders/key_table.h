// Hashed keys of the counting models.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "hashing.h"
#include "require.h"

namespace hondo {

// Finds a key's position in a list, by open addressing.
class KeyTable {
 public:
  explicit KeyTable(std::vector<int32_t> keys = {}) : keys_(std::move(keys)) {
    require(keys_.size() < size_t{1} << 28, "a table has too many keys");
    while ((size_t{1} << bits_) < 2 * keys_.size()) ++bits_;
    slots_.assign(size_t{1} << bits_, -1);
    for (size_t i = 0; i < keys_.size(); ++i) slots_[slotOf(keys_[i])] = static_cast<int32_t>(i);
  }

  size_t size() const { return keys_.size(); }
  // Returns -1 if the key is absent.
  ptrdiff_t find(uint32_t key) const { return slots_[slotOf(key)]; }

 private:
  size_t slotOf(uint32_t key) const {
    size_t slot = key >> (32 - bits_);
    while (slots_[slot] >= 0 && static_cast<uint32_t>(keys_[slots_[slot]]) != key)
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  std::vector<int32_t> keys_, slots_;
  int bits_ = 1;
};

}  // namespace hondo
