#include "conversions/reset_pred.hpp"

#include "model/limits.hpp"
#include "terms/cases.hpp"
#include "terms/definedness.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

/// Unlike `either`, this keeps the value false apart from no value, as it may stand under a negation.
Expr by_cases(Expr condition, Expr then, Expr otherwise) {
  return disjunction({conjunction({condition, then}), conjunction({negation(condition), otherwise})});
}

Expr either(Expr condition, Expr then, Expr otherwise) {
  if (then == otherwise || condition.is_true()) return then;
  if (condition.is_false()) return otherwise;
  if (!then->reads_clocks && !otherwise->reads_clocks) return as_formula(choice(condition, then, otherwise));
  // Conjuncts that the branches share stay outside, so that a branch splits only what it changes. Moving a
  // conjunct changes where the whole has no value, but not where it holds.
  std::vector<Expr> shared;
  std::vector<Expr> own;
  std::vector<Expr> others = conjuncts(otherwise);
  for (const Expr part : conjuncts(then)) (std::erase(others, part) > 0 ? shared : own).push_back(part);
  shared.push_back(by_cases(condition, conjunction(own), conjunction(others)));
  return conjunction(shared);
}

/// Rewrites a formula about the state after one assignment or declaration into one about the state before.
class BackwardSubstitution {
 public:
  explicit BackwardSubstitution(Update statement) : statement_(statement), variable_(statement->target.variable()) {}

  Expr operator()(Expr expr) {
    if (expr->operands.empty()) return expr;
    if (const auto known = done_.find(expr); known != done_.end()) return known->second;
    if (done_.size() > limits::expression_size) throw LimitError("resetPred of an update is over the size limit");
    const Expr result = variable_.is_clock() && expr->op == Op::comparison ? in_constraint(expr) : in_operands(expr);
    return done_.emplace(expr, result).first->second;
  }

 private:
  Expr in_operands(Expr expr) {
    std::vector<Expr> operands;
    for (const Expr operand : expr->operands) operands.push_back((*this)(operand));
    const Expr rebuilt = rebuild(expr, operands);
    if (expr->op != Op::cell || expr.variable() != variable_) return rebuilt;
    if (statement_->kind == Statement::declare) return number(0);
    return choice(is_target(rebuilt), statement_->value, rebuilt);
  }

  Expr is_target(Expr read) const {
    if (read.variable() != variable_) return truth(false);
    const Expr index = statement_->target[0];
    return read[0] == index ? truth(true) : comparison(read[0], Relation::equal, index);
  }

  /// A choice cannot hold a clock, so the constraint is split on which cells are the one assigned.
  Expr in_constraint(Expr constraint) const {
    if (!constraint->reads_clocks) return constraint;
    const Expr clocks = constraint[0];
    const bool difference = clocks->op == Op::subtract;
    const auto with = [&](Expr term) { return comparison(term, constraint->relation, constraint[1]); };
    const auto with_first = [&](Expr first) {
      if (!difference) return with(first);
      return by_cases(is_target(clocks[1]), with(arithmetic(Op::subtract, first, statement_->value)),
                      with(arithmetic(Op::subtract, first, clocks[1])));
    };
    const Expr first = difference ? clocks[0] : clocks;
    return by_cases(is_target(first), with_first(statement_->value), with_first(first));
  }

  Update statement_;
  Variable variable_;
  std::unordered_map<Expr, Expr, Hash> done_;
};

Expr weakest_precondition(Update update, Expr formula, unsigned unrolling, std::size_t& steps) {
  const auto of = [&](Update part, Expr after) { return weakest_precondition(part, after, unrolling, steps); };
  if (++steps > limits::statements) throw LimitError("resetPred of an update is over the size limit");
  if (update->kind == Statement::assign || update->kind == Statement::declare)
    return BackwardSubstitution(update)(formula);
  if (update->kind == Statement::sequence) {
    for (std::size_t index = update->parts.size(); index-- > 0;) formula = of(update->parts[index], formula);
    return formula;
  }
  if (!overlap(variables_written(update), variables_read(formula))) return formula;
  if (update->kind == Statement::branch)
    return either(update->value, of(update->parts[0], formula), of(update->parts[1], formula));
  Expr result = formula;
  for (unsigned turn = 0; turn < unrolling; ++turn)
    result = either(update->value, of(update->parts[0], result), formula);
  return result;
}

/// Goes backwards as `weakest_precondition` does, with the variables that its formula may have `read` so far.
bool reads_from_loop(Update update, VariableSet& read) {
  if (!overlap(variables_written(update), read)) return false;
  if (update->kind == Statement::loop) return true;
  read.merge(variables_read(update->target));
  read.merge(variables_read(update->value));
  return std::any_of(update->parts.rbegin(), update->parts.rend(),
                     [&](Update each) { return reads_from_loop(each, read); });
}

/// A guard is evaluated in more states than the invariant after it, so a verifier must not abort on what is added.
std::vector<Expr> with_values(std::vector<Expr> cases) {
  for (Expr& each : cases) {
    std::vector<Expr> parts = conjuncts(each);
    for (Expr& part : parts) part = totalised(part);
    each = conjunction(parts);
  }
  return cases;
}

std::vector<Expr> each_with(Expr guard, const std::vector<Expr>& cases) {
  std::vector<Expr> guards;
  for (const Expr each : cases) {
    const Expr both = tidied(conjunction({guard, each}));
    if (!both.is_false()) guards.push_back(both);
  }
  return guards;
}

}  // namespace

Expr reset_pred(Expr formula, Update update, unsigned unrolling) {
  std::size_t steps = 0;
  return weakest_precondition(update, formula, unrolling, steps);
}

bool needs_unrolling(const Network& network) {
  std::unordered_set<Preconditions::key_type, Hash> seen;
  for (const Process& process : network.processes) {
    for (const Edge& edge : process.edges) {
      const Expr invariant = process.locations[edge.target].invariant;
      if (!edge.update->has_loop || !seen.emplace(edge.update, invariant).second) continue;
      if (VariableSet read = variables_read(invariant); reads_from_loop(edge.update, read)) return true;
    }
  }
  return false;
}

const GuardSplitter::Guards& GuardSplitter::split(const Edge& edge, Expr formula) {
  const std::pair key(edge.update, formula);
  if (const auto known = guards_.find({edge.guard, key}); known != guards_.end()) return known->second;
  if (!preconditions_.contains(key)) {
    const Expr weakest = reset_pred(formula, edge.update, unrolling_);
    Precondition claimed{with_values(cases_of(weakest)), std::nullopt};
    if (negate_) claimed.negated_cases = with_values(cases_of_negation(weakest));
    preconditions_.emplace(key, std::move(claimed));
  }
  const Precondition& claimed = preconditions_.at(key);
  Guards guards{each_with(edge.guard, claimed.cases), {}};
  if (claimed.negated_cases) guards.outside = each_with(edge.guard, *claimed.negated_cases);
  return guards_.emplace(std::pair(edge.guard, key), std::move(guards)).first->second;
}

}  // namespace tacert
