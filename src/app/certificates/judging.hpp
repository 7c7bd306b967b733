#pragma once

#include <functional>

#include "certificates/recheck.hpp"

// How a piece of evidence is confirmed, rejected or left undecided.

namespace tacert::certificate {

/// The evidence does not show what it says.
class Rejection : public std::runtime_error {
 public:
  Rejection(const std::string& file, const std::string& cause) : std::runtime_error(file + ": " + cause) {}
};

void require(bool condition, const std::string& file, const std::string& cause);

struct Script {
  const std::string& text;
  /// The answer that each query must have.
  std::vector<bool> satisfiable;
  std::vector<std::string> cvc5_options{};
};

/// Has a solver process answer the queries. Throws `Rejection` for a contrary answer, and `LimitError` for anything
/// else but a clean one to each.
void require_answers(SolverProgram solver, const Script& script, const std::string& file, const Budget& budget);

/// Whatever goes wrong in `work` becomes the result's summary.
Recheck judged(const std::filesystem::path& folder, const std::function<void(Recheck&)>& work);

}  // namespace tacert::certificate
