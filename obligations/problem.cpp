#include "obligations/problem.hpp"

#include <stdexcept>
#include <unordered_set>

#include "encodings/valuation.hpp"
#include "model/analysis.hpp"

namespace tacert {
namespace {

void require(bool premise, const char* what) {
  if (!premise) throw std::invalid_argument(std::string("ill-formed claim: ") + what);
}

/// The readers refuse all this with a position. It is checked again because a proof rests on it.
const Claim& validated(const Claim& claim) {
  const Automaton& source = *claim.source;
  const Automaton& target = *claim.target;
  require(source.variables.clocks() == target.variables.clocks() &&
              source.variables.integers() == target.variables.integers(),
          "the variables differ");
  require(source.actions.size() <= target.actions.size() &&
              std::equal(source.actions.begin(), source.actions.end(), target.actions.begin()),
          "the actions are not aligned");
  require(claim.map.size() == source.locations.size(), "the map is for another source");
  std::unordered_set<Expr, Hash> seen;
  for (const Automaton* automaton : {&source, &target}) {
    for (const Location& location : automaton->locations) {
      require(!location.urgent->reads_clocks, "urgency depends on a clock");
      require(!seen.insert(location.invariant).second || is_convex(location.invariant), "an invariant is not convex");
    }
    for (const Declaration& each : automaton->variables.declarations()) {
      require(each.variable->min <= each.initial && each.initial <= each.variable->max, "ν₀ is out of range");
    }
  }
  return claim;
}

}  // namespace

const std::vector<Expr>& StateSet::formulas() const {
  static const std::vector<Expr> all{truth(true)};
  return formulas_ == nullptr ? all : *formulas_;
}

Problem::Problem(const Claim& checked, const Budget& allowed)
    : claim(validated(checked)),
      budget(allowed),
      pieces(claim),
      source_edges(*claim.source),
      target_edges(*claim.target) {}

StateSet scope_at(LocationId location, const ReachableInvariant* invariant) {
  return invariant != nullptr && invariant->assumed[location] ? StateSet(invariant->states[location]) : StateSet();
}

z3::expr is_in(const StateSet& states, const SymbolicValuation& valuation) {
  return valuation.satisfies_any(states.formulas());
}

}  // namespace tacert
