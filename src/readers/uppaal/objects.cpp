#include "uppaal/objects.hpp"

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

/// UPPAAL's equivalence of types: integers must have one range, unless one has none.
bool are_equivalent(const Type& a, const Type& b) {
  const auto has_no_range = [](const Type& type) { return !type.bounded && type.range == machine_range; };
  return a.kind == b.kind && (a.range == b.range || has_no_range(a) || has_no_range(b)) &&
         std::ranges::equal(a.parts, b.parts,
                            [](const auto& x, const auto& y) { return are_equivalent(*x.second, *y.second); });
}

Expr chosen(Expr test, Expr then, Expr otherwise) {
  if (!then->reads_clocks && !otherwise->reads_clocks && !test->reads_clocks) return choice(test, then, otherwise);
  for (const Expr each : {then, otherwise}) {
    if (!each.is_formula() && (each->reads_clocks || !each->range.within({0, 1})))
      throw ClockError("'?:' cannot choose a number by a clock, or a clock, in this place");
  }
  return conjunction({disjunction({negation(test), then}), disjunction({test, otherwise})});
}

}  // namespace

Object forked(Expr test, Object then, Object otherwise) {
  Object result{.type = then.type,
                .leaves = {},
                .writable = then.writable && otherwise.writable,
                .is_place = then.is_place && otherwise.is_place && are_equivalent(*then.type, *otherwise.type)};
  result.fork = std::make_shared<const Fork>(Fork{test, std::move(then), std::move(otherwise)});
  return result;
}

bool forks_on_clocks(const Object& object) {
  const auto is_clock = [](const Object& each) { return each.fork ? forks_on_clocks(each) : read(each)->reads_clocks; };
  const Fork* fork = object.fork.get();
  return fork != nullptr && (fork->test->reads_clocks || is_clock(fork->then) || is_clock(fork->otherwise));
}

Object object_of(Expr value) {
  static const auto integer = std::make_shared<const Type>();
  return {integer, {std::make_shared<const Leaf>(Leaf{std::nullopt, {value}})}};
}

Object erased_value() {
  static const auto type = std::make_shared<const Type>(Type{Type::Kind::erased});
  Object object = object_of(number(0));
  object.type = type;
  return object;
}

void require_value(const Type& type, Offset where) {
  if (type.has_erased())
    statistical(where, "a double or a hybrid clock that decides a guard, an invariant, a clock or an integer");
}

Expr looked_up(const std::vector<Expr>& table, Expr index) {
  if (table.size() == 1 && !index->partial) return table[0];
  const auto found = bisected<Expr>(
      index, 0, table.size(), [&](std::size_t position) { return table[position]; }, choice);
  return table.size() == 1 ? choice(evaluates(index), found, found) : found;
}

Object element_of(const Object& array, Expr index) {
  if (const auto& fork = array.fork)
    return forked(fork->test, element_of(fork->then, index), element_of(fork->otherwise, index));
  const Type& type = *array.type;
  const auto from_zero = [&](Expr term) { return arithmetic(Op::subtract, term, number(type.range.min)); };
  Object element = array;
  element.type = type.parts[0].second;
  element.index = from_zero(from_zero(index).is_storable() ? index : within(index, type.range));
  // An array of the model checks its own bounds, but a row of one does not.
  const auto checks = [&](const auto& leaf) { return leaf->array && (*leaf->array)->size == type.count(); };
  const bool whole =
      array.index.as_number() == 0 && element.type->cells == 1 && std::ranges::all_of(array.leaves, checks);
  if (!whole) {
    element.index = arithmetic(Op::add, arithmetic(Op::multiply, array.index, number(type.count())),
                               within(element.index, {0, type.count() - 1}));
  }
  return element;
}

