#pragma once

#include "report/narrative.hpp"

namespace tacert {

/// Fills in the summary and the reasons from the main branch, and tells the whole strategy.
void tell_strategy(const Claim& claim, const Strategy& strategy, Narrative& narrative);

}  // namespace tacert
