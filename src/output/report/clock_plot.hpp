#pragma once

#include <string>

#include "report/focus.hpp"

namespace tacert {

/// An HTML figure of the source's clocks over the time of the witness's run, and of a failing delay after it.
/// Empty if there is no run, or no clock.
std::string clock_plot(const Claim& claim, const Witness& witness, const Focus& focus);

}  // namespace tacert
