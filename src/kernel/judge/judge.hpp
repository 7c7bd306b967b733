#pragma once

#include <list>

#include "interpreter/counterexample.hpp"
#include "judge/solver.hpp"

// The one place where a verdict is made. Commands and `recheck` both come here, and differ only in the solver.

namespace tacert {

struct ObligationResult {
  Obligation obligation{};
  Verdict verdict = Verdict::unknown;
  /// Distinct queries, and the places in the model that they stand for.
  std::size_t queries = 0;
  std::size_t sites = 0;
  /// The queries take the reachable invariant as a premise.
  bool assumes_invariant = false;
  /// For `unknown`: why it was left open.
  std::string reason{};
  /// For `refuted`.
  std::optional<Counterexample> counterexample{};
};

/// What the solver has said of one obligation.
struct Answers {
  Premises premises;
  std::size_t queries = 0;
  std::size_t sites = 0;
  /// The queries that are not known to be unsatisfiable, and the answers to them.
  QuerySet open{};
  std::vector<Answer> answers{};
  /// How far the solver has been asked.
  std::optional<Until> asked{};

  bool is_proved() const { return open.queries.empty(); }
};

/// A verdict and what it rests on. Anyone can make one that is `unknown`, but only the judge another.
class Outcome {
 public:
  Verdict verdict() const { return verdict_; }
  const std::vector<ObligationResult>& obligations() const { return obligations_; }
  const Evidence& evidence() const { return evidence_; }

  /// The parts of the evidence, or null. A word is there only if just one side accepts it.
  const MapProof* map_proof() const { return map_proof_in(evidence_); }
  const Bisimulation* relation() const;
  const RelationLemmas* relation_lemmas() const;
  const Lemmas* observer_lemmas() const;
  const Strategy* strategy() const;
  const UnmatchedRun* unmatched_run() const;
  const std::optional<DistinguishingWord>& word() const { return word_; }
  /// That of the first refuted obligation. `surjective` comes last, as a target state too many says the least.
  const Counterexample* counterexample() const;

  /// Takes back a refutation that is not to count.
  void withdraw(const std::string& why);

  /// For `unknown`: what was left open.
  std::string reason{};

 private:
  friend class Judge;

  Verdict verdict_ = Verdict::unknown;
  std::vector<ObligationResult> obligations_;
  Evidence evidence_;
  std::optional<DistinguishingWord> word_;
  /// What a judge of the same question with `no_new_aborts` can start from.
  std::shared_ptr<const Question> question_;
  std::vector<std::tuple<Premises, std::size_t, std::size_t>> proved_;
};

/// It remembers the solver's answers. So a search for evidence that asks its queries here pays for each only once.
class Judge {
 public:
  /// The solver must outlive it. Throws `IllFormed` for a question that breaks a premise of the encodings.
  Judge(Question question, Solver& solver, Budget budget);
  /// For the question that `proof` has proved, with `no_new_aborts`.
  Judge(const Outcome& proof, Solver& solver, Budget budget);

  /// `unknown` unless the evidence settles the question. May throw `LimitError`, and `IllFormed` if it does not fit.
  Outcome judge(Evidence evidence);

  /// The solver's answers on one obligation under `evidence`. They last as long as the judge.
  const Answers& ask(Obligation obligation, const Evidence& evidence, Until until = Until::end);
  /// Has the solver asked anew about all that is open, as it may do better with more time.
  void reopen() {
    for (Answers& each : memory_) each.asked.reset();
  }
  const std::list<Answers>& memory() const { return memory_; }
  QuerySource& queries() { return queries_; }

 private:
  Answers* remembered(const Premises& premises);
  void add_obligations(Outcome& outcome);
  bool refutes(Outcome& outcome) const;
  bool refutes_bisimilarity(Outcome& outcome);

  const std::shared_ptr<const Question> question_;
  Solver& solver_;
  const Budget budget_;
  QuerySource queries_;
  std::list<Answers> memory_;
};

}  // namespace tacert
