#pragma once

#include "driver/checker.hpp"
#include "formats/loading.hpp"
#include "formats/map_file.hpp"

// The claims that the commands make. A map by names follows the copies of locations that our own writers
// make. Like any map it is only a guess, which the checker judges.

namespace tacert {

using SharedAutomaton = std::shared_ptr<const Automaton>;

/// The conversion's theorem for our own conversion of `source`. May throw `LimitError`.
Claim conversion_claim(Checker& checker, Conversion conversion, SharedAutomaton source, const Budget& budget = {});

/// What pairs the names that are not the same on both sides.
struct Naming {
  const MapFile* map = nullptr;
  bool guess = false;
};

/// The conversion's theorem for someone else's `target`, with the conversion's own map taken over by names.
Claim foreign_claim(Conversion conversion, const Network& source, const Network& target, const Naming& naming = {},
                    const Loading& loading = {});

/// `theorem` for the map that sends each location to its namesake.
Claim comparison_claim(Theorem theorem, const Network& source, const Network& target, const Naming& naming = {},
                       const Loading& loading = {});

/// Checks a claim about a file. Copies of locations leave no map onto all states, so a conversion's theorem that
/// fails in nothing else is narrowed to the reachable ones, with a note.
Outcome check_as_written(Checker& checker, Claim& claim, const Budget& budget);

}  // namespace tacert
