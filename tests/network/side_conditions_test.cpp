// For each condition of the rule in docs/networks.md, two networks that differ where only that condition looks. The
// product refutes each claim, and all the queries of other kinds are unsat: without the condition it would be proved.

#include <set>

#include "obligations/obligations.hpp"
#include "solver/solver_pool.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

using Kinds = std::set<std::string>;

/// P and Q go from l0 to l1 by these edges, and `more` has their l0 and whatever else.
std::string two(const std::string& p, const std::string& q, const std::string& more) {
  return "system:m\nevent:a\nevent:b\nclock:1:x\nint:1:0:3:0:i\nint:1:0:3:0:j\nprocess:P\nprocess:Q\n"
         "location:P:l0{initial:}\nlocation:Q:l0{initial:}\nlocation:P:l1{}\nlocation:Q:l1{}\nedge:P:l0:l1:" +
         p + "\nedge:Q:l0:l1:" + q + "\n" + more + "\n";
}

Claim claim_on(const std::string& source, const std::string& target, Criterion criterion = {},
               const std::string& map = "") {
  Claim claim = comparison_claim(criterion, load_network({"source", source}), load_network({"target", target}));
  if (!map.empty()) claim.map = read_map({"map", map}, *claim.source, *claim.target);
  return claim;
}

Claim changed(const std::string& source, const std::string& old, const std::string& by, Criterion criterion = {}) {
  return claim_on(source, with(source, old, by), criterion);
}

/// What the queries claim that Z3 does not find unsat.
Kinds failing(const Claim& claim, const ReachableInvariant* invariant = nullptr, unsigned unrolling = 0) {
  static SolverPool pool(1);
  const Budget budget;
  const Problem problem(claim, budget);
  std::vector<Obligation> obligations = obligations_of(claim, MapProof());
  if (invariant != nullptr) obligations.push_back(Obligation::reachable_invariant);
  Kinds kinds;
  for (const Obligation obligation : obligations) {
    const QuerySet set{obligation, queries_of(obligation, problem, invariant), &claim.source->variables, unrolling};
    const Queries& queries = set.queries;
    const auto answers = pool.answers(set, budget, Until::end);
    for (std::size_t index = 0; index < answers.size(); ++index) {
      if (answers[index] != Answer::unsat) kinds.emplace(queries[index]->statement());
    }
  }
  return kinds;
}

void caught_only_by(const std::string& words, const Claim& claim, const ReachableInvariant* invariant = nullptr) {
  CHECK(on_products(claim).verdict() == Verdict::refuted);
  const Kinds kinds = failing(claim, invariant);
  CAPTURE(kinds);
  REQUIRE(kinds.size() == 1);
  CHECK_CONTAINS(*kinds.begin(), words);
  // Without the product, only a run can refute.
  const bool has_run = claim.criterion.scope == Scope::reachable && words != "image of two";
  CHECK(checker().check(claim).verdict() == (has_run ? Verdict::refuted : Verdict::unknown));
}

constexpr const char* together = "sync:P@a:Q@a";
constexpr const char* same_steps = "the images of a state's successors";
constexpr const char* readiness = "is ready for the sync";

/// The local queries about steps hold once the two processes no longer meet, so they fail only for the meeting.
void caught_in_sync_only(const std::string& source, const std::string& target, Criterion criterion = {}) {
  caught_only_by(same_steps, claim_on(source, target, criterion));
  const auto per_process = [](const std::string& text) { return text.substr(0, text.find("sync:")); };
  CHECK(failing(claim_on(per_process(source), per_process(target), criterion)).empty());
}

}  // namespace

TEST_CASE("the rule: a process must start, wait and be mapped as its partner") {
  const std::string source = two("a", "b", "");
  caught_only_by("initial state", changed(source, "Q:l1{}", "Q:l1{initial:}"));
  caught_only_by("initial state", changed(source, "0:3:0:j", "0:3:1:j"));
  caught_only_by("same delays", changed(source, "Q:l1{}", "Q:l1{urgent:}"));
  const std::string spare = source + "location:Q:l2{}\n";
  const Claim merged = claim_on(spare + "edge:Q:l0:l2:b\n", spare, {}, "Q.l2 -> l1");
  caught_only_by("image of two", merged);
}

TEST_CASE("the rule: an urgent sync stops time even where it cannot be taken") {
  // The update always fails.
  const std::string source = two("a{provided:i==0 : do:j=i+4}", "a", "sync:P@a:Q@a{tacert_urgent:}");
  caught_only_by(readiness, changed(source, "i==0", "i==1"));
  caught_only_by(readiness, changed(source, "{tacert_urgent:}", ""));
}

TEST_CASE("the rule: a committed location holds up the others, and an urgent one does not") {
  caught_only_by("both committed",
                 changed(with(two("a", "b", ""), "Q:l1{}", "Q:l1{urgent:}"), "urgent:", "committed:"));
}

TEST_CASE("the rule: under strict, a process that stands by must be within its invariant") {
  // On all states, since no strict run reaches such a state.
  const std::string source = with(two("a{do:x=0}", "b", ""), "Q:l1{}", "Q:l1{invariant:x<=1}");
  const Claim claim = claim_on(source, source, {Semantics::baseline, Semantics::strict, Scope::all});
  caught_only_by("let an action start", claim);
}

TEST_CASE("the rule: a receiver's update reads what the sender has written") {
  // The guard makes the two updates the same, unless i has changed since it was read.
  const std::string source = two("a{do:i=1}", "a{provided:i==0 : do:j=i}", together);
  caught_in_sync_only(source, with(source, "j=i", "j=0"));
}

