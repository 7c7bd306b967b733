// starts-related: R relates each initial state of a side that challenges to an initial state of the other.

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
    const Variables& variables = problem->question.source->variables;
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
  BySide<std::map<LocationVector, Expr>> starts;
  for (const Side side : both_sides) {
    for (const auto& each : starts_of(problem.question.network(side), problem.question.semantics(side))) {
      if (!each.second.is_false()) starts[side].insert(each);
    }
  }
  for (const Side side : both_sides) {
    if (!problem.question.criterion.challenges(side)) continue;
    std::map<LocationVector, StartIsRelated> wanted;
    for (const auto& [vector, condition] : starts[side]) wanted.emplace(vector, StartIsRelated{&problem, condition});
    problem.for_each_pair([&](const BySide<LocationVector>& pair, Related related, const Site&) {
      const auto partner = starts[other(side)].find(pair[other(side)]);
      if (const auto goal = wanted.find(pair[side]); goal != wanted.end() && partner != starts[other(side)].end())
        goal->second.partners.emplace_back(partner->second, related);
    });
    for (const auto& [vector, goal] : wanted) goals.add(goal, {side, lone, vector[lone]});
  }
}

}  // namespace tacert
