#pragma once

#include "obligations/query.hpp"
#include "solver/solver.hpp"

namespace tacert {

/// The solvers of one process, made when first needed.
///
/// The main one answers short lists of queries and finds all witnesses; long lists go to workers, even if there
/// is just one. So the main solver's history, on which its witnesses depend, is the same for any number of jobs.
class SolverPool {
 public:
  explicit SolverPool(unsigned jobs) : workers_(std::max(jobs, 1U)) {}

  Solver& main();
  /// After an interruption, a solver's state is not relied on.
  void discard();
  /// The same without freeing them, which Z3 may not survive once it has run out of memory.
  void abandon();

  struct Model {
    const Variables& variables;
    unsigned unrolling;
    const Budget& budget;
  };

  /// After the first answer other than `unsat`, the rest may be left `unknown`.
  enum class Until : std::uint8_t { end, first_failure };

  /// One answer for each query. Formulas are built one at a time, and dropped when answered.
  std::vector<Answer> discharge(const Queries& queries, const Model& model, std::string_view task,
                                Until until = Until::end);

 private:
  std::unique_ptr<Solver> main_;
  std::vector<std::unique_ptr<Solver>> workers_;
};

}  // namespace tacert
