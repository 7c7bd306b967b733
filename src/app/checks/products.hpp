#pragma once

#include "checks/checker.hpp"
#include "loading/loading.hpp"

namespace tacert {

/// Decides a claim about two networks on their products, and makes `claim` the one about those. But given the `open`
/// outcome for the networks, a refutation that a run shows goes into that. Throws `ProductTooLarge`.
Outcome check_on_products(Checker& checker, Claim& claim, const Loading& loading, std::optional<Outcome> open);

}  // namespace tacert
