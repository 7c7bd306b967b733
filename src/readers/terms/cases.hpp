#pragma once

#include "model/expr.hpp"

// Guards are conjunctions, so a formula with a disjunction in it becomes several edges.

namespace tacert {

/// Conjunctive guards of which one holds exactly where `formula` holds.
std::vector<Expr> cases_of(Expr formula);

/// Conjunctive guards of which one holds exactly where `formula` does not: it is false, or has no value.
std::vector<Expr> cases_of_negation(Expr formula);

/// `guard` without the constant clock bounds that clocks satisfy anyway or that another conjunct implies, or
/// false if they contradict each other. It holds exactly where `guard` does, and has a value where that has.
Expr tidied(Expr guard);

}  // namespace tacert
