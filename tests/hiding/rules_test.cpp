// Each side condition of the rules for hidden steps, on a pair that would get a wrong verdict without it.

#include <fmt/core.h>

#include "model/side_by_side.hpp"
#include "obligations/premises.hpp"
#include "obligations/reducer.hpp"
#include "search/bisimilarity.hpp"
#include "solver/solver_pool.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"
#include "support/read_pair.hpp"

namespace tacert::test {
namespace {

constexpr Criterion bisimilar{.source = Semantics::strict, .target = Semantics::strict, .bisimilarity = true};
constexpr Criterion refining{
    .source = Semantics::strict, .target = Semantics::strict, .bisimilarity = true, .simulation = true};

struct WeakPair {
  WeakPair(const std::string& ours, const std::string& theirs, Visibility visibility, Criterion asked = bisimilar)
      : source(load_network({"source", ours})),
        target(load_network({"target", theirs})),
        naming{.visibility = std::move(visibility)},
        criterion(asked) {}

  Claim claim() const { return unmapped_claim(criterion, source, target, naming); }
  Checked decided() const { return check_equivalence(checker(), criterion, source, target, naming); }
  Verdict verdict() const { return decided().outcome.verdict(); }

  Network source;
  Network target;
  Naming naming;
  Criterion criterion;
};

Verdict judged(const Question& question, Evidence evidence) {
  try {
    return Judge(question, checker().pool(), {}).judge(std::move(evidence)).verdict();
  } catch (const IllFormed&) {
    return Verdict::unknown;
  }
}

/// `P` goes from `a` to `b` on `go`, and `Q` is given.
std::string beside(const std::string& of_q, const std::string& states, const std::string& edges) {
  return fmt::format(
      "broadcast chan go, h, seen, other; int[0,2] n, m; clock x;\n"
      "process P() {{ state {}; init a; trans {}, b -> b {{ guard m == 1; sync seen!; }}; }}\n"
      "process Q() {{ {} }}\nsystem P, Q;",
      states, edges, of_q);
}

std::string whole_step(const std::string& of_q) { return beside(of_q, "a, b", "a -> b { sync go!; assign n = 1; }"); }

std::string split_step(const std::string& of_q) {
  return beside(of_q, "a, b, half; commit half", "a -> half { sync go!; }, half -> b { sync h!; assign n = 1; }");
}

const char* const apart = "state q; init q; trans q -> q { sync other!; };";

/// It may wait for ever in `source`. The target follows each short delay, by a hidden reset, until x is 2.
WeakPair put_off_deadline(Criterion criterion) {
  return {
      "process P() { state a; init a; } system P;",
      "process P() { clock x, y; state a { y <= 1 }; init a; trans a -> a { guard x < 2; assign y = 0; }; } system P;",
      {.hide = {"tau"}},
      criterion};
}

const char* const ticking =
    "broadcast chan tick; process P() { clock x; state a { x <= 1 }, b { x <= 2 }; init a;\n"
    "trans a -> b { guard x == 1; assign x = 0; }, b -> a { guard x >= 1; sync tick!; assign x = 0; }; } system P;";
const char* const period =
    "broadcast chan tick; process S() { clock y; state s { y <= 3 }; init s;\n"
    "trans s -> s { guard y >= 2; sync tick!; assign y = 0; }; } system S;";

}  // namespace

TEST_CASE("a split step is fused, and the map by names then proves the rest") {
  const Checked checked = WeakPair(whole_step(apart), split_step(apart), {.hide = {"h"}}).decided();
  CHECK(checked.outcome.verdict() == Verdict::proved);
  CHECK(checked.claim.reduction != nullptr);
  CHECK(checked.outcome.map_proof() != nullptr);
}

TEST_CASE("halves are not fused where another process can tell them apart") {
  const std::string of_q = GENERATE(
      // It is committed too, and comes between them.
      "state q, c, d; commit c; init q; trans q -> c { sync go?; }, c -> q { guard n == 1; },"
      " c -> d { guard n == 0; sync other!; };",
      // It reads, or overwrites, in the step what the second half writes.
      "state q; init q; trans q -> q { sync go?; assign m = n; };",
      "state q; init q; trans q -> q { sync go?; assign n = 0; }, q -> q { guard n == 1; sync other!; };",
      // Its invariant stops the second half alone.
      "state q { n == 0 }; init q;",
      // It joins the second half.
      "state q; init q; trans q -> q { sync h?; assign m = 1; };");
  INFO(of_q);
  const Checked checked = WeakPair(whole_step(of_q), split_step(of_q), {.hide = {"h"}}).decided();
  CHECK(checked.outcome.verdict() == Verdict::refuted);
  CHECK(checked.claim.reduction == nullptr);
}

TEST_CASE("nor where the second half is seen, can fail, or may wait") {
  const auto [old, by, observed] = GENERATE(table<std::string, std::string, std::vector<std::string>>({
      {"sync h!", "sync seen!", {}},
      {"sync h!", "guard x <= 3; sync h!", {}},
      {"a, b, half;", "a, b, half { x <= 3 };", {}},
      {"a, b, half;", "a, b { x <= 3 }, half;", {}},
      {"commit half", "urgent half", {"n"}},
      {"half -> b", "half -> a { sync h!; }, half -> b", {}},
      {"go", "go", {"n"}},
      {"go", "go", {"P.b"}},
  }));
  INFO(by);
  const std::string target = with(split_step(apart), old, by);
  const Checked checked =
      WeakPair(whole_step(apart), target, {.observe = observed, .hide = {"h"}, .allows_missing = true}).decided();
  CHECK(checked.claim.reduction == nullptr);
  // The middle state of the last two looks like no state after `go` in the source.
  CHECK(checked.outcome.verdict() == Verdict::refuted);
}

TEST_CASE("a state in a hidden committed location is not observed") {
  CHECK(WeakPair(whole_step(apart), split_step(apart), {.observe = {"n", "P.b"}, .hide = {"P.half"}}).verdict() ==
        Verdict::proved);
  // But an observed state needs an observed answer, which the stuck one is not.
  const std::string stuck = with(split_step(apart), "sync h!", "guard m == 2; sync h!");
  CHECK(
      WeakPair(with(whole_step(apart), "a, b;", "a, b; commit b;"), stuck, {.hide = {"P.half"}}, refining).verdict() ==
      Verdict::refuted);
}

TEST_CASE("a listener is dropped only if it stops nothing and changes nothing") {
  const auto [of_q, verdict] = GENERATE(table<std::string, Verdict>({
      {"clock t; state q; init q; trans q -> q { sync go?; assign t = 0; };", Verdict::proved},
      {"state q, r { x <= 5 }; init q; trans q -> r { sync go?; };", Verdict::refuted},
      {"state q, r; urgent r; init q; trans q -> r { sync go?; };", Verdict::refuted},
      {"state q; init q; trans q -> q { sync go?; assign m = 1; };", Verdict::refuted},
      {"int[0,0] k; state q; init q; trans q -> q { sync go?; assign k++; };", Verdict::refuted},
  }));
  INFO(of_q);
  const std::string alone = with(whole_step(apart), "system P, Q", "system P");
  const Checked checked = WeakPair(alone, whole_step(of_q), {.hide = {"Q"}}).decided();
  CHECK(checked.outcome.verdict() == verdict);
  CHECK((checked.claim.reduction != nullptr) == (verdict == Verdict::proved));
}

TEST_CASE("where only channels count, a listener needs no name, unless it has a kept step of its own") {
  const std::string alone = with(whole_step(apart), "system P, Q", "system P");
  const std::string listening = whole_step("state q; init q; trans q -> q { sync go?; }, q -> q { sync other!; };");
  const Checked checked = WeakPair(alone, listening, {.keep = {"go"}}).decided();
  CHECK((checked.outcome.verdict() == Verdict::proved && checked.claim.reduction != nullptr));
  CHECK(WeakPair(alone, listening, {.keep = {"go", "other"}}).verdict() == Verdict::refuted);
}

TEST_CASE("a reduction that lies gives no verdict") {
  const ProcessId p(0);
  const ProcessId q(1);
  const LocationId half(2);
  const auto verdict_after = [](const WeakPair& pair, const Reduction& lie) {
    Claim claim = pair.claim();
    static_cast<Question&>(claim) =
        reduced(std::make_shared<const Reduction>(Reduction{claim, lie.fused, lie.listeners}), {});
    return checker().check(claim, {}, Patience::none).verdict();
  };
  const Reduction fusion{{}, {{}, {{p, half}}}};
  const std::string guarded = with(split_step(apart), "sync h!", "guard x <= 3; sync h!");
  CHECK(verdict_after({whole_step(apart), split_step(apart), {.hide = {"h"}}}, fusion) == Verdict::proved);
  CHECK(verdict_after({whole_step(apart), guarded, {.hide = {"h"}}}, fusion) == Verdict::unknown);
  CHECK(verdict_after({guarded, guarded, {.hide = {"h"}}}, fusion) == Verdict::unknown);
  CHECK_THROWS_AS(verdict_after({whole_step(apart), split_step(apart), {.hide = {"other"}}}, fusion), IllFormed);
  CHECK_THROWS_AS(verdict_after({whole_step(apart), whole_step(apart), {.hide = {"go"}}}, {{}, {}, {{}, {q}}}),
                  IllFormed);
}

TEST_CASE("a hidden loop cannot put off a deadline") {
  const Checked checked = put_off_deadline(GENERATE(bisimilar, refining)).decided();
  REQUIRE(checked.outcome.verdict() == Verdict::refuted);
  CHECK(checked.outcome.unmatched_run() != nullptr);
}

TEST_CASE("nor does a relation that answers each short delay prove it") {
  const Claim claim = put_off_deadline(refining).claim();
  const Variables joint = joint_variables(claim);
  const LocationVector here{LocationId(0)};
  const std::vector<Cell>& clocks = joint.clocks();
  const auto below = [&](std::size_t clock, Relation relation, Integer bound) {
    return comparison(cell(clocks.at(clock)), relation, number(bound));
  };
  Bisimulation lie;
  lie.pairs[{here, here}][{}] = {conjunction({below(0, Relation::less, 2), below(1, Relation::less_equal, 1)})};
  lie.paths.target[here] = {{{{lone, EdgeId(0)}}}};
  CHECK(judged(claim, RelationProof{Frozen(lie)}) == Verdict::unknown);
}

TEST_CASE("hidden steps within a delay give no refutation by a strategy") {
  // The target can wait for ever, but only by a hidden step in each time unit.
  const WeakPair pair("process P() { state a; init a; } system P;",
                      "process P() { clock y; state a { y <= 1 }; init a; trans a -> a { assign y = 0; }; } system P;",
                      {.hide = {"tau"}}, refining);
  const Checked checked = pair.decided();
  CHECK(checked.outcome.verdict() == Verdict::unknown);
  CHECK_CONTAINS(checked.outcome.reason, "hidden");

  const Claim claim = pair.claim();
  const BySide<State> starts{{{LocationId(0)}, Valuation::initial(claim.source->variables)},
                             {{LocationId(0)}, Valuation::initial(claim.target->variables)}};
  const Step wait{Rational(2), {}, starts.source};
  CHECK(judged(claim, Strategy{Side::source, starts.source, {0}, {{starts, Challenge{Side::source, wait}}}}) ==
        Verdict::unknown);
  CHECK(judged(claim, Frozen(UnmatchedRun{Side::source, {starts.source, {wait}}})) == Verdict::unknown);
}

TEST_CASE("a run is unmatched only if the set has all that the other side reaches") {
  const WeakPair pair = put_off_deadline(refining);
  const Checked checked = pair.decided();
  REQUIRE(checked.outcome.unmatched_run() != nullptr);
  const UnmatchedRun honest = *checked.outcome.unmatched_run();
  REQUIRE(judged(checked.claim, Frozen(honest)) == Verdict::refuted);
  UnmatchedRun lie = honest;
  SECTION("with no state") { lie.invariant.at.clear(); }
  SECTION("with all states") { lie.invariant.at.begin()->second.begin()->second = {truth(true)}; }
  SECTION("with a run that is too short") { lie.run.steps.clear(); }
  SECTION("with an abort that is none") { lie.aborts = true; }
  SECTION("of the side that need not be matched") { lie.side = Side::target; }
  CHECK(judged(checked.claim, Frozen(lie)) == Verdict::unknown);
}

TEST_CASE("a search that lies about a weak relation gets no wrong verdict") {
  std::mt19937 random(6);
  int lies = 0;
  for (int index = 0; index < 40; ++index) {
    const ReadPair pair(random_weak_pair(random, index % 2 == 0), true);
    const Verdict truth = pair.truth();
    INFO(pair.text());
    // What the honest search finds for a question that is a little different.
    const Claim claim = pair.claim();
    std::vector<Claim> others(4, claim);
    others[0].hiding.reset();
    others[1].criterion.simulation = !claim.criterion.simulation;
    others[2].observed = {};
    others[3].hiding.value().actions.insert(ActionId(0));
    for (const Claim& other : others) {
      const Replayer sides(other);
      BisimilarityFinding lie;
      try {
        lie = BisimilarityGame(sides).finish({});
      } catch (const LimitError&) {
        continue;  // that question is not of the exact kind
      }
      auto* relation = std::get_if<Bisimulation>(&lie);
      if (truth != (relation != nullptr ? Verdict::refuted : Verdict::proved)) continue;
      REQUIRE(judged(claim, relation != nullptr ? Evidence(RelationProof{Frozen(std::move(*relation))})
                                                : Evidence(std::get<Strategy>(lie))) == Verdict::unknown);
      ++lies;
    }
  }
  CHECK(lies >= 20);
}

TEST_CASE("an observer proves only what the specification allows") {
  Checker observer(1, tactics_named({"observer"}));
  const Visibility tick{.keep = {"tick"}};
  Claim claim = WeakPair(ticking, period, tick, refining).claim();
  const Outcome outcome = observer.check(claim);
  REQUIRE(outcome.verdict() == Verdict::proved);
  const auto with_these_lemmas = [&](const std::string& old, const std::string& by) {
    return judged(WeakPair(ticking, with(period, old, by), tick, refining).claim(), outcome.evidence());
  };
  CHECK(with_these_lemmas("y <= 3", "y <= 4") == Verdict::proved);
  CHECK(with_these_lemmas("y <= 3", "y < 3") == Verdict::unknown);
  CHECK(with_these_lemmas("y >= 2", "y > 2") == Verdict::unknown);
  CHECK(with_these_lemmas("init s", "urgent s; init s") == Verdict::unknown);
  CHECK(judged(claim, RelationProof{.with_observer = Frozen(Lemmas{{{truth(false)}}})}) == Verdict::unknown);
  SECTION("and nothing about aborts") { claim.criterion.no_new_aborts = true; }
  SECTION("and no bisimilarity") { claim.criterion.simulation = false; }
  CHECK(judged(claim, outcome.evidence()) == Verdict::unknown);
}

TEST_CASE("a further step of the specification can block its answer by priority") {
  const std::string model =
      "broadcast chan low, high; chan priority default < low < high; int n;\n"
      "process P() { state a; init a; trans a -> a { sync low!; }; }\n"
      "process Q() { clock x; state a; init a; trans a -> a { guard x >= 5; sync high!; }; } system P, Q;";
  CHECK(WeakPair(model, with(model, "x >= 5", "x >= 4"), {}, refining).verdict() == Verdict::refuted);
}

}  // namespace tacert::test
