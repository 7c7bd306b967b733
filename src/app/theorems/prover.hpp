#pragma once

#include <z3++.h>

#include "theorems/questions.hpp"

namespace tacert {

/// Z3 at work on one theory.
class Prover {
 public:
  explicit Prover(const Theory& theory);

  const std::vector<TheoryQuery>& questions() const { return questions_; }
  /// `proved` if Z3 gives the answer that the question expects, and `refuted` if it gives the other. Its effort is
  /// bounded, by a count that does not depend on the machine.
  Verdict ask(std::size_t question);
  /// Only after `sat`.
  z3::model model() const { return solver_.get_model(); }

 private:
  std::vector<TheoryQuery> questions_;
  /// Its own, since theories give one name to different datatypes.
  z3::context context_;
  z3::solver solver_;
  /// The assertions of the definitions, and then the term of each question.
  z3::expr_vector terms_;
};

}  // namespace tacert
