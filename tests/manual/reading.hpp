#pragma once

#include <set>
#include <string>
#include <vector>

namespace tacert::test {

using ManualWords = std::set<std::string>;

std::string project_file(const std::string& path);

/// The README and the Markdown files of docs/.
std::vector<std::string> manual_pages();

std::vector<std::string> pieces_of(const std::string& text, char separator = '\n');

/// The first group of each match.
ManualWords captures_in(const std::string& text, const std::string& pattern);

/// What follows the first `start`, up to the next `end`.
std::string text_between(const std::string& text, const std::string& start, const std::string& end);

/// Of a block, only the opening fence stays.
std::string without_code_blocks(const std::string& page);

ManualWords commands_in_help();

}  // namespace tacert::test
