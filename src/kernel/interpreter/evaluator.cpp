#include "interpreter/evaluator.hpp"

#include "model/budget.hpp"
#include "model/limits.hpp"

namespace tacert {
namespace {

using Locals = std::unordered_map<Variable, std::vector<Integer>, Hash>;

/// The range that `choice` tests its value against, if `within` has built it.
std::optional<Interval> tested_range(Expr choice) {
  Interval range;
  for (const Expr test : conjuncts(choice[0])) {
    if (test->op != Op::comparison || test[0] != choice[1] || !test[1].as_number()) return std::nullopt;
    if (test->relation != Relation::greater_equal && test->relation != Relation::less_equal) return std::nullopt;
    (test->relation == Relation::less_equal ? range.max : range.min) = test[1]->value;
  }
  return range;
}

class Evaluator {
 public:
  /// `cause`, unless it is null, hears why the last thing without a value has none.
  Evaluator(const Variables& variables, const Valuation& valuation, const Locals* locals = nullptr,
            Cause* cause = nullptr)
      : variables_(variables), valuation_(valuation), locals_(locals), cause_(cause) {}

  std::optional<Rational> term(Expr expr) {
    return once(terms_, expr, [&] { return term_anew(expr); });
  }

  std::optional<bool> formula(Expr expr) {
    return once(formulas_, expr, [&] { return formula_anew(expr); });
  }

  std::optional<Cell> cell(Expr expr) {
    const auto index = term(expr[0]);
    if (!index) return std::nullopt;
    if (*index < 0 || *index >= expr.variable()->size) return blame({Cause::Kind::index, expr, *index});
    return Cell{expr.variable(), index->get_num().get_si()};
  }

 private:
  template <class Value>
  using Known = std::unordered_map<Expr, std::optional<Value>, Hash>;

  /// A large expression may be shared many times over. A small one is quicker to evaluate than to look up.
  template <class Value, class Evaluate>
  static std::optional<Value> once(Known<Value>& known, Expr expr, const Evaluate& evaluate) {
    constexpr std::size_t small = 64;
    if (expr->size <= small) return evaluate();
    if (const auto found = known.find(expr); found != known.end()) return found->second;
    return known.emplace(expr, evaluate()).first->second;
  }

  std::nullopt_t blame(const Cause& cause) {
    if (cause_ != nullptr) *cause_ = cause;
    return std::nullopt;
  }

  std::nullopt_t blame_test(Expr choice) {
    const std::optional<Interval> range = tested_range(choice);
    const std::optional<Rational> tested = range ? term(choice[1]) : std::nullopt;
    return blame(range && tested ? Cause{Cause::Kind::range, choice[1], *tested, *range}
                                 : Cause{Cause::Kind::test, choice});
  }

  std::optional<Rational> term_anew(Expr expr) {
    if (expr->op == Op::number) return Rational(expr->value);
    if (expr->op == Op::cell) {
      const auto place = cell(expr);
      return place ? std::optional(value(*place)) : std::nullopt;
    }
    if (expr->op == Op::choice) {
      const auto condition = formula(expr[0]);
      if (!condition) return std::nullopt;
      const Expr chosen = expr[*condition ? 1 : 2];
      return cause_ != nullptr && chosen == undefined() ? blame_test(expr) : term(chosen);
    }
    const auto left = term(expr[0]);
    const auto right = term(expr[1]);
    if (!left || !right) return std::nullopt;
    if (expr->op == Op::add) return *left + *right;
    if (expr->op == Op::subtract) return *left - *right;
    if (expr->op == Op::multiply) return *left * *right;
    if (*right == 0) return blame({expr == undefined() ? Cause::Kind::test : Cause::Kind::division, expr});
    // GMP's / and % truncate, as C's do.
    if (expr->op == Op::divide) return Rational(mpz_class(left->get_num() / right->get_num()));
    return Rational(mpz_class(left->get_num() % right->get_num()));
  }

  std::optional<bool> formula_anew(Expr expr) {
    Budget::poll();
    if (expr->op == Op::truth) return expr.is_true();
    if (expr->op == Op::holds) return formula(expr[0]).value_or(false);
    if (expr->op == Op::negation) {
      const auto inner = formula(expr[0]);
      return inner ? std::optional(!*inner) : std::nullopt;
    }
    if (expr->op == Op::conjunction) {
      for (const Expr operand : expr->operands) {
        if (const auto each = formula(operand); each != true) return each;
      }
      return true;
    }
    const auto left = term(expr[0]);
    const auto right = term(expr[1]);
    return left && right ? std::optional(compare(cmp(*left, *right), expr->relation)) : std::nullopt;
  }

  static bool compare(int sign, Relation relation) {
    switch (relation) {
      case Relation::less: return sign < 0;
      case Relation::less_equal: return sign <= 0;
      case Relation::equal: return sign == 0;
      case Relation::not_equal: return sign != 0;
      case Relation::greater_equal: return sign >= 0;
      case Relation::greater: break;
    }
    return sign > 0;
  }

  Rational value(Cell place) const {
    if (place.variable.is_clock()) return valuation_.clocks[variables_.slot(place)];
    if (locals_ != nullptr && place.variable->kind == VariableKind::local) {
      return locals_->at(place.variable)[static_cast<std::size_t>(place.index)];
    }
    return valuation_.integers[variables_.slot(place)];
  }

