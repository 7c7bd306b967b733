#pragma once

#include "model/automaton.hpp"

namespace tacert {

/// Puts other variables, cells or numbers in the place of clocks and integers, all at once. Whatever had no value or
/// failed before still does. Throws `ExprError` where the result would have to choose between clocks.
class Substitution {
 public:
  /// `to` has the same size.
  void rename(Variable from, Variable to) { renamed_.emplace(from, to); }
  /// A cell or a number for each cell of `from`. An assignment to a number fails unless it changes nothing.
  void spread(Variable from, std::vector<Expr> cells) { spread_.emplace(from, std::move(cells)); }

  Expr operator()(Expr expr);
  Update operator()(Update update);
  /// In all locations and edges. The declarations are left to the caller.
  void apply_to(Process& process);

 private:
  Update assignment(Expr target, Expr value);

  std::unordered_map<Variable, Variable, Hash> renamed_;
  std::unordered_map<Variable, std::vector<Expr>, Hash> spread_;
  std::unordered_map<Expr, Expr, Hash> exprs_;
  std::unordered_map<Update, Update, Hash> updates_;
};

}  // namespace tacert
