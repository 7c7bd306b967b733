// Runs statements on terms in the place of values.
//
// Failure is kept apart from values. Each statement first adds what it *needs* in order not to fail, and from then
// on only the states that satisfy all needs so far count: in those, every stored term has the value of its local.

#include <fmt/core.h>

#include <bit>

#include "model/limits.hpp"
#include "terms/definedness.hpp"
#include "terms/path_facts.hpp"
#include "terms/subterms.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {
namespace {

/// `condition ? then : otherwise`. A sum that grows under a condition keeps one copy of its past.
Expr merged(Expr condition, Expr then, Expr otherwise) {
  if (then == otherwise) return then;
  if ((then->op == Op::add || then->op == Op::subtract) && then[0] == otherwise) {
    const Expr sum = arithmetic(then->op, otherwise, choice(condition, then[1], number(0)));
    if (sum.is_storable() || !then.is_storable()) return sum;
  }
  return choice(condition, then, otherwise);
}

/// A formula as 0 or 1, without a further level if it only tests such a term.
Expr as_flag(Expr formula) {
  const bool tests_flag = formula->op == Op::comparison && formula->relation == Relation::not_equal &&
                          formula[1].as_number() == 0 && formula[0]->range.within({0, 1});
  return tests_flag ? formula[0] : as_term(formula);
}

bool is_lone_if(Update statement) { return statement->kind == Statement::branch && statement->parts[1].is_empty(); }

class Execution {
 public:
  explicit Execution(std::size_t& work) : work_(work), first_(work) {}

  std::vector<Expr> results(Update statements, std::vector<Expr> exprs) && {
    run(statements);
    for (Expr& each : exprs) each = has_failed() ? undefined() : checked_value(each);
    const Expr survives = conjunction(needs_);
    for (Expr& each : exprs) {
      // Often the value itself is all that may fail, and needs no second test.
      const bool covered = survives.is_true() || (is_small(each) && survives == has_value(each));
      if (!covered) each = choice(survives, each, undefined());
    }
    return exprs;
  }

 private:
  using Values = std::unordered_map<Expr, Expr, Hash>;

  /// A branch that has been entered, with all that is needed to leave it again.
  struct Entered {
    Expr condition;
    PathFacts::Mark facts;
    std::size_t cells;
    std::vector<Expr> outer_needs{};
  };

  /// What a branch has done.
  struct Effect {
    std::unordered_map<Cell, Expr, Hash> cells;
    Expr needs;
  };

  void spend(std::size_t work) {
    work_ += work;
    if (work_ - first_ <= limits::statements) return;
    throw ExprError(
        fmt::format("a function in a guard, an invariant or a constant is over the size limit of {} operations",
                    limits::statements));
  }

  bool has_failed() const { return !needs_.empty() && needs_.back().is_false(); }

  void need(Expr formula) {
    if (formula.is_true() || has_failed()) return;
    needs_.push_back(formula);
    facts_.assume(formula);
  }

  /// Only a local of an enclosing function can be missing.
  Expr stored(Cell cell) const {
    const Expr* found = cells_.find(cell);
    if (found == nullptr) throw ExprError("expected a constant");
    return facts_.simplified(*found);
  }

  /// In a form that the next turn can share and need not copy. Only a term whose range shows that it fits 32 bits can
  /// get a name, so a growing one is made to show it.
  void store(Cell cell, Expr term) {
    constexpr std::size_t largest_unnamed = 64;
    if (term->op == Op::choice) term = choice(sealed(term[0]), term[1], term[2]);
    cells_.set(cell, term->bulk > largest_unnamed ? within(term, machine_range) : term);
  }

  Expr local_value(Variable array, Expr index) {
    if (const auto fixed = index.as_number())
      return *fixed < 0 || *fixed >= array->size ? undefined() : stored({array, *fixed});
    spend(static_cast<std::size_t>(array->size));
    std::vector<Expr> table;
    for (Integer position = 0; position < array->size; ++position) table.push_back(stored({array, position}));
    return looked_up(table, index);
  }

