#include "hunt/random_models.hpp"
#include "report/phrases.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/region_graph.hpp"

namespace tacert::test {
namespace {

void change_at_random(Automaton& target, Random& random, bool differences) {
  const Expr constraint = random_constraint(random, target.variables, differences);
  Location& location = random.pick(target.locations);
  const auto any_location = [&] { return LocationId(random.below(target.locations.size())); };
  switch (random.below(target.edges.empty() ? 5 : 11)) {
    case 0: location.urgent = negation(location.urgent); break;
    case 1: location.initial = !location.initial; break;
    case 2: location.invariant = conjunction({location.invariant, constraint}); break;
    case 3: location.invariant = truth(true); break;
    case 4: target.edges.push_back({any_location(), any_location(), ActionId(random.below(2)), {}, constraint}); break;
    case 5: random.pick(target.edges).guard = constraint; break;
    case 6: random.pick(target.edges).update = {}; break;
    case 7: {
      const Update other = reset(random.pick(target.variables.clocks()).variable);
      random.pick(target.edges).update = other;
      break;
    }
    case 8: {
      Edge& edge = random.pick(target.edges);
      edge.guard = conjunction({edge.guard, constraint});
      break;
    }
    case 9: {
      const LocationId other = any_location();
      random.pick(target.edges).target = other;
      break;
    }
    default: std::swap(random.pick(target.edges), target.edges.back()); target.edges.pop_back();
  }
}

struct Tally {
  int refuted = 0;
  int proved = 0;
  int by_invariant = 0;
};

Tally check_against_regions(std::uint64_t seed, int count) {
  Random random(seed);
  Tally tally;
  for (int index = 0; index < count; ++index) {
    const bool differences = index % 4 == 3;
    Claim claim =
        conversion_claim(checker(), static_cast<Conversion>(index % 3), shared(random_automaton(random, differences)));
    if (index % 5 == 4) claim.theorem.source = static_cast<Semantics>(random.below(3));
    Automaton target = *claim.target;
    change_at_random(target, random, differences);
    claim.target = shared(std::move(target));
    claim.preconditions.reset();
    INFO(theorem_text(claim) << "\n" << written(*claim.source) << written(*claim.target));
    const Outcome outcome = checker().check(claim);
    REQUIRE(outcome.verdict == (holds_on_regions(claim) ? Verdict::proved : Verdict::refuted));
    ++(outcome.verdict == Verdict::proved ? tally.proved : tally.refuted);
    tally.by_invariant += outcome.verdict == Verdict::proved && outcome.invariant ? 1 : 0;
  }
  return tally;
}

std::string word_between(const SharedAutomaton& source, const SharedAutomaton& target) {
  const Claim claim = comparison_claim({}, source, *target);
  const Outcome outcome = checker().check(claim);
  REQUIRE(outcome.verdict == Verdict::refuted);
  return outcome.distinguishing ? word_text(outcome.distinguishing->word, claim) : "none";
}

}  // namespace

TEST_CASE("changed conversions get the verdict of a region graph") {
  const Tally tally = check_against_regions(7, 250);
  CHECK(tally.refuted > 50);
  CHECK(tally.by_invariant > 20);
}

TEST_CASE("3,000 changed conversions get the verdict of a region graph", "[.long]") {
  const Tally tally = check_against_regions(8, 3000);
  WARN(tally.refuted << " refuted, " << tally.proved << " proved, of these " << tally.by_invariant
                     << " by an invariant");
}

TEST_CASE("a run is as short as it can be") {
  const Outcome deep = compare(case_model("deep.tck"), case_model("deep-strict.tck"));
  CHECK(deep.counterexample()->witness.run.value().steps.size() == 79);
  const Outcome escape = compare(case_model("base.tck"), case_model("base-escape.tck"));
  CHECK(escape.counterexample()->witness.run.value().steps.size() == 2);
}

TEST_CASE("the search keeps what only the target, the map or a reset tests") {
  const std::string counting = "location:P:l{initial: : invariant:x<=1}\nedge:P:l:l:a{provided:x==1 : do:x=0}\n";
  const auto verdict_with = [&](const std::string& edge) {
    return compare(model(counting), model(counting + edge)).verdict;
  };
  CHECK(verdict_with("edge:P:l:l:b{provided:x==0&&y>20&&y<21}\n") == Verdict::proved);
  CHECK(verdict_with("edge:P:l:l:b{provided:x==0&&y>20&&y<=21}\n") == Verdict::refuted);
  CHECK(verdict_with("edge:P:l:l:b{provided:y-x>7&&y-x<8}\n") == Verdict::proved);
  CHECK(verdict_with("edge:P:l:l:b{provided:y-x>7&&y-x<=8}\n") == Verdict::refuted);

  Claim partial = comparison_claim({}, model(counting), *model(counting));
  const auto undefined_at = [&](const std::string& where) {
    partial.map[LocationId(0)] = {{formula(where, partial.source->variables), std::nullopt},
                                  {truth(true), LocationId(0)}};
    return verdict_of(checker().check(partial), Obligation::map_total);
  };
  CHECK(undefined_at("x==0&&y>9&&y<10") == "proved");
  CHECK(undefined_at("x==0&&y==9") == "refuted");
}

TEST_CASE("the search follows integers and clock assignments") {
  const std::string counter =
      "int:1:0:9:0:i\nlocation:P:l{initial:}\nedge:P:l:l:a{provided:i<8 : do:i=i+2;x=i;y=1+x}\n";
  const auto verdict_with = [&](const std::string& guard) {
    return compare(model(counter), model(counter + "edge:P:l:l:b{provided:" + guard + "}\n")).verdict;
  };
  CHECK(verdict_with("i==7") == Verdict::proved);
  CHECK(verdict_with("i==6&&x<6") == Verdict::proved);
  CHECK(verdict_with("i>0&&y-x>1") == Verdict::proved);
  CHECK(verdict_with("i==6&&x==6") == Verdict::refuted);
}

TEST_CASE("a word is given only if no choice of edges lets the other side follow it") {
  const std::string locations = "location:P:l0{initial:}\nlocation:P:l1\nlocation:P:l2\nedge:P:l0:l1:a\n";
  CHECK(word_between(model(locations + "edge:P:l0:l2:a\n"), model(locations)) == "none");
  CHECK(word_between(model(locations + "edge:P:l0:l2:a\nedge:P:l2:l2:b\n"), model(locations)) == "[a, b]");
}

TEST_CASE("the search for a word goes on past a lost reset") {
  const auto with = [](const std::string& statement, const std::string& guard) {
    return model("location:P:l0{initial:}\nlocation:P:l1\nlocation:P:l2\nedge:P:l0:l1:a{provided:x==1 : do:" +
                 statement + "}\nedge:P:l1:l2:a\nedge:P:l2:l2:b{provided:" + guard + "}\n");
  };
  CHECK(word_between(with("x=0", "x>=5"), with("nop", "x>=5")) == "[wait 1, a, a, wait 4, b]");
  CHECK(word_between(with("x=0", "y>=5"), with("nop", "y>=5")) == "none");
}

}  // namespace tacert::test
