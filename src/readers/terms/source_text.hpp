#pragma once

#include "parsing/text.hpp"

namespace tacert {

/// The one of `known` that `word` is likely a misspelling of, as a clause for a message; else nothing.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

/// The character at the start of `bytes` and its length: UTF-8 if it is well formed, else one byte of Latin-1.
std::pair<char32_t, std::size_t> first_character(std::string_view bytes);
/// The first character of `rest`, in a form fit for a message.
std::string quoted_character(std::string_view rest);

void append_utf8(std::string& text, char32_t code);

/// A user's file, however it was saved.
class SourceText : public Text {
 public:
  /// Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that are not UTF-8 count as Latin-1.
  SourceText(const std::string& name, std::string_view bytes) : SourceText(name, bytes, {}) {}

  /// A lone carriage return ends a line here, but not a comment in the tools' lexers. Throws `InputError` where that
  /// matters, in a file whose other lines end in line feeds.
  void refuse_stray_return_after(std::string_view comment_mark) const;
  std::string quote(std::string_view rest) const override { return quoted_character(rest); }
  std::string suggest(std::string_view word, const std::vector<std::string_view>& known) const override {
    return suggestion(word, known);
  }

 private:
  SourceText(const std::string& name, std::string_view bytes, std::vector<std::size_t>&& stray_returns);

  std::vector<std::size_t> stray_returns_;
};

}  // namespace tacert
