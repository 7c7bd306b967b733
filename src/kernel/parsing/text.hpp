#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "model/errors.hpp"

namespace tacert {

/// Receives each warning as a whole line, without its end.
using Warn = std::function<void(const std::string&)>;

/// A file's text, as UTF-8 with `\n` for line ends. Every reader starts from one.
class Text {
 public:
  Text(std::string name, std::string text);
  virtual ~Text() = default;

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

  /// Of a part of `text()`.
  std::size_t offset_of(std::string_view part) const { return static_cast<std::size_t>(part.data() - text_.data()); }
  Position position(std::size_t offset) const;
  /// Throws `InputError`.
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const;
  [[noreturn]] void fail(std::string_view part, const std::string& cause) const { fail(offset_of(part), cause); }
  /// The first character of `rest`, in a form fit for a message.
  virtual std::string quote(std::string_view rest) const { return "'" + std::string(rest.substr(0, 1)) + "'"; }
  /// The one of `known` that `word` is likely a misspelling of, as a clause for a message. Only a user's file gets one.
  virtual std::string suggest(std::string_view /*word*/, const std::vector<std::string_view>& /*known*/) const {
    return "";
  }

 private:
  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_{0};
};

/// Without blanks and line ends at either end; still a part of the same text.
std::string_view trimmed(std::string_view text);

/// Of UTF-8: a byte that starts no character.
inline bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

}  // namespace tacert
