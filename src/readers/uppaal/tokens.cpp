#include "uppaal/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace tacert::uppaal {
namespace {

bool in_word(char c) { return is_letter(c) || is_digit(c) || c == '$' || c == '#'; }

std::size_t run_length(std::string_view rest, bool (*belongs)(char)) {
  return static_cast<std::size_t>(std::ranges::find_if_not(rest, belongs) - rest.begin());
}

/// Where utap finds the `*/` of the comment that starts `rest`. For it, `EXPECT:` takes in all up to the next blank.
std::size_t end_past_expectations(std::string_view rest) {
  for (std::size_t index = 2; index < rest.size();) {
    if (rest.substr(index).starts_with("*/")) return index;
    index = rest.substr(index).starts_with("EXPECT:") ? rest.find_first_of(" \t\n", index) : index + 1;
  }
  return std::string_view::npos;
}

std::size_t comment_length(std::string_view rest, Offset offset, Dialect& dialect) {
  const std::size_t first = rest.find("*/", 2);
  if (first == std::string_view::npos) throw Fault(offset, "this comment is not closed");
  const std::size_t end = end_past_expectations(rest);
  const std::string_view body = rest.substr(2, first - 1);
  if (end != first) {
    const char* effect = end == std::string_view::npos ? "UPPAAL's parser finds no end to this comment, as it takes the"
                                                       : "this comment goes on, as UPPAAL's parser takes its first";
    dialect.remarks.push_back(
        {offset, fmt::format("{} '*/' as a part of 'EXPECT:'; put a blank before it", effect), true});
  } else if (body.substr(body.rfind('\n') + 1).find("//") != std::string_view::npos) {
    dialect.note_change(offset, "this comment ends at its first '*/'", "the '//' before that hides it");
  }
  return (end == std::string_view::npos ? first : end) + 2;
}

/// Blanks, comments, and a backslash that continues its line.
std::size_t gap_length(std::string_view rest, Offset offset, Dialect& dialect) {
  if (std::string_view(" \t\n\r\f\v").find(rest[0]) != std::string_view::npos) return 1;
  if (rest[0] == '\\')
    return rest.substr(std::min(rest.find_first_not_of(" \t", 1), rest.size())).starts_with('\n') ? 1 : 0;
  if (rest.starts_with("//")) return std::min(rest.find('\n'), rest.size());
  return rest.starts_with("/*") ? comment_length(rest, offset, dialect) : 0;
}

/// The length of one of the `marks`, perhaps one of the `signs`, and digits; 0 unless `rest` starts so.
std::size_t part_of_real(std::string_view rest, std::string_view marks, std::string_view signs) {
  if (rest.empty() || marks.find(rest[0]) == std::string_view::npos) return 0;
  const std::size_t start = rest.size() > 1 && signs.find(rest[1]) != std::string_view::npos ? 2 : 1;
  const std::size_t digits = run_length(rest.substr(start), is_digit);
  return digits == 0 ? 0 : start + digits;
}

std::pair<Token::Kind, std::size_t> scan(std::string_view rest, bool only_old) {
  if (is_letter(rest[0])) return {Token::Kind::name, run_length(rest, in_word)};
  if (const std::size_t digits = run_length(rest, is_digit); digits > 0) {
    std::size_t length = digits + part_of_real(rest.substr(digits), ".", "");
    length += part_of_real(rest.substr(length), "eE", "+-");
    return {length > digits ? Token::Kind::real : Token::Kind::number, length};
  }
  for (const std::string_view symbol :
       {"-u->", "<<=", ">>=", "&&", "||", "==", "!=", "<=", ">=", "<<", ">>", "<?", ">?",
        "++",   "--",  ":=",  "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "**", "->"}) {
    if (rest.starts_with(symbol)) return {Token::Kind::symbol, symbol.size()};
  }
  if (only_old && (rest.starts_with("=<") || rest.starts_with("=>"))) return {Token::Kind::symbol, 2};
  if (rest[0] == '"') return {Token::Kind::string, std::min(rest.find('"', 1), rest.size() - 1) + 1};
  const bool known = std::string_view("+-*/%&|^!<>=?:;,.()[]{}'").find(rest[0]) != std::string_view::npos;
  return {known ? Token::Kind::symbol : Token::Kind::stray, first_character(rest).second};
}

Token classified(Token token, Dialect& dialect) {
  static const std::map<std::string, std::string> symbols{{"and", "&&"}, {"or", "||"}, {"not", "!"},
                                                          {":=", "="},   {"=<", "<="}, {"=>", ">="}};
  static const std::set<std::string> keywords{"const", "urgent", "broadcast", "int",  "bool",  "clock", "chan",
                                              "void",  "scalar", "system",    "true", "false", "imply"};
  static const std::set<std::string> since_4{"meta",  "struct", "typedef", "if",     "else",   "for",
                                             "while", "do",     "return",  "forall", "exists", "xor"};
  if (token.text == "=>") dialect.remarks.push_back({token.offset, "'=>' is UPPAAL 3's spelling of '>='"});
  if (symbols.contains(token.text))
    return {symbols.at(token.text), token.offset, Token::Kind::symbol, token.kind == Token::Kind::name};
  if (keywords.contains(token.text)) token.kind = Token::Kind::symbol;
  if (since_4.contains(token.text)) token.kind = dialect.only_old ? Token::Kind::former_keyword : Token::Kind::symbol;
  return token;
}

}  // namespace

Tokens::Tokens(const Text& text, Dialect& dialect) {
  std::string_view rest = text.content;
  while (!rest.empty()) {
    const Offset offset = text.offset_of(text.content.size() - rest.size());
    if (const std::size_t gap = gap_length(rest, offset, dialect); gap > 0) {
      rest.remove_prefix(gap);
      continue;
    }
    const auto [kind, length] = scan(rest, dialect.only_old);
    tokens_.push_back(classified({std::string(rest.substr(0, length)), offset, kind}, dialect));
    spellings_.push_back(rest.substr(0, length));
    rest.remove_prefix(length);
  }
  tokens_.push_back({"", text.offset_of(text.content.size())});
  spellings_.push_back(rest);
}

std::string Tokens::text_since(std::size_t position) const {
  std::string text;
  for (std::size_t index = position; index < std::min(next_, spellings_.size()); ++index) {
    if (index > position && spellings_[index - 1].end() != spellings_[index].begin()) text += ' ';
    text += spellings_[index];
  }
  return text;
}

bool Tokens::at(std::string_view text, std::size_t ahead) const {
  return peek(ahead).text == text && peek(ahead).kind != Token::Kind::former_keyword;
}

bool Tokens::at_name(std::size_t ahead) const {
  return peek(ahead).kind == Token::Kind::name || peek(ahead).kind == Token::Kind::former_keyword;
}

Token Tokens::next() { return tokens_[std::min(next_++, tokens_.size() - 1)]; }

bool Tokens::take(std::string_view text) {
  if (!at(text)) return false;
  ++next_;
  return true;
}

void Tokens::expect(std::string_view text) {
  if (!take(text)) unexpected(text.empty() ? "the end of the text" : fmt::format("'{}'", text));
}

Token Tokens::name() {
  if (!at_name()) unexpected("a name");
  return next();
}

void Tokens::unexpected(const std::string& wanted) const {
  const Token& found = peek();
  if (found.kind == Token::Kind::string) unsupported(found.offset, "strings");
  if (found.kind == Token::Kind::stray)
    throw Fault(found.offset, quoted_character(found.text) + " is not part of UPPAAL's language");
  throw Fault(found.offset,
              fmt::format("expected {}, found {}", wanted, at("") ? "the end of the text" : "'" + found.text + "'"));
}

std::size_t Tokens::after_brackets(std::size_t ahead) const {
  const Token& opening = peek(ahead);
  const char* closing = opening.text == "(" ? ")" : "}";
  for (std::size_t open = 0; !at("", ahead); ++ahead) {
    if (at(opening.text, ahead)) ++open;
    if (at(closing, ahead) && --open == 0) return ahead + 1;
  }
  throw Fault(opening.offset, fmt::format("this '{}' has no matching '{}'", opening.text, closing));
}

}  // namespace tacert::uppaal
