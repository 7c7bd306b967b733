#include "driver/claims.hpp"

#include "obligations/theorems.hpp"
#include "transforms/conversions.hpp"
#include "transforms/copies.hpp"

namespace tacert {

Claim conversion_claim(Checker& checker, Conversion conversion, SharedAutomaton source, const Budget& budget) {
  const unsigned unrolling = checker.unrolling_for(*source, budget);
  Converted converted = convert(conversion, *source, unrolling, budget);
  return {std::move(source),
          std::make_shared<const Automaton>(std::move(converted.automaton)),
          std::move(converted.map),
          theorem_of(conversion),
          std::move(converted.preconditions),
          conversion,
          unrolling};
}

Claim foreign_claim(Conversion conversion, SharedAutomaton source, Automaton target) {
  // No conversion's map depends on the edges.
  Converted ours = convert(conversion, locations_of(*source), 0);
  auto aligned = std::make_shared<const Automaton>(align(std::move(target), *source));
  StateMap map = redirected(std::move(ours.map), ours.automaton, *aligned);
  return {std::move(source), std::move(aligned), std::move(map), theorem_of(conversion), std::nullopt, conversion};
}

Claim comparison_claim(Theorem theorem, SharedAutomaton source, Automaton target) {
  auto aligned = std::make_shared<const Automaton>(align(std::move(target), *source));
  StateMap map = namesake_map(*source, *aligned);
  return {std::move(source), std::move(aligned), std::move(map), theorem};
}

}  // namespace tacert
