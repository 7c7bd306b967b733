#pragma once

#include "model/question.hpp"

namespace tacert {

/// The paper's resetPred(φ, λ), widened to the weakest precondition of a whole update: wherever `update` does
/// not fail and no loop in it turns more than `unrolling` times, the result holds exactly if `formula` holds
/// afterwards. Elsewhere the edge is disabled anyway.
Expr reset_pred(Expr formula, Update update, unsigned unrolling);

/// Whether the resetPred of some edge of the network may depend on the unrolling.
bool needs_unrolling(const Network& network);

/// The guards φ ∧ resetPred and φ ∧ ¬resetPred of the conversions, computed once for each distinct edge.
class GuardSplitter {
 public:
  struct Guards {
    std::vector<Expr> into;     ///< φ₁
    std::vector<Expr> outside;  ///< φ₂
  };

  GuardSplitter(unsigned unrolling, bool negate) : unrolling_(unrolling), negate_(negate) {}

  const Guards& split(const Edge& edge, Expr formula);
  /// What the guards so far have relied on.
  Preconditions preconditions() && { return std::move(preconditions_); }

 private:
  unsigned unrolling_;
  bool negate_;
  Preconditions preconditions_;
  std::unordered_map<std::pair<Expr, Preconditions::key_type>, Guards, Hash> guards_;
};

}  // namespace tacert
