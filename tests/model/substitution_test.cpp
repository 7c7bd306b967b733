#include "terms/substitution.hpp"

#include "interpreter/evaluator.hpp"
#include "support/catch.hpp"
#include "support/random_programs.hpp"

namespace tacert::test {

TEST_CASE("a substitution keeps the values of terms and updates, and their failures") {
  RandomPrograms programs(GENERATE(1U, 2U, 3U), 3);
  const Variables& before = programs.variables();
  const Variable i = before.find("i")->variable;
  const Variable v = before.find("v")->variable;

  // In the same slots, so that one valuation serves for both.
  Variables after;
  for (const char* name : {"x", "c"}) after.declare(*before.find(name));
  const Variable j = Variable::integer("j", i->min, i->max);
  after.declare({j, 0, {}});
  std::vector<Expr> scalars;
  for (const char* name : {"first", "second", "third"}) {
    const Variable scalar = Variable::integer(name, v->min, v->max);
    after.declare({scalar, 0, {}});
    scalars.push_back(cell(scalar));
  }
  Substitution substitution;
  substitution.rename(i, j);
  substitution.spread(v, scalars);

  int failed = 0;
  constexpr int rounds = 500;
  for (int round = 0; round < rounds; ++round) {
    const Valuation valuation = programs.valuation();
    const Expr term = programs.term(3);
    CHECK(evaluate(before, valuation, term) == evaluate(after, valuation, substitution(term)));
    const Expr guard = programs.guard();
    CHECK(satisfies(before, valuation, guard) == satisfies(after, valuation, substitution(guard)));
    const Update update = programs.update(2);
    const auto expected = updated(before, valuation, update);
    CHECK(expected == updated(after, valuation, substitution(update)));
    failed += expected ? 0 : 1;
  }
  CHECK(failed > rounds / 10);
  CHECK(failed < rounds * 9 / 10);
}

TEST_CASE("a substitution replaces each variable once, whatever its terms simplify to") {
  const Variable i = Variable::integer("i", 0, 1);
  const Variable j = Variable::integer("j", 0, 1);
  const Variable zero = Variable::integer("zero", 0, 0);
  const Variable one = Variable::integer("one", 1, 1);
  Substitution swap;
  swap.rename(i, j);
  swap.rename(j, i);
  swap.spread(zero, {number(0)});
  swap.spread(one, {number(1)});
  CHECK(swap(arithmetic(Op::add, cell(i), cell(zero))) == cell(j));
  CHECK(swap(arithmetic(Op::multiply, cell(i), cell(one))) == arithmetic(Op::multiply, cell(j), number(1)));
  CHECK(swap(choice(comparison(cell(one), Relation::less, number(2)), cell(i), cell(j))) == cell(j));
}

}  // namespace tacert::test
