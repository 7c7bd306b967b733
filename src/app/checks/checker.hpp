#pragma once

#include <memory>

#include "model/budget.hpp"
#include "model/outcome.hpp"
#include "search/bisimilarity.hpp"
#include "search/reachability.hpp"

namespace tacert {

class SolverPool;

/// Decides claims. It keeps its solvers from one claim to the next.
class Checker {
 public:
  explicit Checker(unsigned jobs = 1, Search search = search_zones,
                   BisimilaritySearch relation_search = search_bisimilarity);
  ~Checker();
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;

  /// `first_try` runs no search. It asks the queries on all states, and for a flat automaton also on those that meet
  /// their invariants.
  enum class Effort : std::uint8_t { full, first_try };

  /// It never builds a product. A limit gives `unknown`. A counterexample that the interpreter rejects throws
  /// `std::logic_error`.
  Outcome check(const Claim& claim, const Budget& budget = {}, Effort effort = Effort::full);

  /// For a `claim` with `no_new_aborts` that is `proved` but for that obligation. The others stay proved, unless it is
  /// left open.
  Outcome check_aborts(const Claim& claim, const Outcome& proved, const Budget& budget);

  /// A number of turns within which Z3 shows every loop of `network` to end. Throws `LimitError` if it
  /// shows none.
  unsigned unrolling_for(const Network& network, const Budget& budget = {});

 private:
  std::unique_ptr<SolverPool> pool_;
  Search search_;
  BisimilaritySearch relation_search_;
};

/// A proof with one more obligation, which is refuted.
Outcome with_refutation(const Outcome& proved, ObligationResult refuted);

}  // namespace tacert
