#include "model/footprint.hpp"

#include <algorithm>

#include "model/analysis.hpp"
#include "model/budget.hpp"

namespace tacert {
namespace {

Interval indices_of(Expr cell) {
  const Interval all{0, cell.variable()->size - 1};
  if (cell[0]->operands.empty()) return cell[0]->range.intersection(all);
  return reads_local(cell[0]) ? all : cell[0]->range.intersection(all);
}

}  // namespace

void Footprint::add(Expr cell) {
  const Variable array = cell.variable();
  if (array->kind == VariableKind::local) return;
  const Interval range = indices_of(cell);
  for (Integer index = range.min; index <= range.max; ++index) {
    Budget::poll();
    if (known_.insert({array, index}).second) cells_.push_back({array, index});
  }
}

void Footprint::add_read(Expr expr) {
  if (expr->operands.empty()) return;
  for_each_subexpression(expr, [&](Expr part) {
    if (part->op == Op::cell) add(part);
  });
}

void Footprint::add_written(Update update) {
  for_each_statement(update, [&](Update each) {
    if (each->kind == Statement::assign) add(each->target);
  });
}

void Footprint::add_used(Update update) {
  for_each_statement(update, [&](Update each) {
    add_read(each->target);
    add_read(each->value);
  });
}

void Footprint::add_used(const Process& process) {
  for (const Location& location : process.locations) {
    add_read(location.invariant);
    for (const auto& [clock, value] : location.rates) {
      add_read(clock);
      add_read(value);
    }
  }
  for (const Edge& edge : process.edges) {
    add_read(edge.guard);
    add_used(edge.update);
  }
}

bool Footprint::intersects(const Footprint& other) const {
  if (other.cells_.size() < cells_.size()) return other.intersects(*this);
  Budget::poll(cells_.size());
  return std::ranges::any_of(cells_, [&](Cell each) { return other.contains(each); });
}

}  // namespace tacert
