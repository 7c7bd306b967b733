#include "matching/visibility.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/errors.hpp"
#include "terms/automata.hpp"

namespace tacert {
namespace {

bool fits(std::string_view pattern, std::string_view name) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return name == pattern;
  return name.size() + 1 >= pattern.size() && name.starts_with(pattern.substr(0, star)) &&
         name.ends_with(pattern.substr(star + 1));
}

}  // namespace

NamePattern::NamePattern(const char* flag, std::string_view text) : text_(text) {
  if (text.empty()) throw InputError(fmt::format("tacert: {} has an empty name", flag));
  std::ranges::replace(text_, '(', '_');
  std::erase(text_, ')');
  const auto stars = std::ranges::count(text_, '*');
  if (stars == 2) dot_ = text_.find('.', text_.find('*'));
  if (stars > 2 || (stars == 2 && dot_ > text_.rfind('*')))
    throw InputError(fmt::format("tacert: {} {}: a pattern has one '*', or one on each side of a dot", flag, text));
}

bool NamePattern::matches(std::string_view name) const { return dot_ == std::string::npos && fits(text_, name); }

bool NamePattern::matches_location(const std::string& process, const std::string& location) const {
  if (dot_ != std::string::npos) return fits(text_.substr(0, dot_), process) && fits(text_.substr(dot_ + 1), location);
  return text_.find('.') != std::string::npos && matches(process + "." + location);
}

std::set<std::string> places_of(BySide<const Network*> networks) {
  std::set<std::string> names;
  for (const Side side : both_sides) {
    for (const ProcessId id : networks[side]->processes.ids()) {
      const std::string process = NetworkView(*networks[side]).name_of(id);
      names.insert(process);
      for (const Location& each : networks[side]->processes[id].locations) names.insert(process + "." + each.name);
    }
  }
  return names;
}

std::string suggestion_for(const std::string& name, const std::set<std::string>& known) {
  const std::string pattern = std::string(name).insert(std::min(name.find('.'), name.size()), "_*");
  const auto instance = std::ranges::find_if(known, std::bind_front(fits, pattern));
  return instance != known.end() ? fmt::format("; for {} and the like, write '{}'", *instance, pattern)
                                 : suggestion(name, {known.begin(), known.end()});
}

}  // namespace tacert
