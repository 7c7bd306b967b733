#pragma once

#include <string>

#include "report/focus.hpp"

namespace tacert {

/// An HTML figure of a network's run and the step that differs: a line for each process in focus, a box for each
/// location entered, and an arrow for each synchronisation. Empty if there is no run.
std::string sequence_chart(const Claim& claim, const Counterexample& found, const Focus& focus);

}  // namespace tacert
