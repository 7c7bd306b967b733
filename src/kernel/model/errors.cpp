#include "model/errors.hpp"

#include <fmt/core.h>

#include <system_error>

namespace tacert {

std::string located(const std::string& file, Position position, const std::string& text) {
  if (position.line == 0) return fmt::format("{}: {}", file, text);
  return fmt::format("{}:{}:{}: {}", file, position.line, position.column, text);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

bool is_lack_of_memory(const std::exception& error) {
  if (const auto* refusal = dynamic_cast<const std::system_error*>(&error)) {
    return refusal->code() == std::errc::not_enough_memory ||
           refusal->code() == std::errc::resource_unavailable_try_again;
  }
  // Z3 has one class for all its errors.
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr || error.what() == std::string_view("out of memory");
}

}  // namespace tacert
