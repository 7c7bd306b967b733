#include "conversions/conversions.hpp"

#include <algorithm>

#include "conversions/reset_pred.hpp"
#include "interpreter/evaluator.hpp"
#include "model/analysis.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random_programs.hpp"
#include "terms/cases.hpp"
#include "terms/printer.hpp"

namespace tacert::test {

TEST_CASE("resetPred is the weakest precondition of an update") {
  const Variables variables = model("int:1:0:3:0:i\nlocation:P:l{initial:}\n")->variables;
  const auto [invariant, statements, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"x<=1&&y<3", "y=0", "x <= 1"},
      {"x>1", "x=0", "false"},
      {"x<0", "x=0", "false"},
      {"x>=0", "x=0", "true"},
      {"x-y<2", "y=0", "x < 2"},
      {"x-y<-2", "x=0", "y > 2"},
      {"x<=5", "x=2+y", "y <= 3"},
      {"x<=i", "i=i+1;x=1", "1 <= i + 1"},
      {"x<=1", "while i<3 do i=i+1 end", "x <= 1"},
  }));
  CHECK(to_text(reset_pred(formula(invariant, variables), update(statements, variables), 3)) == expected);
}

TEST_CASE("the cases of resetPred and of its negation are conjunctive and exact") {
  RandomPrograms programs(4);
  const Variables& variables = programs.variables();
  for (int count = 0; count < 400; ++count) {
    const Expr invariant = programs.guard();
    const Update statement = programs.update(1);
    INFO(to_text(invariant) << " after " << to_text(statement));
    const Expr weakest = reset_pred(invariant, statement, 3);
    const std::array<std::vector<Expr>, 2> cases{cases_of_negation(weakest), cases_of(weakest)};
    for (const auto& list : cases) REQUIRE(std::all_of(list.begin(), list.end(), is_conjunctive));
    for (int sample = 0; sample < 8; ++sample) {
      const Valuation before = programs.valuation();
      const auto after = updated(variables, before, statement);
      if (!after) continue;
      const auto holds_before = [&](Expr each) { return satisfies(variables, before, each); };
      const bool holds_after = satisfies(variables, *after, invariant);
      REQUIRE(std::any_of(cases[1].begin(), cases[1].end(), holds_before) == holds_after);
      REQUIRE(std::any_of(cases[0].begin(), cases[0].end(), holds_before) != holds_after);
    }
  }
}

TEST_CASE("INV splits a negated precondition and leaves out plainly false edges") {
  const auto source = model(
      "location:P:l0{initial:}\nlocation:P:l1{invariant:x==1&&y<3 : labels:goal}\nedge:P:l0:l1:a{provided:y<2}\n");
  CHECK_CONTAINS(written(inv(*source, 0).automaton),
                 "location:P:l1_u{urgent: : labels:goal}\n"
                 "edge:P:l0:l1:a{provided:y<2&&x==1}\n"
                 "edge:P:l0:l1_u:a{provided:y<2&&x<1}\n"
                 "edge:P:l0:l1_u:a{provided:y<2&&x>1}\n"
                 "edge:P:l0_u:l1:a");
}

TEST_CASE("clock arrays split an edge into few cases") {
  const auto source = model(
      "clock:2:c\nint:1:0:1:0:i\nint:1:0:1:0:j\nlocation:P:l{initial: : "
      "invariant:c[i]-c[j]<=2}\nedge:P:l:l:a{do:c[0]=0;c[1]=0}\n");
  CHECK(inv(*source, 0).automaton.edges.size() < 50);
  CHECK(certify(Conversion::inv, source).verdict() == Verdict::proved);
}

TEST_CASE("a precondition whose constant overflows is proved, but not written") {
  const auto source = model("location:P:l{initial: : invariant:x<=-2147483647}\nedge:P:l:l:a{do:x=2147483647+y}\n");
  CHECK(certify(Conversion::urg, source).verdict() == Verdict::proved);
  CHECK_THROWS_WITH(written(urg(*source, 0).automaton), has_part("overflows 32 bits"));
}

TEST_CASE("fresh names clash with nothing") {
  const Automaton target = inv(*case_model("name-clash.tck"), 0).automaton;
  CHECK(locations_by_name(target).size() == 4);
  CHECK(after(target, "") == "(l0_u_2, x=0)");
}

