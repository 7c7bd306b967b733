#pragma once

#include "checks/claims.hpp"

namespace tacert {

/// Decides a claim about a file. Where a conversion's theorem on all states asks more than the file can give, the
/// result is that of a second claim, about reachable states, with a note.
Checked check_as_written(Checker& checker, Claim claim, const Loading& loading = {});

/// All that `compare` and `certify --target` ask of a claim: `check_as_written`, then `no-new-aborts` and the warnings.
Checked check_against_file(Checker& checker, Claim claim, const Loading& loading);

/// Whether a proof is followed by the searches that only lead to warnings.
enum class Warnings : std::uint8_t { sought, not_sought };

/// Whether two models are timed bisimilar, or the target simulates the source, under the semantics of `criterion`. That
/// is weak if `naming` hides something.
///
/// The map by names goes first: an isomorphism settles it, and for networks so does a word.
/// Otherwise the claim is asked again, with each side's own variables. Either way, `no-new-aborts`
/// and the warnings follow.
Checked check_equivalence(Checker& checker, Criterion criterion, const Network& source, const Network& target,
                          const Naming& naming = {}, const Loading& loading = {}, Warnings warnings = Warnings::sought);

}  // namespace tacert
