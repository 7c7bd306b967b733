#pragma once

#include "obligations/problem.hpp"

namespace tacert {

/// The queries of an obligation on reachable states, or of `reachable-invariant`, on just the states of the set. Both
/// must outlive them. Throws `IllFormed` if the set does not fit.
Queries queries_on_states(Obligation obligation, const Problem& problem, const SymbolicStates& states);

}  // namespace tacert
