#pragma once

#include "matching/naming.hpp"
#include "tactics/checker.hpp"

// The claims that the commands make. A map by names follows the copies of locations that our own writers make.

namespace tacert {

/// The turns within which the loops of `source` end. Empty if that is hard to find, and no conversion depends on it.
/// May throw `LimitError`.
std::optional<unsigned> unrolling_to_convert(Checker& checker, const Network& source, const Budget& budget);

/// The conversion's theorem for our own conversion of `source`, which is converted per process if it has several.
/// May throw `LimitError` and `NotPerProcess`.
Claim conversion_claim(Checker& checker, Conversion conversion, SharedNetwork source, const Budget& budget = {});
Claim conversion_claim(Checker& checker, Conversion conversion, Automaton source, const Budget& budget = {});

/// The conversion's theorem for someone else's `target`, with the conversion's own map taken over by names.
/// For networks it is about reachable states if only there the integers of one side are constants.
/// This claim and the next two are about the products if `loading` asks for those.
Claim foreign_claim(Conversion conversion, const Network& source, const Network& target, const Naming& naming = {},
                    const Loading& loading = {});

/// `criterion` for the map that sends each location to its namesake.
Claim comparison_claim(Criterion criterion, const Network& source, const Network& target, const Naming& naming = {},
                       const Loading& loading = {});

/// A `criterion` of bisimilarity, with no map. The lines of `naming` must have passed `comparison_claim`, whose
/// pairs are `suggested` to the search.
Claim unmapped_claim(Criterion criterion, const Network& source, const Network& target, const Naming& naming = {},
                     const Loading& loading = {}, const NameMatch& suggested = {});

/// The same claim about the products, if `loading` asks for those. Throws `ProductTooLarge`.
Claim as_routed(Claim claim, const Loading& loading);

/// Narrows a conversion's theorem to reachable states, with a note on why a network needs that.
void narrow_for_network(Claim& claim, Conversion conversion);

/// Whether the target of a flat claim has just the locations of our conversion, with copies.
bool has_just_our_copies(const Claim& claim, Conversion conversion);

}  // namespace tacert
