// Runs statements on terms in the place of values.

#include <algorithm>
#include <map>

#include "formats/uppaal/objects.hpp"
#include "formats/uppaal/operators.hpp"
#include "model/limits.hpp"

namespace tacert::uppaal {
namespace {

struct Store {
  std::map<Cell, Expr> cells;
  /// It has no value where a statement so far has failed, and is true elsewhere.
  Expr survived;

  /// Only a local of an enclosing function can be missing.
  Expr at(Cell cell) const {
    if (!cells.contains(cell)) throw ExprError("expected a constant");
    return cells.at(cell);
  }
};

/// `term` where `fact` is known to be true.
Expr given(Expr fact, Expr term) {
  while (term->op == Op::choice && (term[0] == fact || term[0] == negation(fact))) term = term[term[0] == fact ? 1 : 2];
  return term;
}

/// A comparison that the ranges of its sides decide, as a constant; the test of a flag, as what set the flag.
Expr decided(Expr test) {
  if (test->op != Op::comparison || test->reads_clocks) return test;
  if (const Expr flag = test[0];
      flag->op == Op::choice && flag[1].as_number() && flag[2].as_number() && test[1].as_number()) {
    const Expr if_set = comparison(flag[1], test->relation, test[1]);
    if (if_set != comparison(flag[2], test->relation, test[1])) return if_set.is_true() ? flag[0] : negation(flag[0]);
  }
  if (test->partial) return test;
  const Interval gap = range_of(arithmetic(Op::subtract, test[0], test[1]));
  const auto at = [&](Integer value) {
    return comparison(number(std::clamp(value, gap.min, gap.max)), test->relation, number(0));
  };
  return at(-1) == at(0) && at(0) == at(1) ? at(0) : test;
}

/// `formula ? then : otherwise` for conditions that are true where they have a value.
Expr forked(Expr condition, Expr then, Expr otherwise) { return as_formula(choice(condition, then, otherwise)); }

class Execution {
 public:
  Expr value(Expr expr, const Store& store) {
    if (++steps_ > limits::statements) throw ExprError("a function in a guard or an invariant is over the size limit");
    if (expr->operands.empty()) return expr;
    std::vector<Expr> operands;
    for (const Expr operand : expr->operands) operands.push_back(value(operand, store));
    if (expr->op != Op::cell || expr.variable()->kind != VariableKind::local) return decided(rebuild(expr, operands));
    std::vector<Expr> table;
    for (Integer index = 0; index < expr.variable()->size; ++index) table.push_back(store.at({expr.variable(), index}));
    return looked_up(table, within(operands[0], {0, expr.variable()->size - 1}));
  }

  void run(Update update, Store& store) {
    switch (update->kind) {
      case Statement::sequence:
        for (const Update part : update->parts) run(part, store);
        break;
      case Statement::assign: assign_to(update->target, as_term(value(update->value, store)), store); break;
      case Statement::branch: {
        Store then = store;
        const Expr condition = enter(update->value, then);
        if (!condition.is_false()) run(update->parts[0], then);
        if (!condition.is_true()) run(update->parts[1], store);
        merge(condition, then, store);
        break;
      }
      case Statement::loop: repeat(update, store); break;
      case Statement::declare:
        for (Integer index = 0; index < update->target.variable()->size; ++index) {
          store.cells.insert_or_assign({update->target.variable(), index}, number(0));
        }
        break;
    }
  }

 private:
  void assign_to(Expr target, Expr assigned, Store& store) {
    const Variable array = target.variable();
    if (array->kind != VariableKind::local)
      throw ExprError("a guard, an invariant or an index of a channel cannot change '" + array->name + "'");
    const Expr index = within(value(target[0], store), {0, array->size - 1});
    for (const Expr each : {index, assigned}) {
      if (each->partial) store.survived = conjunction({store.survived, comparison(each, Relation::equal, each)});
    }
    for (Integer position = 0; position < array->size; ++position) {
      const Cell cell{array, position};
      const Expr stored = choice(comparison(index, Relation::equal, number(position)), assigned, store.at(cell));
      store.cells.at(cell) = stored;
    }
  }

  /// Gives the condition, and simplifies the store by its being true. That keeps a counter constant in a loop that
  /// a flag or a `return` may end.
  Expr enter(Expr condition, Store& store) {
    std::vector<Expr> known;
    for (const Expr part : conjuncts(condition)) {
      known.push_back(value(part, store));
      for (const Expr fact : conjuncts(known.back())) {
        for (auto& [cell, stored] : store.cells) stored = given(fact, stored);
      }
      for (auto& [cell, stored] : store.cells) stored = given(known.back(), stored);
      if (known.back().is_false()) break;
    }
    return conjunction(known);
  }

  static void merge(Expr condition, const Store& then, Store& otherwise) {
    for (const auto& [cell, stored] : then.cells) {
      Expr& merged = otherwise.cells.try_emplace(cell, stored).first->second;
      if (merged != stored) merged = choice(condition, stored, given(negation(condition), merged));
    }
    otherwise.survived = forked(condition, then.survived, otherwise.survived);
  }

  void repeat(Update update, Store& store) {
    std::vector<std::pair<Expr, Store>> exits;
    while (true) {
      Store inside = store;
      const Expr again = enter(update->value, inside);
      if (again.is_false()) break;
      if (exits.size() == limits::unrolling)
        throw ExprError("not supported: a loop in a guard or an invariant that has no evident bound");
      exits.emplace_back(again, std::exchange(store, std::move(inside)));
      if (conjuncts(again).size() > 1 && conjuncts(again).back().is_false()) break;  // false, or without a value
      run(update->parts[0], store);
    }
    for (; !exits.empty(); exits.pop_back()) {
      merge(exits.back().first, store, exits.back().second);
      store = std::move(exits.back().second);
    }
  }

  std::size_t steps_ = 0;
};

}  // namespace

Expr without_statements(Update statements, Expr result) {
  Execution execution;
  Store store;
  execution.run(statements, store);
  const Expr value = execution.value(result, store);
  if (store.survived.is_true()) return value;
  // Where the value itself repeats the only thing that may fail, there is no need to test that twice.
  if (store.survived == comparison(value, Relation::equal, value)) return value;
  return choice(store.survived, value, undefined());
}

}  // namespace tacert::uppaal
