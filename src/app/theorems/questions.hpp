#pragma once

#include "theorems/theory.hpp"

namespace tacert {

/// Whether the hypotheses can hold while the conclusion fails.
struct TheoryQuery {
  enum class Kind : std::uint8_t {
    /// They cannot: this is a goal.
    proof,
    /// They can, as `lacking` is left out of those of a goal.
    need,
    /// All hypotheses can hold at once, with one of the situations, which comes last. There is no conclusion.
    model,
    /// They can: this is the fallacy.
    countermodel,
  };

  Kind kind{};
  Goal goal;
  Formula lacking{};
  /// Only models of the theory's `model_size` count. Never so for a proof.
  bool is_small = false;

  bool expects_sat() const { return kind != Kind::proof; }
  /// The SMT-LIB term to satisfy.
  std::string term() const;
};

/// Each goal followed by its needs, then the models, then any countermodel.
std::vector<TheoryQuery> questions_of(const Theory& theory);

/// All that the terms of the questions refer to.
std::string preamble_of(const Theory& theory);

/// The theory's SMT-LIB file, which has a solver print one answer for each question.
std::string script_of(const Theory& theory);
std::string file_name_of(TheoryId id);
/// Of the certificate that refutes its fallacy on an automaton.
std::string countermodel_name_of(TheoryId id);
/// Beside `--incremental`. Without them cvc5 finds no models of quantified formulas, and not all proofs.
std::vector<std::string> cvc5_options_for(TheoryId id);

}  // namespace tacert
