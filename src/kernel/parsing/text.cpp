#include "parsing/text.hpp"

#include <algorithm>

namespace tacert {

Text::Text(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)) {
  for (std::size_t end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1))
    line_starts_.push_back(end + 1);
}

Position Text::position(std::size_t offset) const {
  const auto next_line = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  const std::string_view before = text().substr(*(next_line - 1), offset - *(next_line - 1));
  // Counting characters on a very long line for each of its many elements would take quadratic time.
  const auto continuations = before.size() > 4096 ? 0 : std::ranges::count_if(before, is_continuation);
  return {static_cast<std::uint32_t>(next_line - line_starts_.begin()),
          static_cast<std::uint32_t>(std::ssize(before) - continuations + 1)};
}

void Text::fail(std::size_t offset, const std::string& cause) const {
  throw InputError(name_, position(offset), cause);
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\f\v";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace tacert
