// A location whose urgency or invariant depends on the integers becomes one location for each case. The integers
// change on edges only, so the edges can choose the case, as INV's choose between l and l_u.

#include <fmt/core.h>

#include "conversions/conversions.hpp"
#include "conversions/copies.hpp"
#include "conversions/reset_pred.hpp"
#include "model/analysis.hpp"
#include "model/limits.hpp"
#include "terms/cases.hpp"
#include "terms/definedness.hpp"

namespace tacert {
namespace {

/// What a location is in the states that satisfy `when`. The conditions of its cases read no clock, always have a
/// value, and cover each valuation once.
struct Case {
  Expr when;
  Location location;
};

std::vector<Case> by_urgency(const Location& location) {
  if (location.urgent->op == Op::truth) return {{truth(true), location}};
  const Expr is_urgent = totalised(location.urgent);
  std::vector<Case> cases{{negation(is_urgent), location}, {is_urgent, location}};
  cases[0].location.urgent = truth(false);
  cases[1].location.urgent = truth(true);
  cases[1].location.name += "_now";
  return cases;
}

/// A convex disjunction is ¬(P ∧ ¬J ∧ S), where only J reads clocks. It holds anyway where P ∧ S is false, and
/// elsewhere asks for P and J.
void add_by_invariant(Case whole, std::vector<Case>& cases) {
  std::vector<Expr> parts = conjuncts(whole.location.invariant);
  const auto disjunctive = std::ranges::find_if_not(parts, is_conjunctive);
  if (disjunctive == parts.end()) {
    if (cases.size() == limits::guard_cases)
      throw ExprError(fmt::format("an invariant is over the size limit of {} cases", limits::guard_cases));
    return cases.push_back(std::move(whole));
  }
  std::vector<Expr> operands = (*disjunctive)[0]->operands;
  const auto clocked = std::ranges::find_if(operands, [](Expr each) { return each->reads_clocks; });
  const Expr before = conjunction({operands.begin(), clocked});
  const Expr bound = negation(std::exchange(*clocked, truth(true)));
  const Expr anyway = totalised(negation(conjunction(operands)));
  for (const bool binds : {false, true}) {
    *disjunctive = binds ? conjunction({before->partial ? before : truth(true), bound}) : truth(true);
    Case part{tidied(conjunction({whole.when, binds ? negation(anyway) : anyway})), whole.location};
    part.location.invariant = conjunction(parts);
    if (!part.when.is_false()) add_by_invariant(std::move(part), cases);
  }
}

std::vector<Case> by_invariant(const Location& location) {
  std::vector<Case> cases;
  add_by_invariant({truth(true), location}, cases);
  for (std::size_t index = 1; index < cases.size(); ++index)
    cases[index].location.name += fmt::format("_case{}", index);
  return cases;
}

/// The first case takes the location's place, and the others are added.
Converted split(const Automaton& source, unsigned unrolling, std::vector<Case> (*cases_of_location)(const Location&)) {
  Converted result{locations_of(source), StateMap(source.locations.size())};
  Automaton& target = result.automaton;
  FreshNames names = location_names(source);
  for (const LocationId l : source.locations.ids()) {
    for (auto& [when, location] : cases_of_location(source.locations[l])) {
      const bool is_first = result.map[l].empty();
      if (!is_first) location.name = names.take(location.name);
      location.initial = location.initial && holds_initially(when, source.variables);
      result.map[l].push_back({when, is_first ? l : target.locations.add({})});
      target.locations[result.map[l].back().image.value_or(l)] = std::move(location);
    }
  }

  GuardSplitter splitter(unrolling, false);
  std::size_t tried = 0;
  for (const Edge& edge : source.edges) {
    const std::vector<MapCase>& starts = result.map[edge.source];
    const std::vector<MapCase>& ends = result.map[edge.target];
    tried += starts.size() * ends.size() - 1;
    if (tried > limits::product_size)
      throw ExprError(fmt::format("the edges between the cases of the locations are over the size limit of {}",
                                  limits::product_size));
    for (const MapCase& end : ends) {
      for (const Expr guard : ends.size() == 1 ? std::vector{edge.guard} : splitter.split(edge, end.when).into) {
        for (const MapCase& start : starts) {
          if (starts.size() > 1 && tidied(conjunction({start.when, guard})).is_false()) continue;
          target.edges.push_back({start.image.value_or(edge.source), end.image.value_or(edge.target), edge.action,
                                  edge.origin, guard, edge.update, edge.priority});
        }
      }
    }
  }
  // The first case is what the others leave.
  for (std::vector<MapCase>& cases : result.map) {
    std::rotate(cases.begin(), cases.begin() + 1, cases.end());
    cases.back().when = truth(true);
  }
  return result;
}

}  // namespace

Converted with_plain_urgency(const Automaton& source, unsigned unrolling) {
  return split(source, unrolling, by_urgency);
}

Converted with_plain_invariants(const Automaton& source, unsigned unrolling) {
  return split(source, unrolling, by_invariant);
}

}  // namespace tacert
