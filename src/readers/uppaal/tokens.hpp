#pragma once

#include "uppaal/document.hpp"

namespace tacert::uppaal {

/// The content of an element, with the place of each of its bytes and of its end. A whole file has no `offsets`.
struct Text {
  std::string content;
  std::vector<Offset> offsets{};

  Offset offset_of(std::size_t index) const { return offsets.empty() ? index : offsets[index]; }
};

struct Token {
  /// The parser accepts neither of the last two, but may pass over them, as in a query.
  enum class Kind : std::uint8_t { symbol, name, former_keyword, number, real, string, stray };

  /// Empty at the end. The word forms of operators, and `:=`, are given as their symbols.
  std::string text;
  Offset offset = 0;
  Kind kind = Kind::symbol;
  /// It was written as `not`, `and` or `or`.
  bool is_word = false;
};

/// The tokens of one text, for a parser to step through. A word that only some releases of UPPAAL reserve is a name
/// here, and the parser tells from what follows it.
class Tokens {
 public:
  /// `text` must outlive it.
  Tokens(const Text& text, Dialect& dialect);

  const Token& peek(std::size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
  bool at(std::string_view text, std::size_t ahead = 0) const;
  bool at_name(std::size_t ahead = 0) const;
  Token next();
  bool take(std::string_view text);
  void expect(std::string_view text);
  Token name();
  [[noreturn]] void unexpected(const std::string& wanted) const;

  /// How far ahead the token after the bracket lies that closes the one at `ahead`.
  std::size_t after_brackets(std::size_t ahead = 0) const;
  std::size_t position() const { return next_; }
  void go_to(std::size_t position) { next_ = position; }

  /// The next token as it stands in the text, of which this is a part.
  std::string_view spelling() const { return spellings_[std::min(next_, spellings_.size() - 1)]; }
  /// The tokens taken since `position`, as they were written, but on one line and without comments.
  std::string text_since(std::size_t position) const;

 private:
  std::vector<Token> tokens_;
  std::vector<std::string_view> spellings_;
  std::size_t next_ = 0;
};

}  // namespace tacert::uppaal
