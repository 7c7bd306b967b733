#include "stored/solver_program.hpp"

#include <fmt/core.h>

#include <sstream>

#include "judge/smtlib.hpp"
#include "stored/program_output.hpp"

namespace tacert::certificate {

void require_answers(SolverProgram solver, const Script& script, const std::string& file, const Budget& budget) {
  std::vector<std::string> command{"z3", "-smt2", "-in"};
  if (solver == SolverProgram::cvc5) {
    command = {"cvc5", "--incremental", "--lang=smt2"};
    command.insert(command.end(), script.cvc5_options.begin(), script.cvc5_options.end());
  }
  const auto undecided = [&](const std::string& cause) {
    return LimitError(fmt::format("{}: {} {}", file, name_of(solver), cause));
  };
  const std::size_t queries = script.satisfiable.size();
  std::istringstream lines(output_of(command, script.text, budget));
  std::size_t answers = 0;
  for (std::string line; std::getline(lines, line);) {
    const bool needs_model = answers < queries && script.satisfiable[answers];
    ++answers;
    if (line != "sat" && line != "unsat")
      throw undecided(fmt::format("answers '{}' to query {}", line, script.earlier + answers));
    require((line == "sat") == needs_model, file,
            fmt::format("{} finds query {} {}", name_of(solver), script.earlier + answers,
                        needs_model ? "unsatisfiable, so there is no such model"
                                    : "satisfiable, so the obligation does not hold"));
  }
  if (answers != queries)
    throw undecided(
        fmt::format("gives {} to {}", counted(answers, "answer", "answers"), counted(queries, "query", "queries")));
}

std::vector<Answer> SeparateSolver::answers(const QuerySet& set, const Budget& budget, Until /*until*/) {
  Assertions writer(set);
  std::vector<std::string> assertions;
  for (const auto& query : set.queries) {
    budget.tick("writing queries", assertions.size(), set.queries.size());
    assertions.push_back(writer.of(*query));
  }
  watch_(set, assertions);
  // cvc5 keeps some memory of each query, and gets slower with it.
  constexpr std::size_t per_process = 1'024;
  for (std::size_t done = 0; done == 0 || done < assertions.size(); done += per_process) {
    budget.tick(name_of(set.obligation), done, assertions.size());
    const std::size_t count = std::min(per_process, assertions.size() - done);
    std::string script = "(set-logic ALL)\n";
    for (const std::string& each : std::span(assertions).subspan(done, count))
      script += "(push 1)\n" + each + "(check-sat)\n(pop 1)\n";
    require_answers(program_, {script, std::vector(count, false), {}, done}, query_file(set.obligation), budget);
  }
  return std::vector(assertions.size(), Answer::unsat);
}

}  // namespace tacert::certificate