  /// Right wherever `expr` has a value.
  Expr value(Expr expr, Values& done) {
    if (expr->operands.empty()) return expr;
    if (const auto known = done.find(expr); known != done.end()) return known->second;
    spend(1);
    std::vector<Expr> operands;
    for (const Expr operand : expr->operands) operands.push_back(value(operand, done));
    const bool is_local = expr->op == Op::cell && expr.variable()->kind == VariableKind::local;
    Expr result = is_local ? local_value(expr.variable(), operands[0]) : facts_.simplified(rebuild(expr, operands));
    if (!is_local && expr.is_storable() && !result.is_storable()) {
      // Only the needs keep the locals within their ranges, and a writer may compute a term where those fail.
      for (std::size_t index = 0; index < operands.size(); ++index) {
        if (!expr[index].is_formula()) operands[index] = within(operands[index], expr[index]->range);
      }
      result = within(rebuild(expr, operands), expr->range);
    }
    return done.emplace(expr, result).first->second;
  }

  Expr value(Expr expr) {
    Values done;
    return value(expr, done);
  }

  Expr checked_value(Expr expr) {
    need(value(has_value(expr)));
    while (expr->op == Op::choice && expr[2] == undefined()) expr = expr[1];
    return value(expr);
  }

  void assign_to(Expr target, Expr source) {
    const Variable array = target.variable();
    if (array->kind != VariableKind::local)
      throw ExprError("a guard, an invariant or an index of a channel cannot change '" + array->name + "'");
    need(value(has_value(target)));
    const Expr index = value(target[0]);
    const Expr assigned = checked_value(source);
    if (!assigned.is_storable()) {
      need(facts_.simplified(comparison(assigned, Relation::greater_equal, number(smallest_integer))));
      need(facts_.simplified(comparison(assigned, Relation::less_equal, number(largest_integer))));
    }
    if (has_failed()) return;
    if (const auto fixed = index.as_number()) return store({array, *fixed}, assigned);
    spend(static_cast<std::size_t>(array->size));
    for (Integer position = 0; position < array->size; ++position) {
      const Expr is_target = comparison(index, Relation::equal, number(position));
      store({array, position}, choice(is_target, assigned, stored({array, position})));
    }
  }

  /// Goes on under `condition`, unless it is plainly false. Each conjunct is read knowing those before it, which keeps
  /// a counter constant in a loop that a flag or a `return` may end.
  std::optional<Entered> enter(Expr condition) {
    Entered entered{{}, facts_.mark(), cells_.mark()};
    std::vector<Expr> passed;
    for (const Expr part : conjuncts(condition)) {
      const Expr defined = value(has_value(part));
      if (!defined.is_true()) needs_.push_back(disjunction({negation(conjunction(passed)), defined}));
      facts_.assume(defined);
      passed.push_back(defined.is_false() ? defined : value(part));
      if (passed.back().is_false()) {
        facts_.undo(entered.facts);
        return std::nullopt;
      }
      facts_.assume(passed.back());
    }
    entered.condition = conjunction(passed);
    if (!entered.condition.is_true()) {
      facts_.assume(entered.condition);
      entered.outer_needs = std::exchange(needs_, {});
    }
    return entered;
  }

  Effect leave(Entered& entered) {
    facts_.undo(entered.facts);
    const Expr needs = has_failed() ? truth(false) : conjunction(needs_);
    needs_ = std::move(entered.outer_needs);
    return {cells_.undo(entered.cells), needs};
  }

