#include "solver/solver_pool.hpp"

#include <atomic>
#include <future>

namespace tacert {
namespace {

/// About the number of queries that take as long as making a context does, several times over.
constexpr std::size_t queries_per_worker = 1'000;

Solver& made(std::unique_ptr<Solver>& solver) {
  if (!solver) solver = std::make_unique<Solver>();
  return *solver;
}

}  // namespace

Solver& SolverPool::main() { return made(main_); }

void SolverPool::discard() {
  main_.reset();
  for (auto& worker : workers_) worker.reset();
}

std::vector<Answer> SolverPool::discharge(const Queries& queries, const Model& model, std::string_view task) {
  std::vector<Answer> answers(queries.size(), Answer::unknown);
  if (queries.empty()) return answers;
  std::atomic<std::size_t> next = 0;
  const auto work = [&](std::unique_ptr<Solver>& solver) {
    Session session(made(solver), model.variables, model.unrolling, model.budget);
    for (std::size_t index = next++; index < queries.size(); index = next++) {
      model.budget.tick(task, index, queries.size());
      answers[index] = session.check(queries[index]->violation(session.encoder()));
    }
  };
  const std::size_t wanted = std::min(queries.size() / queries_per_worker, workers_.size());
  std::vector<std::future<void>> helpers;
  for (std::size_t index = 1; index < wanted; ++index) {
    helpers.push_back(std::async(std::launch::async, work, std::ref(workers_[index])));
  }
  work(wanted == 0 ? main_ : workers_[0]);
  for (std::future<void>& helper : helpers) helper.get();
  return answers;
}

}  // namespace tacert
