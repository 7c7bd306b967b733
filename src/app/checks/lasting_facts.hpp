#pragma once

#include "checks/certification.hpp"
#include "search/cheap_facts.hpp"

namespace tacert {

/// Drops from `facts` until Z3 finds that what is left holds at the start and survives each step, and gives that as a
/// set of states, with the result of `reachable-invariant` for it. Empty if nothing is left, or if that takes too long.
std::optional<ReachableInvariant> lasting_facts(Certification& work, const Problem& problem, Facts facts,
                                                ObligationResult& result);

}  // namespace tacert
