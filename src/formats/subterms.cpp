#include "formats/subterms.hpp"

#include "model/analysis.hpp"
#include "model/definedness.hpp"

namespace tacert {

bool is_small(Expr expr) { return expr->size <= 1'000 && expr->depth <= 60; }

std::vector<Expr> subterms_to_name(Expr expr, bool (*can_name)(Expr)) {
  constexpr std::size_t largest_repeated = 6;
  constexpr std::size_t deepest = 40;
  /// Its size and depth are those of its text, in which a name counts as one.
  struct Measure {
    std::size_t uses = 0;
    std::size_t size = 1;
    std::size_t depth = 1;
  };
  if (is_small(expr)) return {};
  std::vector<Expr> order;
  std::unordered_map<Expr, Measure, Hash> measures;
  for_each_subexpression(expr, [&](Expr part) {
    order.push_back(part);
    // What cannot be named may itself be written many times.
    for (const Expr operand : part->operands) measures[operand].uses += can_name(part) ? 1U : 2U;
  });
  order.pop_back();
  std::vector<Expr> named;
  for (const Expr part : order) {
    Measure& own = measures.at(part);
    for (const Expr operand : part->operands) {
      own.size += measures.at(operand).size;
      own.depth = std::max(own.depth, measures.at(operand).depth + 1);
    }
    if (can_name(part) && (own.depth >= deepest || (own.uses > 1 && own.size > largest_repeated))) {
      named.push_back(part);
      own = {};
    }
  }
  return named;
}

Steps in_steps(Expr expr, std::size_t& locals) {
  const std::vector<Expr> list = subterms_to_name(expr, [](Expr part) { return part.is_storable(); });
  if (list.empty()) return {{}, {}, expr};
  const std::unordered_set<Expr, Hash> named(list.begin(), list.end());
  std::vector<Update> declarations;
  std::vector<Update> assignments;
  // No reader gives a name with '#'.
  const auto stored = [&](const std::string& stem, Expr value) {
    const Expr local = cell(Variable::local(stem + "#" + std::to_string(++locals), 1, value->range));
    declarations.push_back(declare(local.variable()));
    assignments.push_back(assign(local, value));
    return local;
  };
  const Expr result = rewritten(expr, [&](Expr before, Expr now) {
    if (!named.contains(before)) return now;
    if (!now.is_storable()) now = within(now, before->range);
    const Expr defined = now->partial ? stored("defined", has_value(now)) : truth(true);
    const Expr value = choice(defined, stored("t", choice(defined, now, number(0))), undefined());
    return before.is_formula() ? as_formula(value) : value;
  });
  return {sequence(declarations), sequence(assignments), result};
}

Update in_steps(Update update, std::size_t& locals) {
  std::vector<Update> parts;
  for (const Update part : update->parts) parts.push_back(in_steps(part, locals));
  if (update->kind == Statement::sequence) return sequence(parts);
  if (update->kind == Statement::declare) return update;
  const Steps value = in_steps(update->value, locals);
  const Update before = sequence({value.declarations, value.assignments});
  if (update->kind == Statement::branch) return sequence({before, branch(value.result, parts[0], parts[1])});
  if (update->kind == Statement::loop)
    return sequence({before, loop(value.result, sequence({parts[0], value.assignments}))});
  const Steps target = in_steps(update->target, locals);
  return sequence({before, target.declarations, target.assignments, assign(target.result, value.result)});
}

}  // namespace tacert
