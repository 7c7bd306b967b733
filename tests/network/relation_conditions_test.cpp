// For each condition of the rule in docs/relations.md, two networks that are not bisimilar, and a relation that meets
// all the other conditions. Without that one, the relation would be a proof.

#include <set>

#include "obligations/obligations.hpp"
#include "obligations/premises.hpp"
#include "obligations/relation_lemmas.hpp"
#include "solver/solver_pool.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

/// P and Q each go from l0 to l1 by these edges. P then does `b` if `i` is 1.
std::string pair_with(const std::string& p, const std::string& q, const std::string& more = "") {
  return "system:m\nevent:a\nevent:b\nclock:1:x\nint:1:0:3:0:i\nint:1:0:3:0:j\nprocess:P\nprocess:Q\n"
         "location:P:l0{initial:}\nlocation:Q:l0{initial:}\nlocation:P:l1{}\nlocation:Q:l1{}\nedge:P:l0:l1:" +
         p + "\nedge:Q:l0:l1:" + q + "\nedge:P:l1:l1:b{provided:i==1}\n" + more + "\n";
}

constexpr const char* p_then_q = "sync:P@a:Q@a";
constexpr const char* same_i = "target.i==source.i";

/// Each location is paired with its namesake.
struct Lie {
  Lie(const std::string& source, const std::string& old, const std::string& by, const std::vector<std::string>& equal,
      const std::string& global = "1")
      : claim(unmapped_claim({.bisimilarity = true}, load_network({"source", source}),
                             load_network({"target", with(source, old, by)}))) {
    for (const std::string& name : equal)
      lemmas.layout.equal.push_back(
          {claim.source->variables.find(name)->variable, claim.target->variables.find(name)->variable});
    lemmas.global = lemma(global);
    for (const ProcessId id : claim.processes()) {
      auto& pairs = lemmas.pairs.emplace_back();
      for (const LocationId l : claim.process(Side::source, id).locations.ids()) pairs[{l, l}];
    }
  }

  Expr lemma(const std::string& text) const { return formula(text, joint_variables(claim, lemmas.layout)); }
  void in_p(std::size_t location, const std::string& text) {
    lemmas.pairs[lone][{LocationId(location), LocationId(location)}] = lemma(text);
  }

  std::string condition_of(Obligation obligation, const Query& query) const {
    const auto* matched = dynamic_cast<const GoalQuery<MovesAreMatched>*>(&query);
    if (matched == nullptr) return std::string(query.statement());
    if (obligation != Obligation::actions_matched) return name_of(obligation);
    if (!query.sites[0].action) return "bystander";
    return lemmas.focus.empty() ? "own steps" : "joint steps";
  }

  void is_caught_only_by(const std::string& words) const {
    CHECK(checker().check(claim).verdict() == Verdict::refuted);
    const Budget budget;
    Judge judge(claim, checker().pool(), budget);
    const RelationProof proof{.lemmas = Frozen(lemmas)};
    std::set<std::string> failing;
    for (const Obligation obligation : obligations_of(claim, proof)) {
      for (const auto& query : judge.ask(obligation, proof).open.queries)
        failing.insert(condition_of(obligation, *query));
    }
    CAPTURE(failing);
    REQUIRE(failing.size() == 1);
    CHECK_CONTAINS(*failing.begin(), words);
    CHECK(judge.judge(proof).verdict() == Verdict::unknown);
  }

  Claim claim;
  RelationLemmas lemmas;
};

}  // namespace

TEST_CASE("the rule for relations: the starts must be related") {
  const std::string source = pair_with("a", "b");
  Lie(source, "int:1:0:3:0:i", "int:1:0:3:1:i", {"x", "j"}, same_i).is_caught_only_by("starts-related");
  Lie(source, "P:l1{}", "P:l1{initial:}", {"x", "i", "j"}).is_caught_only_by("starts-related");
}

TEST_CASE("the rule for relations: a global lemma that no process has must hold at the start too") {
  // It leaves no state for the other conditions to ask about.
  Lie(pair_with("a", "b"), "P:l1{}", "P:l1{urgent:}", {"x", "i", "j"}, "0").is_caught_only_by("starts-related");
}

TEST_CASE("the rule for relations: equal variables must be declared alike") {
  const std::string source = pair_with("a{do:i=1}", "b");
  for (const char* declared : {"int:1:0:3:1:j", "int:1:0:2:0:j"}) {
    const Lie lie(source, "int:1:0:3:0:j", declared, {"x", "i", "j"});
    CHECK_THROWS_AS(Judge(lie.claim, checker().pool(), {}).judge(RelationProof{.lemmas = Frozen(lie.lemmas)}),
                    IllFormed);
  }
  Lie twice(source, "i=1", "j=1", {"x", "i"});
  twice.lemmas.layout.equal.push_back(
      {twice.lemmas.layout.equal[1].source, twice.claim.target->variables.find("j")->variable});
  CHECK_THROWS_AS(Judge(twice.claim, checker().pool(), {}).judge(RelationProof{.lemmas = Frozen(twice.lemmas)}),
                  IllFormed);
}

