#pragma once

#include "loading/loading.hpp"
#include "matching/claim.hpp"
#include "tactics/tactics.hpp"

namespace tacert {

class SolverPool;

/// For how many rounds the tactics take turns.
enum class Patience : std::uint8_t {
  none,
  /// Another way to an answer follows.
  some,
  /// Until the memory or the time is used up, or a minute or two of work without a time limit.
  full,
};

/// No number of turns is shown to end a loop in all states.
struct UnboundedLoop : LimitError {
  using LimitError::LimitError;
};

/// Runs the tactics on a claim until the judge gives a verdict. It keeps its solvers from one claim to the next.
class Checker {
 public:
  explicit Checker(unsigned jobs = 1, std::vector<Tactic> tactics = all_tactics());
  ~Checker();
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;

  /// The result has the claim about the products if the verdict is about those. A limit gives `unknown`.
  Checked decide(Claim claim, const Loading& loading = {}, Patience patience = Patience::full);
  /// The same with no product.
  Outcome check(const Claim& claim, const Budget& budget = {}, Patience patience = Patience::full);
  /// With just the first tactic, which searches nothing.
  Outcome check_all_states(const Claim& claim, const Budget& budget);
  /// The claim of `proved` with `no_new_aborts`. `open_at` becomes the target's place that may abort, if one is known.
  Checked decide_aborts(const Checked& proved, const Loading& loading, OriginId& open_at);

  /// A number of turns within which Z3 shows every loop of `network` to end. Throws `UnboundedLoop` if it
  /// shows none.
  unsigned unrolling_for(const Network& network, const Budget& budget = {});
  /// Whether Z3 finds all the queries unsatisfiable in time.
  bool holds(const QuerySet& queries, const Budget& budget);

  SolverPool& pool() { return *pool_; }

 private:
  Outcome run(Work& work, Patience patience, std::size_t most_tactics = SIZE_MAX);

  std::unique_ptr<SolverPool> pool_;
  std::vector<Tactic> tactics_;
};

}  // namespace tacert
