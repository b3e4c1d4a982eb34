// The arguments that every linear model takes.
#pragma once

#include "linear/learners.h"
#include "values.h"

namespace hondo::binding {

std::shared_ptr<const LinearModel> toLinearModel(const Argument& given);
LinearOptions toLinearOptions(const Argument& given);

}  // namespace hondo::binding
