#pragma once

#include <string>
#include <string_view>

// Users' text as text in other languages. Control characters and bytes that are not UTF-8 cannot be shown, and
// are replaced.

namespace tacert {

/// For HTML and XML, in content and in quoted attributes.
std::string escaped_markup(std::string_view text);
/// For a quoted label; a line end stays one.
std::string escaped_dot(std::string_view text);
/// For typewriter type. Plain LaTeX has no glyphs for most characters beyond ASCII, so they show as code points.
std::string escaped_tex(std::string_view text);

/// For a terminal.
std::string printable(std::string_view text);

/// One word of a POSIX shell's command, in quotes unless it needs none.
std::string shell_word(std::string_view text);

}  // namespace tacert
