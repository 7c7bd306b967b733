#pragma once

#include "solver/z3_solver.hpp"

namespace tacert {

/// The solvers of one process, made when first needed.
///
/// The main one answers short lists of queries and finds all witnesses; long lists go to workers, even if there
/// is just one. So the main solver's history, on which its witnesses depend, is the same for any number of jobs.
class SolverPool final : public Solver {
 public:
  /// While it lives, the short lists of queries together may take so many of Z3's steps, beside a few for each query.
  /// The rest is left `unknown`. Long lists are exempt, as the steps of a worker depend on the number of jobs.
  class Allowance {
   public:
    Allowance(SolverPool& pool, std::optional<std::size_t> steps)
        : pool_(pool), outer_(std::exchange(pool.allowance_, steps)) {}
    ~Allowance() { pool_.allowance_ = outer_; }
    Allowance(const Allowance&) = delete;
    Allowance& operator=(const Allowance&) = delete;

   private:
    SolverPool& pool_;
    std::optional<std::size_t> outer_;
  };

  explicit SolverPool(unsigned jobs) : workers_(std::max(jobs, 1U)) {}

  Z3Solver& main();
  /// After an interruption, a solver's state is not relied on.
  void discard();
  /// The same without freeing them, which Z3 may not survive once it has run out of memory.
  void abandon();

  /// Formulas are built one at a time, and dropped when answered.
  std::vector<Answer> answers(const QuerySet& set, const Budget& budget, Until until) override;

  bool is_allowance_used_up() const { return allowance_ == std::size_t{0}; }

 private:
  std::vector<Answer> answers_within(std::size_t& allowance, const QuerySet& set, const Budget& budget, Until until);

  std::optional<std::size_t> allowance_;
  std::unique_ptr<Z3Solver> main_;
  std::vector<std::unique_ptr<Z3Solver>> workers_;
};

}  // namespace tacert
