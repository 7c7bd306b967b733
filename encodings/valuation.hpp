#pragma once

#include <z3++.h>

#include <map>

#include "model/expr.hpp"

namespace tacert {

/// An expression as Z3 terms: its value counts only where it is `defined`.
struct Encoded {
  z3::expr value;
  z3::expr defined;
};

/// A valuation whose values are Z3 terms. It starts as ν, with a free constant for every cell. ν[x := t] is ν
/// with t in the place of x: resets are encoded by this substitution alone, never through resetPred.
class SymbolicValuation {
 public:
  explicit SymbolicValuation(z3::context& context) : context_(&context) {}

  z3::context& context() const { return *context_; }
  z3::expr operator[](Cell cell) const;
  void set(Cell cell, const z3::expr& value);
  /// The cells that no longer hold their free constant.
  const std::map<Cell, z3::expr>& changed() const { return changed_; }

  Encoded encode(Expr expr) const;
  /// ν ⊨ φ:  φ is defined, and true.
  z3::expr satisfies(Expr formula) const;
  /// ν ⊨ φ₁ ∨ … ∨ ν ⊨ φₙ
  z3::expr satisfies_any(const std::vector<Expr>& formulas) const;

 private:
  Encoded encode_anew(Expr expr) const;
  Encoded encode_cell(Variable array, const Encoded& index) const;
  Encoded encode_conjunction(const std::vector<Expr>& operands) const;

  z3::context* context_;
  std::map<Cell, z3::expr> changed_;
  mutable std::unordered_map<Expr, Encoded, Hash> known_;
};

/// The free constant of a cell, or its primed twin. The `$` keeps any name apart from SMT-LIB's own.
z3::expr constant_of(z3::context& context, Cell cell, bool primed = false);

}  // namespace tacert
