#include "uppaal/naming.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "parsing/program.hpp"
#include "uppaal/reader.hpp"

namespace tacert::uppaal {

Spelling::Spelling(std::string_view global_text) {
  std::istringstream lines{std::string(global_text)};
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(renaming_comment)) continue;
    std::string now;
    std::string former;
    std::istringstream(line.substr(renaming_comment.size())) >> now >> former >> former;
    if (is_identifier(former, ".")) former_names_[now] = former;
  }
}

std::string Spelling::operator()(std::string name, bool is_variable) const {
  std::ranges::replace_if(
      name, [](char c) { return !is_letter(c) && !is_digit(c); }, '_');
  if (const auto former = former_names_.find(name); former != former_names_.end()) name = former->second;
  return (is_variable ? is_tchecker_keyword(name) : is_declaration_keyword(name)) ? name + "_" : name;
}

bool is_identifier(const std::string& name, std::string_view also) {
  const auto allowed = [&](char c) { return is_letter(c) || is_digit(c) || also.find(c) != std::string_view::npos; };
  return !name.empty() && is_letter(name[0]) && std::ranges::all_of(name, allowed);
}

std::size_t Wishes::add(NameWish wish, Offset where) {
  wishes_.push_back(std::move(wish));
  offsets_.push_back(where);
  return wishes_.size() - 1;
}

void Wishes::remark_on(std::size_t position, std::vector<Remark>& remarks) const {
  const NameWish& wish = wishes_[position];
  if (name(position) == wish.name) return;
  remarks.push_back({offsets_[position],
                     fmt::format("'{}' is called '{}', since '{}' is taken", wish.origin, name(position), wish.name)});
}

std::map<std::string, std::string> Wishes::changed() const {
  std::map<std::string, std::string> names;
  for (std::size_t index = 0; index < wishes_.size(); ++index) {
    if (name(index) != wishes_[index].name) names.emplace(wishes_[index].origin, name(index));
  }
  return names;
}

}  // namespace tacert::uppaal
