// A fault in the search may cost a verdict, but must never give a wrong one.

#include "interpreter/replay.hpp"
#include "paper/paper.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "tactics/work.hpp"

namespace tacert::test {
namespace {

/// The claim is that `formulas` hold in the locations of base.tck, one each.
Verdict under(const std::vector<std::string>& formulas, const std::string& target) {
  const Tactic guess{"guess", [&](Work& work) {
                       ReachableInvariant invariant(1, {{}, Table<LocationId, bool>(formulas.size(), true)});
                       for (const std::string& each : formulas)
                         invariant[lone].states.push_back({formula(each, work.claim.source->variables)});
                       return work.candidate({}, Frozen(std::move(invariant)));
                     }};
  return Checker(1, {guess}).check(claim_of(case_model("base.tck"), *case_model(target))).verdict();
}

}  // namespace

TEST_CASE("a false invariant proves nothing") {
  // base-gap.tck differs at the reachable states (l0, 1 < x < 2).
  const auto lie = GENERATE(std::vector<std::string>{"0", "0"},     // misses the start
                            std::vector<std::string>{"x<=1", "1"},  // not closed under delays
                            std::vector<std::string>{"1", "1"},     // true, but excludes nothing
                            std::vector<std::string>{"x<=1"});      // of another automaton
  CHECK(under(lie, "base-gap.tck") == Verdict::unknown);
}

TEST_CASE("an invariant must be closed under edges") {
  CHECK(under({"1", "0"}, "base-escape.tck") == Verdict::unknown);
  CHECK(under({"1", "x>=1"}, "base-dead-edge.tck") == Verdict::proved);
}

TEST_CASE("the interpreter rejects a witness that is not one") {
  const Claim claim = claim_of(case_model("base.tck"), *case_model("base-gap.tck"));
  Witness witness = checker().check(claim).counterexample()->witness;
  const Replayer replayer(claim);
  REQUIRE(replayer.replay(witness));
  SECTION("without its run") { witness.run.reset(); }
  SECTION("with a step that is none") { witness.run.value().steps[0].label = Rational(1); }
  SECTION("with another end") { witness.state.valuation.clocks[0] = Rational(7, 4); }
  SECTION("with a label on which the sides agree") { witness.label = Events{{lone, ActionId(1)}}; }
  SECTION("for another obligation") { witness.obligation = Obligation::map_total; }
  CHECK_FALSE(replayer.replay(witness));
}

TEST_CASE("a figure is compared in its locations, starts, urgency and edges") {
  const Automaton figure = *case_model("example1.tck");
  Automaton changed = figure;
  REQUIRE(difference_from_figure(changed, figure).empty());
  SECTION("location") { changed.locations.push_back({"l2"}); }
  SECTION("initial") { changed.locations.back().initial = true; }
  SECTION("urgent") { changed.locations.back().urgent = truth(true); }
  SECTION("edge") { changed.edges.push_back(changed.edges.back()); }
  CHECK_FALSE(difference_from_figure(changed, figure).empty());
}

}  // namespace tacert::test
