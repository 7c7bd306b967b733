#include "cli/control_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "terms/source_text.hpp"

namespace tacert {
namespace {

/// Beside C0, DEL and C1, those that end a line or turn its direction.
bool is_control(char32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

std::string spelling_of(char32_t code, bool is_byte) {
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  const auto number = static_cast<std::uint32_t>(code);
  return is_byte || code < ' ' ? fmt::format("\\x{:02x}", number) : fmt::format("\\u{:04x}", number);
}

/// With their lengths, the longest first, as one may be a part of another.
auto& noted_names() {
  static std::set<std::pair<std::size_t, std::string>, std::greater<>> names;
  return names;
}

}  // namespace

std::string controls_spelled_out(std::string_view text, const std::vector<std::string_view>& kept) {
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    const bool is_byte = code > 0x7F && length == 1;
    const bool is_kept = code < ' ' && std::any_of(kept.begin(), kept.end(),
                                                   [&](std::string_view each) { return text.starts_with(each); });
    if ((is_byte || is_control(code)) && !is_kept) {
      result += spelling_of(code, is_byte);
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return result;
}

void note_name(std::string_view name) {
  if (controls_spelled_out(name) != name) noted_names().emplace(name.size(), name);
}

void note_argument(std::string_view word) {
  note_name(word);
  if (word.starts_with('-'))
    word.remove_prefix(word.starts_with("--") ? word.find('=') + 1 : std::min<std::size_t>(2, word.size()));
  note_name(word);
  while (!word.empty()) {
    const std::string_view item = word.substr(0, word.find(','));
    note_name(trimmed(item));
    word.remove_prefix(std::min(item.size() + 1, word.size()));
  }
}

std::string names_spelled_out(std::string text) {
  for (const auto& [length, name] : noted_names()) {
    const std::string spelled = controls_spelled_out(name);
    for (std::size_t at = text.find(name); at != std::string::npos; at = text.find(name, at + spelled.size()))
      text.replace(at, length, spelled);
  }
  return text;
}

}  // namespace tacert