TEST_CASE("the rule for relations: partners must wait alike, and a delay must keep the lemmas") {
  Lie(pair_with("a", "b"), "P:l1{}", "P:l1{urgent:}", {"x", "i", "j"}).is_caught_only_by("delays-matched");
  Lie still(pair_with("a{provided:x<1}", "b"), "x<1", "x<2", {"x", "i", "j"});
  still.in_p(0, "source.x==0");
  still.is_caught_only_by("delays-matched");
}

TEST_CASE("the rule for relations: readiness and commitment must agree") {
  const std::vector<std::string> all{"x", "i", "j"};
  Lie(pair_with("a", "a", p_then_q), p_then_q, "sync:P@a:Q@a{tacert_urgent:}", all)
      .is_caught_only_by("is ready for the sync");
  // The edge never fires, but Q may stay out only where its guard is false.
  Lie(pair_with("a", "a{tacert_provided:j==0 : do:j=4}", "sync:P@a:Q@a?"), "provided:j==0", "provided:j==1", all)
      .is_caught_only_by("is ready for the sync");
  Lie(with(pair_with("a", "b"), "P:l1{}", "P:l1{urgent:}"), "urgent:", "committed:", all)
      .is_caught_only_by("both committed");
}

TEST_CASE("the rule for relations: partners must let others move alike") {
  const std::string source =
      with(pair_with("a{provided:j==3}", "b{do:j=1}"), "P:l0{initial:}", "P:l0{initial: : urgent:}");
  Lie(source, "urgent:", "urgent: : invariant:j==0", {"x", "i", "j"}).is_caught_only_by("bystander");
}

TEST_CASE("the rule for relations: an edge needs an answer that keeps the lemmas and the equal variables") {
  const std::string source = pair_with("a", "b{do:i=1}");
  Lie(source, "b{do:i=1}", "b{provided:j==1 : do:i=1}", {"x", "i", "j"}).is_caught_only_by("own steps");
  Lie(source, "do:i=1", "do:i=2", {"x", "i", "j"}).is_caught_only_by("own steps");
  Lie(source, "do:i=1", "do:i=2", {"x", "j"}, same_i).is_caught_only_by("own steps");
}

TEST_CASE("the rule for relations: a participant gets what earlier ones write") {
  // Where the guards are read, `j` is 0.
  const std::string source = pair_with("a{do:j=1}", "a{provided:j==0 : do:i=j}", p_then_q);
  Lie(source, "do:i=j", "do:i=0", {"x", "j"}, same_i).is_caught_only_by("own steps");
  Lie whole(source, "do:i=j", "do:i=0", {"x", "j"}, same_i);
  whole.lemmas.focus = {lone};
  whole.is_caught_only_by("joint steps");
}

TEST_CASE("the rule for relations: an invariant counts with what later participants write") {
  // P's edge alone leads into a false invariant on both sides, but Q then makes it true.
  const std::string source =
      with(pair_with("a{provided:j==0 : do:i=1}", "a{do:j=1}", p_then_q), "P:l1{}", "P:l1{invariant:j==1}");
  Lie(source, "do:i=1", "do:i=2", {"x", "j"}, same_i).is_caught_only_by("own steps");
}

TEST_CASE("the rule for relations: the steps of others must keep a process's lemmas") {
  Lie lie(pair_with("a{provided:j==1}", "b{do:j=1}"), "j==1", "j==2", {"x", "i", "j"});
  lie.in_p(0, "source.j==0");
  lie.is_caught_only_by("bystander");
}

TEST_CASE("the rule for relations: what is observed must agree") {
  Lie values(pair_with("a", "b{do:j=1}"), "j=1", "j=2", {"x", "i"});
  const Cell j{values.claim.source->variables.find("j")->variable, 0};
  values.claim.observed.integers.push_back({j, j});
  values.is_caught_only_by("observed");
  Lie labels(pair_with("a", "b"), "Q:l1{}", "Q:l1{labels:done}", {"x", "i", "j"});
  labels.claim.observed.labels = true;
  labels.is_caught_only_by("observed");
}

TEST_CASE("the rule for relations: the target must not abort alone") {
  Lie alone(pair_with("a", "b{provided:j==1 : do:j=4}"), "provided:j==1 : ", "", {"x", "i", "j"});
  alone.claim.criterion.no_new_aborts = true;
  alone.is_caught_only_by("is invalid");
  // Neither side has this step: the source's invariant is false after it, and the target's update fails.
  const std::string source = with(pair_with("a{do:j=3}", "a{do:j=j}", p_then_q), "Q:l1{}", "Q:l1{invariant:0==1}");
  Lie in_sync(source, "do:j=j", "do:j=j+1", {"x", "i"});
  in_sync.claim.criterion.no_new_aborts = true;
  in_sync.is_caught_only_by("the source aborts");
}

}  // namespace tacert::test
