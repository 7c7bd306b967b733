#pragma once

// Where a verdict says less than it seems to.

#include "checks/afterwards.hpp"
#include "matching/claim.hpp"

namespace tacert {

/// For a user who has named no semantics: the initial invariants that are false at time 0.
std::optional<std::string> warning_of_false_start(const Network& network);

/// If the source of a proof has no initial state, or a short search reaches an invalid evaluation in it.
void warn_of_source(Checked& checked, Afterwards& afterwards);

/// If a proof by a relation holds only because it does not observe some locations or integers that both of the
/// `models` name. `names` pairs those that are spelled differently.
void warn_of_unobserved(Checked& checked, BySide<const Network*> models, const NameMatch& names,
                        Afterwards& afterwards);

/// Adds to a proof where the two files differ in their weights, exponential rates or erased values.
void warn_of_ignored(Checked& checked);

}  // namespace tacert
