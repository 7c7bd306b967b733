#include "formats/uppaal/objects.hpp"

#include <algorithm>

namespace tacert::uppaal {
namespace {

/// A balanced tree of tests on `index` over the positions from `first` to before `last`.
template <class Result, class At, class Fork>
Result bisected(Expr index, std::size_t first, std::size_t last, const At& at, const Fork& fork) {
  if (last - first == 1) return at(first);
  const std::size_t middle = (first + last) / 2;
  const Expr below = comparison(index, Relation::less, number(static_cast<Integer>(middle)));
  if (below->op == Op::truth)
    return bisected<Result>(index, below.is_true() ? first : middle, below.is_true() ? middle : last, at, fork);
  return fork(below, bisected<Result>(index, first, middle, at, fork), bisected<Result>(index, middle, last, at, fork));
}

/// True, but with no value where `index` has none.
Expr evaluates(Expr index) {
  return index->partial ? comparison(index, Relation::greater_equal, number(0)) : truth(true);
}

void collect(const Object& object, std::vector<Object>& scalars) {
  const Type& type = *object.type;
  if (type.is(Type::Kind::array)) {
    for (Integer index = type.range.min; index <= type.range.max; ++index)
      collect(element_of(object, number(index)), scalars);
  } else if (type.is(Type::Kind::record)) {
    for (std::size_t field = 0; field < type.parts.size(); ++field) collect(field_of(object, field), scalars);
  } else {
    scalars.push_back(object);
  }
}

}  // namespace

Object object_of(Expr value) {
  static const auto integer = std::make_shared<const Type>();
  return {integer, {std::make_shared<const Leaf>(Leaf{std::nullopt, {value}})}};
}

Expr within(Expr value, Interval range) {
  value = as_term(value);
  if (value->reads_clocks) throw ExprError("a clock cannot be used as an integer");
  const Interval own = range_of(value);
  const Expr inside =
      conjunction({own.min >= range.min ? truth(true) : comparison(value, Relation::greater_equal, number(range.min)),
                   own.max <= range.max ? truth(true) : comparison(value, Relation::less_equal, number(range.max))});
  return choice(inside, value, undefined());
}

Expr looked_up(const std::vector<Expr>& table, Expr index) {
  if (table.size() == 1 && !index->partial) return table[0];
  const auto found = bisected<Expr>(
      index, 0, table.size(), [&](std::size_t position) { return table[position]; }, choice);
  return table.size() == 1 ? choice(evaluates(index), found, found) : found;
}

Object element_of(const Object& array, Expr index) {
  const Type& type = *array.type;
  Object element{type.parts[0].second, array.leaves, arithmetic(Op::subtract, index, number(type.range.min)),
                 array.writable};
  // An array of the model checks its own bounds, but a row of one does not.
  const auto checks = [&](const auto& leaf) { return leaf->array && (*leaf->array)->size == type.count(); };
  const bool whole = array.index.as_number() == 0 && element.type->cells == 1 &&
                     std::all_of(array.leaves.begin(), array.leaves.end(), checks);
  if (!whole) {
    element.index = arithmetic(Op::add, arithmetic(Op::multiply, array.index, number(type.count())),
                               within(element.index, {0, type.count() - 1}));
  }
  return element;
}

Object field_of(const Object& record, std::size_t field) {
  auto first = record.leaves.begin();
  for (std::size_t before = 0; before < field; ++before)
    first += static_cast<std::ptrdiff_t>(record.type->parts[before].second->leaves);
  const TypePtr& type = record.type->parts[field].second;
  return {type,
          {first, first + static_cast<std::ptrdiff_t>(type->leaves)},
          record.index,
          record.writable && !type->constant};
}

std::vector<Object> scalars_of(const Object& object) {
  std::vector<Object> scalars;
  collect(object, scalars);
  return scalars;
}

bool have_same_shape(const Type& a, const Type& b) {
  const auto is_number = [](const Type& type) { return type.is(Type::Kind::integer) || type.is(Type::Kind::boolean); };
  if (is_number(a)) return is_number(b);
  return a.kind == b.kind && (!a.is(Type::Kind::array) || a.count() == b.count()) &&
         std::equal(a.parts.begin(), a.parts.end(), b.parts.begin(), b.parts.end(), [](const auto& x, const auto& y) {
           return x.first == y.first && have_same_shape(*x.second, *y.second);
         });
}

Expr read(const Object& scalar) {
  const Leaf& leaf = *scalar.leaves.at(0);
  return leaf.array ? cell(*leaf.array, scalar.index) : looked_up(leaf.table, scalar.index);
}

Update write(const Object& scalar, Expr value) {
  const Leaf& leaf = *scalar.leaves.at(0);
  if (scalar.type->is(Type::Kind::boolean)) value = as_formula(value);
  if (leaf.array) {
    // A local of the model has 32 bits whatever its declared range.
    const bool narrower = (*leaf.array)->kind == VariableKind::local && scalar.type->count() <= largest_integer;
    return assign(cell(*leaf.array, scalar.index), narrower ? within(value, scalar.type->range) : value);
  }
  const auto at = [&](std::size_t position) { return assign(leaf.table[position], value); };
  return branch(evaluates(scalar.index), bisected<Update>(scalar.index, 0, leaf.table.size(), at, branch), {});
}

void Scope::add(const Node& declaration, Symbol symbol) {
  if (!symbols_.emplace(declaration.text, std::pair(symbols_.size(), std::move(symbol))).second) {
    throw Fault(declaration.offset, "duplicate name '" + declaration.text + "'");
  }
}

std::optional<Symbol> Scope::find(const std::string& name) const {
  for (View at = view(); at.scope; at = View(at.scope->outer_)) {
    const auto found = at.scope->symbols_.find(name);
    if (found == at.scope->symbols_.end() || found->second.first >= at.known) continue;
    Symbol symbol = found->second.second;
    if (auto* function = std::get_if<Function>(&symbol)) function->view = {at.scope, found->second.first + 1};
    return symbol;
  }
  return std::nullopt;
}

}  // namespace tacert::uppaal
