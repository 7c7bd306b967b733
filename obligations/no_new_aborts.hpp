#pragma once

#include <unordered_set>

#include "encodings/evaluations.hpp"
#include "obligations/problem.hpp"

namespace tacert {

class Encoder;

struct SourceAbortsToo {
  static constexpr std::string_view statement =
      "where this evaluation of the target is invalid, so is one of the source";

  StateSet scope;
  Expr piece;
  BySide<Evaluations> evaluations;

  bool operator==(const SourceAbortsToo&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, evaluations.source, evaluations.target); }

  /// ν in the scope and the piece  ∧  the target aborts at ν  ∧  the source does not
  z3::expr violation(Encoder& encoder) const;
};

/// All that a whole state evaluates.
Evaluations evaluations_at(const JointMoves& moves, const LocationVector& vector, EvaluationsOf& of);

/// For each process, the actions that it takes alone on one side.
using SoloActions = std::unordered_set<Events::value_type, Hash>;
SoloActions solo_actions(const Problem& problem, Side side);

}  // namespace tacert
