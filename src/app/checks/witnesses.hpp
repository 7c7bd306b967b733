#pragma once

#include "model/outcome.hpp"
#include "obligations/query.hpp"
#include "search/reachability.hpp"
#include "solver/solver.hpp"

// Turns Z3's models into witnesses, for the interpreter to replay.

namespace tacert {

/// A query that is satisfiable, at one of its sites.
struct Failure {
  Obligation obligation;
  const Query* query;
  Site site;
};

struct Sighting {
  Witness witness;
  /// The delay that differs cannot be a positive one in this state.
  bool zero_delay_only = false;
};

/// Some state at which the failure shows; empty if Z3 finds none.
std::optional<Sighting> witness_anywhere(Session& session, const Claim& claim, const Failure& failure);

/// A run along `path` to a state at which the failure shows, with no delay that its stretch can do without;
/// empty if Z3 finds none. The path must be one of the source's location graph.
std::optional<Sighting> witness_along(Session& session, const Claim& claim, unsigned unrolling, const Path& path,
                                      const Failure& failure);

}  // namespace tacert
