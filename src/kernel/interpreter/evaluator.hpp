#pragma once

#include <functional>

#include "model/aborts.hpp"
#include "model/state.hpp"
#include "model/update.hpp"

// Expressions and updates on exact numbers. This shares no code with the encodings, whose answers it checks.

namespace tacert {

/// Empty where the term has no value.
std::optional<Rational> evaluate(const Variables& variables, const Valuation& valuation, Expr term);

/// Empty where the formula has no value.
std::optional<bool> decide(const Variables& variables, const Valuation& valuation, Expr formula);

/// ν ⊨ formula
bool satisfies(const Variables& variables, const Valuation& valuation, Expr formula);

/// The slot that a cell expression denotes; empty if the index is outside the array.
std::optional<std::size_t> slot_of(const Variables& variables, const Valuation& valuation, Expr cell);

/// `clock = from + offset`, by slots.
struct ClockAssignment {
  std::size_t clock = 0;
  std::optional<std::size_t> from;
  Rational offset;
};

/// Runs `update` on the integers, and leaves each assignment to a clock to `assign_clock`, which may refuse.
/// False if the update fails. Throws `LimitError` if it does not end.
bool execute(const Variables& variables, Valuation& valuation, Update update,
             const std::function<bool(const ClockAssignment&)>& assign_clock);

/// ν[λ]; empty if the update fails.
std::optional<Valuation> updated(const Variables& variables, Valuation valuation, Update update);

/// Why the expression has no value, or the update fails; empty if it has one, or succeeds.
std::optional<Cause> cause_in(const Variables& variables, const Valuation& valuation, Expr formula);
std::optional<Cause> cause_in(const Variables& variables, Valuation valuation, Update update);

}  // namespace tacert
