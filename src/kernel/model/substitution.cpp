#include "model/substitution.hpp"

#include <algorithm>

#include "model/analysis.hpp"

namespace tacert {
namespace {

/// `use` of the one of `cells` that `index` selects, or `outside`. `either` is if-then-else for a `Result`.
template <class Result, class Use>
Result selected(const std::vector<Expr>& cells, Expr index, const Use& use, Result (*either)(Expr, Result, Result),
                Result outside) {
  // By halves, so that the depth stays small.
  const auto among = [&](const auto& self, Integer first, Integer last) -> Result {
    const Expr head = cells[static_cast<std::size_t>(first)];
    if (std::all_of(cells.begin() + first, cells.begin() + last, [&](Expr each) { return each == head; }))
      return use(head);
    const Integer middle = (first + last) / 2;
    return either(comparison(index, Relation::less, number(middle)), self(self, first, middle),
                  self(self, middle, last));
  };
  const Integer size = std::ssize(cells);
  if (const auto fixed = index.as_number())
    return *fixed >= 0 && *fixed < size ? among(among, *fixed, *fixed + 1) : outside;
  const Expr inside = conjunction(
      {comparison(index, Relation::greater_equal, number(0)), comparison(index, Relation::less, number(size))});
  return either(inside, among(among, 0, size), outside);
}

/// It fails where `term` has no value, and otherwise does nothing.
Update evaluation_of(Expr term) { return branch(term, {}, {}); }

}  // namespace

Expr Substitution::operator()(Expr expr) {
  if (const auto known = exprs_.find(expr); known != exprs_.end()) return known->second;
  const Expr result = rewritten(expr, [&](Expr before, Expr now) {
    // Not `now`: `i + 0` has become a cell too, but one that is already replaced.
    if (before->op != Op::cell) return now;
    if (const auto found = renamed_.find(now.variable()); found != renamed_.end()) return cell(found->second, now[0]);
    const auto found = spread_.find(now.variable());
    return found == spread_.end() ? now : selected(found->second, now[0], std::identity(), choice, undefined());
  });
  return exprs_.emplace(expr, result).first->second;
}

Update Substitution::assignment(Expr target, Expr value) {
  const auto found = spread_.find(target.variable());
  if (found == spread_.end()) return assign((*this)(target), value);
  const auto store = [&](Expr place) {
    const auto fixed = place.as_number();
    return fixed ? evaluation_of(within(value, {*fixed, *fixed})) : assign(place, value);
  };
  return selected(found->second, (*this)(target[0]), store, branch, evaluation_of(undefined()));
}

Update Substitution::operator()(Update update) {
  if (const auto known = updates_.find(update); known != updates_.end()) return known->second;
  std::vector<Update> parts;
  for (const Update part : update->parts) parts.push_back((*this)(part));
  const Expr value = (*this)(update->value);
  Update result = update;
  switch (update->kind) {
    case Statement::sequence: result = sequence(parts); break;
    case Statement::assign: result = assignment(update->target, value); break;
    case Statement::branch: result = branch(value, parts[0], parts[1]); break;
    case Statement::loop: result = loop(value, parts[0]); break;
    case Statement::declare: break;
  }
  return updates_.emplace(update, result).first->second;
}

void Substitution::apply_to(Process& process) {
  if (renamed_.empty() && spread_.empty()) return;
  for (Location& location : process.locations) {
    location.invariant = (*this)(location.invariant);
    location.urgent = (*this)(location.urgent);
    for (Evaluated& each : location.evaluated) each.formula = (*this)(each.formula);
  }
  for (Edge& edge : process.edges) {
    edge.guard = (*this)(edge.guard);
    edge.update = (*this)(edge.update);
  }
}

}  // namespace tacert
