#pragma once

#include "model/rewriter.hpp"

namespace tacert {

/// Puts other variables, cells or numbers in the place of clocks and integers, all at once. Whatever had no value or
/// failed before still does. Throws `ExprError` where the result would have to choose between clocks.
class Substitution : public Rewriter {
 public:
  /// A cell or a number for each cell of `from`. An assignment to a number fails unless it changes nothing.
  void spread(Variable from, std::vector<Expr> cells) { spread_.emplace(from, std::move(cells)); }

 private:
  bool changes_nothing() const override { return spread_.empty() && Rewriter::changes_nothing(); }
  Expr other_cell(Expr cell) override;
  Update assignment(Expr target, Expr value) override;

  std::unordered_map<Variable, std::vector<Expr>, Hash> spread_;
};

}  // namespace tacert
