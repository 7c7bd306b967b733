#pragma once

#include <string>

#include "model/outcome.hpp"

// The small pieces that the reports are made of. All are plain text.

namespace tacert {

/// `x=0, i=2`
std::string values_text(const Valuation& valuation, const Variables& variables);
/// `(l0, x=0)`
std::string state_text(const State& state, const Automaton& automaton);
/// `a`, or `wait 3/2`
std::string label_text(const Label& label, const Claim& claim);
/// `[wait 3/2, a]`
std::string word_text(const Word& word, const Claim& claim);
/// `model.tck:12`, and for a product `Gate at model.tck:12, Train at model.tck:40`. Empty for what was not read.
std::string place_text(OriginId origin, const Automaton& automaton);

/// `inv of model.tck`, or `a.tck against b.tck`
std::string claim_title(const Claim& claim);
/// What the obligation asks, as a sentence without its full stop.
const char* obligation_meaning(Obligation obligation);

}  // namespace tacert
