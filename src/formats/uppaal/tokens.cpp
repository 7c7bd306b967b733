#include "formats/uppaal/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace tacert::uppaal {
namespace {

bool in_word(char c) { return is_letter(c) || is_digit(c) || c == '$' || c == '#'; }

/// Blanks and comments.
std::size_t gap_length(std::string_view rest, Offset offset) {
  if (std::string_view(" \t\n\r\f\v").find(rest[0]) != std::string_view::npos || rest.starts_with("\\\n")) return 1;
  if (rest.starts_with("//")) return std::min(rest.find('\n'), rest.size());
  if (!rest.starts_with("/*")) return 0;
  const std::size_t end = rest.find("*/", 2);
  if (end == std::string_view::npos) throw Fault(offset, "this comment is not closed");
  return end + 2;
}

std::size_t token_length(std::string_view rest, Offset offset) {
  if (is_letter(rest[0]) || is_digit(rest[0])) {
    const auto length = static_cast<std::size_t>(std::find_if_not(rest.begin(), rest.end(), in_word) - rest.begin());
    const bool fraction =
        rest.substr(length).starts_with('.') || rest.substr(0, length).find_first_of("eE") != std::string_view::npos;
    if (is_digit(rest[0]) && fraction) unsupported(offset, "doubles");
    return length;
  }
  for (const std::string_view symbol : {"<<=", ">>=", "&&", "||", "==", "!=", "<=", ">=", "<<", ">>", "<?", ">?",
                                        "++",  "--",  ":=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "**"}) {
    if (rest.starts_with(symbol)) return symbol.size();
  }
  if (rest[0] == '\'') unsupported(offset, "clock rates");
  if (rest[0] == '"') unsupported(offset, "strings");
  if (std::string_view("+-*/%&|^!<>=?:;,.()[]{}").find(rest[0]) == std::string_view::npos) {
    throw Fault(offset, quoted_character(rest) + " is not part of UPPAAL's language");
  }
  return 1;
}

}  // namespace

Tokens::Tokens(const Text& text) {
  static const std::map<std::string, std::string> symbols{{"and", "&&"}, {"or", "||"}, {"not", "!"}, {":=", "="}};
  static const std::map<std::string, std::string> refused{{"double", "doubles"},
                                                          {"hybrid", "clock rates"},
                                                          {"string", "strings"},
                                                          {"import", "external functions"},
                                                          {"priority", "priorities"},
                                                          {"dynamic", "dynamic templates"},
                                                          {"spawn", "dynamic templates"},
                                                          {"before_update", "before_update"},
                                                          {"after_update", "after_update"},
                                                          {"break", "break"},
                                                          {"continue", "continue"},
                                                          {"switch", "switch"}};
  std::string_view rest = text.content;
  while (!rest.empty()) {
    const Offset offset = text.offsets[text.content.size() - rest.size()];
    const std::size_t gap = gap_length(rest, offset);
    const std::string word(rest.substr(0, gap > 0 ? 0 : token_length(rest, offset)));
    rest.remove_prefix(gap + word.size());
    // Progress measures and Gantt charts end the system's text, and only guide UPPAAL's search and display.
    if ((word == "progress" || word == "gantt") && !tokens_.empty() && tokens_.back().text == ";" &&
        trimmed(rest).starts_with('{'))
      break;
    if (refused.contains(word)) unsupported(offset, refused.at(word));
    if (gap == 0) tokens_.push_back({symbols.contains(word) ? symbols.at(word) : word, offset});
  }
  tokens_.push_back({"", text.offsets.back()});
}

bool Tokens::at_name(std::size_t ahead) const {
  static const std::set<std::string> keywords{"const",  "urgent", "broadcast", "meta",   "int",     "bool",   "clock",
                                              "chan",   "void",   "scalar",    "struct", "typedef", "system", "if",
                                              "else",   "for",    "while",     "do",     "return",  "true",   "false",
                                              "forall", "exists", "imply",     "xor"};
  const std::string& text = peek(ahead).text;
  return !text.empty() && is_letter(text[0]) && !keywords.contains(text);
}

Token Tokens::next() {
  Token token = peek();
  ++next_;
  return token;
}

bool Tokens::take(std::string_view text) {
  if (!at(text)) return false;
  ++next_;
  return true;
}

void Tokens::expect(std::string_view text) {
  if (!take(text)) unexpected(text.empty() ? "the end of the text" : fmt::format("'{}'", text));
}

std::string Tokens::name() {
  if (!at_name()) unexpected("a name");
  return next().text;
}

void Tokens::unexpected(const std::string& wanted) const {
  throw Fault(peek().offset,
              fmt::format("expected {}, found {}", wanted, at("") ? "the end of the text" : "'" + peek().text + "'"));
}

}  // namespace tacert::uppaal
