#include "theorems/theory.hpp"

#include <algorithm>
#include <stdexcept>

namespace tacert {
namespace {

constexpr Formula zero_delay = "zero-delay";
constexpr Formula reset_pred_spec = name_of(Obligation::reset_pred);

Goal goal_of(Obligation obligation, std::vector<Formula> hypotheses = {}) {
  return {name_of(obligation), std::move(hypotheses)};
}

Definitions files(std::initializer_list<std::string_view> names) {
  Definitions definitions;
  for (const std::string_view name : names) definitions.add_file(name);
  return definitions;
}

Definitions conversion_files(std::string_view conversion, std::initializer_list<std::string_view> further = {}) {
  Definitions definitions = files({"automaton", conversion, "semantics", "obligations"});
  for (const std::string_view name : further) definitions.add_file(name);
  return definitions;
}

std::vector<Goal> inv_goals() {
  return {goal_of(Obligation::map_total), goal_of(Obligation::injective), goal_of(Obligation::initial_states),
          goal_of(Obligation::delay_preservation, {zero_delay}),
          goal_of(Obligation::action_preservation, {reset_pred_spec})};
}

std::vector<Goal> urg_goals() {
  return {goal_of(Obligation::map_total),          goal_of(Obligation::injective),
          goal_of(Obligation::surjective),         goal_of(Obligation::initial_states),
          goal_of(Obligation::delay_preservation), goal_of(Obligation::action_preservation, {reset_pred_spec})};
}

std::vector<Goal> pur_goals() {
  return {goal_of(Obligation::map_total),           goal_of(Obligation::injective),
          goal_of(Obligation::initial_states),      goal_of(Obligation::delay_preservation, {zero_delay}),
          goal_of(Obligation::action_preservation), goal_of(Obligation::invariants_hold)};
}

/// A dead location is an initial state too many, and a state too many. The other obligations do not notice.
Theory original(TheoryId id, std::string_view title, Definitions definitions, std::vector<Goal> goals) {
  for (Goal& goal : goals) {
    if (goal.conclusion == name_of(Obligation::initial_states) || goal.conclusion == name_of(Obligation::surjective))
      goal.hypotheses.emplace_back("LB-empty");
  }
  goals.push_back({"only-if-LB-empty"});
  return {.id = id,
          .title = title,
          .statement = "its theorem holds with f exactly when LB is empty; otherwise behaviour can be lost",
          .definitions = std::move(definitions),
          .goals = std::move(goals),
          .fallacy = Goal{"keeps-first-actions", {zero_delay, reset_pred_spec, "clocks-only"}}};
}

std::vector<Goal> network_goals() {
  constexpr Formula total = "total-1";
  return {goal_of(Obligation::map_total, {total}),
          goal_of(Obligation::injective, {"one-to-one-1"}),
          goal_of(Obligation::initial_states, {"starts-2"}),
          goal_of(Obligation::delay_preservation, {total, "delays-3", "urgent-syncs-4"}),
          {"same-moves", {total, "own-steps-6", "attendance-7", "movers-tried"}},
          {"same-bystanders", {total, "before-actions-5", "standing-by-9", "bystanders-tried"}},
          goal_of(Obligation::reachable_invariant, {"closed-10", "movers-tried", "bystanders-tried"})};
}

std::vector<Goal> relation_goals() {
  constexpr Formula before_actions = "before-actions-R3";
  constexpr Formula standing_by = "standing-by-R6";
  return {goal_of(Obligation::starts_related, {"starts-R1"}),
          goal_of(Obligation::delays_matched, {"delays-R2", "urgent-syncs-R3"}),
          {"whole-answered", {before_actions, "whole-steps-R5", "other-lemmas-kept"}},
          {"parts-answered", {"attendance-R3", standing_by}},
          {"bystanders-related", {before_actions, standing_by, "bystanders-tried"}},
          goal_of(Obligation::observations_agree, {"observed-R7"})};
}

std::vector<Goal> relation_update_goals() {
  constexpr Formula movers_write = "only-movers-write";
  constexpr Formula lemmas_read = "lemmas-read-no-more";
  constexpr Formula given = "given-to-writers";
  return {{"other-lemmas-kept", {movers_write, lemmas_read, given}},
          {"bystanders-tried", {movers_write}},
          {"no-answer-yet"},
          {"an-answer", {"own-steps-R4", "invariants-read-no-more"}},
          {"one-more-answer", {"writes-no-more", lemmas_read, given}}};
}

}  // namespace

Theory theory(TheoryId id) {
  switch (id) {
    case TheoryId::inv:
      return {id, "Theorem 5.5", "TS′(TA) ≅ TS(INV(TA)) on reachable states, even with urgent locations",
              conversion_files("inv"), inv_goals()};
    case TheoryId::urg:
      return {id, "Theorem 5.6", "TS(TA) ≅ TS′(URG(TA))", conversion_files("urg", {"surjective"}), urg_goals()};
    case TheoryId::pur:
      return {id, "PUR theorem", "TS(TA) ≅ TS(PUR(TA)) on reachable states, and those meet their invariants",
              conversion_files("pur", {"invariants-hold"}), pur_goals()};
    case TheoryId::reset_pred:
      return {.id = id,
              .title = "resetPred",
              .statement = "it meets its specification on real clocks, and so do the cases of a negation",
              .definitions = files({"reset-pred"}),
              .goals = {{"reset-atom", {"clocks-not-negative"}},
                        {"kept-atom"},
                        {"conjunction"},
                        {"negated-atom"},
                        {"negated-conjunction"}},
              .model_size = std::nullopt,
              .situations = {"something-happens", "a-kept-atom", "two-specified", "two-negated"}};
    case TheoryId::convex_invariants:
      return {.id = id,
              .title = "Convex invariants",
              .statement = "the two ends of a delay decide whether one holds at every instant",
              .definitions = files({"convex-invariants"}),
              .goals = {{"clock-atom", {"within-the-delay"}},
                        {"diagonal-atom"},
                        {"no-clocks"},
                        {"conjunction"},
                        {"disjunction"}},
              .model_size = std::nullopt,
              .situations = {"a-clock-atom", "a-diagonal", "a-steady-one", "two-convex", "one-convex"}};
    case TheoryId::inv_original:
      return original(id, "INV of 2014", conversion_files("inv", {"inv-original", "error-of-2014"}), inv_goals());
    case TheoryId::urg_original:
      return original(id, "URG of 2014", conversion_files("urg", {"surjective", "urg-original", "error-of-2014"}),
                      urg_goals());
    case TheoryId::pur_map_as_printed:
      return {.id = id,
              .title = "PUR's map as printed",
              .statement = "it is right on reachable states, but sends some others to no location",
              .definitions = conversion_files("pur", {"pur-map-as-printed"}),
              .goals = {goal_of(Obligation::reachable_invariant), {"right-if-reachable"}},
              .fallacy = goal_of(Obligation::map_total, {"has-a-start"})};
    case TheoryId::networks:
      return {id, "The rule for networks",
              "the local conditions lift to the products, given some lemmas argued on paper", files({"networks"}),
              network_goals()};
    case TheoryId::network_updates:
      return {.id = id,
              .title = "Updates in a sync",
              .statement = "they change only what they may write, and independent ones commute",
              .definitions = files({"network-updates"}),
              .goals = {{"no-mover"},
                        {"one-more-mover", {"writes-no-more"}},
                        {"commuting", {"writes-no-more", "uses-no-more"}}},
              .model_size = 3,
              .situations = {"next-mover", "something-happens"}};
    case TheoryId::relations:
      return {.id = id,
              .title = "The rule for relations",
              .statement = "the local conditions give a bisimulation, given some lemmas argued on paper",
              .definitions = files({"joint-valuations", "any-lemmas", "related-states", "relations"}),
              .goals = relation_goals(),
              .revision = 2};
    case TheoryId::relation_updates:
      return {.id = id,
              .title = "Answers in a sync",
              .statement = "they can be chosen one by one, and the global lemmas hold between the updates",
              .definitions = files({"joint-valuations", "lemmas-on-cells", "related-states", "relation-updates"}),
              .goals = relation_update_goals(),
              .revision = 2};
  }
  throw std::logic_error("no such theory");
}

std::vector<Theory> all_theories(int revision) {
  std::vector<Theory> theories;
  for (std::size_t index = 0; index < Spellings<TheoryId>::all.size(); ++index)
    theories.push_back(theory(static_cast<TheoryId>(index)));
  std::erase_if(theories, [&](const Theory& each) { return each.revision > revision; });
  return theories;
}

std::vector<Formula> hypotheses_of(const Theory& theory) {
  std::vector<Formula> all;
  for (const Goal& goal : theory.goals) {
    for (const Formula hypothesis : goal.hypotheses) {
      if (std::ranges::count(all, hypothesis) == 0) all.push_back(hypothesis);
    }
  }
  return all;
}

}  // namespace tacert
