#pragma once

#include "model/state.hpp"

// Guesses at what holds wherever a process is in a location. The caller keeps the inductive ones, by Houdini.

namespace tacert {

/// For each location of each process, formulas that are meant to hold together.
using Facts = Table<ProcessId, Table<LocationId, std::vector<Expr>>>;

/// Each location's own invariant.
Facts own_invariants(const Network& network);

/// Those, and for the locations of `processes` what all the `seen` states there have in common: false if there are
/// none.
Facts facts_of(const Network& network, const std::vector<State>& seen, const std::vector<ProcessId>& processes);

}  // namespace tacert