TEST_CASE("the rule: a sender's invariant reads what the receiver writes later") {
  const std::string source = with(two("a{do:i=0}", "a{do:i=2}", together), "P:l1{}", "P:l1{invariant:i<=1}");
  const Claim claim = claim_on(source, source, {Semantics::baseline, Semantics::permissive});
  CHECK(on_products(claim).verdict() == Verdict::refuted);
  // Q could also write while P stands by in l1, which has a query of its own.
  const auto has_steps = [](const Kinds& kinds) {
    return std::any_of(kinds.begin(), kinds.end(),
                       [](const std::string& each) { return each.starts_with("with this action"); });
  };
  CHECK(has_steps(failing(claim)));
  const std::string per_process = with(source, together, "");
  CHECK_FALSE(has_steps(failing(claim_on(per_process, per_process, claim.criterion))));
  CHECK(checker().check(claim).verdict() == Verdict::refuted);
}

TEST_CASE("the rule: a value that is handed on counts, even if it is overwritten") {
  const std::string source = two("a{do:i=1}", "a{do:j=i;i=0}", together);
  caught_only_by(same_steps, changed(source, "do:i=1", "do:i=2"));
}

TEST_CASE("the rule: the order of updates that do not commute") {
  const std::string source = two("a{do:i=1}", "a{do:i=2}", together);
  caught_in_sync_only(source, with(source, together, "sync:Q@a:P@a"));
  CHECK(failing(changed(with(source, "i=2", "j=2"), together, "sync:Q@a:P@a")).empty());
}

TEST_CASE("the rule: who takes part in a sync, and who is weak") {
  const std::string source = two("a", "a", std::string("edge:Q:l0:l1:b\n") + together);
  caught_in_sync_only(source, with(source, together, "sync:P@a:Q@a?"));
  caught_in_sync_only(source, with(source, together, "sync:P@a:Q@b"));
}

TEST_CASE("the rule: a sync too large to list is never taken for alike") {
  std::string source = two("a", "a", "");
  std::string sync = together;
  for (int index = 0; index < 20; ++index) {
    source += one_step("R" + std::to_string(index), "a");
    sync += ":R" + std::to_string(index) + "@a";
  }
  source += "edge:Q:l0:l1:b\n" + sync + "\n";
  caught_only_by(readiness, changed(source, "Q@a", "Q@a?"));
}

TEST_CASE("the rule: a receiver whose step is blocked may not stay out") {
  // Neither edge of Q can be taken, but only the source's makes the broadcast fail.
  const std::string source = two("a", "a{do:j=i+4}", "sync:P@a:Q@a?");
  caught_only_by(readiness, changed(source, "do:j=i+4", "tacert_provided:0"));
}

TEST_CASE("the rule: another's update can break the invariant of a process that stands by") {
  const std::string source = with(two("a{do:i=2}", "b", ""), "Q:l0{initial:}", "Q:l0{initial: : invariant:i<=1}");
  caught_only_by("while others move", claim_on(source, source, {Semantics::baseline, Semantics::permissive}));
}

TEST_CASE("the rule: another's update can change the image of a process that stands by") {
  const std::string source = two("a{do:i=2}", "b", "");
  const std::string target = source + "location:Q:twin{}\nedge:Q:twin:l1:b\n";
  caught_only_by("while others move", claim_on(source, target, {}, "Q.l0 -> twin when i==2\nQ.l0 -> l0"));
}

TEST_CASE("the rule: a reachable invariant must survive the steps of others") {
  const auto with_fact = [](const Claim& claim, ProcessId process, LocationId l) {
    ReachableInvariant invariant(2, {{{truth(true)}, {truth(true)}}, {true, true}});
    invariant[process].states[l] = {formula("i==0", claim.source->variables)};
    return invariant;
  };
  SECTION("while it stands by") {
    const Claim claim = changed(two("a{do:i=2}", "b{provided:i<=2}", ""), "i<=2", "i<=1");
    const ReachableInvariant invariant = with_fact(claim, ProcessId(1), LocationId(0));
    caught_only_by("does not leave the set", claim, &invariant);
  }
  SECTION("and in a sync") {
    const Claim claim = changed(
        two("a{do:i=0}", "a{do:i=2}", std::string("edge:P:l1:l1:b{provided:i<=2}\n") + together), "i<=2", "i<=1");
    const ReachableInvariant invariant = with_fact(claim, ProcessId(0), LocationId(1));
    caught_only_by("does not leave the set", claim, &invariant);
  }
}

TEST_CASE("the rule: a loop runs on what the sender has written, whatever its guard said") {
  // Under its guard the loop has no turn. After the sender's update it has three, and the two differ in the last.
  const std::string source =
      two("a{do:i=3}", "a{provided:i==0 : do:local k; while i>0 do i=i-1;k=k+1 end; j=k}", together);
  const Claim claim = changed(source, "j=k", "j=k%3");
  const Kinds kinds = failing(claim, nullptr, 1);
  REQUIRE(kinds.size() == 1);
  CHECK_CONTAINS(*kinds.begin(), "each loop of the update ends");
  CHECK(checker().check(claim).verdict() == Verdict::refuted);
}

TEST_CASE("the rule: on all states, an edge that is never taken still adds locations to the product") {
  const std::string source = two("a", "b", "location:Q:l2{}");
  caught_only_by("same graph", claim_on(source, source + "edge:Q:l1:l2:b{provided:i>3}\n", {.scope = Scope::all}));
}

}  // namespace tacert::test
