#pragma once

// `no-new-aborts` is asked once the rest of a claim about a user's target is proved. It becomes part of the claim if it
// is proved too, or if an UPPAAL target breaks it. Otherwise the verdict stands, with a warning.

#include "checks/afterwards.hpp"
#include "tactics/checker.hpp"

namespace tacert {

/// Gives the claim with no map, within these limits.
using MakeUnmapped = std::function<Claim(const Loading&)>;

/// For bisimilarity, a map that fails refutes nothing, and `unmapped` gives the claim on which to look for a relation.
/// A strategy against an UPPAAL target is ended where that aborts.
void check_aborts(Checker& checker, Checked& checked, const Loading& loading, Afterwards& afterwards,
                  const MakeUnmapped& unmapped = {});

}  // namespace tacert
