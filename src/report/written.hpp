#pragma once

#include "model/claim.hpp"

// The labels of a network as its UPPAAL file has them. Each is empty if there is no such label, or if a conversion has
// changed it; and for a flat automaton, whose labels may be those of several processes.

namespace tacert {

std::string written_invariant(const Claim& claim, Side side, ProcessId process, LocationId location);
std::string written_guard(const Claim& claim, Side side, ProcessEdge edge);
std::string written_update(const Claim& claim, Side side, ProcessEdge edge);

}  // namespace tacert
