// What the Linker and the Trainer both take of coreference.
#pragma once

#include "linking/antecedents.h"
#include "values.h"

namespace hondo::binding {

LinkSpec toLinkSpec(const Argument& given);
Mentions toMentions(const Argument& given);

}  // namespace hondo::binding
