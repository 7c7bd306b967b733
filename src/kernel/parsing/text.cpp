#include "parsing/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tacert {
namespace {

char32_t byte_at(std::string_view bytes, std::size_t index) { return static_cast<unsigned char>(bytes[index]); }
bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

}  // namespace

std::pair<char32_t, std::size_t> first_character(std::string_view bytes) {
  const char32_t lead = byte_at(bytes, 0);
  if (lead < 0xC2 || lead > 0xF4) return {lead, 1};
  const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t index = 1; index < length; ++index) {
    if (index >= bytes.size() || !is_continuation(bytes[index])) return {lead, 1};
    code = code << 6U | (byte_at(bytes, index) & 0x3FU);
  }
  const bool too_long = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  if (too_long || (code >= 0xD800 && code <= 0xDFFF) || code > 0x10FFFF) return {lead, 1};
  return {code, length};
}

Text::Text(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)) {
  for (std::size_t end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1))
    line_starts_.push_back(end + 1);
}

Position Text::position(std::size_t offset) const {
  const auto next_line = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  const std::string_view before = text().substr(*(next_line - 1), offset - *(next_line - 1));
  // Counting characters on a very long line for each of its many elements would take quadratic time.
  const auto continuations = before.size() > 4096 ? 0 : std::count_if(before.begin(), before.end(), is_continuation);
  return {static_cast<std::uint32_t>(next_line - line_starts_.begin()),
          static_cast<std::uint32_t>(std::ssize(before) - continuations + 1)};
}

void Text::fail(std::size_t offset, const std::string& cause) const {
  throw InputError(name_, position(offset), cause);
}

std::string quoted_character(std::string_view rest) {
  if (rest.empty()) return "the end";
  const char32_t code = first_character(rest).first;
  if (code == '\n') return "the end of the line";
  if (code < ' ' || code > '~') return fmt::format("the character U+{:04X}", static_cast<std::uint32_t>(code));
  return fmt::format("'{}'", rest[0]);
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\f\v";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace tacert
