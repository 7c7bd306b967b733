// The judge on lemmas and on sets of symbolic states that no search has made.

#include <fmt/core.h>

#include "model/location_variables.hpp"
#include "obligations/obligations.hpp"
#include "solver/solver_pool.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

/// The locations are idle, asking, waiting and critical, in this order.
std::string fischer(const std::string& wait, const std::string& exit_guard) {
  return "int owner; process P(const int[1,3] me) { clock x; state idle, asking { x <= 2 }, waiting, critical; init "
         "idle;"
         "trans idle -> asking { guard owner == 0; assign x = 0; }, asking -> waiting { assign x = 0, owner = me; },"
         "waiting -> asking { guard owner == 0; assign x = 0; }, waiting -> critical { guard " +
         wait + " && owner == me; }, critical -> idle { " + exit_guard + " assign owner = 0; }; } system P;";
}

Claim between(const std::string& source, const std::string& target) {
  return comparison_claim({}, load_network({"source", source}), load_network({"target", target}));
}

Claim with_true_guard(const std::string& wait) {
  return between(fischer(wait, ""), fischer(wait, "guard owner == me;"));
}

Outcome judged_under(const Claim& claim, Invariant invariant) {
  MapProof proof{.invariant = std::move(invariant)};
  for (const Obligation each : obligations_of(claim, proof)) proof.assuming.insert(each);
  return Judge(claim, checker().pool(), {}).judge(proof);
}

/// Each is what must not hold, with {0} and {1} for any two of the processes.
Invariant lemmas_against(const Claim& claim, const std::vector<std::string>& cubes, Others others) {
  const LocationVariables places(*claim.source);
  Lemmas lemmas;
  for (const std::string& cube : cubes) {
    for (const auto& [i, j] : {std::pair(1, 2), {1, 3}, {2, 1}, {2, 3}, {3, 1}, {3, 2}}) {
      const Expr lemma = negation(formula(fmt::format(fmt::runtime(cube), i, j), places.all));
      lemmas.all.push_back({lemma, places.processes_in(lemma).size() > 1 ? others : Others::one_by_one});
    }
  }
  return Frozen(std::move(lemmas));
}

const std::vector<std::string> mutual_exclusion{"at.P_{0}==1&&P_{0}_x>2", "at.P_{0}==3&&owner!={0}",
                                                "at.P_{0}==3&&at.P_{1}==1",
                                                "at.P_{0}==2&&owner=={0}&&at.P_{1}==1&&P_{0}_x>P_{1}_x"};

/// P and Q each have the locations l0 and l1.
std::string pair_with(const std::string& more) {
  return "system:m\nevent:a\nevent:b\nclock:1:x\nint:1:0:3:0:i\nprocess:P\nprocess:Q\nlocation:P:l0{initial:}\n"
         "location:Q:l0{initial:}\nlocation:P:l1{}\nlocation:Q:l1{}\n" +
         more + "\n";
}

bool is_inductive(const std::string& network, const std::string& lemma, Others others = Others::one_by_one) {
  const Claim claim = between(network, network);
  const Lemmas lemmas{{{formula(lemma, LocationVariables(*claim.source).all), others}}, claim.processes().all()};
  return verdict_of(judged_under(claim, Frozen(lemmas)), Obligation::reachable_invariant) == "proved";
}

/// For each state the locations of P and Q, the value of i and a formula.
using Listed = std::vector<std::tuple<std::size_t, std::size_t, Integer, std::string>>;

Outcome on_states(const Claim& claim, const Listed& listed) {
  SymbolicStates states{claim.source->variables.integers(), {}};
  for (const auto& [p, q, value, clocks] : listed)
    states.at[{LocationId(p), LocationId(q)}][{value}].push_back(formula(clocks, claim.source->variables));
  return judged_under(claim, Frozen(std::move(states)));
}

}  // namespace

