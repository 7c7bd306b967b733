#include "search/bisimilarity.hpp"

#include "checks/comparison.hpp"
#include "model/side_by_side.hpp"
#include "search/bisimilarity/attractor.hpp"
#include "solver/solver_pool.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/read_pair.hpp"
#include "tactics/work.hpp"

namespace tacert::test {
namespace {

/// With `search` as its only tactic.
std::vector<Tactic> only(std::function<BisimilarityFinding(Work&)> search) {
  return {{"search", [search = std::move(search)](Work& work) -> Offer {
             BisimilarityFinding finding = search(work);
             if (auto* relation = std::get_if<Bisimulation>(&finding))
               return RelationProof{Frozen(std::move(*relation))};
             return std::get<Strategy>(std::move(finding));
           }}};
}

/// Models as small as these never get to the second precision by themselves.
BisimilarityFinding search_on_zones(Work& work) {
  return BisimilarityGame(work.replayer(), {}, {Precision::zones}).finish(work.budget);
}

void agree_with_regions(unsigned seed, int count) {
  static Checker on_zones(1, only(search_on_zones));
  std::mt19937 random(seed);
  int refuted = 0;
  int without_word = 0;
  int too_large = 0;
  for (int index = 0; index < count + too_large; ++index) {
    const ReadPair pair(random_pair(random));
    INFO(pair.text());
    const Outcome outcome = pair.decided_by(checker()).outcome;
    INFO(outcome.reason);
    REQUIRE(outcome.verdict() != Verdict::unknown);
    REQUIRE(on_zones.check(pair.claim()).verdict() == outcome.verdict());
    const Verdict truth = pair.truth();
    if (truth == Verdict::unknown) {
      ++too_large;
      continue;
    }
    REQUIRE(outcome.verdict() == truth);
    if (truth == Verdict::proved) continue;
    ++refuted;
    if (!pair.small.has_same_words) continue;
    REQUIRE(!outcome.word());
    if (pair.naming.visibility.observe.empty()) ++without_word;
  }
  INFO(refuted << " of " << count << " are not bisimilar, and " << without_word << " of those have the same words; "
               << too_large << " more have too many regions");
  CHECK(10 * too_large <= count);
  CHECK(3 * refuted >= count);
  CHECK(4 * refuted <= 3 * count);
  CHECK(without_word >= count / 50);
}

/// Every pair of locations, with equal integers and equal namesakes among the clocks.
Bisimulation relation_by_names(const Claim& claim, bool only_namesakes) {
  const Variables joint = joint_variables(claim);
  Bisimulation relation{joint.integers(), {}};
  std::vector<Expr> equal;
  for (const Cell clock : claim.source->variables.clocks())
    equal.push_back(
        comparison(cell(joint_cell(Side::source, clock)), Relation::equal, cell(joint_cell(Side::target, clock))));
  for (const LocationId l : claim.process(Side::source).locations.ids()) {
    for (const LocationId m : claim.process(Side::target).locations.ids()) {
      for (Integer value = 0; value <= Small::largest_value && (l == m || !only_namesakes); ++value)
        relation.pairs[{{l}, {m}}][{value, value}] = {only_namesakes ? conjunction(equal) : truth(true)};
    }
  }
  return relation;
}

/// Each way to spoil one round of a strategy, or its start.
std::vector<Strategy> spoiled(const Strategy& strategy) {
  std::vector<Strategy> all;
  if (!strategy.answers.empty()) all.emplace_back(strategy).answers.pop_back();
  all.emplace_back(strategy).start.valuation.integers[0] = 1;
  for (std::size_t index = 0; index < strategy.rounds.size(); ++index) {
    const auto& [states, challenge, answers] = strategy.rounds[index];
    all.emplace_back(strategy).rounds[index].states.target.valuation.clocks[0] += 1;
    if (!challenge) continue;
    Challenge astray = *challenge;
    astray.step.reached.valuation.clocks[0] += 1;
    all.emplace_back(strategy).rounds[index].challenge = astray;
    if (answers.empty()) continue;
    all.emplace_back(strategy).rounds[index].answers.pop_back();
    all.emplace_back(strategy).rounds[index].answers.push_back(index);
  }
  return all;
}

}  // namespace

TEST_CASE("bisimilarity agrees with a region graph", "[unsanitized]") { agree_with_regions(1, 200); }

TEST_CASE("bisimilarity agrees with a region graph on 5,000 pairs", "[.long-equiv]") { agree_with_regions(2, 5'000); }

TEST_CASE("a search that lies about the relation proves nothing") {
  BisimilarityFinding lie;
  Checker credulous(1, only([&](Work&) { return lie; }));
  std::mt19937 random(3);
  int lies = 0;
  for (int index = 0; index < 100; ++index) {
    const ReadPair pair(random_pair(random));
    if (pair.truth() != Verdict::refuted) continue;
    INFO(pair.text());
    const Claim claim = pair.claim();
    std::vector<Bisimulation> relations{{}, relation_by_names(claim, true), relation_by_names(claim, false)};
    // What the honest search gives if it overlooks every loss, or does not look at what is observed.
    GameActions actions(claim, {});
    BySide<Unfolding> sides{{claim, Side::source, actions}, {claim, Side::target, actions}};
    Claim blind = claim;
    blind.observed = {};
    JointGraph graph(blind, sides, Precision::zones);
    graph.explore(SIZE_MAX);
    Attractor attractor(graph, false);
    relations.push_back(relation_of(graph, attractor));
    attractor.find(SIZE_MAX, SIZE_MAX);
    relations.push_back(relation_of(graph, attractor));
    for (const Bisimulation& relation : relations) {
      lie = relation;
      const Outcome outcome = credulous.check(claim);
      REQUIRE(outcome.verdict() == Verdict::unknown);
      REQUIRE(outcome.reason == "Z3 does not confirm the relation that the search gave");
      ++lies;
    }
  }
  CHECK(lies > 150);
}

TEST_CASE("a search that lies about the strategy refutes nothing") {
  std::mt19937 random(4);
  int lies = 0;
  for (int index = 0; index < 120; ++index) {
    const ReadPair pair(random_pair(random));
    INFO(pair.text());
    const Claim claim = pair.claim();
    const Replayer sides(claim);
    const BisimilarityFinding honest = BisimilarityGame(sides).finish({});
    const auto* strategy = std::get_if<Strategy>(&honest);
    if (strategy == nullptr) continue;
    for (const Strategy& each : spoiled(*strategy)) {
      REQUIRE(Judge(claim, checker().pool(), {}).judge(each).verdict() == Verdict::unknown);
      ++lies;
    }
  }
  CHECK(lies > 150);
}

TEST_CASE("a delay of 0, or a difference that is not observed, wins no strategy") {
  const Network urgent = as_network(*model("location:P:l{initial: : urgent: : labels:here}\n"));
  const Network timed = as_network(*model("location:P:l{initial: : invariant:x<=0}\n"));
  Claim claim = unmapped_claim({.bisimilarity = true}, urgent, timed);
  const State start{{LocationId(0)}, Valuation::initial(urgent.variables)};
  Strategy lie{Side::source, start, {0}, {{{start, start}, Challenge{Side::target, {Rational(0), {}, start}}}}};
  Checker credulous(1, only([&](Work&) { return lie; }));
  CHECK(credulous.check(claim).verdict() == Verdict::unknown);
  lie.rounds[0].challenge.reset();
  CHECK(credulous.check(claim).verdict() == Verdict::unknown);
  claim.observed.labels = true;
  CHECK(credulous.check(claim).verdict() == Verdict::refuted);
}

}  // namespace tacert::test
