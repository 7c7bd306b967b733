#pragma once

#include <string>
#include <string_view>
#include <vector>

// File names, models and tools can hold characters that a terminal obeys, or that forge a line of a report.

namespace tacert {

/// Spells out control characters and bytes that are not UTF-8, as `\n`, `\x1b` or `\u009b`, except where one of `kept`
/// starts. JSON on one line keeps its meaning.
std::string controls_spelled_out(std::string_view text, const std::vector<std::string_view>& kept = {});

/// Remembers a file name or another argument, for `names_spelled_out`.
void note_name(std::string_view name);
/// The same for a word of the command line, and for the values in `--flag=a,b` and `-oa`.
void note_argument(std::string_view word);

/// Spells out the controls in each noted name. Messages are put together in every layer, and JSON needs them with the
/// true names, so only here can a line end in a name be told from one of ours.
std::string names_spelled_out(std::string text);

}  // namespace tacert
