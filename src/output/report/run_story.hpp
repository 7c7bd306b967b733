#pragma once

#include "report/focus.hpp"
#include "report/narrative.hpp"

namespace tacert {

/// Fills in the rows. One of a network has only what its step changes.
void tell_run(const Claim& claim, Side side, const Run& run, const Focus& focus, Narrative& narrative);
/// Fills in the summary too.
void tell_unmatched_run(const Claim& claim, const UnmatchedRun& unmatched, const Focus& focus, Narrative& narrative);

}  // namespace tacert
