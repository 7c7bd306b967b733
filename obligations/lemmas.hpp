#pragma once

// reachable-invariant for lemmas, which relate the locations of a few processes and any variables. docs/reachability.md
// states the rule and proves it. Nothing is assumed of how the lemmas were found.

#include <map>
#include <set>

#include "encodings/steps.hpp"
#include "model/evidence.hpp"
#include "model/location_variables.hpp"
#include "model/rates.hpp"
#include "obligations/query.hpp"

namespace tacert {

class LemmaProblem {
 public:
  /// The question and the budget must outlive it, and it its queries. Throws `IllFormed` if the lemmas do not fit.
  LemmaProblem(const Question& question, const Lemmas& lemmas, const Budget& budget);

  const Variables& variables() const { return places_.all; }
  /// Makes it a premise of all later queries.
  void assume(const Lemma& lemma);
  /// That the initial states satisfy `conclusions`, and all steps from the states that satisfy the lemmas lead to such.
  Queries closure(const std::vector<Lemma>& conclusions) const;
  /// For the other obligations: at each location, that the process is there, and the lemmas that its queries may
  /// assume.
  const ReachableInvariant& scope();

 private:
  using Processes = std::vector<ProcessId>;
  class Closure;

  /// All the moves of one sync, or all those that one process takes alone. The variables `by` choose among them.
  struct Moves {
    Processes processes{};
    Move move{};
    /// One of those that move is committed.
    Expr has_priority = truth(false);
    /// Its strong participants are ready, if it is urgent.
    Expr stops_time = truth(false);
  };

  /// Who may write a cell.
  struct Writers {
    std::set<std::size_t> moves;
    /// By the number that they write, or under none for any other term.
    std::map<std::optional<Integer>, std::set<ProcessId>> processes;
  };

  /// What a process asks of a step by where it is.
  struct Conditions {
    Expr starts, leaves, enters, invariant, is_urgent, is_committed;
    Rates rates;
  };

  void add_moves(const Sync& sync, const std::vector<std::vector<EdgeId>>& edges);
  Conditions conditions_of(ProcessId process) const;
  /// In order.
  static Processes united(Processes processes, const Processes& more);
  /// The lemmas about none but these.
  std::vector<Expr> premises(const Processes& processes) const;

  const Network& source_;
  Semantics semantics_;
  const Budget& budget_;
  LocationVariables places_;
  RateSetters setters_{{&source_}};
  Processes context_;
  /// By the processes that they are about.
  std::map<Processes, std::vector<Expr>> lemmas_;
  Table<ProcessId, Conditions> conditions_;
  std::vector<Moves> moves_;
  Table<ProcessId, std::vector<std::size_t>> moves_of_;
  std::unordered_map<Cell, Writers, Hash> writers_;
  ReachableInvariant scope_;
};

}  // namespace tacert
