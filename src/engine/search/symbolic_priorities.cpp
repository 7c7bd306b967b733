// The part of the symbolic steps that takes from each step where one with a higher priority is possible.

#include <algorithm>
#include <map>
#include <utility>

#include "model/budget.hpp"
#include "search/symbolic_steps.hpp"

namespace tacert {
namespace {

/// One of the constraints says as much by itself.
bool implies(const Constraints& known, Difference wanted) {
  return std::ranges::any_of(known, [&](Difference each) {
    return each.row == wanted.row && each.column == wanted.column && each.bound <= wanted.bound;
  });
}

/// Adds disjoint cases for the part of `own` that is outside `blocker`. `given` holds wherever the step is possible.
void add_outside(Constraints own, const Constraints& given, const Constraints& blocker, const StepFilter& filter,
                 std::vector<Constraints>& cases) {
  Budget::poll(own.size() + blocker.size());
  const auto is_known = [&](Difference each) { return implies(own, each) || implies(given, each); };
  const auto may_hold = [&](const Constraints& all) { return !filter.may_hold || filter.may_hold(all); };
  Constraints both = own;
  std::ranges::copy(blocker, std::back_inserter(both));
  if (std::ranges::any_of(blocker, is_known, &Difference::complement) || !may_hold(both))
    return cases.push_back(std::move(own));
  for (const Difference each : blocker) {
    if (is_known(each)) continue;
    own.push_back(each.complement());
    if (may_hold(own)) cases.push_back(own);
    own.back() = each;
  }
}

}  // namespace

bool SymbolicSteps::for_each_step(const Discrete& state, const StepFilter& filter, const Visit& visit) {
  if (!moves_.has_priorities()) return for_each_move(state, filter, visit);
  // A step that is not wanted blocks all the same.
  std::map<Priority, std::vector<Constraints>> blockers;
  for_each_move(state, {.may_hold = filter.may_hold}, [&](const SymbolicStep& step) {
    std::vector<Constraints>& known = blockers[network_.priority(step.edges)];
    if (auto where = condition(state, step); where && std::ranges::count(known, *where) == 0)
      known.push_back(std::move(*where));
    return true;
  });
  return for_each_move(state, filter, [&](const SymbolicStep& step) {
    const std::optional<Constraints> given = condition(state, step);
    if (!given) return true;
    std::vector<Constraints> cases{step.enabled};
    for (auto level = blockers.upper_bound(network_.priority(step.edges)); level != blockers.end(); ++level) {
      for (const Constraints& blocker : level->second) {
        spend(16 * cases.size());
        for (Constraints& each : std::exchange(cases, {})) add_outside(std::move(each), *given, blocker, filter, cases);
      }
    }
    SymbolicStep part = step;
    return std::ranges::all_of(cases, [&](const Constraints& each) {
      part.enabled = each;
      return visit(part);
    });
  });
}

}  // namespace tacert
