#pragma once

#include "tactics/checker.hpp"

namespace tacert {

/// The claim with all the split steps fused, and all the listeners dropped, that the kernel's rules allow. It has a
/// note on those. One that hides nothing stays as it is.
Claim with_reduction(Checker& checker, Claim claim, const Budget& budget);

/// For an `unknown`: a sentence on the first urgent location that only one side has.
std::optional<std::string> why_not_fused(const Claim& claim, const Budget& budget);

}  // namespace tacert
