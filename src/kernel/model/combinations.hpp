#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace tacert {

/// Calls `visit` with each way of taking one element from every list.
template <class Element, class Visit>
void for_each_combination(const std::vector<std::vector<Element>>& lists, const Visit& visit) {
  std::vector<std::size_t> positions(lists.size());
  std::vector<Element> chosen;
  for (const auto& list : lists) {
    if (list.empty()) return;
    chosen.push_back(list[0]);
  }
  for (std::size_t turned = 0; turned < lists.size();) {
    visit(chosen);
    for (turned = 0; turned < lists.size(); ++turned) {
      positions[turned] = (positions[turned] + 1) % lists[turned].size();
      chosen[turned] = lists[turned][positions[turned]];
      if (positions[turned] != 0) break;
    }
  }
}

/// Their number, or `most + 1` if it is larger than `most`.
template <class Element>
std::size_t count_combinations(const std::vector<std::vector<Element>>& lists, std::size_t most) {
  std::size_t count = 1;
  for (const auto& list : lists) count = std::min(count * list.size(), most + 1);
  return count;
}

}  // namespace tacert