TEST_CASE("four lemmas prove Fischer's protocol, and none can be left out but the invariant") {
  const Claim claim = with_true_guard("x > 2");
  const Others others = GENERATE(Others::one_by_one, Others::summarised);
  CHECK(judged_under(claim, lemmas_against(claim, mutual_exclusion, others)).verdict() == Verdict::proved);
  for (std::ptrdiff_t dropped = 1; dropped < 4; ++dropped) {
    // What is left is true, but not inductive or not enough.
    std::vector<std::string> rest = mutual_exclusion;
    rest.erase(rest.begin() + dropped);
    CHECK(judged_under(claim, lemmas_against(claim, rest, others)).verdict() == Verdict::unknown);
  }
}

TEST_CASE("the same lemmas prove nothing of a protocol in which they are false") {
  const Claim claim = with_true_guard("x >= 2");
  const Others others = GENERATE(Others::one_by_one, Others::summarised, Others::in_context);
  CHECK(judged_under(claim, lemmas_against(claim, mutual_exclusion, others)).verdict() == Verdict::unknown);
  CHECK(checker().check(claim).verdict() == Verdict::refuted);
}

TEST_CASE("a lemma must hold at the start, and survive delays and the steps of all") {
  const Others others = GENERATE(Others::one_by_one, Others::summarised, Others::in_context);
  CHECK(is_inductive(pair_with(""), "at.P==0&&i==0", others));
  CHECK_FALSE(is_inductive(pair_with(""), "at.P==1", others));
  CHECK_FALSE(is_inductive(pair_with("location:P:l2{initial:}"), "at.P==0", others));
  CHECK_FALSE(is_inductive(pair_with(""), "at.P==0&&x<=5", others));
  CHECK_FALSE(is_inductive(pair_with("edge:P:l0:l1:a"), "at.P==0", others));
  CHECK_FALSE(is_inductive(pair_with("edge:Q:l0:l1:a{do:i=1}"), "at.P==0&&i==0", others));
  CHECK(is_inductive(pair_with("edge:Q:l0:l1:a{do:i=1}\nedge:P:l1:l1:a{do:i=2}"), "at.P==0&&i!=2", others));
  CHECK_FALSE(is_inductive(pair_with("edge:Q:l0:l1:a{do:i=2}\nedge:P:l1:l1:a{do:i=2}"), "at.P==0&&i!=2", others));
  CHECK_FALSE(is_inductive(pair_with("edge:Q:l0:l0:a{do:i=i+1}\nedge:P:l1:l1:a{do:i=2}"), "at.P==0&&i!=2", others));
}

TEST_CASE("a lemma follows syncs, with their order and their weak participants") {
  const std::string both = "edge:P:l0:l1:a{do:i=1}\nedge:Q:l0:l1:a{provided:x<1 : do:i=2}\n";
  CHECK(is_inductive(pair_with(both + "sync:P@a:Q@a"), "at.P==at.Q&&i!=1"));
  CHECK_FALSE(is_inductive(pair_with(both + "sync:Q@a:P@a"), "at.P==at.Q&&i!=1"));
  const std::string weak = with(both, "provided:x<1", "tacert_provided:x<1") + "sync:P@a:Q@a?";
  CHECK_FALSE(is_inductive(pair_with(weak), "at.P==at.Q"));
  CHECK(is_inductive(pair_with(with(weak, "tacert_provided:x<1 : ", "")), "at.P==at.Q"));
}

TEST_CASE("a lemma may rest on committed locations and urgent syncs") {
  const std::string moves = pair_with("edge:P:l0:l1:a\nedge:Q:l0:l1:b");
  CHECK_FALSE(is_inductive(moves, "at.Q<=at.P"));
  CHECK(is_inductive(with(moves, "P:l0{initial:", "P:l0{initial: : committed:"), "at.Q<=at.P"));
  const std::string ready = pair_with("edge:P:l0:l0:a\nedge:Q:l0:l0:a\nsync:P@a:Q@a{tacert_urgent:}");
  CHECK(is_inductive(ready, "at.P==0&&at.Q==0&&x==0"));
  CHECK_FALSE(is_inductive(with(ready, "Q:l0:l0:a", "Q:l0:l0:a{provided:i==1}"), "at.P==0&&at.Q==0&&x==0"));
}

