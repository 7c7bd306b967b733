#pragma once

#include <optional>
#include <vector>

#include "model/variable.hpp"

// Terms and formulas over clocks and bounded integers.
//
// An expression has no value where it divides by zero or indexes outside an array. A conjunction and a
// choice look only at the operands they need, from the left, as in C. A guard or an invariant *holds* where
// it has the value true.
//
// The functions below are the only way to build an expression, and keep these shapes:
//   - a comparison that reads clocks is `x ~ t` or `x - y ~ t`, where t reads none;
//   - no index and no choice reads a clock;
//   - a conjunction has two or more operands, and none is a conjunction;
//   - a negation stands over a conjunction or `holds` only.
//
// Equal subexpressions are one node. A function's loop gives a graph of linear size whose tree is exponential, so
// whatever walks an expression must visit a node once only.

namespace tacert {

enum class Op : std::uint8_t {
  number,
  cell,  ///< variable[operand 0]
  add,
  subtract,
  multiply,
  divide,     ///< towards zero, as in C
  remainder,  ///< with the sign of the dividend, as in C
  choice,     ///< operand 0 ? operand 1 : operand 2
  truth,      ///< the formulas start here
  comparison,
  conjunction,
  negation,
  holds,  ///< false where its operand has no value
};

enum class Relation : std::uint8_t { less, less_equal, equal, not_equal, greater_equal, greater };

struct ExprNode;

class Expr : public Interned<ExprNode> {
 public:
  /// The formula true.
  Expr();
  /// For the builders below.
  explicit Expr(ExprNode node);

  Expr operator[](std::size_t operand) const;
  bool is_formula() const;
  bool is_true() const;
  bool is_false() const;
  /// It reads no clock, and 32 bits hold its values: a variable could stand for it.
  bool is_storable() const;
  std::optional<Integer> as_number() const;
  /// The array of an `Op::cell`.
  Variable variable() const;
};

struct ExprNode {
  Op op = Op::truth;
  Relation relation = Relation::equal;
  Integer value = 0;
  std::optional<Variable> variable{};
  std::vector<Expr> operands{};

  // These follow from the fields above.
  bool reads_clocks = false;
  bool partial = false;  ///< it may lack a value somewhere
  /// By the ranges, some term in it can need more than 32 bits.
  bool may_overflow = false;
  /// Encloses its values, if it reads no clock.
  Interval range{};
  std::size_t depth = 1;
  /// The operators of its tree, up to a ceiling far above every limit.
  std::size_t size = 1;
  /// The same, with a storable operand counted as one: what no writer can avoid spelling out.
  std::size_t bulk = 1;

  bool operator==(const ExprNode&) const = default;
  /// Whatever its operands do. Only for a node that reads no clock.
  bool may_overflow_itself() const;
  std::size_t hash() const;
};

Expr number(Integer value);
Expr cell(Variable variable, Expr index);
Expr cell(Variable scalar);
Expr cell(Cell fixed);
/// `op` is one of add, subtract, multiply, divide and remainder.
Expr arithmetic(Op op, Expr left, Expr right);
Expr choice(Expr condition, Expr then, Expr otherwise);
/// A term that never has a value.
Expr undefined();

Expr truth(bool value);
Expr comparison(Expr left, Relation relation, Expr right);
Expr conjunction(const std::vector<Expr>& operands);
Expr disjunction(std::vector<Expr> operands);
Expr negation(Expr formula);
Expr holds(Expr formula);

/// A term as a condition (`t != 0`), and a condition as 0 or 1.
Expr as_formula(Expr expr);
Expr as_term(Expr expr);

/// `value`, but with no value outside `range`.
Expr within(Expr value, Interval range);

/// `expr` with other operands.
Expr rebuild(Expr expr, const std::vector<Expr>& operands);

/// The operands of a conjunction; none for true; else the formula itself.
std::vector<Expr> conjuncts(Expr formula);

Relation opposite(Relation relation);
/// The relation with its sides exchanged.
Relation mirrored(Relation relation);

/// `plus - minus + offset`, where the first two are clock cells and the last reads no clock.
struct ClockSum {
  std::optional<Expr> plus;
  std::optional<Expr> minus;
  Expr offset;
};

/// Throws `ExprError` for a term of any other form.
ClockSum as_clock_sum(Expr term);

}  // namespace tacert
