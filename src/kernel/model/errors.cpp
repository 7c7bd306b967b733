#include "model/errors.hpp"

#include <fmt/core.h>

namespace tacert {

std::string located(const std::string& file, Position position, const std::string& text) {
  if (position.line == 0) return fmt::format("{}: {}", file, text);
  return fmt::format("{}:{}:{}: {}", file, position.line, position.column, text);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

}  // namespace tacert
