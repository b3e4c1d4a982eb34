// Judges a pair of words by how such pairs were reduced in training, backing off to their parts of speech
// (Chiruzzo, "Statistical Deep Parsing for Spanish", 5.3.1 and 5.3.2).
#pragma once

#include "decoders/bottom_up.h"
#include "decoders/key_table.h"

namespace hondo {

class Bilexical {
 public:
  // `values` has two bytes for each key: how often it was reduced, out of 255, and by which rule mostly.
  // The thesis's text counts an unseen pair as never reduced. Leaving it out of the mean parses far better.
  Bilexical(int context, std::vector<int32_t> keys, std::vector<uint8_t> values, bool unseenIsNone);

  std::vector<Reduction> judge(const std::vector<int>& windows, const std::vector<int32_t>& words,
                               const std::vector<int32_t>& categories) const;

  const int context;

 private:
  KeyTable keys_;
  std::vector<uint8_t> values_;
  bool unseenIsNone_;
};

}  // namespace hondo
