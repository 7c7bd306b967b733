#pragma once

#include "checks/checker.hpp"
#include "loading/loading.hpp"

namespace tacert {

/// All that `compare` and `certify --target` ask of a claim: `check_as_written`, then `no-new-aborts` and the warnings.
Checked check_against_file(Checker& checker, Claim claim, const Loading& loading);

}  // namespace tacert
