#pragma once

#include "checks/checker.hpp"
#include "loading/loading.hpp"
#include "loading/naming.hpp"

// The claims that the commands make. A map by names follows the copies of locations that our own writers
// make. Like any map it is only a guess, which the checker judges.

namespace tacert {

/// The conversion's theorem for our own conversion of `source`, whose processes are converted apart if it has several.
/// May throw `LimitError` and `NotApart`.
Claim conversion_claim(Checker& checker, Conversion conversion, SharedNetwork source, const Budget& budget = {});
Claim conversion_claim(Checker& checker, Conversion conversion, Automaton source, const Budget& budget = {});

/// The conversion's theorem for someone else's `target`, with the conversion's own map taken over by names.
/// For networks it is narrowed to reachable states if only there the integers of one side are constants.
/// This claim and the next are about the networks if their processes correspond, and else about the products.
Claim foreign_claim(Conversion conversion, const Network& source, const Network& target, const Naming& naming = {},
                    const Loading& loading = {});

/// `theorem` for the map that sends each location to its namesake.
Claim comparison_claim(Theorem theorem, const Network& source, const Network& target, const Naming& naming = {},
                       const Loading& loading = {});

/// A `theorem` of bisimilarity for the two products, with no map. The lines of `naming` must have passed
/// `comparison_claim`.
Claim unmapped_claim(Theorem theorem, const Network& source, const Network& target, const Naming& naming = {},
                     const Loading& loading = {});

/// Checks a claim about a file, and changes it to the one that the outcome is about, with a note.
///
/// What is left open about networks is tried on their products, if those fit. And a conversion's theorem on all states
/// is narrowed to the reachable ones for networks, and where copies of locations leave no map onto all states.
Outcome check_as_written(Checker& checker, Claim& claim, const Loading& loading);
Checked checked_as_written(Checker& checker, Claim claim, const Loading& loading);

}  // namespace tacert
