#include "matching/visibility.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/errors.hpp"

namespace tacert {

NamePattern::NamePattern(const char* flag, std::string_view text) : text_(text) {
  if (text.empty()) throw InputError(fmt::format("tacert: {} has an empty name", flag));
  if (std::ranges::count(text, '*') > 1)
    throw InputError(fmt::format("tacert: {} {}: a pattern has just one '*'", flag, text));
  std::ranges::replace(text_, '(', '_');
  std::erase(text_, ')');
}

bool NamePattern::matches(std::string_view name) const {
  if (!has_star()) return name == text_;
  const std::size_t star = text_.find('*');
  return name.size() + 1 >= text_.size() && name.starts_with(std::string_view(text_).substr(0, star)) &&
         name.ends_with(std::string_view(text_).substr(star + 1));
}

bool NamePattern::matches_location(const std::string& process, const std::string& location) const {
  return text_.find('.') != std::string::npos && matches(process + "." + location);
}

}  // namespace tacert