  /// Leaves the branch, runs `otherwise` in the states that did not enter it, and joins the two.
  void join(Entered entered, Update otherwise) {
    const Expr condition = entered.condition;
    if (condition.is_true()) return;
    Effect yes = leave(entered);
    Entered other{negation(condition), facts_.mark(), cells_.mark(), std::exchange(needs_, {})};
    facts_.assume(other.condition);
    run(otherwise);
    for (const auto& entry : yes.cells) cells_.set(entry.first, stored(entry.first));
    const Effect no = leave(other);
    spend(no.cells.size());
    need(facts_.simplified(as_formula(merged(condition, as_flag(yes.needs), as_flag(no.needs)))));
    for (const auto& [cell, if_not] : no.cells) {
      const Expr if_so = yes.cells.try_emplace(cell, *cells_.find(cell)).first->second;
      if (yes.needs.is_false() || no.needs.is_false()) {
        cells_.set(cell, no.needs.is_false() ? if_so : if_not);
      } else {
        store(cell, merged(condition, if_so, if_not));
      }
    }
  }

  /// Runs one body after another for as long as `condition` holds. Once it is false it stays so, since nothing
  /// changes. So the turns nest, and each knows that those before it were taken.
  void run_turns(Expr condition, bool is_loop, const std::function<std::optional<Update>()>& next_body) {
    std::vector<Entered> turns;
    std::vector<Expr> conditions;
    for (auto body = next_body(); body && !has_failed(); body = next_body()) {
      spend(1);
      std::optional<Entered> entered = enter(condition);
      if (!entered) break;
      if (!entered->condition.is_true()) {
        conditions.push_back(entered->condition);
        turns.push_back(std::move(*entered));
        // Trying values is dear, so it is done ever more seldom. Turns that no state takes only add size.
        if (is_loop && turns.size() >= 4 && std::has_single_bit(turns.size()) &&
            fails_for_all_values(conditions, work_))
          break;
        if (is_loop &&
            (turns.size() > limits::expression_depth / 2 || conditions.back()->depth > limits::expression_depth / 2))
          throw ExprError("not supported: a loop in a guard or an invariant that has no evident bound");
      }
      run(*body);
    }
    for (; !turns.empty(); turns.pop_back()) join(std::move(turns.back()), {});
  }

  void run_sequence(const std::vector<Update>& parts) {
    for (auto next = parts.begin(); next != parts.end();) {
      if (!is_lone_if(*next)) {
        run(*next++);
        continue;
      }
      // A loop over a range that may return is unrolled to a row of these.
      const Expr condition = (*next)->value;
      const auto last =
          std::find_if(next, parts.end(), [&](Update each) { return !is_lone_if(each) || each->value != condition; });
      run_turns(condition, false, [&] { return next == last ? std::nullopt : std::optional((*next++)->parts[0]); });
      next = last;
    }
  }

  void run(Update update) {
    if (has_failed()) return;
    spend(1);
    switch (update->kind) {
      case Statement::sequence: run_sequence(update->parts); break;
      case Statement::assign: assign_to(update->target, update->value); break;
      case Statement::branch:
        if (std::optional<Entered> entered = enter(update->value)) {
          run(update->parts[0]);
          join(std::move(*entered), update->parts[1]);
        } else {
          run(update->parts[1]);
        }
        break;
      case Statement::loop: run_turns(update->value, true, [&] { return update->parts[0]; }); break;
      case Statement::declare:
        spend(static_cast<std::size_t>(update->target.variable()->size));
        for (Integer index = 0; index < update->target.variable()->size; ++index) {
          cells_.set({update->target.variable(), index}, number(0));
        }
        break;
    }
  }

  std::size_t& work_;
  std::size_t first_;
  UndoableMap<Cell, Expr> cells_;
  PathFacts facts_;
  /// Of the innermost branch, in order. Each has a value where those before it hold.
  std::vector<Expr> needs_;
};

}  // namespace

std::vector<Expr> without_statements(Update statements, const std::vector<Expr>& results, Expansion& expansion) {
  const Expansion::Skippable by_its_tests(expansion);
  return Execution(expansion.work()).results(statements, results);
}

}  // namespace tacert::uppaal
