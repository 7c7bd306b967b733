#include "search/linear_schedule.hpp"

#include <z3++.h>

#include <map>

#include "model/budget.hpp"

namespace tacert {
namespace {

/// In Z3's own steps. A system that needs more is taken to have no solution.
constexpr unsigned most_solver_steps = 2'000'000;
/// In about microseconds.
constexpr std::size_t work_of_solver = 400;
constexpr std::size_t work_of_constraint = 12;

z3::context& shared_context() {
  static thread_local z3::context context;
  return context;
}

}  // namespace

struct LinearSchedule::Terms {
  /// A clock is the time since its origin, which moves on while the clock stands still.
  z3::expr origin(std::size_t clock) const {
    if (clock == 0) return times.back();
    const auto found = origins.find(clock);
    return found == origins.end() ? times.front() : found->second;
  }

  z3::context& context = shared_context();
  std::vector<z3::expr> times{context.real_val(0)};
  std::map<std::size_t, z3::expr> origins;
  z3::expr_vector constraints{context};
};

LinearSchedule::LinearSchedule() : terms_(std::make_unique<Terms>()) {}

LinearSchedule::~LinearSchedule() = default;

void LinearSchedule::wait(bool may_pass, bool must_pass, const Stopped& stopped) {
  const z3::expr before = terms_->times.back();
  if (!may_pass) return terms_->times.push_back(before);
  const z3::expr after = terms_->context.real_const(("t" + std::to_string(terms_->times.size())).c_str());
  terms_->times.push_back(after);
  terms_->constraints.push_back(must_pass ? after > before : after >= before);
  for (const std::size_t clock : stopped) {
    const z3::expr moved = (terms_->origin(clock) + after - before).simplify();
    terms_->origins.insert_or_assign(clock, moved);
  }
}

void LinearSchedule::require(const Constraints& constraints) {
  Budget::poll(constraints.size());
  for (const Difference each : constraints) {
    const z3::expr difference = terms_->origin(each.column) - terms_->origin(each.row);
    const z3::expr bound = terms_->context.real_val(each.bound.value());
    terms_->constraints.push_back(each.bound.is_strict() ? difference < bound : difference <= bound);
  }
}

void LinearSchedule::apply(const ClockSets& sets) {
  std::vector<z3::expr> origins;
  for (const auto& [clock, value] : sets.all())
    origins.push_back(terms_->origin(value.from) - terms_->context.real_val(value.offset));
  for (std::size_t index = 0; index < origins.size(); ++index)
    terms_->origins.insert_or_assign(sets.all()[index].first, origins[index]);
}

std::optional<std::vector<Rational>> LinearSchedule::solve(SymbolicSteps& steps) const {
  steps.spend(SymbolicSteps::operations_per_work * (work_of_solver + work_of_constraint * terms_->constraints.size()));
  z3::solver solver(terms_->context, z3::solver::simple());
  solver.set("rlimit", most_solver_steps);
  solver.add(terms_->constraints);
  if (solver.check() != z3::sat) return std::nullopt;
  const z3::model model = solver.get_model();
  std::vector<Rational> times;
  for (const z3::expr& each : terms_->times) {
    std::string text;
    if (!model.eval(each, true).is_numeral(text)) return std::nullopt;
    times.emplace_back(text).canonicalize();
  }
  return times;
}

}  // namespace tacert
