#include "interpreter/evaluator.hpp"
#include "model/analysis.hpp"
#include "support/catch.hpp"
#include "support/random_programs.hpp"
#include "terms/definedness.hpp"

namespace tacert::test {

TEST_CASE("a term's range encloses its values, and has_value says where it has one") {
  RandomPrograms programs(21);
  const Variables& variables = programs.variables();
  Random random(21);
  for (int count = 0; count < 2'000; ++count) {
    const Expr left = programs.term(3);
    const Expr right = programs.term(2);
    const auto relation = static_cast<Relation>(random.below(6));
    const Expr term = choice(comparison(left, relation, right), left, random.one_in(2) ? right : undefined());
    const Valuation valuation = programs.valuation();
    for_each_subexpression(term, [&](Expr part) {
      const auto value = evaluate(variables, valuation, as_term(part));
      if (value && (*value < part->range.min || *value > part->range.max)) FAIL("out of range at " << count);
    });
    REQUIRE(decide(variables, valuation, has_value(term)) == evaluate(variables, valuation, term).has_value());
  }
}

}  // namespace tacert::test
