#include "terms/names.hpp"

#include <algorithm>
#include <unordered_set>

namespace tacert {

std::vector<std::string> distinct_names(std::vector<std::string> wishes, const Precedes& precedes,
                                        FreshNames reserved) {
  std::unordered_set<std::string> unavailable;
  for (const std::string& wish : wishes) {
    if (reserved.is_taken(wish)) unavailable.insert(wish);
  }
  std::unordered_set<std::string> clashing = unavailable;
  for (const std::string& wish : wishes) {
    if (reserved.is_taken(wish)) clashing.insert(wish);
    reserved.reserve(wish);
  }
  std::vector<std::size_t> rivals;
  for (std::size_t index = 0; index < wishes.size(); ++index) {
    if (clashing.contains(wishes[index])) rivals.push_back(index);
  }
  std::ranges::stable_sort(rivals, precedes);
  for (const std::size_t index : rivals) {
    if (!unavailable.insert(wishes[index]).second) wishes[index] = reserved.take(wishes[index]);
  }
  return wishes;
}

NameWish dotless(const std::string& origin) {
  NameWish wish{origin, origin};
  std::ranges::replace(wish.name, '.', '_');
  return wish;
}

std::vector<std::string> distinct_names(const std::vector<NameWish>& wishes, FreshNames reserved) {
  std::vector<std::string> names;
  names.reserve(wishes.size());
  for (const NameWish& each : wishes) names.push_back(each.name);
  const auto rank = [&](std::size_t index) {
    return std::pair(wishes[index].origin != wishes[index].name, std::string_view(wishes[index].origin));
  };
  return distinct_names(
      std::move(names), [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); }, std::move(reserved));
}

}  // namespace tacert
