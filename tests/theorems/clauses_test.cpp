// A proof that goes through whatever a definition says is not about that definition.

#include <fmt/format.h>

#include <map>
#include <set>

#include "support/catch.hpp"
#include "support/clauses.hpp"
#include "theorems/prover.hpp"

namespace tacert::test {
namespace {

/// Whether some query gets the contrary answer. The goals are first tried on small models, where a countermodel is soon
/// found.
bool breaks(Theory theory, const std::string& definition) {
  theory.definitions.add(definition);
  for (Goal goal : theory.model_size ? theory.goals : std::vector<Goal>()) {
    goal.hypotheses.emplace_back("small");
    theory.goals.insert(theory.goals.begin(), goal);
  }
  Prover prover(theory);
  for (const bool expects_sat : {false, true}) {
    for (std::size_t index = 0; index < prover.questions().size(); ++index) {
      const TheoryQuery& question = prover.questions()[index];
      const bool is_added = question.lacking == "small" || std::ranges::count(question.goal.hypotheses, "small") > 0;
      if (question.expects_sat() != expects_sat || (is_added && question.kind == TheoryQuery::Kind::need)) continue;
      if (prover.ask(index) == Verdict::refuted) return true;
    }
  }
  return false;
}

/// Z3 may see sooner that the hypotheses have no model at all than that they have no small one.
Theory with_any_models(Theory theory) {
  theory.model_size.reset();
  return theory;
}

Theory with_larger_models(Theory theory) {
  if (theory.model_size) ++*theory.model_size;
  return theory;
}

/// For speed, with only the goals to which `symbol` matters.
Theory narrowed_to(const std::string& symbol, Theory theory) {
  const std::set<std::string> touched = dependents_of(symbol, theory.definitions);
  const auto is_touched = [&](Formula formula) { return touched.contains(std::string(formula)); };
  const auto is_apart = [&](const Goal& goal) {
    return !is_touched(goal.conclusion) && std::ranges::none_of(goal.hypotheses, is_touched);
  };
  if (theory.model_size && !std::ranges::all_of(theory.goals, is_apart)) std::erase_if(theory.goals, is_apart);
  return theory;
}

struct DamageTrial {
  std::size_t broken = 0;
  /// `symbol: change`
  std::set<std::string> harmless{};
};

/// A weaker goal and a stronger hypothesis cannot fail, so those changes are not made. A definition that several of the
/// theories share must matter to one.
DamageTrial damage_each_clause(const std::vector<TheoryId>& ids, const std::set<std::string>& spared,
                               const std::string& side = "target") {
  std::set<std::string> broken;
  std::map<std::string, std::string> harmless;
  std::set<Formula> goals;
  for (const TheoryId id : ids) {
    const Theory sound = theory(id);
    REQUIRE_FALSE(breaks(sound, ""));
    for (const Goal& goal : sound.goals) goals.insert(goal.conclusion);
    for (const Definitions::Entry& entry : sound.definitions.entries()) {
      if (entry.symbol == "something-happens" || spared.contains(entry.symbol)) continue;
      const bool is_hypothesis = std::ranges::count(hypotheses_of(sound), entry.symbol) > 0;
      const Theory narrow = narrowed_to(entry.symbol, sound);
      for (const DamagedDefinition& each : damaged(entry, sound.definitions, side)) {
        if ((goals.contains(entry.symbol) && each.weakens > 0) || (is_hypothesis && each.weakens < 0)) continue;
        if (broken.contains(each.command)) continue;
        if (breaks(narrow, each.command) || breaks(sound, each.command) ||
            breaks(with_any_models(sound), each.command) || breaks(with_larger_models(narrow), each.command))
          broken.insert(each.command);
        harmless.emplace(each.command, entry.symbol + ": " + each.change);
      }
    }
  }
  DamageTrial trial{broken.size()};
  for (const auto& [command, name] : harmless) {
    if (!broken.contains(command)) trial.harmless.insert(name);
  }
  return trial;
}

void check_trial(const DamageTrial& trial, std::size_t least_broken, const std::set<std::string>& harmless) {
  CHECK(trial.broken >= least_broken);
  CHECK(fmt::format("\n{}", fmt::join(trial.harmless, "\n")) == fmt::format("\n{}", fmt::join(harmless, "\n")));
}

}  // namespace

TEST_CASE("damage to a clause of a conversion, the semantics or an obligation breaks a proof") {
  // The spared ones only choose a countermodel, which the ordinary checker judges.
  check_trial(damage_each_clause({TheoryId::inv, TheoryId::urg, TheoryId::pur, TheoryId::inv_original,
                                  TheoryId::urg_original, TheoryId::pur_map_as_printed},
                                 {"clocks-only", "has-a-start", "keeps-first-actions"}),
              250,
              {"phi1: drop (resetPred e v)",  // TS itself forbids entering a false invariant
               "E*: drop (LB (source e))",    // no step leads to the further copies
               "R: drop (= v v0)",            // the printed map is right in all states of an initial location
               // The originals are wrong as soon as l_d starts, whatever else it is.
               "I*: negate false", "L*: negate (LB l)", "Lu*: negate false"});
}

TEST_CASE("damage to a clause of an induction on constraints breaks it") {
  check_trial(damage_each_clause({TheoryId::reset_pred, TheoryId::convex_invariants}, {}), 125,
              {// These widen a case to others that hold too.
               "a-reset-atom: drop (is-reset (clock-of phi))", "two-negated: drop ((_ is both) phi)",
               "two-negated: negate ((_ is both) phi)",
               // resetPred is right for the opposite comparison too.
               "meets-at: negate (compares (value v x) r c)",
               // These give another invariant that is convex.
               "compares: negate (< value c)", "compares: negate (<= value c)", "compares: negate (> value c)",
               "compares: negate (>= value c)", "meets-at: drop (meets t a)", "meets-at: drop (meets t b)",
               "meets-at: drop holds", "meets-at: negate (compares (- (+ (nu x) t) (+ (nu y) t)) r c)"});
}

TEST_CASE("damage to a clause of the rule for networks breaks it", "[.network-clauses]") {
  check_trial(damage_each_clause({TheoryId::networks, TheoryId::network_updates}, {}), 300,
              {// These make a condition stronger, or a conclusion weaker.
               "asked: drop (R p l v)", "never-ready: drop (asked p l v)", "ready-alike: drop (asked p l v)",
               "move: drop (moves p)", "framed: drop (< i to)", "framed: drop (<= first i)",
               // The other half of the condition gives it.
               "starts-2: drop (defined p n v0)",
               // These change the local conditions and the products alike. The rule needs only that who moves is ready.
               "ready: drop (edge s p l (event m p) e)", "ready: drop (guard e v)", "takes: drop (= (end e) n)",
               "takes: drop (enters s p n w)", "takes: drop (leaves s p l v)", "takes: drop (turns e in out)",
               "takes: negate (= (end e) n)", "takes: negate (enters s p n w)", "takes: negate (turns e in out)",
               "tried: drop (may-follow sync p out w)", "tried: drop (may-precede sync p v in)",
               "tried: negate (may-follow sync p out w)", "tried: negate (may-precede sync p v in)",
               // These name the other side where both agree.
               "delay-preservation: swap source", "same-bystanders: swap source", "same-moves: swap source",
               "same-moves: swap target"});
}

TEST_CASE("damage to a clause of the rule for relations breaks it", "[.relation-clauses]") {
  // The source's step is the premise. To drop a clause of the target's would only weaken a goal.
  check_trial(
      damage_each_clause({TheoryId::relations, TheoryId::relation_updates}, {}, "source"), 300,
      {// These make a condition stronger, or a conclusion weaker.
       "answered: drop (forall ((p Process)) (=> (moves p) (R p (end (taken source p)) (end (taken target p)) then)))",
       "by-others: drop (not (= q p))", "by-others: drop (writes q a c)", "invariants-read-no-more: swap source",
       "left-out: drop (invariant-reads s mover l c)", "left-out: drop (written-later c)",
       "located-allow: drop (R q l k now)", "located-allow: drop (committed read-off p (at read-off p))",
       "located-wait: drop (R q l k v)",
       "located-wait: drop (or (waits source q l (view source v) d) (waits target q k (view target v) d))",
       "move: drop (runs s)", "never-ready: drop (lemmas p l k v)",
       "possible: drop (enabled s mover (at s mover) (event mover) e now)",
       "possible: drop (leaves s mover (at s mover) (view s now))", "possible: drop (turns e (view s so-far) out)",
       "ready-alike: drop (lemmas p l k v)",
       // These leave fewer steps to answer.
       "allowed: drop (exists ((p Process)) (and (moves p) (committed s p (at s p))))", "allowed: drop (not (moves p))",
       "answered-in-order: drop (moves p)", "attend: drop (strong m p)", "attend: drop (weak m p)",
       "edges-taken: drop (moves p)", "framed: drop (written-earlier c)", "move: drop (moves p)",
       "next-edge: drop (= (value handed-on c) (value (result source) c))", "next-edge: drop (written-later c)",
       // A condition may assume these of any process, since they hold in each step.
       "located-allow: drop (located q)", "located-allow: negate (located q)", "located-wait: drop (located q)",
       "located-wait: negate (located q)", "whole-steps-R5: drop (moves p)", "whole-steps-R5: drop (takes-part p)",
       "whole-steps-R5: negate (moves p)", "whole-steps-R5: negate (takes-part p)",
       // These matter only when the other side moves.
       "located-wait: drop (waits target q k (view target v) d)",
       "located-wait: negate (waits target q k (view target v) d)", "located-wait: swap target",
       // The conditions are taken for the source's sync, and `answered-in-order` makes the target ready for it.
       "attend: drop (has s m)", "attend: negate (has s m)", "attendance-R3: swap source",
       // These change the conditions and the step alike.
       "Gp: negate (holds g v)", "enabled: drop (guard e (view s v))", "enabled: negate (guard e (view s v))",
       "written-earlier: drop (earlier q)", "written-earlier: drop (writes q (event q) c)",
       "written-earlier: negate (earlier q)", "written-earlier: negate (writes q (event q) c)",
       "written-later: drop (later q)", "written-later: drop (writes q (event q) c)", "written-later: negate (later q)",
       "written-later: negate (writes q (event q) c)"});
}

}  // namespace tacert::test
