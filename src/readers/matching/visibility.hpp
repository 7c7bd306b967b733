#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "model/by_side.hpp"
#include "model/network.hpp"

namespace tacert {

/// What a relation is to see, in the user's words: the flags of the same names.
struct Visibility {
  std::vector<std::string> observe{};
  std::vector<std::string> hide{};
  std::vector<std::string> keep{};
  bool open = false;
  /// For random models, which need not have a name. It is passed over then, and is otherwise an error.
  bool allows_missing = false;

  bool hides() const { return !hide.empty() || !keep.empty(); }
};

/// A name, or a pattern with one `*`, or with one on each side of a dot. `P(1).idle` serves for `P_1.idle`.
class NamePattern {
 public:
  /// Throws `InputError` for an empty one, or one with more stars.
  NamePattern(const char* flag, std::string_view text);

  bool matches(std::string_view name) const;
  /// Only a pattern with a dot is about locations, so `Log*` does not stand for `Log.idle`.
  bool matches_location(const std::string& process, const std::string& location) const;
  bool has_star() const { return text_.find('*') != std::string::npos; }

 private:
  std::string text_;
  /// Between two stars.
  std::size_t dot_ = std::string::npos;
};

/// The names of the processes, and those of their locations as `P.idle`.
std::set<std::string> places_of(BySide<const Network*> networks);
/// For the end of a message on a name that is not `known`. That of a template gets the pattern for its processes.
std::string suggestion_for(const std::string& name, const std::set<std::string>& known);

/// An observed location has a label of this mark and its name, so the kernel knows only labels.
constexpr char location_mark = '@';

}  // namespace tacert
