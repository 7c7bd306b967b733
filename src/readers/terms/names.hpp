#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

namespace tacert {

/// Hands out names that differ from each other and from those reserved.
class FreshNames {
 public:
  void reserve(const std::string& name) { clashes_.try_emplace(name, 0); }
  bool is_taken(const std::string& name) const { return clashes_.contains(name); }

  /// `wish` if it is free, else `wish` followed by `_2`, `_3` and so on.
  std::string take(const std::string& wish) {
    std::string name = wish;
    while (!clashes_.try_emplace(name, 0).second) name = wish + "_" + std::to_string(++clashes_[wish] + 1);
    return name;
  }

 private:
  std::unordered_map<std::string, std::size_t> clashes_;
};

/// Compares two wishes by their positions.
using Precedes = std::function<bool(std::size_t, std::size_t)>;

/// Grants each wish, but for a number after those that are `reserved` or that an equal one precedes. Models are
/// compared by their names, so these must not depend on the order of the declarations.
std::vector<std::string> distinct_names(std::vector<std::string> wishes, const Precedes& precedes,
                                        FreshNames reserved = {});

struct NameWish {
  std::string name;
  /// What the name is for, as the user wrote it: `s.f` for `s_f`.
  std::string origin;
};

/// For a language that allows no dot in a name.
NameWish dotless(const std::string& origin);

/// What is spelled as it was written comes first, and the rest in the alphabetical order of their origins.
std::vector<std::string> distinct_names(const std::vector<NameWish>& wishes, FreshNames reserved = {});

}  // namespace tacert