TEST_CASE("the corrected conversions are always proved, and the originals refuted exactly at a false start") {
  Random random(5);
  int false_starts = 0;
  for (int count = 0; count < 120; ++count) {
    const auto source = shared(random_automaton(random, true));
    INFO(written(*source));
    for (const Conversion each : {Conversion::inv, Conversion::urg, Conversion::pur})
      REQUIRE(certify(each, source).verdict() == Verdict::proved);
    const bool false_start = std::any_of(source->locations.begin(), source->locations.end(), [&](const Location& l) {
      return l.initial && !satisfies(source->variables, Valuation::initial(source->variables), l.invariant);
    });
    false_starts += false_start ? 1 : 0;
    for (const Conversion each : {Conversion::inv_original, Conversion::urg_original}) {
      REQUIRE(certify(each, source).verdict() == (false_start ? Verdict::refuted : Verdict::proved));
    }
  }
  CHECK((false_starts > 20 && false_starts < 100));
}

TEST_CASE("the conversions are proved on random automata with integers, arrays and statements") {
  RandomPrograms programs(6);
  for (int count = 0; count < 40; ++count) {
    const auto source = shared(programs.automaton());
    INFO(written(*source));
    for (const Conversion each : {Conversion::inv, Conversion::urg, Conversion::pur})
      REQUIRE(certify(each, source).verdict() == Verdict::proved);
  }
}

TEST_CASE("splitting an invariant with a premise gives conjunctions, and keeps the behaviour under each semantics") {
  const std::string invariant =
      GENERATE("on imply x <= 2", "x <= 2 || v[i] == 0", "(v[i] imply x <= 2) && (on || y < 1) && y <= 5",
               "!on || (y <= 3 && (i > 1 imply x <= v[i]))", "(on ? x : y) <= 2", "(v[i] == 0 && x <= 2) || on",
               "forall (k : int[0,1]) v[k] imply x < k");
  const auto source =
      shared(read("clock x, y; bool on = true; int[0,2] i; int[0,1] v[2]; process P() { state a {" + invariant +
                  "}, b; init a;"
                  "trans a -> a { assign on = !on; }, -> b { guard x > 1; assign i = (i + 1) % 3; },"
                  "b -> a { assign v[i % 2] = 1, x = 0; }, -> a {}; } system P;"));
  INFO(invariant);
  Converted plain = with_plain_invariants(*source, 0);
  CHECK(plain.automaton.locations.size() > 2);
  for (const Location& location : plain.automaton.locations) CHECK(is_conjunctive(location.invariant));
  const auto target = held(std::move(plain.automaton));
  for (const Semantics semantics : {Semantics::baseline, Semantics::permissive, Semantics::strict}) {
    CHECK(checker().check(Claim(Question{held(*source), target, {plain.map}, {semantics, semantics}})).verdict() ==
          Verdict::proved);
  }
}

TEST_CASE("a negated conjunct that may fail or overflow stays behind the tests that protect it") {
  const Variables variables = model("int:1:0:99999:0:i\nint:2:0:1:0:v\nlocation:P:l{initial:}\n")->variables;
  std::string texts;
  for (const Expr each : cases_of_negation(formula("i<9&&x<1&&i*i<5&&v[i]==0", variables)))
    texts += to_text(each) + "\n";
  CHECK_THAT(texts, has_part("\nx >= 1\ni < 9 && i * i >= 5\ni < 9 && i * i < 5 && v[i] != 0\n"));
}

TEST_CASE("splitting conditional urgency keeps the behaviour under each semantics") {
  const auto source = model(
      "int:1:0:2:0:i\nlocation:P:l0{initial: : tacert_urgent_if:i!=1 : invariant:x<=2}\n"
      "edge:P:l0:l0:a{do:i=(i+1)%3}\nedge:P:l0:l0:b{do:x=3}\n");
  const Converted plain = with_plain_urgency(*source, 0);
  for (const Semantics each : {Semantics::baseline, Semantics::permissive, Semantics::strict}) {
    CHECK(checker().check(Claim(Question{held(*source), held(plain.automaton), {plain.map}, {each, each}})).verdict() ==
          Verdict::proved);
  }
  for (const Conversion each : {Conversion::inv, Conversion::urg, Conversion::pur})
    CHECK(certify(each, source).verdict() == Verdict::proved);
}

}  // namespace tacert::test
