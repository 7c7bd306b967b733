#include "guessing/unnamed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/budget.hpp"

namespace tacert {
namespace {

class Placer {
 public:
  Placer(Pairing& pairing, const BySide<Party>& parties, BySide<ProcessId> processes) : pairing_(pairing) {
    for (const Side side : both_sides) {
      networks_[side] = &parties[side].network;
      processes_[side] = &parties[side].network.processes[processes[side]];
      for (const LocationId id : processes_[side]->locations.ids()) {
        const bool is_given = pairing.partner(side, id.index) && !pairing.namesake(side, id.index);
        if (is_unnamed(side, id) && !is_given) open_[side].insert(id);
      }
    }
  }

  void run() {
    if (open_.source.empty() || open_.target.empty()) return;
    for (const Side side : both_sides) {
      for (const LocationId id : open_[side]) pairing_.unpair(side, id.index);
    }
    // Each pair tells more of its neighbours, so the strongest clue is tried again after any has paired something.
    while (pair_by(&Placer::edges) || pair_by(&Placer::drawn_at) || pair_by(&Placer::some_edges) ||
           pair_by(&Placer::xml_id))
      Budget::poll(processes_.source->edges.size());
    // What is left has no place of its own, and goes by the order of the file.
    if (open_.source.size() != open_.target.size()) return;
    for (auto theirs = open_.target.begin(); const LocationId ours : open_.source)
      pairing_.pair(ours.index, theirs++->index, Pairing::Cause::guess);
  }

 private:
  using Clue = std::string (Placer::*)(Side, LocationId) const;

  const Origin& origin(Side side, LocationId id) const {
    return networks_[side]->origins[processes_[side]->locations[id].origin];
  }
  bool is_unnamed(Side side, LocationId id) const { return origin(side, id).is_unnamed; }

  /// The partner's number in the source, if there is one.
  std::string known_as(Side side, LocationId id) const {
    const auto partner = pairing_.partner(side, id.index);
    return partner ? std::to_string(side == Side::source ? id.index : *partner) : "?";
  }

  std::string neighbours(Side side, LocationId id, bool with_events) const {
    std::set<std::string> ends;
    for (const Edge& edge : processes_[side]->edges) {
      if (edge.source != id && edge.target != id) continue;
      const std::string event = with_events ? networks_[side]->actions[edge.action] : "";
      if (edge.source == id) ends.insert(event + ">" + known_as(side, edge.target));
      if (edge.target == id) ends.insert(event + "<" + known_as(side, edge.source));
    }
    return fmt::format("{} {}", processes_[side]->locations[id].initial, fmt::join(ends, " "));
  }
  std::string edges(Side side, LocationId id) const { return neighbours(side, id, true); }
  std::string some_edges(Side side, LocationId id) const { return neighbours(side, id, false); }

  std::string drawn_at(Side side, LocationId id) const {
    const std::vector<Spot>& spots = origin(side, id).spots;
    return spots.empty() ? name_of(side) : fmt::format("{} {}", spots[0].x, spots[0].y);
  }

  /// It tells only if the file has kept its ids.
  std::string xml_id(Side side, LocationId id) const {
    const auto has_namesake = [&](LocationId own) {
      const auto found = pairing_.find(other(side), pairing_.names(side)[own.index]);
      return found && open_[other(side)].contains(LocationId(*found));
    };
    return std::ranges::all_of(open_[side], has_namesake) ? pairing_.names(side)[id.index] : name_of(side);
  }

  /// Those that are alone on each side with their clue.
  bool pair_by(Clue clue) {
    std::map<std::string, BySide<std::vector<LocationId>>> groups;
    for (const Side side : both_sides) {
      for (const LocationId id : open_[side]) groups[(this->*clue)(side, id)][side].push_back(id);
    }
    std::erase_if(groups,
                  [](const auto& each) { return each.second.source.size() != 1 || each.second.target.size() != 1; });
    for (const auto& [key, group] : groups) {
      pairing_.pair(group.source[0].index, group.target[0].index, Pairing::Cause::guess);
      for (const Side side : both_sides) open_[side].erase(group[side][0]);
    }
    return !groups.empty();
  }

  Pairing& pairing_;
  BySide<const Network*> networks_{};
  BySide<const Process*> processes_{};
  BySide<std::set<LocationId>> open_;
};

}  // namespace

void pair_unnamed(Pairing& locations, const BySide<Party>& parties, BySide<ProcessId> processes) {
  Placer(locations, parties, processes).run();
}

}  // namespace tacert
