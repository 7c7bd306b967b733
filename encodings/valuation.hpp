#pragma once

#include <z3++.h>

#include <functional>
#include <map>

#include "model/expr.hpp"

namespace tacert {

/// An expression as Z3 terms: its value counts only where it is `defined`.
struct Encoded {
  z3::expr value;
  z3::expr defined;
};

/// A valuation whose values are Z3 terms. It starts as ν, which is free. ν[x := t] is ν with t in the place of x:
/// resets are encoded by this substitution alone, never through resetPred.
///
/// A cell has the value listed in `changed`, if any; else that of the last of the `writes` that hits it; else ν's.
/// So a term mentions only the cells that it depends on, however large the model or the array.
class SymbolicValuation {
 public:
  /// array[index] := value, where `when` holds. Only for an array that `is_function`, at a computed index.
  struct Write {
    Variable array;
    z3::expr when;
    z3::expr index;
    z3::expr value;
  };

  explicit SymbolicValuation(z3::context& context) : context_(&context) {}

  z3::context& context() const { return *context_; }
  const std::map<Cell, z3::expr>& changed() const { return changed_; }
  const std::vector<Write>& writes() const { return writes_; }

  z3::expr operator[](Cell cell) const;
  /// Arbitrary for an index outside the array.
  z3::expr read(Variable array, const z3::expr& index) const;

  void set(Cell cell, const z3::expr& value);
  /// An index outside the array changes no cell.
  void write(Variable array, const z3::expr& index, const z3::expr& value);
  /// Becomes `then` where `condition` holds. Both must come from one valuation by `set`, `write` and `merge`.
  void merge(const z3::expr& condition, const SymbolicValuation& then);
  /// Takes over the values of the variables that are `wanted`. None of them may have been written here by `write`.
  void take(const SymbolicValuation& from, const std::function<bool(Variable)>& wanted);
  /// That the two are equal on the variables that are `wanted`. Both must come from one valuation.
  z3::expr agrees(const SymbolicValuation& other, const std::function<bool(Variable)>& wanted) const;
  /// ν + δ
  SymbolicValuation delayed(const z3::expr& delay) const;

  Encoded encode(Expr expr) const;
  /// ν ⊨ φ:  φ is defined, and true.
  z3::expr satisfies(Expr formula) const;
  /// ν ⊨ φ₁ ∨ … ∨ ν ⊨ φₙ
  z3::expr satisfies_any(const std::vector<Expr>& formulas) const;

 private:
  z3::expr unlisted(Variable array, const z3::expr& index) const;
  std::vector<Cell> listed_cells(Variable array) const;
  Encoded encode_anew(Expr expr) const;
  Encoded encode_conjunction(const std::vector<Expr>& operands) const;

  z3::context* context_;
  std::map<Cell, z3::expr> changed_;
  std::vector<Write> writes_;
  /// The delays that have been added to ν's clocks.
  std::optional<z3::expr> elapsed_;
  mutable std::unordered_map<Expr, Encoded, Hash> known_;
};

}  // namespace tacert
