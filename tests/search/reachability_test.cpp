#include "search/reachability.hpp"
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

struct SearchTally {
  int refuted = 0;
  int proved = 0;
  int by_invariant = 0;
};

SearchTally check_against_regions(std::uint64_t seed, int count) {
  Random random(seed);
  SearchTally tally;
  for (int index = 0; index < count; ++index) {
    const bool differences = index % 4 == 3;
    Claim claim =
        conversion_claim(checker(), static_cast<Conversion>(index % 3), random_automaton(random, differences));
    if (index % 5 == 4) claim.criterion.source = static_cast<Semantics>(random.below(3));
    Automaton target = as_automaton(*claim.target);
    change_at_random(target, random, differences);
    claim.target = held(std::move(target));
    claim.preconditions.reset();
    INFO(theorem_text(claim) << "\n" << written(*claim.source) << written(*claim.target));
    const Outcome outcome = checker().check(claim);
    REQUIRE(outcome.verdict() == (holds_on_regions(claim) ? Verdict::proved : Verdict::refuted));
    ++(outcome.verdict() == Verdict::proved ? tally.proved : tally.refuted);
    tally.by_invariant += outcome.verdict() == Verdict::proved && outcome.map_proof()->invariant ? 1 : 0;
  }
  return tally;
}

std::string word_between(const SharedAutomaton& source, const SharedAutomaton& target) {
  const Claim claim = claim_of(source, *target);
  const Outcome outcome = checker().check(claim);
  REQUIRE(outcome.verdict() == Verdict::refuted);
  return outcome.word() ? word_text(outcome.word()->word, claim) : "none";
}

}  // namespace

TEST_CASE("changed conversions get the verdict of a region graph") {
  const SearchTally tally = check_against_regions(7, 250);
  CHECK(tally.refuted > 50);
  CHECK(tally.by_invariant > 20);
}

TEST_CASE("3,000 changed conversions get the verdict of a region graph", "[.long]") {
  const SearchTally tally = check_against_regions(8, 3000);
  WARN(tally.refuted << " refuted, " << tally.proved << " proved, of these " << tally.by_invariant
                     << " by an invariant");
}

TEST_CASE("a run is as short as it can be") {
  const Outcome deep = compare(case_model("deep.tck"), case_model("deep-strict.tck"));
  CHECK(deep.counterexample()->witness.run.value().steps.size() == 79);
  const Outcome escape = compare(case_model("base.tck"), case_model("base-escape.tck"));
  CHECK(escape.counterexample()->witness.run.value().steps.size() == 2);
}

TEST_CASE("the early delays of a long run follow from its end") {
  // y fixes the total time, and each delay is strictly between two bounds.
  const auto ending = [](const std::string& bound) {
    return model(
        "int:1:0:500:0:i\nlocation:P:l{initial: : invariant:x<2}\nedge:P:l:l:a{provided:x>1 : do:x=0;i=i+1}\n"
        "edge:P:l:l:b{provided:i==500&&y" +
        bound + "}\n");
  };
  const Semantics semantics = GENERATE(Semantics::baseline, Semantics::permissive, Semantics::strict);
  const Outcome outcome = compare(ending(">=990"), ending(">990"), {semantics, semantics});
  REQUIRE(outcome.verdict() == Verdict::refuted);
  const Run run = outcome.counterexample()->witness.run.value();
  CHECK(run.last().valuation.clocks[1] == 990);
  CHECK(run.last().valuation.integers[0] == 500);
}

