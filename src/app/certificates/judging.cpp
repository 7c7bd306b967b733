#include "certificates/judging.hpp"

#include <fmt/core.h>

#include <sstream>

#include "io/process.hpp"
#include "writers/json_values.hpp"

namespace tacert::certificate {

void require(bool condition, const std::string& file, const std::string& cause) {
  if (!condition) throw Rejection(file, cause);
}

void require_answers(SolverProgram solver, const Script& script, const std::string& file, const Budget& budget) {
  const auto deadline = budget.deadline();
  const auto left = deadline
                        ? std::optional(std::chrono::ceil<std::chrono::milliseconds>(*deadline - Budget::Clock::now()))
                        : std::nullopt;
  std::vector<std::string> command{"z3", "-smt2", "-in"};
  if (solver == SolverProgram::cvc5) {
    command = {"cvc5", "--incremental", "--lang=smt2"};
    command.insert(command.end(), script.cvc5_options.begin(), script.cvc5_options.end());
  }
  const ProcessResult result = run_process(command, script.text, left);
  if (result.end == ProcessResult::End::not_started) {
    throw LimitError(fmt::format("{} {}. Install it, or run `tacert recheck --solver {}` on the folder",
                                 name_of(solver), result.ending(),
                                 name_of(solver == SolverProgram::cvc5 ? SolverProgram::z3 : SolverProgram::cvc5)));
  }
  const auto undecided = [&](const std::string& cause) {
    return LimitError(fmt::format("{}: {} {}", file, name_of(solver), cause));
  };
  if (!result.succeeded()) throw undecided(result.ending());
  const std::size_t queries = script.satisfiable.size();
  std::istringstream lines(result.out);
  std::size_t answers = 0;
  for (std::string line; std::getline(lines, line);) {
    const bool needs_model = answers < queries && script.satisfiable[answers];
    ++answers;
    if (line != "sat" && line != "unsat") throw undecided(fmt::format("answers '{}' to query {}", line, answers));
    require((line == "sat") == needs_model, file,
            fmt::format("{} finds query {} {}", name_of(solver), answers,
                        needs_model ? "unsatisfiable, so there is no such model"
                                    : "satisfiable, so the obligation does not hold"));
  }
  if (answers != queries)
    throw undecided(
        fmt::format("gives {} to {}", counted(answers, "answer", "answers"), counted(queries, "query", "queries")));
}

Recheck judged(const std::filesystem::path& folder, const std::function<void(Recheck&)>& work) {
  Recheck result{folder};
  try {
    work(result);
    result.confirmation = Confirmation::confirmed;
  } catch (const LimitError& error) {
    result.confirmation = Confirmation::undecided;
    result.summary = error.what();
  } catch (const Json::exception& error) {
    result.summary = fmt::format("a JSON file is not well formed: {}", error.what());
  } catch (const std::exception& error) {
    if (is_lack_of_memory(error)) result.confirmation = Confirmation::undecided;
    result.summary = is_lack_of_memory(error) ? Budget::out_of_memory : error.what();
  }
  return result;
}

}  // namespace tacert::certificate
