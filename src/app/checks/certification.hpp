#pragma once

#include "checks/witnesses.hpp"
#include "interpreter/replay.hpp"
#include "obligations/problem.hpp"
#include "search/bisimilarity.hpp"
#include "solver/solver_pool.hpp"

namespace tacert {

/// The work on one claim. An obligation stays `unknown` until it is proved or refuted.
class Certification {
 public:
  using Until = SolverPool::Until;

  /// The queries of an obligation that Z3 does not find unsatisfiable.
  struct Open {
    Queries queries;
    std::vector<Answer> answers;
  };

  Certification(SolverPool& solvers, const Claim& checked, const Budget& allowed);

  /// Proves `result` if all its queries are unsatisfiable, those over the scope under `invariant`.
  Open discharge(const Problem& problem, ObligationResult& result, const ReachableInvariant* invariant,
                 Until until = Until::end);
  /// The same for these queries, which are about `variables`.
  Open discharge(Queries queries, const Variables& variables, ObligationResult& result, Until until = Until::end);
  std::vector<Answer> answers_to(const Queries& queries, Obligation obligation, Until until = Until::end);
  /// For an obligation that needs no run, at a state that Z3 finds. False if it finds none.
  bool refute_anywhere(Obligation obligation, const Open& open);
  /// Throws `std::logic_error` if the interpreter does not confirm it.
  void refute(const Sighting& sighting);

  const Replayer& replayer() { return replayer_ ? *replayer_ : replayer_.emplace(claim); }

  SolverPool& pool;
  const Claim& claim;
  const Budget& budget;
  Outcome outcome;

 private:
  std::optional<Replayer> replayer_;
};

/// The two ways to go about the obligations that are not proved yet, once the loops are known to end. Both may throw
/// `LimitError`. Without a search, they only try to prove.
void decide_flat(Certification& work, const Search* search);
void decide_network(Certification& work, bool with_search);

/// Whether the queries of an obligation change with the processes concerned.
bool depends_on_concern(Obligation obligation);

/// For a claim without a map. Both may throw `LimitError`, and do for what Z3 or the interpreter rejects.
void decide_by_relation(Certification& work, const BisimilaritySearch& search);
void refute_by(const Replayer& sides, Strategy strategy, Outcome& outcome);

}  // namespace tacert
