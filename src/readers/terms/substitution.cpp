#include "terms/substitution.hpp"

#include <algorithm>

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

Expr Substitution::other_cell(Expr cell) {
  const auto found = spread_.find(cell.variable());
  return found == spread_.end() ? cell : selected(found->second, cell[0], std::identity(), choice, undefined());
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

}  // namespace tacert
