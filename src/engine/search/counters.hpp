#pragma once

// Integers that count the processes in some locations. No lemma about a few processes can say what they hold.

#include "model/location_variables.hpp"

namespace tacert {

/// For each counter whose value follows from the locations, the formula that gives it: a sum with a weight for the
/// location of each process, as in a place invariant of a Petri net.
std::vector<Expr> counter_equations(const Network& network, const LocationVariables& places);

}  // namespace tacert
