// Feature templates over a configuration. src/transitions/templates.ts is the twin, and names the places and the
// attributes in the same order.
#pragma once

#include "transitions/system.h"

namespace hondo {

class Templates {
 public:
  // `code` has each template's number of atoms and then the atoms. An atom is 16 times a place, plus an attribute.
  Templates(const std::vector<int32_t>& code, uint32_t salt);

  bool empty() const { return seeds_.empty(); }
  // Appends a feature for each template.
  void extract(const Machine& machine, const Configuration& c, std::vector<uint32_t>& features) const;

 private:
  std::vector<int32_t> code_, atoms_;
  std::vector<uint32_t> seeds_;
};

}  // namespace hondo
