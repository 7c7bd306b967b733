#pragma once

#include "model/update.hpp"

// Written out in full, an expression that shares its subterms can be exponentially larger than its graph, and nest
// deeper than any reader follows. With names for some of them, the text is as large as the graph.

namespace tacert {

/// A deeper term is computed in steps.
constexpr std::size_t deepest_unsplit_term = 90;

/// Whether it is best written as it stands.
bool is_small(Expr expr);

/// The subterms that deserve a name, operands first, of those that `can_name` allows. None if `expr` is small.
std::vector<Expr> subterms_to_name(Expr expr, bool (*can_name)(Expr));

/// `result` after the statements is the expression, with a value where that has one.
struct Steps {
  Update declarations;
  /// They neither fail nor overflow, unless the expression overflows or has no value.
  Update assignments;
  Expr result;
};

/// Whether it is too large to be written as it stands in a program.
bool needs_steps(Expr expr);

/// `expr` with locals for its subterms. `locals` counts them, to keep their names apart.
Steps in_steps(Expr expr, std::size_t& locals);

/// The same effect, with each expression computed in steps.
Update in_steps(Update update, std::size_t& locals);

}  // namespace tacert
