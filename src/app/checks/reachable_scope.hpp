#pragma once

#include "checks/witnesses.hpp"

namespace tacert {

/// What a search has made of queries that fail on some states, which the source may or may not reach.
struct ScopeFinding {
  /// A run to one of them, as Z3 sees it; not yet replayed.
  std::optional<Sighting> sighting;
  /// Else a set that is meant to exclude them all; not yet checked.
  std::optional<ProcessInvariant> invariant;
};

struct ScopeQuestion {
  const Claim& claim;
  unsigned unrolling;
  const Budget& budget;
  const std::vector<Failure>& failures;
  std::size_t max_zones;
};

/// Searches, more precisely each time the search offers paths that no run follows. Throws `LimitError` if that
/// does not end.
ScopeFinding search_for_failure(const Search& search, Solver& solver, const ScopeQuestion& question);

}  // namespace tacert
