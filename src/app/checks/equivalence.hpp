#pragma once

#include "checks/claims.hpp"

namespace tacert {

/// Whether two models are strongly timed bisimilar under the semantics of `theorem`.
///
/// The map by names goes first: an isomorphism settles it, and for networks so does a word, both without a product.
/// Otherwise the claim is about the two products, each with variables of its own. Either way, `no-new-aborts`
/// and the warnings follow.
Checked check_equivalence(Checker& checker, Criterion criterion, const Network& source, const Network& target,
                          const Naming& naming = {}, const Loading& loading = {});

}  // namespace tacert
