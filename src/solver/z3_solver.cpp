#include "solver/z3_solver.hpp"

namespace tacert {

namespace {

/// Z3's C++ interface goes on with a null context if none can be made, so the room for one is tried first.
z3::context new_context() {
  constexpr std::size_t room = std::size_t{24} << 20U;
  ::operator delete(::operator new(room));
  return {};
}

}  // namespace

Z3Solver::Z3Solver() : context_(new_context()), solver_(context_, z3::solver::simple()) {
  z3::params params(context_);
  params.set("ctrl_c", false);  // Z3 would take Ctrl-C for itself and answer `unknown`
  solver_.set(params);
}

Answer Z3Solver::check() {
  const z3::check_result result = solver_.check();
  if (result == z3::unsat) return Answer::unsat;
  return result == z3::sat ? Answer::sat : Answer::unknown;
}

std::size_t Z3Solver::steps() const {
  const z3::stats all = solver_.statistics();
  for (unsigned index = 0; index < all.size(); ++index) {
    if (all.key(index) == "rlimit count")
      return all.is_uint(index) ? all.uint_value(index) : static_cast<std::size_t>(all.double_value(index));
  }
  return 0;
}

Watchdog::Watchdog(z3::context& context, std::optional<Budget::Clock::time_point> deadline) {
  if (!deadline) return;
  thread_ = std::jthread([&context, next = *deadline](const std::stop_token& stop) mutable {
    std::mutex mutex;
    std::condition_variable_any sleeper;
    std::unique_lock lock(mutex);
    while (true) {
      // Its result is no guide: libstdc++ gives false if the stop comes just before the sleep.
      sleeper.wait_until(lock, stop, next, [] { return false; });
      if (stop.stop_requested()) return;
      context.interrupt();
      next = Budget::Clock::now() + std::chrono::milliseconds(10);  // a check that starts later clears it
    }
  });
}

Session::Session(Z3Solver& solver, const Variables& variables, Unrolling unrolling, const Budget& budget)
    : solver_(solver),
      budget_(budget),
      in_force_(budget),
      encoder_(solver.context(), variables, unrolling),
      watchdog_(solver.context(), budget.deadline()) {}

Answer Session::check() {
  const Answer answer = solver_.check();
  budget_.check();  // an answer from an interrupted solver is never used
  return answer;
}

Answer Session::check(const z3::expr& formula) {
  if (formula.is_false()) return Answer::unsat;
  const Z3Solver::Frame frame(solver_);
  add(formula);
  return check();
}

}  // namespace tacert
