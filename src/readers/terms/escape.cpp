#include "terms/escape.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "terms/source_text.hpp"

namespace tacert {
namespace {

/// `special` gives the replacement of a character, or nothing to keep it.
template <class Special>
std::string escaped(std::string_view text, const Special& special) {
  std::string result;
  while (!text.empty()) {
    auto [code, length] = first_character(text);
    text.remove_prefix(length);
    if ((code < ' ' && code != '\n') || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF) code = ' ';
    const std::string replacement = special(code);
    if (replacement.empty()) append_utf8(result, code);
    result += replacement;
  }
  return result;
}

}  // namespace

std::string escaped_markup(std::string_view text) {
  return escaped(text, [](char32_t code) -> std::string {
    switch (code) {
      case '&': return "&amp;";
      case '<': return "&lt;";
      case '>': return "&gt;";
      case '"': return "&quot;";
      case '\'': return "&#39;";
      default: return "";
    }
  });
}

std::string escaped_dot(std::string_view text) {
  return escaped(text, [](char32_t code) -> std::string {
    switch (code) {
      case '&': return "&amp;";  // Graphviz expands entities in labels
      case '\\': return "\\\\";
      case '"': return "\\\"";
      case '\n': return "\\n";
      default: return "";
    }
  });
}

std::string escaped_tex(std::string_view text) {
  return escaped(text, [](char32_t code) -> std::string {
    const auto number = static_cast<std::uint32_t>(code);
    if (code == '\n') return "\\\\{}";
    if (code > '~') return fmt::format("U+{:04X}", number);
    const bool special =
        std::string_view("\\{}$&#^_%~<>|\"`'[]").find(static_cast<char>(code)) != std::string_view::npos;
    return special ? fmt::format("\\symbol{{{}}}", number) : "";
  });
}

std::string printable(std::string_view text) {
  return escaped(text, [](char32_t) { return std::string(); });
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '.' || c == '/' || c == '-'; };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? R"('\'')" : std::string(1, c);
  return word + "'";
}

}  // namespace tacert
