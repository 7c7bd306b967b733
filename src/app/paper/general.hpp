#pragma once

#include "paper/paper.hpp"
#include "theorems/questions.hpp"

// The theorems for all automata, as Z3 finds them.

namespace tacert {

struct GeneralResult {
  struct Countermodel {
    /// In TChecker's format.
    std::string automaton;
    PaperResult check;
  };

  Theory theory;
  /// Each `proved` if it has the answer that it expects.
  std::vector<std::pair<TheoryQuery, Verdict>> answers{};
  /// That of the theory's fallacy, made concrete.
  std::optional<Countermodel> countermodel{};

  Verdict verdict() const;
};

GeneralResult prove(Checker& checker, Theory theory);

/// What the statements say of UPPAAL's models, a paragraph each.
constexpr std::array<const char*, 2> coverage{
    "Rates: Theorems 5.5 and 5.6 and the PUR theorem cover stopwatches whose rates depend on the integers alone, since "
    "they ask of a delay only that 0 changes nothing. Rates that differ between locations, and rates in the rules for "
    "networks and relations, are certified model by model.",
    "Priorities: no statement here covers them. They are certified model by model."};

}  // namespace tacert
