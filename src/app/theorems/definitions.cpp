#include "theorems/definitions.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

namespace tacert {
namespace {

std::string symbol_in(const std::string& first_line) {
  std::string keyword;
  std::string symbol;
  std::istringstream(first_line) >> keyword >> symbol;
  return keyword == "(assert" ? "" : symbol;
}

}  // namespace

void Definitions::add(std::string_view text) {
  std::istringstream lines{std::string(text)};
  Entry entry;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(' ') && !entry.command.empty()) put(std::exchange(entry, {}));
    if (line.starts_with('(')) entry.symbol = symbol_in(line);
    (line.empty() || line.starts_with(';') ? entry.comment : entry.command) += line + "\n";
    if (line.empty()) put(std::exchange(entry, {}));
  }
  put(std::move(entry));
}

void Definitions::add_file(std::string_view name) {
  static const std::map<std::string_view, std::string_view> files{
#include "embedded.inc"
  };
  const std::string_view text = files.at(name);
  if (text.starts_with("; ----")) add("\n");
  add(text);
}

void Definitions::put(Entry entry) {
  const auto old = std::ranges::find(entries_, entry.symbol, &Entry::symbol);
  (entry.symbol.empty() || old == entries_.end() ? entries_.emplace_back() : *old) = std::move(entry);
}

std::string Definitions::text() const {
  std::string text;
  for (const Entry& entry : entries_) text += entry.comment + entry.command;
  return text;
}

}  // namespace tacert
