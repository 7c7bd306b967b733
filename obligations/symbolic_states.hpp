#pragma once

#include "obligations/location_vectors.hpp"

namespace tacert {

/// The queries of an obligation on reachable states, or of `reachable-invariant`, on just the states of the set. Both
/// must outlive them. Throws `IllFormed` if the set does not fit.
Queries queries_on_states(Obligation obligation, const Problem& problem, const SymbolicStates& states);

/// Gives the delay and the steps from a location vector.
using Successors = std::function<std::pair<Wait, std::vector<VectorStep>>(const LocationVector&)>;

/// That the set has the initial states of one side, and is closed under `successors`.
void add_closure(const Question& question, Side side, const SymbolicStates& states, const Successors& successors,
                 const Budget& budget, Queries& queries);
/// The queries that `at` gives for each location vector of the set, on just its states.
void add_in_each_case(const Network& network, const SymbolicStates& states,
                      const std::function<Queries(const LocationVector&)>& at, const Budget& budget, Queries& queries);

}  // namespace tacert