Object field_of(const Object& record, std::size_t field) {
  if (const auto& fork = record.fork)
    return forked(fork->test, field_of(fork->then, field), field_of(fork->otherwise, field));
  auto first = record.leaves.begin();
  for (std::size_t before = 0; before < field; ++before)
    first += static_cast<std::ptrdiff_t>(record.type->parts[before].second->leaves);
  const TypePtr& type = record.type->parts[field].second;
  return {type,
          {first, first + static_cast<std::ptrdiff_t>(type->leaves)},
          record.index,
          record.writable && !type->constant,
          record.is_place,
          record.is_value};
}

std::vector<Object> scalars_of(const Object& object) {
  std::vector<Object> scalars;
  collect(object, scalars);
  return scalars;
}

bool have_same_shape(const Type& a, const Type& b) {
  if (a.is_number()) return b.is_number();
  return a.kind == b.kind && (!a.is(Type::Kind::array) || a.count() == b.count()) &&
         std::ranges::equal(a.parts, b.parts, [](const auto& x, const auto& y) {
           return x.first == y.first && have_same_shape(*x.second, *y.second);
         });
}

Expr read(const Object& scalar) {
  if (const auto& fork = scalar.fork) return chosen(fork->test, read(fork->then), read(fork->otherwise));
  const Leaf& leaf = *scalar.leaves.at(0);
  return leaf.array ? cell(*leaf.array, scalar.index) : looked_up(leaf.table, scalar.index);
}

std::vector<Expr> values_of(const Object& object) {
  std::vector<Expr> values;
  for (const Object& scalar : scalars_of(object)) values.push_back(read(scalar));
  return values;
}

Expr scalar_value(const Object& object, Offset where) {
  require_value(*object.type, where);
  if (!object.type->is_number() && !object.type->is(Type::Kind::clock)) {
    throw Fault(where, "expected a number, a condition or a clock");
  }
  return read(object);
}

Expr as_constant(Expr value, Offset where) {
  if (!variables_read(value).empty()) throw Fault(where, "expected a constant");
  value = as_term(value);
  if (value.as_number()) return value;
  if (!value->partial) unsupported(where, "a constant term that overflows 32 bits");
  throw Fault(where, "this evaluation is invalid: an index or a value is out of range, or it divides by zero");
}

Update write(const Object& scalar, Expr value) {
  if (is_erased(scalar)) return {};
  if (const auto& fork = scalar.fork)
    return branch(fork->test, write(fork->then, value), write(fork->otherwise, value));
  const Leaf& leaf = *scalar.leaves.at(0);
  if (scalar.type->is(Type::Kind::boolean)) value = as_formula(value);
  if (leaf.array) {
    // Written for TChecker, a local has 32 bits whatever its range.
    const bool narrower = (*leaf.array)->kind == VariableKind::local && scalar.type->range != machine_range;
    return assign(cell(*leaf.array, scalar.index), narrower ? within(value, scalar.type->range) : value);
  }
  const auto at = [&](std::size_t position) { return assign(leaf.table[position], value); };
  return branch(evaluates(scalar.index), bisected<Update>(scalar.index, 0, leaf.table.size(), at, branch), {});
}

Update evaluation_of(Expr expr) { return expr->partial ? branch(expr, {}, {}) : Update(); }

void Scope::add(const Node& declaration, Symbol symbol) {
  if (!symbols_.emplace(declaration.text, std::pair(symbols_.size(), std::move(symbol))).second) {
    throw Fault(declaration.offset, "duplicate name '" + declaration.text + "'");
  }
}

bool Scope::is_local(const std::string& name) const {
  // The two outermost scopes hold the built-in names and the global ones.
  for (const Scope* at = this; at->outer_.scope && at->outer_.scope->outer_.scope; at = at->outer_.scope.get()) {
    if (at->symbols_.contains(name)) return true;
  }
  return false;
}

std::set<std::string> Scope::names() const {
  std::set<std::string> all;
  for (const auto& each : symbols_) all.insert(all.end(), each.first);
  return all;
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