TEST_CASE("a zone has no row for a clock that nothing reads, and one for all that are set together") {
  const auto guarded = [](const std::string& guard) {
    return model(
        "clock:5000:idle\nclock:3:z\nlocation:P:l{initial: : invariant:idle[7]<=9&&idle[8]<=8}\n"
        "edge:P:l:l:a{provided:x>=1 : do:x=0;z[0]=0;z[1]=0}\nedge:P:l:l:b{provided:" +
        guard + "}\n");
  };
  const Claim claim = claim_of(guarded("0"), *guarded("y>8"));
  Suspects suspects;
  suspects.at(lone, LocationId(0));
  ClaimZones space(claim, suspects, 0);
  std::set<std::size_t> widths;
  ZoneGraph(space.zones, {}).explore(1'000, [&](const SymbolicState& state, const auto&) {
    widths.insert(std::ranges::max(state.rows.rows));
    return true;
  });
  CHECK(widths == std::set<std::size_t>{1, 2});
  CHECK(compare(guarded("0"), guarded("y>8")).verdict() == Verdict::proved);
  CHECK(compare(guarded("0"), guarded("y-idle[9]>0")).verdict() == Verdict::proved);
  CHECK(compare(guarded("0"), guarded("y>=8")).verdict() == Verdict::refuted);
  CHECK(compare(guarded("0"), guarded("y-z[1]>7")).verdict() == Verdict::refuted);
}

TEST_CASE("a reset that only one side has counts, though nothing reads the clock") {
  const auto with = [](const std::string& first, const std::string& second) {
    return model("location:P:l0{initial:}\nlocation:P:l1{urgent:}\nlocation:P:l2\nedge:P:l0:l1:a{do:" + first +
                 "}\nedge:P:l1:l2:a{do:" + second + "}\n");
  };
  CHECK(compare(with("y=0", "nop"), with("y=0", "y=0")).verdict() == Verdict::proved);
  CHECK(compare(with("x=0", "nop"), with("x=0", "y=0")).verdict() == Verdict::refuted);
}

TEST_CASE("the locations' own invariants need no search, and are checked") {
  std::vector<Tactic> tactics = all_tactics();
  std::erase_if(tactics, [](const Tactic& each) { return each.name == "runs"; });
  Checker without_search(1, tactics);
  const auto against_strict = [&](const std::string& start, Semantics semantics, Checker& used = checker()) {
    const SharedAutomaton source = model("location:P:l0{initial: : invariant:" + start +
                                         "}\nlocation:P:l1{invariant:x<=2}\nedge:P:l0:l1:a\nedge:P:l1:l0:b\n");
    return used.check(claim_of(source, *source, {semantics, Semantics::strict}));
  };
  const Outcome kept = against_strict("x<=5", Semantics::baseline, without_search);
  CHECK(kept.verdict() == Verdict::proved);
  CHECK(verdict_of(kept, Obligation::reachable_invariant) == "proved");
  CHECK(verdict_of(against_strict("x>=1", Semantics::baseline), Obligation::action_preservation) == "refuted");
  CHECK(verdict_of(against_strict("x<=5", Semantics::permissive), Obligation::action_preservation) == "refuted");
}

TEST_CASE("the search keeps what only the target, the map or a reset tests") {
  const std::string counting = "location:P:l{initial: : invariant:x<=1}\nedge:P:l:l:a{provided:x==1 : do:x=0}\n";
  const auto verdict_with = [&](const std::string& edge) {
    return compare(model(counting), model(counting + edge)).verdict();
  };
  CHECK(verdict_with("edge:P:l:l:b{provided:x==0&&y>20&&y<21}\n") == Verdict::proved);
  CHECK(verdict_with("edge:P:l:l:b{provided:x==0&&y>20&&y<=21}\n") == Verdict::refuted);
  CHECK(verdict_with("edge:P:l:l:b{provided:y-x>7&&y-x<8}\n") == Verdict::proved);
  CHECK(verdict_with("edge:P:l:l:b{provided:y-x>7&&y-x<=8}\n") == Verdict::refuted);

  Claim partial = claim_of(model(counting), *model(counting));
  const auto undefined_at = [&](const std::string& where) {
    partial.map[lone][LocationId(0)] = {{formula(where, partial.source->variables), std::nullopt},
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
    return compare(model(counter), model(counter + "edge:P:l:l:b{provided:" + guard + "}\n")).verdict();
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
