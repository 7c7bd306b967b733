#pragma once

#include "solver/z3_solver.hpp"

namespace tacert {

/// The solvers of one process, made when first needed.
///
/// The main one answers short lists of queries and finds all witnesses; long lists go to workers, even if there
/// is just one. So the main solver's history, on which its witnesses depend, is the same for any number of jobs.
class SolverPool final : public Solver {
 public:
  explicit SolverPool(unsigned jobs) : workers_(std::max(jobs, 1U)) {}

  Z3Solver& main();
  /// After an interruption, a solver's state is not relied on.
  void discard();
  /// The same without freeing them, which Z3 may not survive once it has run out of memory.
  void abandon();

  /// Formulas are built one at a time, and dropped when answered.
  std::vector<Answer> answers(const QuerySet& set, const Budget& budget, Until until) override;

 private:
  std::unique_ptr<Z3Solver> main_;
  std::vector<std::unique_ptr<Z3Solver>> workers_;
};

}  // namespace tacert
