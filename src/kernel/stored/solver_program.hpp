#pragma once

#include "stored/stored_claim.hpp"

namespace tacert {

enum class SolverProgram : std::uint8_t { cvc5, z3 };

template <>
struct Spellings<SolverProgram> {
  static constexpr std::array all{"cvc5", "z3"};
};

namespace certificate {

struct Script {
  const std::string& text;
  /// The answer that each query must have.
  std::vector<bool> satisfiable;
  std::vector<std::string> cvc5_options{};
  /// For messages: the queries of its file that come before it.
  std::size_t earlier = 0;
};

/// Has a solver process answer the queries. Throws `Rejection` for a contrary answer, and `LimitError` for anything
/// else but a clean one to each.
void require_answers(SolverProgram solver, const Script& script, const std::string& file, const Budget& budget);

/// A solver that runs as a program of its own. As a certificate says that each query is unsatisfiable, any other answer
/// throws.
class SeparateSolver final : public Solver {
 public:
  /// It sees the assertion of each query before the program does.
  using Watch = std::function<void(const QuerySet&, const std::vector<std::string>&)>;

  SeparateSolver(SolverProgram program, Watch watch) : program_(program), watch_(std::move(watch)) {}

  std::vector<Answer> answers(const QuerySet& set, const Budget& budget, Until until) override;

 private:
  SolverProgram program_;
  Watch watch_;
};

}  // namespace certificate
}  // namespace tacert