TEST_CASE("a set of symbolic states must have the start and all successors") {
  const std::string source = pair_with("edge:P:l0:l1:a{provided:x>=1 : do:i=1}\nedge:Q:l0:l1:a\nsync:P@a:Q@a");
  const Claim claim = between(source, source + "edge:Q:l1:l1:b{provided:x<1}\nedge:P:l1:l1:b{provided:i==0}\n");
  CHECK(on_states(claim, {{0, 0, 0, "1"}, {1, 1, 1, "x>=1"}}).verdict() == Verdict::proved);
  const Listed wrong = GENERATE(Listed{{1, 1, 1, "x>=1"}},                  // no start
                                Listed{{0, 0, 0, "x<1"}},                   // no delay
                                Listed{{0, 0, 0, "1"}},                     // no action
                                Listed{{0, 0, 0, "1"}, {1, 1, 2, "x>=1"}},  // another value
                                Listed{{0, 0, 0, "1"}, {1, 1, 1, "x>1"}},   // a smaller zone
                                Listed{{0, 0, 0, "1"}, {1, 1, 1, "1"}});    // closed, but too large
  CHECK(on_states(claim, wrong).verdict() == Verdict::unknown);
}

TEST_CASE("on symbolic states, whatever differs in a whole state is found") {
  const std::string source = pair_with("edge:P:l0:l0:a\nedge:Q:l0:l0:b");
  const auto verdict_with = [&](const std::string& old, const std::string& by) {
    return on_states(between(source, with(source, old, by)), {{0, 0, 0, "1"}}).verdict();
  };
  CHECK(verdict_with("Q:l1{", "Q:l1{urgent:") == Verdict::proved);
  CHECK(verdict_with("Q:l0{initial:", "Q:l0{initial: : urgent:") == Verdict::unknown);
  CHECK(verdict_with("Q:l0{initial:", "Q:l0{initial: : invariant:x<9") == Verdict::unknown);
  CHECK(verdict_with("l0:b", "l0:b{do:x=0}") == Verdict::unknown);
  CHECK(verdict_with("l0:b", "l1:b") == Verdict::unknown);
  CHECK(verdict_with("l0:b", "l0:b\nsync:P@a:Q@b") == Verdict::unknown);
}

TEST_CASE("beyond the unrolling, a loop may do anything") {
  const auto looping = [](const std::string& guard, const std::string& end) {
    return with(pair_with("edge:P:l0:l1:a{provided:" + guard + " : do:while i<3 do i=i+1 end" + end + "}"), "event:b\n",
                "");
  };
  const auto verdict_for = [](const Claim& claim) {
    return Judge(claim, checker().pool(), {}).judge(MapProof{.unrolling{1, false}}).verdict();
  };
  CHECK(verdict_for(between(looping("x>=1", ""), looping("x>=1&&x>0", ""))) == Verdict::proved);
  // Both differ only where the loop takes more than one turn.
  CHECK(verdict_for(between(looping("i==0&&x>=1", ""), looping("i==0&&x>1", ""))) == Verdict::unknown);
  CHECK(verdict_for(between(looping("i==0", ""), looping("i==0", ";i=0"))) == Verdict::unknown);
}

TEST_CASE("the order of a sync does not matter to a counter that all raise, but to any other use") {
  const auto by_the_rule = [](const std::string& p, const std::string& q) {
    std::string edges = "edge:P:l0:l1:a{do:" + p + "}\nedge:Q:l0:l1:a{do:" + q + "}\n";
    std::string others;
    // So many that the sync is not asked about as a whole.
    for (int index = 0; index < 12; ++index) {
      edges += fmt::format("process:R{0}\nlocation:R{0}:l{{initial:}}\nedge:R{0}:l:l:a\n", index);
      others += fmt::format(":R{}@a", index);
    }
    const Claim claim = between(pair_with(edges + "sync:P@a:Q@a" + others), pair_with(edges + "sync:Q@a:P@a" + others));
    return judged_under(claim, {}).verdict();
  };
  CHECK(by_the_rule("i=i+1", "i=i+2") == Verdict::proved);
  CHECK(by_the_rule("i=i+1", "i=i-1") == Verdict::unknown);
  CHECK(by_the_rule("i=i+1", "i=i+1;x=i") == Verdict::unknown);
  CHECK(by_the_rule("i=i+1", "i=2") == Verdict::unknown);
}

}  // namespace tacert::test
