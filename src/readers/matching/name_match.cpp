#include "matching/name_match.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace tacert {

std::string NamePair::line() const {
  return fmt::format("{}{} {} -> {}{}", cause == Cause::joined ? "# joined: " : "", name_of(kind), source, target,
                     is_guessed() ? "  # guessed" : "");
}

void NameMatch::forget(NameKind kind) {
  std::erase_if(pairs, [&](const NamePair& each) { return each.kind == kind && !each.is_observed; });
  std::erase_if(unmatched, [&](const UnmatchedName& each) { return each.kind == kind; });
}

bool NameMatch::differs_in(NameKind kind) const {
  return std::ranges::all_of(both_sides, [&](Side side) {
    return std::ranges::any_of(unmatched,
                               [&](const UnmatchedName& each) { return each.kind == kind && each.side == side; });
  });
}

std::string first_names(std::vector<std::string> names, std::size_t most) {
  const std::string more = names.size() > most ? fmt::format(" and {} more", names.size() - most) : "";
  names.resize(std::min(names.size(), most));
  return fmt::format("{}{}", fmt::join(names, ", "), more);
}

std::vector<std::string> NameMatch::unmatched_lists() const {
  constexpr std::array plurals{"processes", "variables", "actions", "locations"};
  constexpr std::size_t most = 1'000;  // a product can have far more
  std::map<std::pair<NameKind, Side>, std::vector<std::string>> groups;
  for (const UnmatchedName& each : unmatched) groups[{each.kind, each.side}].emplace_back(each.name);
  std::vector<std::string> lists;
  lists.reserve(groups.size());
  for (auto& [group, names] : groups) {
    lists.push_back(fmt::format("{} of the {}: {}", plurals.at(static_cast<std::size_t>(group.first)),
                                name_of(group.second), first_names(std::move(names), most)));
  }
  return lists;
}

const char* NameMatch::remedy() const {
  return guessing ? "pair them in a file with --map, for which --map-out writes a start"
                  : "try --guess-names, or pair them in a file with --map";
}

}  // namespace tacert
