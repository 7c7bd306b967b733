#pragma once

#include "cli/options.hpp"

namespace tacert {

/// Throws `InputError` if an output of the options would replace one of their inputs, or another output.
void refuse_clobbering(const Options& options);

}  // namespace tacert
