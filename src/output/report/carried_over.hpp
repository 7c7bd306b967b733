#pragma once

#include "matching/claim.hpp"

namespace tacert {

/// For a proof of bisimilarity or simulation: the queries whose answers carry over, and those of the conditions for
/// that which are not proved. docs/hiding.md gives the reasons.
std::string what_carries_over(const Claim& claim);

}  // namespace tacert
