#pragma once

#include "matching/claim.hpp"

// A map keeps the valuation, but UPPAAL's `meta` variables are no part of the state. Where one is transient in both
// models (terms/liveness.hpp), the claim is made about models that leave no value of their own in it, and have the
// same steps otherwise. An assignment out of its range still fails.

namespace tacert {

/// For a claim with a map. A transient that each edge writes before reading it becomes a local of those edges. One that
/// is passed on in a sync stays, and the last participant resets it. What the claim observes, or its map reads, is
/// kept.
Claim without_transients(Claim claim);

/// The first of the two, for the products of such a claim.
void localise_transients(Claim& claim);

/// A broadcast's last participant may stay out, and then nobody resets. So a refutation whose two steps differ in
/// transients alone says nothing about the files.
bool differs_in_transients_alone(const Claim& claim, const Outcome& outcome);

}  // namespace tacert
