// starts-related: R relates each initial state of either side to an initial state of the other.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

struct StartIsRelated {
  static constexpr std::string_view statement = "the initial state is related to an initial state of the other side";
  const RelationProblem* problem;
  Expr starts;
  std::vector<std::pair<Expr, Related>> partners{};

  bool operator==(const StartIsRelated&) const = default;
  std::size_t hash() const { return hash_of(starts, partners); }

  /// ν = ν₀  ∧  l starts  ∧  for no m:  m starts  ∧  ν ∈ R(l, m)
  z3::expr violation(Encoder& encoder) const {
    const Variables& variables = problem->sides.variables;
    SymbolicValuation start = encoder.now();
    for (const Cell cell : problem->integers)
      start.set(cell, encoder.context().int_val(variables.initial_integers()[variables.slot(cell)]));
    std::vector<z3::expr> parts{start.satisfies(starts)};
    for (const auto& [also_starts, related] : partners) {
      const z3::expr inside = related.contains(start);
      parts.push_back(negated(both(start.satisfies(also_starts), inside)));
    }
    return Encoder::at_start(variables, all_of(encoder.context(), parts));
  }
};

}  // namespace

void add_starts_related(const RelationProblem& problem, Queries& queries) {
  Distinct<StartIsRelated> goals(queries, problem.budget);
  for (const Side side : both_sides) {
    const auto starts = [&](Side of, LocationId l) {
      return start_condition(problem.sides.automata[of].locations[l], problem.question.semantics(of));
    };
    std::map<LocationId, StartIsRelated> wanted;
    for (const LocationId l : problem.sides.automata[side].locations.ids()) {
      if (!starts(side, l).is_false()) wanted.emplace(l, StartIsRelated{&problem, starts(side, l)});
    }
    problem.for_each_pair([&](BySide<LocationId> pair, Related related, const Site&) {
      const Expr also_starts = starts(other(side), pair[other(side)]);
      if (const auto goal = wanted.find(pair[side]); goal != wanted.end() && !also_starts.is_false())
        goal->second.partners.emplace_back(also_starts, related);
    });
    for (const auto& [l, goal] : wanted) goals.add(goal, {side, lone, l});
  }
}

}  // namespace tacert
