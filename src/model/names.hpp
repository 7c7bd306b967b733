#pragma once

#include <string>
#include <unordered_map>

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

}  // namespace tacert
