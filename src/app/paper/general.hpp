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

}  // namespace tacert
