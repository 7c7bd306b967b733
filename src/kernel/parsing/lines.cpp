#include "parsing/lines.hpp"

#include <fmt/core.h>

namespace tacert {

bool DeclarationLines::next(DeclarationLine& line) {
  line.fields.clear();
  line.attributes.clear();
  while (true) {
    line.keyword = until(":{#\n");
    if (!line.keyword.empty() || rest_.starts_with(':') || rest_.starts_with('{')) break;
    until("\n");
    if (!take('\n')) return false;
  }
  while (take(':')) line.fields.push_back(until(":{#\n"));
  if (rest_.starts_with('{')) read_attributes(line);
  if (const std::string_view extra = until("#\n"); !extra.empty()) {
    source_.fail(extra, fmt::format("expected the end of the line, found {}", source_.quote(extra)));
  }
  return true;
}

std::string_view DeclarationLines::until(std::string_view stops) {
  std::size_t length = 0;
  for (; length < rest_.size(); ++length) {
    const char c = rest_[length];
    if (!is_letter(c) && stops.find(c) != std::string_view::npos) break;
  }
  const std::string_view text = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return trimmed(text);
}

bool DeclarationLines::take(char wanted) {
  if (!rest_.starts_with(wanted)) return false;
  rest_.remove_prefix(1);
  return true;
}

void DeclarationLines::read_attributes(DeclarationLine& line) {
  const std::string_view brace = rest_;
  take('{');
  for (bool more = true; more; more = take(':')) {
    const std::string_view key = until(":{}#");
    if (!rest_.starts_with(':') && !rest_.starts_with('}')) break;
    if (key.empty() && rest_.starts_with('}')) break;
    if (key.find('\n') != std::string_view::npos) break;
    require_identifier(source_, key, "an attribute's name");
    if (!take(':')) source_.fail(key, fmt::format("the attribute '{0}' needs a colon, as in '{0}:'", key));
    line.attributes.emplace_back(key, until(":{}#"));
  }
  if (!take('}')) source_.fail(brace, "this '{' has no matching '}'");
}

void require_identifier(const Text& source, std::string_view text, std::string_view what) {
  if (text.empty()) source.fail(text, fmt::format("{} is missing", what));
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char c = text[index];
    if (is_letter(c) || (index > 0 && (is_digit(c) || c == '.'))) continue;
    source.fail(text.substr(index), fmt::format("{} cannot {} {}", what, index == 0 ? "start with" : "contain",
                                                source.quote(text.substr(index))));
  }
}

}  // namespace tacert
