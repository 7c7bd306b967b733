// Symbolic execution: every term here is about the state before the update.
//
// Each statement adds what it needs in order not to fail. From then on only the states that satisfy all needs so far
// count, so each need has a value where those before it hold, and their conjunction always has one.

#include "writers/tchecker/definedness_conditions.hpp"

#include <algorithm>

#include "model/analysis.hpp"
#include "terms/definedness.hpp"
#include "terms/path_facts.hpp"

namespace tacert {
namespace {

/// What a statement needs of the state in which it runs, whatever the statements inside it need.
Expr own_need(Update statement) {
  const Expr value = statement->value;
  std::vector<Expr> needs{has_value(statement->target), has_value(value)};
  if (statement->kind == Statement::assign && !value->reads_clocks) {
    const Variable variable = statement->target.variable();
    const Interval range = variable.is_clock() ? Interval{.min = 0} : Interval{variable->min, variable->max};
    if (value->range.min < range.min) needs.push_back(comparison(value, Relation::greater_equal, number(range.min)));
    if (value->range.max > range.max) needs.push_back(comparison(value, Relation::less_equal, number(range.max)));
  }
  return conjunction(needs);
}

/// `n+1<=3` as `n<=2`, which cannot overflow.
Expr without_offset(Expr test) {
  if (test->op != Op::comparison || (test[0]->op != Op::add && test[0]->op != Op::subtract)) return test;
  const Expr bound = arithmetic(test[0]->op == Op::add ? Op::subtract : Op::add, test[1], test[0][1]);
  return bound.as_number() ? comparison(test[0][0], test->relation, bound) : test;
}

/// Throws `ExprError` where it gives up.
class SymbolicRun {
 public:
  void assume(Expr conjunct) {
    facts_.assume(has_value(conjunct));
    if (!conjunct->reads_clocks) facts_.assume(conjunct);
  }

  /// False if no state on this path satisfies it.
  bool need(Expr formula) {
    for (const Expr conjunct : conjuncts(formula)) {
      const Expr test = value(conjunct);
      if (test.is_true()) continue;
      size_ += needs_.emplace_back(disjunction({negation(path_), test}))->size;
      if (size_ > most_operators || has_overflowing_constant(needs_.back())) throw ExprError("it cannot be written");
      if (test.is_false()) return false;
      facts_.assume(test);
    }
    return true;
  }

  /// False if it plainly fails on this path.
  bool run(Update statement) {
    spend(1);
    if (!need(own_need(statement))) return false;
    const std::vector<Update>& parts = statement->parts;
    switch (statement->kind) {
      case Statement::sequence: return std::ranges::all_of(parts, [&](Update each) { return run(each); });
      case Statement::assign: store(statement->target, statement->value); break;
      case Statement::branch: {
        const Expr condition = value(statement->value);
        on_side_path([&] { return enter(condition) && run(parts[0]); });
        on_side_path([&] { return enter(negation(condition)) && run(parts[1]); });
        break;
      }
      case Statement::loop:
        on_side_path([&] {
          while (enter(value(statement->value)) && run(parts[0]) && need(own_need(statement))) spend(1);
        });
        break;
      case Statement::declare: writes_[statement->target.variable()].push_back({path_, std::nullopt, number(0)}); break;
    }
    return true;
  }

  /// Those since the last call.
  Expr take_needs() { return conjunction(std::exchange(needs_, {})); }

 private:
  static constexpr std::size_t most_operators = 10'000;
  static constexpr std::size_t most_work = 50'000;

  struct Write {
    Expr path;
    /// Empty for all cells.
    std::optional<Expr> index;
    Expr value;
  };

  void spend(std::size_t work) {
    work_ += work;
    if (work_ > most_work) throw ExprError("it takes too long");
  }

  template <class Body>
  void on_side_path(const Body& body) {
    const Expr outer = path_;
    const PathFacts::Mark mark = facts_.mark();
    body();
    facts_.undo(mark);
    path_ = outer;
  }

  bool enter(Expr condition) {
    if (condition.is_false()) return false;
    path_ = conjunction({path_, condition});
    spend(path_->operands.size());
    facts_.assume(path_);
    return true;
  }

  void store(Expr target, Expr stored) {
    if (target->reads_clocks) return;
    const Write write{path_, value(target[0]), value(stored)};
    writes_[target.variable()].push_back(write);
  }

  /// Where `write` has set the cell with this index.
  Expr hits(const Write& write, Expr index) const {
    const Expr path = facts_.simplified(write.path);
    if (path->op == Op::conjunction && facts_.simplified(path->operands.back()).is_false()) return truth(false);
    const Expr own = write.index.value_or(index);
    return own == index ? path : conjunction({path, facts_.simplified(comparison(index, Relation::equal, own))});
  }

  Expr stored_in(Expr place) {
    const std::vector<Write>& writes = writes_[place.variable()];
    std::vector<std::pair<Expr, Expr>> cases;
    for (std::size_t index = writes.size(); index-- > 0;) {
      const Write& write = writes[index];
      spend(1 + write.path->operands.size());
      if (cases.emplace_back(hits(write, place[0]), write.value).first.is_true()) break;
    }
    Expr result = place.variable()->kind == VariableKind::local ? number(0) : place;
    for (; !cases.empty(); cases.pop_back()) result = choice(cases.back().first, cases.back().second, result);
    return result;
  }

  /// Right wherever `expr` has a value.
  Expr value(Expr expr) {
    return rewritten(expr, [&](Expr before, Expr now) {
      spend(1);
      return without_offset(facts_.simplified(before->op == Op::cell ? stored_in(now) : now));
    });
  }

  std::unordered_map<Variable, std::vector<Write>, Hash> writes_;
  /// The conditions of the branches and turns that have been entered.
  Expr path_;
  PathFacts facts_;
  std::vector<Expr> needs_;
  std::size_t size_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<Expr> success_condition(Update update, const std::vector<Expr>& known) try {
  bool may_fail = false;
  for_each_statement(update, [&](Update each) { may_fail = may_fail || !own_need(each).is_true(); });
  if (!may_fail) return truth(true);
  SymbolicRun symbolic;
  for (const Expr each : known) symbolic.assume(each);
  symbolic.run(update);
  return symbolic.take_needs();
} catch (const ExprError&) {
  return std::nullopt;
}

std::optional<Expr> with_definedness_tests(Expr formula, std::size_t first) try {
  std::vector<Expr> parts = conjuncts(formula);
  if (!formula->partial || first >= parts.size()) return formula;
  SymbolicRun symbolic;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (index >= first) symbolic.need(has_value(parts[index]));
    symbolic.assume(parts[index]);
    parts[index] = conjunction({symbolic.take_needs(), parts[index]});
  }
  return conjunction(parts);
} catch (const ExprError&) {
  return std::nullopt;
}

}  // namespace tacert
