#pragma once

#include <z3++.h>

#include <condition_variable>
#include <mutex>
#include <thread>

#include "encodings/encoder.hpp"
#include "judge/solver.hpp"

namespace tacert {

/// One Z3 context with one incremental solver, for one thread at a time. Making one costs as much as hundreds
/// of queries, so it serves many models in turn.
class Z3Solver {
 public:
  /// Whatever is asserted while it lives is forgotten when it ends.
  class Frame {
   public:
    explicit Frame(Z3Solver& solver) : solver_(solver.solver_) { solver_.push(); }
    ~Frame() { Z3_solver_pop(solver_.ctx(), solver_, 1); }
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;

   private:
    z3::solver& solver_;
  };

  /// While it lives, a check that takes more than so many of Z3's own steps gives `unknown`.
  class Limit {
   public:
    Limit(Z3Solver& solver, unsigned steps) : solver_(solver.solver_) { solver_.set("rlimit", steps); }
    ~Limit() { solver_.set("rlimit", 0U); }
    Limit(const Limit&) = delete;
    Limit& operator=(const Limit&) = delete;

   private:
    z3::solver& solver_;
  };

  Z3Solver();

  z3::context& context() { return context_; }
  void add(const z3::expr& formula) { solver_.add(formula); }
  Answer check();
  /// Those that `Limit` counts, so far.
  std::size_t steps() const;
  /// Only after `sat`.
  z3::model model() const { return solver_.get_model(); }

 private:
  z3::context context_;
  z3::solver solver_;
};

/// Interrupts Z3 from the deadline on, for as long as it lives. Z3's own timeout starts a timer for each query.
class Watchdog {
 public:
  Watchdog(z3::context& context, std::optional<Budget::Clock::time_point> deadline);

 private:
  std::jthread thread_;
};

/// A solver at work on one model, with the budget watched.
class Session {
 public:
  Session(Z3Solver& solver, const Variables& variables, Unrolling unrolling, const Budget& budget);

  Z3Solver& solver() { return solver_; }
  Encoder& encoder() { return encoder_; }
  /// Asserts `formula`, with the domain of the variables in it.
  void add(const z3::expr& formula) { solver_.add(encoder_.in_domain(formula)); }
  /// Whether what is asserted is satisfiable. Throws `LimitError` once the time is up.
  Answer check();
  /// The same, with `formula` added for this question only.
  Answer check(const z3::expr& formula);

 private:
  Z3Solver& solver_;
  const Budget& budget_;
  Budget::InForce in_force_;
  Encoder encoder_;
  Watchdog watchdog_;
};

}  // namespace tacert
