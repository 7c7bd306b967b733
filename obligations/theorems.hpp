#pragma once

#include "model/claim.hpp"

namespace tacert {

Theorem theorem_of(Conversion conversion);

/// The obligations that together prove `claim`, bar `reachable-invariant`, in the order in which they are
/// reported.
std::vector<Obligation> obligations_of(const Claim& claim);

/// Whether `obligation` is asked of the states in the theorem's scope only.
bool ranges_over_scope(Obligation obligation);

}  // namespace tacert
