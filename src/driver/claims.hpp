#pragma once

#include "driver/checker.hpp"

// The claims that the commands make.

namespace tacert {

using SharedAutomaton = std::shared_ptr<const Automaton>;

/// The conversion's theorem for our own conversion of `source`. May throw `LimitError`.
Claim conversion_claim(Checker& checker, Conversion conversion, SharedAutomaton source, const Budget& budget = {});

/// The conversion's theorem for someone else's `target`, with the conversion's own map taken over by names.
Claim foreign_claim(Conversion conversion, SharedAutomaton source, Automaton target);

/// `theorem` for the map that sends each location to its namesake.
Claim comparison_claim(Theorem theorem, SharedAutomaton source, Automaton target);

}  // namespace tacert
