#pragma once

#include "formats/uppaal/document.hpp"

namespace tacert::uppaal {

struct Token {
  /// Empty at the end. The word forms of operators, and `:=`, are given as their symbols.
  std::string text;
  Offset offset = 0;
};

/// The tokens of one text, for a parser to step through.
class Tokens {
 public:
  explicit Tokens(const Text& text);

  const Token& peek(std::size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
  bool at(std::string_view text, std::size_t ahead = 0) const { return peek(ahead).text == text; }
  bool at_name(std::size_t ahead = 0) const;
  Token next();
  bool take(std::string_view text);
  void expect(std::string_view text);
  std::string name();
  [[noreturn]] void unexpected(const std::string& wanted) const;

 private:
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
};

}  // namespace tacert::uppaal
