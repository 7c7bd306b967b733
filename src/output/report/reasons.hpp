#pragma once

#include "report/focus.hpp"
#include "report/narrative.hpp"

namespace tacert {

/// The lines under a refutation: what one side does, and what stands in the way of the other, each with its
/// `file:line`.
std::vector<std::string> reasons_for(const Claim& claim, const Counterexample& found, const SideNames& names,
                                     const Focus& focus);

/// Single such lines: that `side` takes the edge, and why the other side cannot match the step of `mismatch`.
std::string taking_of(const Claim& claim, Side side, ProcessEdge edge, const SideNames& names);
std::string reason_against(const Claim& claim, const Mismatch& mismatch, const Obstacle& obstacle, const Focus& focus,
                           const SideNames& names);

}  // namespace tacert
