#pragma once

#include "matching/claim.hpp"

namespace tacert {

/// The pairs of locations, or of location vectors, in the relation of a proof. Empty if it has none.
std::optional<std::size_t> related_pairs(const Outcome& outcome);

/// In a sentence, what the lemmas say of the two sides.
std::string what_lemmas_say(const Claim& claim, const RelationLemmas& lemmas);

/// HTML for the relation of a proof; empty if it has none.
std::string relation_table(const Claim& claim, const Outcome& outcome);

}  // namespace tacert
