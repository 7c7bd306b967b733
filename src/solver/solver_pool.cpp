#include "solver/solver_pool.hpp"

#include <atomic>
#include <future>

namespace tacert {
namespace {

/// About the number of queries that take as long as making a context does, several times over.
constexpr std::size_t queries_per_worker = 1'000;

Z3Solver& made(std::unique_ptr<Z3Solver>& solver) {
  if (!solver) solver = std::make_unique<Z3Solver>();
  return *solver;
}

}  // namespace

Z3Solver& SolverPool::main() { return made(main_); }

void SolverPool::discard() {
  main_.reset();
  for (auto& worker : workers_) worker.reset();
}

void SolverPool::abandon() {
  std::ignore = main_.release();
  for (auto& worker : workers_) std::ignore = worker.release();
}

std::vector<Answer> SolverPool::answers_within(std::size_t& allowance, const QuerySet& set, const Budget& budget,
                                               Until until) {
  constexpr std::size_t for_each_query = 2'000;
  std::vector<Answer> answers(set.queries.size(), Answer::unknown);
  if (allowance == 0 || answers.empty()) return answers;
  Z3Solver& solver = main();
  const std::size_t allowed = std::min<std::size_t>(allowance + for_each_query * answers.size(), INT32_MAX);
  const std::size_t end = solver.steps() + allowed;
  const Z3Solver::Limit limit(solver, static_cast<unsigned>(allowed));
  std::optional<Session> session;
  for (std::size_t index = 0; index < answers.size() && allowance > 0; ++index) {
    if (index % queries_per_encoder == 0) session.emplace(solver, *set.variables, set.unrolling, budget);
    budget.tick(name_of(set.obligation), index, answers.size());
    answers[index] = session->check(set.queries[index]->violation(session->encoder()));
    allowance = std::min(allowance, end - std::min(end, solver.steps()));
    if (until == Until::first_failure && answers[index] != Answer::unsat) break;
  }
  return answers;
}

std::vector<Answer> SolverPool::answers(const QuerySet& set, const Budget& budget, Until until) {
  const Queries& queries = set.queries;
  if (allowance_ && queries.size() < queries_per_worker) return answers_within(*allowance_, set, budget, until);
  std::vector<Answer> answers(queries.size(), Answer::unknown);
  std::atomic<std::size_t> next = 0;
  const auto answer_some = [&](Z3Solver& solver) {
    Session session(solver, *set.variables, set.unrolling, budget);
    for (std::size_t count = 0; count < queries_per_encoder; ++count) {
      const std::size_t index = next++;
      if (index >= queries.size()) return;
      budget.tick(name_of(set.obligation), index, queries.size());
      answers[index] = session.check(queries[index]->violation(session.encoder()));
      if (until == Until::first_failure && answers[index] != Answer::unsat) next = queries.size();
    }
  };
  const auto work = [&](std::unique_ptr<Z3Solver>& solver) {
    try {
      while (next < queries.size()) answer_some(made(solver));
    } catch (...) {
      next = queries.size();
      throw;
    }
  };
  const std::size_t wanted = std::min(queries.size() / queries_per_worker, workers_.size());
  std::vector<std::future<void>> helpers;
  for (std::size_t index = 1; index < wanted; ++index) {
    // If no thread can be had, the work is deferred, and by then none is left.
    helpers.push_back(std::async(std::launch::async | std::launch::deferred, work, std::ref(workers_[index])));
  }
  work(wanted == 0 ? main_ : workers_[0]);
  for (std::future<void>& helper : helpers) helper.get();
  return answers;
}

}  // namespace tacert
