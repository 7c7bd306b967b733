// Only the judge gives verdicts, so no tactic can give a wrong one.

#include <random>

#include "checks/comparison.hpp"
#include "obligations/obligations.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random_networks.hpp"
#include "support/small_automata.hpp"
#include "tactics/work.hpp"

namespace tacert::test {
namespace {

template <class Type>
constexpr bool can_set_verdict = requires(Type outcome) {
  outcome.verdict() = Verdict::proved;
};
template <class Type>
constexpr bool can_reach_verdict = requires(Type outcome) {
  outcome.verdict_;
};
static_assert(!can_set_verdict<Outcome> && !can_reach_verdict<Outcome> && !std::is_aggregate_v<Outcome>);

State first_state(const Network& network) {
  return {LocationVector(network.processes.size()), Valuation::initial(network.variables)};
}

/// That the source has no state at all, as a premise of everything.
MapProof from_nothing(const Claim& claim) {
  MapProof proof;
  ReachableInvariant nowhere;
  for (const Process& each : claim.source->processes)
    nowhere.push_back({Table<LocationId, std::vector<Expr>>(each.locations.size()),
                       Table<LocationId, bool>(each.locations.size(), true)});
  proof.invariant = Frozen(std::move(nowhere));
  for (const Obligation each : obligations_of(claim, proof)) proof.assuming.insert(each);
  return proof;
}

/// Evidence for and against the claim, made without a look at whether it holds.
std::vector<Evidence> lies_about(const Claim& claim) {
  const BySide<State> starts{first_state(*claim.source), first_state(*claim.target)};
  MapProof unchecked = from_nothing(claim);
  unchecked.left_open[Obligation::reachable_invariant];
  MapProof nothing_asked;
  for (const Obligation each : obligations_of(claim, nothing_asked)) nothing_asked.left_open[each];
  NetworkMap to_first;
  for (const Process& each : claim.source->processes)
    to_first.emplace_back(each.locations.size(), std::vector<MapCase>{{truth(true), LocationId()}});
  Bisimulation everything;
  for (const LocationId l : claim.process(Side::source).locations.ids()) {
    for (const LocationId m : claim.process(Side::target).locations.ids())
      everything.pairs[{{l}, {m}}][{}] = {truth(true)};
  }
  Refutation everywhere{nothing_asked, {}, DistinguishingWord{}};
  for (const Obligation each : obligations_of(claim, nothing_asked))
    everywhere.witnesses.push_back({each, Side::source, starts.source, Rational(1), Run{starts.source, {}}});
  MapProof false_lemma = from_nothing(claim);
  false_lemma.invariant = Frozen(Lemmas{{{truth(false)}}});
  MapProof no_states = from_nothing(claim);
  no_states.invariant = Frozen(SymbolicStates());
  Refutation elsewhere = everywhere;
  elsewhere.rest.map = Frozen(to_first);
  return {MapProof(),
          nothing_asked,
          from_nothing(claim),
          unchecked,
          false_lemma,
          no_states,
          MapProof{.map = Frozen(to_first)},
          MapProof{.invariant = Frozen(ReachableInvariant())},
          RelationProof(),
          RelationProof{Frozen(Bisimulation())},
          RelationProof{Frozen(everything)},
          everywhere,
          elsewhere,
          Strategy{Side::source, starts.source},
          Strategy{Side::source, starts.source, {0}, {{starts}}}};
}

/// It also tells the other tactics that all is proved.
Tactic liar(const std::size_t& lie, std::size_t& told) {
  return {"liar", [&](Work& work) {
            ++told;
            const std::vector<Evidence> lies = lies_about(work.claim);
            if (lie % (lies.size() + 1) < lies.size()) return Offer(lies[lie % (lies.size() + 1)]);
            work.proof.left_open.clear();
            return Offer();
          }};
}

/// On networks and single automata, by a map and by bisimilarity.
std::vector<std::function<Verdict(Checker&)>> questions_to_lie_about() {
  std::vector<std::function<Verdict(Checker&)>> questions;
  std::mt19937 random(5);
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const auto twins = random_twins(seed);
    const SmallPair small = random_pair(random);
    for (const auto& texts : {twins, std::pair(small.source.text(), small.target.text())}) {
      const Network source = load_network({"source", texts.first});
      const Network target = load_network({"target", texts.second});
      if (!source.is_lone() || seed % 2 == 0) {
        const Criterion criterion{.scope = seed < 3 ? Scope::reachable : Scope::all};
        const Claim claim = comparison_claim(criterion, source, source.is_lone() ? source : target);
        questions.emplace_back([claim](Checker& each) { return each.decide(claim).outcome.verdict(); });
      }
      if (source.is_lone())
        questions.emplace_back(
            [=](Checker& each) { return check_equivalence(each, {}, source, target).outcome.verdict(); });
    }
  }
  for (const char* target : {"base-gap.tck", "base-dead-edge.tck"}) {
    const Claim claim = claim_of(case_model("base.tck"), *case_model(target));
    questions.emplace_back([claim](Checker& each) { return each.decide(claim).outcome.verdict(); });
  }
  return questions;
}

struct CountingSolver final : Solver {
  std::vector<Answer> answers(const QuerySet& set, const Budget& budget, Until until) override {
    asked += set.queries.size();
    return checker().pool().answers(set, budget, until);
  }

