#pragma once

#include "model/claim.hpp"

namespace tacert {

Theorem theorem_of(Conversion conversion);
/// For a network whose processes are converted apart. No process knows whether another's invariant is false already, so
/// URG's theorem is about reachable states only.
Theorem theorem_apart(Conversion conversion);
/// Whether the claim states one of the two, as far as its models allow.
bool is_theorem_of(Conversion conversion, const Claim& claim);

bool has_loop(const Network& network);

/// The obligations that together prove `claim`, bar `reachable-invariant`, in the order in which they are
/// reported.
std::vector<Obligation> obligations_of(const Claim& claim);

/// Whether `obligation` is asked of reachable states only, and so may assume a reachable invariant.
bool is_about_reachable(Obligation obligation, const Theorem& theorem);

}  // namespace tacert
