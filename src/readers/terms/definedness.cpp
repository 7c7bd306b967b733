#include "terms/definedness.hpp"

namespace tacert {
namespace {

Expr in_array(Expr index, Integer size) {
  return conjunction({index->range.min >= 0 ? truth(true) : comparison(index, Relation::greater_equal, number(0)),
                      index->range.max < size ? truth(true) : comparison(index, Relation::less, number(size))});
}

/// `done` has the answers for the subexpressions so far.
Expr definedness(Expr expr, std::unordered_map<Expr, Expr, Hash>& done) {
  const auto of = [&](Expr part) {
    if (!part->partial) return truth(true);
    if (const auto known = done.find(part); known != done.end()) return known->second;
    return done.emplace(part, sealed(definedness(part, done))).first->second;
  };
  if (expr->op == Op::choice) {
    const Expr taken = as_term(of(expr[1]));
    const Expr other = as_term(of(expr[2]));
    return conjunction({of(expr[0]), taken == other ? taken : choice(expr[0], taken, other)});
  }
  if (expr->op == Op::conjunction) {
    Expr rest = truth(true);
    for (std::size_t index = expr->operands.size(); index-- > 0;) {
      const Expr onward = rest.is_true() ? rest : disjunction({negation(expr[index]), rest});
      rest = conjunction({of(expr[index]), onward});
    }
    return rest;
  }
  std::vector<Expr> needs;
  for (const Expr operand : expr->operands) needs.push_back(of(operand));
  if (expr->op == Op::cell) needs.push_back(in_array(expr[0], expr.variable()->size));
  if (expr->op == Op::divide || expr->op == Op::remainder) needs.push_back(as_formula(expr[1]));
  return conjunction(needs);
}

}  // namespace

Expr has_value(Expr expr) {
  std::unordered_map<Expr, Expr, Hash> done;
  return expr->partial ? definedness(expr, done) : truth(true);
}

Expr totalised(Expr formula) { return conjunction({has_value(formula), formula}); }

Expr sealed(Expr formula) {
  constexpr std::size_t longest_copied = 16;
  const Expr list = formula->op == Op::negation ? formula[0] : formula;
  if (formula->reads_clocks || list->operands.size() <= longest_copied) return formula;
  return comparison(formula, Relation::equal, number(1));
}

}  // namespace tacert
