#pragma once

// Finds lemmas backwards from the failed queries, as IC3 and Cubicle's BRAB do. Z3 gives a state at which a query fails
// or from which a step breaks a lemma. The fewest literals of it that no sampled state has make the next lemma. A lemma
// that cannot be defended in this way is given up.

#include "obligations/lemmas.hpp"
#include "search/samples.hpp"
#include "tactics/work.hpp"

namespace tacert {

/// What kind of lemmas are looked for.
struct LemmaPlan {
  /// Lemmas are found for these, and then taken over by the other processes of their shapes.
  std::vector<ProcessId> processes;
  /// The most that one lemma is about.
  std::size_t width = 2;
  std::vector<ProcessId> focus{};
  std::vector<ProcessId> context{};
  bool summarises = false;
  /// Those to start from, which are inductive by themselves.
  std::vector<Expr> given{};
};

class LemmaSearch {
 public:
  enum class End : std::uint8_t { adopted, none_found, out_of_work };

  /// All must outlive it. `steps` is what the samples came from.
  LemmaSearch(Work& work, const LemmaPlan& plan, const Predicates& predicates, Samples& samples, SymbolicSteps& steps);
  /// If it finds lemmas that the judge accepts, `work` adopts them.
  End run(std::size_t effort);

 private:
  struct Guess {
    Cube cube;
    /// It is meant for all processes of the same shapes.
    bool is_symmetric;
    /// The position of the guess that it defends, if any.
    std::optional<std::size_t> parent{};
    bool needs_context = false;
    bool is_dropped = false;
    /// So many of its queries are known to be unsatisfiable, or all.
    std::size_t done = 0;
    bool is_done = false;

    void reopen() { std::tie(done, is_done) = std::pair(0, false); }
  };

  /// A state that fails a query, as far as the query speaks of it.
  struct Failure {
    Valuation valuation;
    VariableSet known;
    /// Those whose locations it knows, the ones that the query is about first.
    std::vector<ProcessId> processes;
  };

  bool is_reduced() const { return plan_.processes.size() < work_.claim.source->processes.size(); }
  std::size_t spent() const { return spent_ + steps_.work(); }
  void for_each_instance(const Guess& guess, const std::vector<ProcessId>& pool,
                         const std::function<void(const Cube&)>& visit) const;
  Lemma lemma_of(const Guess& guess, const Cube& instance) const;
  Lemmas lemmas_for(const std::vector<ProcessId>& pool) const;
  std::optional<Failure> first_failure(const Queries& queries, std::size_t& done, std::vector<ProcessId> about);
  std::optional<Failure> failure_of_claim();
  void defend(std::size_t index);
  bool block(const Failure& failure, std::optional<std::size_t> parent);
  bool block(const Failure& failure, std::optional<std::size_t> parent, bool with_initial_values);
  bool may_exclude(const Cube& cube, bool is_symmetric);
  bool add(Guess guess);
  void drop(std::size_t index);
  void start_again();
  void prune();
  bool is_adopted();

  Work& work_;
  const LemmaPlan& plan_;
  const Predicates& predicates_;
  Samples& samples_;
  SymbolicSteps& steps_;
  LocationVariables places_;
  std::vector<Guess> guesses_;
  /// The lemmas of the guesses for the plan's processes.
  std::optional<LemmaProblem> problem_;
  std::unordered_set<Expr, Hash> assumed_;
  /// The formulas of each cube that was given up. No part of one is tried again.
  std::vector<std::unordered_set<Expr, Hash>> given_up_;
  std::size_t claim_done_ = 0;
  bool asks_all_instances_ = false;
  std::size_t asked_ = 0;
  std::size_t spent_ = 0;
  std::size_t effort_ = 0;
  std::size_t end_ = 0;
};

}  // namespace tacert
