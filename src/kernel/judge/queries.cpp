#include "judge/queries.hpp"

#include "model/limits.hpp"
#include "obligations/lemmas.hpp"
#include "obligations/obligations.hpp"
#include "obligations/observer.hpp"
#include "obligations/premises.hpp"
#include "obligations/reducer.hpp"
#include "obligations/relation.hpp"
#include "obligations/relation_lemmas.hpp"
#include "obligations/run_excluded.hpp"
#include "obligations/symbolic_states.hpp"

namespace tacert {

Premises::Premises(Obligation asked, const Question& question, const Evidence& evidence) : obligation(asked) {
  unrolling = {limits::unrolling, false};
  if (asked == Obligation::steps_fused) return;
  if (const auto* run = std::get_if<Frozen<UnmatchedRun>>(&evidence)) unmatched = *run;
  if (const auto* proof = std::get_if<RelationProof>(&evidence)) {
    relation = proof->relation;
    // The integers are numbers in these queries, so a loop is unrolled only as far as it runs.
    unrolling = limits::unrolling;
    relation_lemmas = proof->lemmas;
    if (relation_lemmas) unrolling = {(*relation_lemmas).turns, false};
    with_observer = proof->with_observer;
    if (with_observer) unrolling = {0, false};
  }
  const MapProof* proof = map_proof_in(evidence);
  if (proof == nullptr) return;
  unrolling = proof->unrolling;
  batcher = proof->batcher;
  if (question.criterion.bisimilarity) map = proof->map;
  const bool is_closure = asked == Obligation::reachable_invariant;
  // The local queries on aborts rest on the local ones on actions, which a set of symbolic states does without.
  const bool must_assume = asked == Obligation::no_new_aborts && proof->invariant.as<SymbolicStates>() != nullptr;
  if (is_closure || must_assume || (proof->assuming.contains(asked) && is_about_reachable(asked, question.criterion)))
    invariant = proof->invariant;
  if (is_closure || asked == Obligation::initial_states || asked == Obligation::action_preservation ||
      asked == Obligation::no_new_aborts)
    focus = proof->focus;
}

struct QuerySource::Prepared {
  explicit Prepared(Premises first) : premises(std::move(first)) {}

  Premises premises;
  /// For bisimilarity: the question with the map of the evidence.
  std::optional<Question> mapped{};
  std::optional<Problem> on_map{};
  std::optional<RelationProblem> on_relation{};
  std::optional<RelationLemmaProblem> on_relation_lemmas{};
};

QuerySource::QuerySource(const Question& question, const Budget& budget)
    : question_(with_premises(question)), budget_(budget) {}

QuerySource::~QuerySource() = default;

const QuerySource::Prepared& QuerySource::prepared(const Premises& premises) {
  for (const auto& each : prepared_) {
    const Premises& known = each->premises;
    if (known.map == premises.map && known.relation == premises.relation && known.focus == premises.focus &&
        known.batcher == premises.batcher && known.relation_lemmas == premises.relation_lemmas)
      return *each;
  }
  auto made = std::make_unique<Prepared>(premises);
  require_premise(!(premises.relation || premises.relation_lemmas) || question_.criterion.bisimilarity,
                  "a relation is for bisimilarity");
  if (premises.relation_lemmas) {
    require_premise(!premises.relation, "the relation has two forms");
    made->on_relation_lemmas.emplace(question_, *premises.relation_lemmas, budget_);
  } else if (premises.relation) {
    made->on_relation.emplace(question_, *premises.relation, budget_);
  } else {
    if (premises.map) made->mapped.emplace(question_).map = *premises.map;
    made->on_map.emplace(made->mapped ? *made->mapped : question_, budget_, premises.focus, premises.batcher);
  }
  return *prepared_.emplace_back(std::move(made));
}

const Problem& QuerySource::problem(const Premises& premises) { return prepared(premises).on_map.value(); }

QuerySet QuerySource::of(const Premises& premises) {
  const Obligation obligation = premises.obligation;
  require_premise(premises.unrolling.turns <= limits::unrolling, "the unrolling is over its limit");
  if (obligation == Obligation::steps_fused || premises.unmatched || premises.with_observer) {
    Variables& own = variables_.emplace_back();
    return {obligation,
            premises.unmatched       ? run_excluded(question_, *premises.unmatched, budget_, own)
            : premises.with_observer ? observer_follows(question_, *premises.with_observer, budget_, own)
                                     : steps_fused(*question_.reduction, budget_, own),
            &own, premises.unrolling};
  }
  if (const auto& on = prepared(premises).on_relation)
    return {obligation, queries_of(obligation, *on), &on->question.source->variables, premises.unrolling};
  if (const auto& on = prepared(premises).on_relation_lemmas)
    return {obligation, on->queries_of(obligation), &on->question().source->variables, premises.unrolling};
  require_premise(obligation != Obligation::no_new_aborts || !question_.criterion.simulation,
                  "a map compares aborts in the other direction");
  QuerySet set{obligation, {}, &question_.source->variables, premises.unrolling};
  const auto* scope = premises.invariant.as<ReachableInvariant>();
  if (const auto* states = premises.invariant.as<SymbolicStates>()) {
    set.queries = queries_on_states(obligation, problem(premises), *states);
  } else if (const auto* lemmas = premises.invariant.as<Lemmas>()) {
    auto& [kept, on] = on_lemmas_[lemmas];
    kept = premises.invariant;  // so that no other lemmas come to have this address
    if (!on) on = std::make_unique<LemmaProblem>(question_, *lemmas, budget_);
    set.variables = &on->variables();
    set.queries = obligation == Obligation::reachable_invariant
                      ? on->closure(lemmas->all)
                      : queries_of(obligation, problem(premises), &on->scope());
  } else {
    if (scope != nullptr) require_fit(*scope, *question_.source);
    set.queries = queries_of(obligation, problem(premises), scope);
  }
  return set;
}

}  // namespace tacert
