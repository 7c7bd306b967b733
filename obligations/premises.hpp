#pragma once

#include "model/evidence.hpp"

// What the encodings take for granted. The readers refuse all this with a position. It is checked again because a proof
// rests on it.

namespace tacert {

struct IllFormed : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// All of these throw `IllFormed`.
void require_premise(bool premise, const char* what);
const Question& with_premises(const Question& question);
/// What a map needs beyond those.
const Question& with_map(const Question& question);
void require_integers(const std::vector<Cell>& cells, const Variables& variables);
/// It reads only variables that are declared there.
void require_state_formula(Expr formula, const Variables& variables);
void require_fit(const ReachableInvariant& invariant, const Network& source);

}  // namespace tacert
