#pragma once

#include "model/evidence.hpp"
#include "obligations/query.hpp"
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

/// The values that `model` gives to those of ν in `formula`; the others are as in ν₀.
Valuation valuation_of(const z3::model& model, const z3::expr& formula, const Variables& variables);

}  // namespace tacert
