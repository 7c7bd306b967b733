#pragma once

#include "report/focus.hpp"
#include "report/narrative.hpp"

namespace tacert {

/// The lines under a refutation: what one side does, and what stands in the way of the other, each with its
/// `file:line`.
std::vector<std::string> reasons_for(const Claim& claim, const Counterexample& found, const SideNames& names,
                                     const Focus& focus);

/// Single such lines: that `side` takes the edge, and why it cannot match the other's `step`.
std::string taking_of(const Claim& claim, Side side, ProcessEdge edge);
std::string reason_against(const Claim& claim, Side side, const Obstacle& obstacle, const Step& step,
                           const Focus& focus);

}  // namespace tacert
