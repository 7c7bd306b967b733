#pragma once

#include "model/evidence.hpp"
#include "obligations/query.hpp"
#include "search/reachability.hpp"
#include "solver/z3_solver.hpp"

// Turns Z3's models into witnesses, for the interpreter to replay.

namespace tacert {

/// A query that is satisfiable, at one of its sites.
struct Failure {
  Obligation obligation;
  const Query* query;
  Site site;
};

/// Some state at which the failure shows; empty if Z3 finds none.
std::optional<Witness> witness_anywhere(Session& session, const Question& question, const Failure& failure);

/// A run along `path` to a state at which the failure shows, with no delay that its stretch can do without;
/// empty if Z3 finds none. The path must be one of the source's location graph.
std::optional<Witness> witness_along(Session& session, const Question& question, unsigned unrolling, const Path& path,
                                     const Failure& failure);

}  // namespace tacert
