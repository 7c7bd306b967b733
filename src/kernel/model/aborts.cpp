#include "model/aborts.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "model/rates.hpp"

namespace tacert {

bool MayAbort::operator()(Expr expr) {
  if (!expr->partial) return false;
  if (const auto known = exprs_.find(expr); known != exprs_.end()) return known->second;
  Budget::poll();
  bool may = std::ranges::any_of(expr->operands, std::ref(*this));
  if (expr->op == Op::cell) may |= !expr[0]->range.within({0, expr.variable()->size - 1});
  if (expr->op == Op::divide || expr->op == Op::remainder) may |= Interval{0, 0}.within(expr[1]->range);
  return exprs_[expr] = may;
}

bool MayAbort::operator()(Update update) {
  if (const auto known = updates_.find(update); known != updates_.end()) return known->second;
  Budget::poll();
  bool may = update->kind == Statement::declare || (*this)(update->target) || (*this)(update->value) ||
             std::ranges::any_of(update->parts, std::ref(*this));
  if (!may && update->kind == Statement::assign) {
    const Variable target = update->target.variable();
    const Interval range = as_clock_sum(update->value).offset->range;
    may = target.is_clock() ? range.min < 0 : !range.within({target->min, target->max});
  }
  return updates_[update] = may;
}

bool MayAbort::operator()(const Process& process) {
  const auto in_location = [&](const Location& each) {
    return !each.evaluated.empty() || (*this)(each.invariant) || (*this)(evaluation_of(each.rates));
  };
  const auto in_edge = [&](const Edge& each) { return (*this)(each.guard) || (*this)(each.update); };
  return std::ranges::any_of(process.locations, in_location) || std::ranges::any_of(process.edges, in_edge);
}

bool MayAbort::operator()(const Network& network) {
  return std::ranges::any_of(network.processes, std::ref(*this)) || RateSetters({&network}).is_any_shared();
}

}  // namespace tacert
