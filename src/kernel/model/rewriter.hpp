#pragma once

#include "model/automaton.hpp"

namespace tacert {

/// Puts other variables in the place of clocks and integers, all at once.
class Rewriter {
 public:
  virtual ~Rewriter() = default;

  /// `to` has the same size.
  void rename(Variable from, Variable to) { renamed_.emplace(from, to); }

  Expr operator()(Expr expr);
  Update operator()(Update update);
  /// In all locations and edges. The declarations are left to the caller.
  void apply_to(Process& process);

 protected:
  virtual bool changes_nothing() const { return renamed_.empty(); }
  /// For a cell of a variable that is not renamed, and for an assignment.
  virtual Expr other_cell(Expr cell) { return cell; }
  virtual Update assignment(Expr target, Expr value) { return assign((*this)(target), value); }

 private:
  std::unordered_map<Variable, Variable, Hash> renamed_;
  std::unordered_map<Expr, Expr, Hash> exprs_;
  std::unordered_map<Update, Update, Hash> updates_;
};

}  // namespace tacert
