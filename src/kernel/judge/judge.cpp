#include "judge/judge.hpp"

#include <algorithm>

#include "interpreter/strategy.hpp"
#include "obligations/obligations.hpp"
#include "obligations/premises.hpp"
#include "obligations/reducer.hpp"

namespace tacert {
namespace {

bool is_proved(const ObligationResult& result) { return result.verdict == Verdict::proved; }

Question with_no_new_aborts(const std::shared_ptr<const Question>& proved) {
  require_premise(proved != nullptr, "no judge has given this outcome");
  Question stronger = *proved;
  stronger.criterion.no_new_aborts = true;
  return stronger;
}

/// Of a reduced question it keeps only what no reduction depends on.
Question made_anew(Question question, const Budget& budget) {
  if (!question.reduction) return question;
  Question made = reduced(question.reduction, budget);
  made.map = std::move(question.map);
  made.criterion.no_new_aborts = question.criterion.no_new_aborts;
  return made;
}

}  // namespace

const Bisimulation* Outcome::relation() const {
  const auto* proof = std::get_if<RelationProof>(&evidence_);
  return proof != nullptr ? proof->relation.get() : nullptr;
}

const RelationLemmas* Outcome::relation_lemmas() const {
  const auto* proof = std::get_if<RelationProof>(&evidence_);
  return proof != nullptr ? proof->lemmas.get() : nullptr;
}

const Lemmas* Outcome::observer_lemmas() const {
  const auto* proof = std::get_if<RelationProof>(&evidence_);
  return proof != nullptr ? proof->with_observer.get() : nullptr;
}

const UnmatchedRun* Outcome::unmatched_run() const {
  const auto* run = std::get_if<Frozen<UnmatchedRun>>(&evidence_);
  return verdict_ == Verdict::refuted && run != nullptr ? run->get() : nullptr;
}

const Strategy* Outcome::strategy() const {
  return verdict_ == Verdict::refuted ? std::get_if<Strategy>(&evidence_) : nullptr;
}

const Counterexample* Outcome::counterexample() const {
  const Counterexample* found = nullptr;
  for (const ObligationResult& result : obligations_) {
    if (!result.counterexample) continue;
    found = &*result.counterexample;
    if (result.obligation != Obligation::surjective) break;
  }
  return found;
}

void Outcome::withdraw(const std::string& why) {
  verdict_ = Verdict::unknown;
  word_.reset();
  for (ObligationResult& each : obligations_) {
    if (each.verdict == Verdict::refuted)
      each = {each.obligation, Verdict::unknown, each.queries, each.sites, false, why};
  }
}

Judge::Judge(Question question, Solver& solver, Budget budget)
    : question_(std::make_shared<const Question>(made_anew(std::move(question), budget))),
      solver_(solver),
      budget_(std::move(budget)),
      queries_(*question_, budget_) {}

// No other obligation's queries depend on `no_new_aborts`.
Judge::Judge(const Outcome& proof, Solver& solver, Budget budget)
    : Judge(with_no_new_aborts(proof.question_), solver, std::move(budget)) {
  for (const auto& [premises, queries, sites] : proof.proved_) memory_.push_back({premises, queries, sites});
}

Answers* Judge::remembered(const Premises& premises) {
  const auto found = std::ranges::find(memory_, premises, &Answers::premises);
  return found == memory_.end() ? nullptr : &*found;
}

const Answers& Judge::ask(Obligation obligation, const Evidence& evidence, Until until) {
  const Premises premises(obligation, *question_, evidence);
  Answers* known = remembered(premises);
  if (known == nullptr) {
    QuerySet all = queries_.of(premises);
    std::size_t sites = 0;
    for (const auto& query : all.queries) sites += query->sites.size();
    known = &memory_.emplace_back(Answers{premises, all.queries.size(), sites, std::move(all)});
  }
  if (known->is_proved() || known->asked == Until::end || known->asked == until) return *known;
  const std::vector<Answer> answers = solver_.answers(known->open, budget_, until);
  Queries& open = known->open.queries;
  known->answers.clear();
  for (std::size_t index = 0; index < open.size(); ++index) {
    if (answers.at(index) == Answer::unsat) {
      open[index].reset();
    } else {
      known->answers.push_back(answers[index]);
    }
  }
  std::erase(open, nullptr);
  known->asked = until;
  return *known;
}

/// Each is proved if the solver finds all its queries unsatisfiable, and what they rest on is proved too.
void Judge::add_obligations(Outcome& outcome) {
  const Evidence& evidence = outcome.evidence_;
  LeftOpen left_open;
  if (const MapProof* proof = map_proof_in(evidence)) left_open = proof->left_open;
  if (const auto* proof = std::get_if<RelationProof>(&evidence)) left_open = proof->left_open;
  for (const Obligation obligation : obligations_of(*question_, evidence)) {
    const Premises premises(obligation, *question_, evidence);
    ObligationResult& result = outcome.obligations_.emplace_back(ObligationResult{obligation});
    result.assumes_invariant = premises.invariant && obligation != Obligation::reachable_invariant;
    if (const auto open = left_open.find(obligation); open != left_open.end()) {
      result.reason = open->second;
    } else if (const Answers& known = ask(obligation, evidence, Until::first_failure); known.is_proved()) {
      result.verdict = Verdict::proved;
      outcome.proved_.emplace_back(premises, known.queries, known.sites);
    }
    if (const Answers* known = remembered(premises))
      std::tie(result.queries, result.sites) = std::pair(known->queries, known->sites);
  }
  const auto is_open = [&](Obligation premise) {
    return std::ranges::any_of(outcome.obligations_,
                               [&](const auto& each) { return each.obligation == premise && !is_proved(each); });
  };
  for (ObligationResult& each : outcome.obligations_) {
    if (is_open(Obligation::loop_bound) || (each.assumes_invariant && is_open(Obligation::reachable_invariant)))
      each.verdict = Verdict::unknown;
  }
}

/// Only a witness refutes a map. The interpreter replays it.
bool Judge::refutes(Outcome& outcome) const {
  const auto* refutation = std::get_if<Refutation>(&outcome.evidence_);
  if (question_->criterion.bisimilarity || refutation == nullptr) return false;
  const Replayer sides(with_map(*question_));
  for (const Witness& witness : refutation->witnesses) {
    const auto result = std::ranges::find(outcome.obligations_, witness.obligation, &ObligationResult::obligation);
    std::optional<Counterexample> found = sides.replay(witness);
    if (!found || result == outcome.obligations_.end()) continue;
    result->verdict = Verdict::refuted;
    result->reason.clear();
    result->counterexample = std::move(found);
  }
  if (outcome.counterexample() == nullptr) return false;
  if (refutation->word && sides.confirms(*refutation->word)) outcome.word_ = refutation->word;
  return true;
}

/// A run is replayed before any query is made from it.
bool Judge::refutes_bisimilarity(Outcome& outcome) {
  const auto* strategy = std::get_if<Strategy>(&outcome.evidence_);
  const auto* run = std::get_if<Frozen<UnmatchedRun>>(&outcome.evidence_);
  const Replayer sides(*question_);
  if (!question_->criterion.bisimilarity || !(run != nullptr ? *run && replays(sides, **run) : wins(sides, *strategy)))
    return false;
  add_obligations(outcome);
  if (!std::ranges::all_of(outcome.obligations_, is_proved)) return false;
  if (strategy != nullptr && strategy->word && sides.confirms(*strategy->word)) outcome.word_ = strategy->word;
  return true;
}

Outcome Judge::judge(Evidence evidence) {
  Outcome outcome;
  outcome.question_ = question_;
  outcome.evidence_ = std::move(evidence);
  if (is_against_bisimilarity(outcome.evidence_)) {
    if (refutes_bisimilarity(outcome)) outcome.verdict_ = Verdict::refuted;
    return outcome;
  }
  add_obligations(outcome);
  if (refutes(outcome)) {
    outcome.verdict_ = Verdict::refuted;
  } else if (std::ranges::all_of(outcome.obligations_, is_proved)) {
    outcome.verdict_ = Verdict::proved;
  }
  return outcome;
}

}  // namespace tacert
