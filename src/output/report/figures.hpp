#pragma once

#include "report/phrases.hpp"

// What a report draws.

namespace tacert {

/// Of one process of one side: all of a small one, and of a large one the end of the run and the
/// failing state's surroundings. The run, the failing state and the step are emphasised.
Selection neighbourhood(const Claim& claim, const Outcome& outcome, Side side, ProcessId process);

/// HTML for the source's clocks over the time of the witness's run, and of a failing delay after it. Empty if there is
/// no run, or no clock.
std::string clock_plot(const Claim& claim, const Counterexample& found, const Focus& focus);

/// HTML for the run of a refutation and the step that differs: a line for each process in focus, a box for each
/// location entered, and an arrow for each synchronisation. Of a strategy it is the main branch. Empty if there is
/// no run.
std::string sequence_chart(const Claim& claim, const Outcome& outcome, const Focus& focus);

}  // namespace tacert
