#pragma once

#include "matching/claim.hpp"

// Differences that are no matter of delays and actions, in plain sentences.

namespace tacert {

/// Where both sides take the step, or start, but end up with other values or in locations that the map does not
/// relate: `got is 1 in the source but 0 in the target`. Empty if that is not what fails.
std::string different_ends(const Claim& claim, const Counterexample& found, const Obstacle* nearest);

/// A note on the related locations whose labels differ; empty if there are none.
std::string different_labels(const Claim& claim);

/// If each side has processes or actions that the other lacks, sentences that say so, with all the unmatched names.
std::string different_names(const NameMatch& names);

/// The unmatched names, and what to do about them.
std::string unmatched_names(const NameMatch& names);

}  // namespace tacert
