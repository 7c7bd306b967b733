#pragma once

// Searches on the source with the target as its observer. Nothing here is trusted.

#include "interpreter/replay.hpp"
#include "obligations/observer.hpp"

namespace tacert {

/// Lemmas whose number is linear in the processes: the place invariants, and for each location of each process, a zone
/// over its own clocks and the observer's. They take no account of integers. Empty if that is too much work.
std::optional<Lemmas> observer_lemmas(const WithObserver& both, Semantics semantics, std::size_t work);

/// A run of the source at whose end the observer may not follow.
std::optional<Run> run_past_observer(const Replayer& sides, const WithObserver& both, std::size_t work,
                                     const Budget& budget);

}  // namespace tacert
