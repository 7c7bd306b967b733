#include "loading/ignored_parts.hpp"

#include <fmt/core.h>

#include "uppaal/extras.hpp"

namespace tacert {

std::vector<std::string> warnings_of_ignored(BySide<const Network*> models) {
  std::map<uppaal::Ignored::Kind, BySide<std::vector<uppaal::Ignored>>> by_kind;
  for (const Side side : both_sides) {
    if (!models[side]->uppaal_extras) continue;
    for (const auto& [kind, all] : models[side]->uppaal_extras->ignored) by_kind[kind][side] = all;
  }
  std::vector<std::string> lines;
  for (const auto& [kind, lists] : by_kind) {
    for (const Side side : {Side::target, Side::source}) {
      // A branch that is there twice counts twice.
      std::map<std::size_t, std::ptrdiff_t> theirs;
      for (const uppaal::Ignored& each : lists[other(side)]) ++theirs[each.fingerprint];
      const auto own =
          std::ranges::find_if(lists[side], [&](const auto& each) { return --theirs[each.fingerprint] < 0; });
      if (own == lists[side].end()) continue;
      lines.push_back(located(
          models[side]->file, own->position,
          fmt::format("warning: the two files DIFFER in their {}: the {} {}. This proof does not cover that, so "
                      "probabilities and statistical results may well have changed",
                      plural_of(kind), name_of(other(side)),
                      lists[other(side)].empty() ? "has none" : "differs here, or in something that this names")));
      break;
    }
  }
  return lines;
}

}  // namespace tacert
