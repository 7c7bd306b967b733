#pragma once

#include "matching/claim.hpp"
#include "writers/drawing/drawing.hpp"

namespace tacert {

/// What a report draws of one process of one side: all of a small one, and of a large one the end of the run and the
/// failing state's surroundings. The run, the failing state and the step are emphasised.
Selection neighbourhood(const Claim& claim, const Outcome& outcome, Side side, ProcessId process = lone);

}  // namespace tacert
