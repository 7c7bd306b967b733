#pragma once

#include "hunt/random_models.hpp"
#include "model/state.hpp"

namespace tacert::test {

/// Random expressions and updates that use every operator and statement, and often have no value or fail.
class RandomPrograms {
 public:
  /// Each of the two arrays has that many `cells`; most indices are small whatever their number.
  explicit RandomPrograms(std::uint64_t seed, Integer cells = 2);

  const Variables& variables() const { return variables_; }
  Expr term(int depth);
  /// A conjunction of clock constraints and conditions on the integers.
  Expr guard();
  /// Its loops turn at most three times.
  Update update(int depth);
  Valuation valuation();
  /// Three locations and four edges made of the above.
  Automaton automaton();

 private:
  Expr condition(int depth);
  Expr clock();
  Expr integer(int depth);

  Random random_;
  Variables variables_;
};

}  // namespace tacert::test
