#include "terms/source_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace tacert {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement = 0xFFFD;

char32_t byte_at(std::string_view bytes, std::size_t index) { return static_cast<unsigned char>(bytes[index]); }
bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    char32_t code = 0;
    for (std::size_t index = 0; index < width; ++index) {
      code = code << 8U | byte_at(bytes, at + (big_endian ? index : width - 1 - index));
    }
    return code;
  };
  std::string text;
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    char32_t code = unit(at);
    if (code >= 0xD800 && code < 0xDC00 && at + 2 * width <= bytes.size() && (unit(at + width) >> 10U) == 0x37) {
      at += width;
      code = 0x10000 + ((code - 0xD800) << 10U) + (unit(at) - 0xDC00);
    }
    append_utf8(text, is_surrogate(code) || code > 0x10FFFF ? replacement : code);
  }
  if (bytes.size() % width != 0) append_utf8(text, replacement);
  return text;
}

/// Empty unless the bytes are UTF-16 or UTF-32. A model starts with an ASCII character, whose zeros tell.
std::string widened(std::string_view bytes) {
  if (bytes.size() < 2) return {};
  if (bytes.starts_with("\0\0"sv)) return from_wide(bytes, 4, true);
  const bool little = bytes.starts_with("\xFF\xFE") || bytes[1] == '\0';
  if (little) return from_wide(bytes, bytes.substr(2, 2) == "\0\0"sv ? 4 : 2, false);
  return bytes.starts_with("\xFE\xFF") || bytes[0] == '\0' ? from_wide(bytes, 2, true) : std::string();
}

bool ends_line_after_returns(std::string_view rest) {
  const std::size_t next = rest.find_first_not_of('\r');
  return next == std::string_view::npos || rest[next] == '\n';
}

std::string decoded(const std::string& name, std::string_view bytes, std::vector<std::size_t>& stray_returns) {
  std::string text;
  const std::string wide = widened(bytes);
  if (!wide.empty()) bytes = wide;
  text.reserve(bytes.size());
  const bool has_line_feeds = bytes.find('\n') != std::string_view::npos;
  char32_t previous = 0;
  while (!bytes.empty()) {
    const auto [code, length] = first_character(bytes);
    bytes.remove_prefix(length);
    if (code == 0) Text(name, text).fail(text.size(), "a NUL character: this is not a text file");
    if (code == '\r' || (code == '\n' && previous != '\r')) {
      if (has_line_feeds && code == '\r' && previous != '\r' && !ends_line_after_returns(bytes))
        stray_returns.push_back(text.size());
      text.push_back('\n');
    } else if (code == 0xA0) {
      text.push_back(' ');  // a no-break space, as pasted from a web page
    } else if (code == 0xFEFF) {
      // Joined files have a byte-order mark at the start of a line. Dropped elsewhere, it could join two symbols.
      if (!text.empty() && text.back() != '\n') append_utf8(text, code);
    } else if (code != '\n' && !(code == 0x1A && bytes.empty())) {
      append_utf8(text, code);
    }
    previous = code;
  }
  return text;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t index = 1; index <= b.size(); ++index) {
      const std::size_t replace = diagonal + ((c | ' ') == (b[index - 1] | ' ') ? 0 : 1);
      diagonal = std::exchange(row[index], std::min({row[index] + 1, row[index - 1] + 1, replace}));
    }
  }
  return row.back();
}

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
  if (too_long || is_surrogate(code) || code > 0x10FFFF) return {lead, 1};
  return {code, length};
}

std::string quoted_character(std::string_view rest) {
  if (rest.empty()) return "the end";
  const char32_t code = first_character(rest).first;
  if (code == '\n') return "the end of the line";
  if (code < ' ' || code > '~') return fmt::format("the character U+{:04X}", static_cast<std::uint32_t>(code));
  return fmt::format("'{}'", rest[0]);
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const unsigned more = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text.push_back(static_cast<char>((0xFF80U >> more) | (code >> (6 * more))));
  for (unsigned index = more; index-- > 0;) text.push_back(static_cast<char>(0x80U | ((code >> (6 * index)) & 0x3FU)));
}

SourceText::SourceText(const std::string& name, std::string_view bytes, std::vector<std::size_t>&& stray_returns)
    : Text(name, decoded(name, bytes, stray_returns)), stray_returns_(std::move(stray_returns)) {}

void SourceText::refuse_stray_return_after(std::string_view comment_mark) const {
  for (const std::size_t offset : stray_returns_) {
    const std::size_t start = text().substr(0, offset).rfind('\n') + 1;
    if (text().substr(start, offset - start).find(comment_mark) == std::string_view::npos) continue;
    fail(offset,
         "not supported: a carriage return without a line feed in a comment, since tools differ on whether it ends "
         "there");
  }
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& known) {
  std::string_view best;
  std::size_t least = std::min<std::size_t>(3, (word.size() + 1) / 2);
  for (const std::string_view candidate : known) {
    if (word.size() > 200 || candidate.size() > word.size() + 2) continue;
    if (const std::size_t distance = edit_distance(word, candidate); distance < least) {
      least = distance;
      best = candidate;
    }
  }
  return best.empty() ? "" : fmt::format("; did you mean '{}'?", best);
}

}  // namespace tacert
