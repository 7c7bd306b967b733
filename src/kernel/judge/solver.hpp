#pragma once

#include "judge/queries.hpp"

namespace tacert {

enum class Answer : std::uint8_t { unsat, sat, unknown };

/// After the first answer other than `unsat`, the rest may be left `unknown`.
enum class Until : std::uint8_t { end, first_failure };

/// The judge believes it. A command gives it Z3 in its own process, and `recheck` a separate program.
class Solver {
 public:
  virtual ~Solver() = default;

  /// One for each query. Throws `LimitError` once the time is up.
  virtual std::vector<Answer> answers(const QuerySet& set, const Budget& budget, Until until) = 0;
};

}  // namespace tacert
