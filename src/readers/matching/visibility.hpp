#pragma once

#include <string>
#include <string_view>
#include <vector>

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

/// A name, or a pattern with one `*`. `P(1).idle` serves for `P_1.idle`.
class NamePattern {
 public:
  /// Throws `InputError` for an empty one, or one with several stars.
  NamePattern(const char* flag, std::string_view text);

  bool matches(std::string_view name) const;
  /// Only a pattern with a dot is about locations, so `Log*` does not stand for `Log.idle`.
  bool matches_location(const std::string& process, const std::string& location) const;
  bool has_star() const { return text_.find('*') != std::string::npos; }

 private:
  std::string text_;
};

/// An observed location has a label of this mark and its name, so the kernel knows only labels.
constexpr char location_mark = '@';

}  // namespace tacert
