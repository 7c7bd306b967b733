#pragma once

#include "model/budget.hpp"
#include "terms/state_maps.hpp"

namespace tacert {

/// The result of a conversion, as data for the checker.
struct Converted {
  Automaton automaton;
  StateMap map;
  /// Empty for PUR, which has no use for resetPred.
  std::optional<Preconditions> preconditions{};
};

/// `unrolling` bounds the turns of every loop in `source`.
Converted convert(Conversion conversion, const Automaton& source, unsigned unrolling, const Budget& budget = {});

Converted inv(const Automaton& source, unsigned unrolling, const Budget& budget = {});
Converted urg(const Automaton& source, unsigned unrolling, const Budget& budget = {});
Converted pur(const Automaton& source);

/// PUR's f as the corrigendum prints it, which sends (l, ν₀) to l_u even where l has no such copy.
StateMap pur_map_as_printed(const Automaton& source);

/// Gives each location that is urgent under a condition an urgent copy for the states that satisfy it, as neither
/// file format can state such a condition. The map is an isomorphism on reachable states under any semantics.
Converted with_plain_urgency(const Automaton& source, unsigned unrolling);

/// Likewise gives a location whose invariant has a premise, as in `armed imply t <= 5`, a copy for each case, as
/// TChecker's invariants are conjunctions.
Converted with_plain_invariants(const Automaton& source, unsigned unrolling);

}  // namespace tacert
