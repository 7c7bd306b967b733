#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace tacert {

/// A place in a file, counted from 1. Line 0 means that there is none.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// `file:line:column: text`, or `file: text` without a position.
std::string located(const std::string& file, Position position, const std::string& text);

/// `1 query`, `2 queries`
std::string counted(std::size_t count, std::string_view one, std::string_view many);

/// The user's input or usage is at fault: exit status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::string& file, Position position, const std::string& cause)
      : std::runtime_error(located(file, position, cause)) {}
};

/// A time or size limit was reached: the verdict is `unknown`.
class LimitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An expression that timed automata do not have, or one beyond the limits. Readers add the position.
class ExprError : public LimitError {
 public:
  using LimitError::LimitError;
};

/// A use of clocks beyond those of timed automata.
class ClockError : public ExprError {
 public:
  using ExprError::ExprError;
};

}  // namespace tacert
