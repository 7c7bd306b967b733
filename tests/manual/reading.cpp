#include "manual/reading.hpp"

#include <algorithm>
#include <regex>
#include <sstream>

#include "io/files.hpp"
#include "support/program.hpp"

namespace tacert::test {

std::string project_file(const std::string& path) { return read_file(TACERT_ROOT "/" + path); }

std::vector<std::string> manual_pages() {
  std::vector<std::string> pages{"README.md"};
  for (const auto& file : std::filesystem::directory_iterator(TACERT_ROOT "/docs")) {
    if (file.path().extension() == ".md") pages.push_back("docs/" + file.path().filename().string());
  }
  std::sort(pages.begin(), pages.end());
  return pages;
}

std::vector<std::string> pieces_of(const std::string& text, char separator) {
  std::vector<std::string> pieces;
  std::istringstream stream(text);
  for (std::string piece; std::getline(stream, piece, separator);) pieces.push_back(piece);
  return pieces;
}

ManualWords captures_in(const std::string& text, const std::string& pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), {}};
}

std::string text_between(const std::string& text, const std::string& start, const std::string& end) {
  const std::size_t found = text.find(start);
  if (found == std::string::npos) throw std::runtime_error("there is no '" + start + "' in:\n" + text);
  const std::size_t from = found + start.size();
  return text.substr(from, text.find(end, from) - from);
}

std::string without_code_blocks(const std::string& page) {
  std::string prose;
  bool inside = false;
  for (const std::string& line : pieces_of(page)) {
    if (!inside) prose += "\n" + line;
    if (line.starts_with("```")) inside = !inside;
  }
  return prose;
}

ManualWords commands_in_help() {
  return captures_in(text_between(tacert("--help").out, "Subcommands:", "\n\n"), R"(\n  ([a-z]+))");
}

}  // namespace tacert::test