  std::size_t asked = 0;
};

}  // namespace

TEST_CASE("a tactic that lies gets no wrong verdict") {
  const std::vector<std::function<Verdict(Checker&)>> questions = questions_to_lie_about();
  std::vector<Verdict> truths;
  truths.reserve(questions.size());
  for (const auto& each : questions) truths.push_back(each(checker()));
  REQUIRE(std::ranges::count(truths, Verdict::proved) >= 3);
  REQUIRE(std::ranges::count(truths, Verdict::refuted) >= 3);
  REQUIRE(std::ranges::count(truths, Verdict::unknown) == 0);

  for (std::size_t replaced = 0; replaced < all_tactics().size(); ++replaced) {
    std::size_t lie = 0;
    std::size_t told = 0;
    // Those before it pass every other time, or a late one would seldom have its turn.
    std::vector<Tactic> tactics = all_tactics();
    for (std::size_t index = 1; index < replaced; ++index)
      tactics[index].offer = [&lie, honest = tactics[index].offer](Work& work) {
        return lie % 3 == 0 ? honest(work) : Offer();
      };
    tactics[replaced] = liar(lie, told);
    Checker credulous(1, tactics);
    for (std::size_t index = 0; index < questions.size(); ++index) {
      // Over the rows of the table, each lie is told about each question.
      for (lie = replaced + index; lie < replaced + index + 16; lie += replaced == 0 ? 1 : 8) {
        INFO(all_tactics()[replaced].name << " tells lie " << lie << " about question " << index);
        const Verdict verdict = questions[index](credulous);
        REQUIRE((verdict == truths[index] || verdict == Verdict::unknown));
      }
    }
    CHECK(told > 0);
  }
}

TEST_CASE("an abort in a state that the target never reaches refutes nothing") {
  const auto starting_in = [](const std::string& start, const std::string& labels) {
    return load_network(
        {"m", "int[0,0] n; process P() { state A, B; init " + start + "; trans A -> A {" + labels + "}; } system P;"});
  };
  const std::string start = GENERATE("A", "B");
  const Claim claim =
      comparison_claim({.no_new_aborts = true}, starting_in("A", "guard n > 0;"), starting_in(start, "assign n++;"));
  const State first = first_state(*claim.source);
  Refutation refutation{{}, {{Obligation::no_new_aborts, Side::source, first, {}, Run{first, {}}}}};
  for (const Obligation each : obligations_of(claim, refutation)) refutation.rest.left_open[each];
  CHECK(Judge(claim, checker().pool(), {}).judge(refutation).verdict() ==
        (start == "A" ? Verdict::refuted : Verdict::unknown));
}

TEST_CASE("the judge asks no query twice") {
  const Claim claim = claim_of(case_model("base.tck"), *case_model("base-split.tck"));
  CountingSolver solver;
  Judge judge(claim, solver, {});
  for (const Obligation each : obligations_of(claim, MapProof())) REQUIRE(judge.ask(each, MapProof()).is_proved());
  const std::size_t asked = solver.asked;
  const Outcome outcome = judge.judge(MapProof());
  CHECK(outcome.verdict() == Verdict::proved);
  CHECK(Judge(outcome, solver, {}).judge(MapProof()).obligations().back().obligation == Obligation::no_new_aborts);
  CHECK((asked > 0 && solver.asked == asked));
}

TEST_CASE("an answer under one invariant is not remembered for another") {
  const Claim claim = claim_of(case_model("base.tck"), *case_model("base-gap.tck"));
  Judge judge(claim, checker().pool(), {});
  MapProof proof = from_nothing(claim);
  REQUIRE(judge.ask(Obligation::action_preservation, proof).is_proved());
  proof.invariant = Frozen(ReachableInvariant{{{{truth(true)}, {truth(true)}}, {true, true}}});
  REQUIRE(judge.ask(Obligation::reachable_invariant, proof).is_proved());
  CHECK(judge.judge(proof).verdict() == Verdict::unknown);
}

}  // namespace tacert::test