  const Variables& variables_;
  const Valuation& valuation_;
  const Locals* locals_;
  Cause* cause_;
  Known<Rational> terms_;
  Known<bool> formulas_;
};

class Execution {
 public:
  Execution(const Variables& variables, Valuation& valuation,
            const std::function<bool(const ClockAssignment&)>& assign_clock, Cause* cause = nullptr)
      : variables_(variables), valuation_(valuation), assign_clock_(assign_clock), cause_(cause) {}

  bool run(Update update) {
    if (++steps_ > limits::statements) throw LimitError("an update does not end within the statement limit");
    Budget::poll();
    switch (update->kind) {
      case Statement::sequence:
        for (const Update part : update->parts) {
          if (!run(part)) return false;
        }
        return true;
      case Statement::assign: return assign(update->target, update->value);
      case Statement::branch: {
        const auto condition = reader().formula(update->value);
        return condition && run(update->parts[*condition ? 0 : 1]);
      }
      case Statement::loop: return repeat(update->value, update->parts[0]);
      case Statement::declare: break;
    }
    const Variable local = update->target.variable();
    locals_[local].assign(static_cast<std::size_t>(local->size), 0);
    return true;
  }

 private:
  /// A new one each time, as it remembers values.
  Evaluator reader() const { return {variables_, valuation_, &locals_, cause_}; }

  bool repeat(Expr condition, Update body) {
    while (true) {
      const auto again = reader().formula(condition);
      if (again != true) return again.has_value();
      if (!run(body)) return false;
    }
  }

  bool refuse(Cell place, const Rational& value) {
    if (cause_ != nullptr) *cause_ = {Cause::Kind::assignment, cell(place), value};
    return false;
  }

  bool assign(Expr target, Expr value) {
    const auto place = reader().cell(target);
    const ClockSum sum = as_clock_sum(value);
    const auto offset = reader().term(sum.offset);
    if (!place || !offset) return false;
    if (place->variable.is_clock()) {
      ClockAssignment assignment{variables_.slot(*place), std::nullopt, *offset};
      if (sum.plus) {
        const auto from = reader().cell(*sum.plus);
        if (!from) return false;
        assignment.from = variables_.slot(*from);
      }
      return assign_clock_(assignment) || (cause_ != nullptr && refuse(*place, valuation_.clocks[assignment.clock]));
    }
    if (*offset < place->variable->min || *offset > place->variable->max) return refuse(*place, *offset);
    Integer& stored = place->variable->kind == VariableKind::local
                          ? locals_.at(place->variable)[static_cast<std::size_t>(place->index)]
                          : valuation_.integers[variables_.slot(*place)];
    stored = offset->get_num().get_si();
    return true;
  }

  const Variables& variables_;
  Valuation& valuation_;
  const std::function<bool(const ClockAssignment&)>& assign_clock_;
  Cause* cause_;
  Locals locals_;
  std::size_t steps_ = 0;
};

bool run_exactly(const Variables& variables, Valuation& valuation, Update update, Cause* cause) {
  const std::function<bool(const ClockAssignment&)> assign_clock = [&](const ClockAssignment& assignment) {
    Rational value = assignment.offset;
    if (assignment.from) value += valuation.clocks[*assignment.from];
    valuation.clocks[assignment.clock] = value;
    return value >= 0;
  };
  return Execution(variables, valuation, assign_clock, cause).run(update);
}

}  // namespace

std::optional<Rational> evaluate(const Variables& variables, const Valuation& valuation, Expr term) {
  return Evaluator(variables, valuation).term(term);
}

std::optional<bool> decide(const Variables& variables, const Valuation& valuation, Expr formula) {
  return Evaluator(variables, valuation).formula(formula);
}

bool satisfies(const Variables& variables, const Valuation& valuation, Expr formula) {
  return decide(variables, valuation, formula).value_or(false);
}

std::optional<std::size_t> slot_of(const Variables& variables, const Valuation& valuation, Expr cell) {
  const auto place = Evaluator(variables, valuation).cell(cell);
  return place ? std::optional(variables.slot(*place)) : std::nullopt;
}

bool execute(const Variables& variables, Valuation& valuation, Update update,
             const std::function<bool(const ClockAssignment&)>& assign_clock) {
  return Execution(variables, valuation, assign_clock).run(update);
}

std::optional<Valuation> updated(const Variables& variables, Valuation valuation, Update update) {
  return run_exactly(variables, valuation, update, nullptr) ? std::optional(std::move(valuation)) : std::nullopt;
}

std::optional<Cause> cause_in(const Variables& variables, const Valuation& valuation, Expr formula) {
  if (!formula->partial) return std::nullopt;
  Cause cause;
  return Evaluator(variables, valuation, nullptr, &cause).formula(formula) ? std::nullopt : std::optional(cause);
}

std::optional<Cause> cause_in(const Variables& variables, Valuation valuation, Update update) {
  Cause cause;
  return run_exactly(variables, valuation, update, &cause) ? std::nullopt : std::optional(cause);
}

}  // namespace tacert
