#pragma once

// Where a verifier aborts, on concrete states. docs/aborts.md has the definition.

#include "interpreter/transition_system.hpp"

namespace tacert {

/// An invalid evaluation in `state`, a certain one if there is one.
std::optional<Abort> abort_in(const TransitionSystem& system, const State& state);
/// The same among the invariants, and the guards and steps of these processes.
std::optional<Abort> abort_in(const TransitionSystem& system, const State& state, std::span<const ProcessId> processes);

}  // namespace tacert
