#include "encodings/valuation.hpp"

#include <algorithm>

#include "encodings/arithmetic.hpp"
#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"
#include "model/analysis.hpp"
#include "model/budget.hpp"

namespace tacert {

z3::expr SymbolicValuation::operator[](Cell cell) const {
  if (const auto found = changed_.find(cell); found != changed_.end()) return found->second;
  return unlisted(cell.variable, context_->int_val(cell.index));
}

z3::expr SymbolicValuation::unlisted(Variable array, const z3::expr& index) const {
  if (array->kind == VariableKind::local) return context_->int_val(0);
  const z3::expr free = free_value(array, index);
  z3::expr value = array.is_clock() && elapsed_ ? free + *elapsed_ : free;
  for (const Write& each : writes_) {
    if (each.array != array) continue;
    const z3::expr hit = z3::eq(index, each.index) ? context_->bool_val(true) : index == each.index;
    const z3::expr later = chosen(both(each.when, hit), each.value, value);
    value = later;
  }
  return value;
}

/// Those that a computed index is compared with one by one: the changed cells of a function, and all of another array.
std::vector<Cell> SymbolicValuation::listed_cells(Variable array) const {
  std::vector<Cell> cells;
  if (is_function(array)) {
    const auto end = changed_.lower_bound({array, array->size});
    for (auto each = changed_.lower_bound({array, 0}); each != end; ++each) cells.push_back(each->first);
  } else {
    for (Integer position = 0; position < array->size; ++position) cells.push_back({array, position});
  }
  Budget::poll(cells.size() + writes_.size());
  return cells;
}

/// a[i] is aₖ if i = k, for each listed k.
z3::expr SymbolicValuation::read(Variable array, const z3::expr& index) const {
  if (const auto fixed = small_numeral(index)) return (*this)[{array, std::clamp<Integer>(*fixed, 0, array->size - 1)}];
  z3::expr value = is_function(array) ? unlisted(array, index) : (*this)[{array, 0}];
  for (const Cell cell : listed_cells(array)) {
    const z3::expr wider = chosen(relate(index, Relation::equal, cell.index), (*this)[cell], value);
    value = wider;
  }
  return value;
}

void SymbolicValuation::set(Cell cell, const z3::expr& value) {
  const z3::expr stored = cell.variable.is_clock() ? as_real(value) : value;
  changed_.insert_or_assign(cell, stored);
  known_.clear();
}

/// Each listed aₖ becomes t if i = k, and the other cells get a write.
void SymbolicValuation::write(Variable array, const z3::expr& index, const z3::expr& value) {
  const z3::expr stored = array.is_clock() ? as_real(value) : value;
  if (const auto fixed = small_numeral(index)) {
    if (0 <= *fixed && *fixed < array->size) set({array, *fixed}, stored);
    return;
  }
  for (const Cell cell : listed_cells(array)) {
    set(cell, chosen(relate(index, Relation::equal, cell.index), stored, (*this)[cell]));
  }
  if (is_function(array)) writes_.push_back({array, context_->bool_val(true), index, stored});
  known_.clear();
}

void SymbolicValuation::merge(const z3::expr& condition, const SymbolicValuation& then) {
  Budget::poll(changed_.size() + writes_.size());
  for (const auto& entry : then.changed_) changed_.try_emplace(entry.first, (*this)[entry.first]);
  for (const auto& [cell, otherwise] : changed_) set(cell, chosen(condition, then[cell], otherwise));

  // The writes after those that the two share apply in their own branch only.
  const auto is_same = [](const Write& a, const Write& b) {
    return a.array == b.array && z3::eq(a.when, b.when) && z3::eq(a.index, b.index) && z3::eq(a.value, b.value);
  };
  auto [own, other] =
      std::mismatch(writes_.cbegin(), writes_.cend(), then.writes_.begin(), then.writes_.end(), is_same);
  std::vector<Write> merged(writes_.cbegin(), own);
  for (; own != writes_.end(); ++own)
    merged.push_back({own->array, both(negated(condition), own->when), own->index, own->value});
  for (; other != then.writes_.end(); ++other)
    merged.push_back({other->array, both(condition, other->when), other->index, other->value});
  writes_.swap(merged);
  known_.clear();
}

void SymbolicValuation::take(const SymbolicValuation& from, const std::function<bool(Variable)>& wanted) {
  for (const auto& [cell, value] : from.changed_) {
    if (wanted(cell.variable)) set(cell, value);
  }
  std::ranges::copy_if(from.writes_, std::back_inserter(writes_), wanted, &Write::array);
  known_.clear();
}

/// They can differ only in the cells that either has written.
z3::expr SymbolicValuation::agrees(const SymbolicValuation& other, const std::function<bool(Variable)>& wanted) const {
  std::vector<z3::expr> parts;
  const auto compare = [&](Variable array, const z3::expr& index) {
    if (array->kind == VariableKind::local || !wanted(array)) return;
    const z3::expr ours = read(array, index);
    const z3::expr theirs = other.read(array, index);
    if (!z3::eq(ours, theirs)) parts.push_back(ours == theirs);
  };
  for (const SymbolicValuation* writer : {this, &other}) {
    for (const auto& [cell, value] : writer->changed_) compare(cell.variable, context_->int_val(cell.index));
    for (const Write& write : writer->writes_) compare(write.array, write.index);
  }
  return all_of(*context_, parts);
}

SymbolicValuation SymbolicValuation::delayed(const z3::expr& delay) const {
  SymbolicValuation later(*context_);
  later.elapsed_.emplace(elapsed_ ? *elapsed_ + delay : delay);
  for (const auto& [cell, value] : changed_) later.set(cell, cell.variable.is_clock() ? value + delay : value);
  for (const auto& [array, when, index, value] : writes_) {
    later.writes_.push_back({array, when, index, array.is_clock() ? value + delay : value});
  }
  return later;
}

z3::expr SymbolicValuation::satisfies(Expr formula) const {
  const Encoded encoded = encode(formula);
  return both(encoded.defined, encoded.value);
}

z3::expr SymbolicValuation::satisfies_any(const std::vector<Expr>& formulas) const {
  std::vector<z3::expr> each;
  each.reserve(formulas.size());
  for (const Expr formula : formulas) each.push_back(satisfies(formula));
  return any_of(*context_, each);
}

Encoded SymbolicValuation::encode(Expr expr) const {
  if (const auto found = known_.find(expr); found != known_.end()) return found->second;
  Budget::poll();
  return known_.emplace(expr, encode_anew(expr)).first->second;
}

Encoded SymbolicValuation::encode_anew(Expr expr) const {
  const z3::expr always = context_->bool_val(true);
  switch (expr->op) {
    case Op::number: return {context_->int_val(expr->value), always};
    case Op::truth: return {context_->bool_val(expr.is_true()), always};
    case Op::holds: return {satisfies(expr[0]), always};
    case Op::cell: {
      if (!expr->partial) return {(*this)[{expr.variable(), expr[0]->value}], always};
      const Encoded index = encode(expr[0]);
      return {read(expr.variable(), index.value),
              both(index.defined, between(0, index.value, expr.variable()->size - 1))};
    }
    case Op::conjunction: return encode_conjunction(expr->operands);
    case Op::negation: {
      const Encoded inner = encode(expr[0]);
      return {negated(inner.value), inner.defined};
    }
    case Op::choice: {
      const Encoded test = encode(expr[0]);
      const Encoded then = encode(expr[1]);
      const Encoded otherwise = encode(expr[2]);
      return {chosen(test.value, then.value, otherwise.value),
              both(test.defined, chosen(test.value, then.defined, otherwise.defined))};
    }
    default: break;
  }
  const Encoded left = encode(expr[0]);
  const Encoded right = encode(expr[1]);
  const z3::expr defined = both(left.defined, right.defined);
  if (expr->op == Op::comparison) return {relate(left.value, expr->relation, right.value), defined};
  const bool divides = expr->op == Op::divide || expr->op == Op::remainder;
  return {calculate(expr->op, left.value, right.value, divides && !reads_local(expr[0]) ? expr[0]->range : Interval()),
          divides ? both(defined, relate(right.value, Relation::not_equal, 0)) : defined};
}

/// a ∧ b is defined where a is, and b is or a is false.
Encoded SymbolicValuation::encode_conjunction(const std::vector<Expr>& operands) const {
  std::vector<z3::expr> values;
  values.reserve(operands.size());
  for (const Expr operand : operands) values.push_back(encode(operand).value);
  z3::expr defined = context_->bool_val(true);
  for (std::size_t index = operands.size(); index-- > 0;) {
    const z3::expr onward = defined.is_true() ? defined : either(negated(values[index]), defined);
    const z3::expr from_here = both(encode(operands[index]).defined, onward);
    defined = from_here;
  }
  return {all_of(*context_, values), defined};
}

}  // namespace tacert
