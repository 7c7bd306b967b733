#include "terms/state_maps.hpp"

namespace tacert {

StateMap namesake_map(const Process& source, const Process& target) {
  StateMap identity;
  for (const LocationId id : source.locations.ids()) identity.push_back({{truth(true), id}});
  return &source == &target ? identity : redirected(std::move(identity), source, target);
}

NetworkMap namesake_map(const Network& source, const Network& target) {
  NetworkMap map;
  for (const ProcessId id : source.processes.ids())
    map.push_back(namesake_map(source.processes[id], target.processes.at(id.index)));
  return map;
}

StateMap redirected(StateMap map, const Process& from, const Process& to) {
  const auto ids = locations_by_name(to);
  for (std::vector<MapCase>& cases : map) {
    for (MapCase& each : cases) {
      if (!each.image) continue;
      const std::string& name = from.locations[*each.image].name;
      const auto found = ids.find(name);
      each = found == ids.end() ? MapCase{each.when, std::nullopt, name} : MapCase{each.when, found->second};
    }
  }
  return map;
}

StateMap composed(const StateMap& first, const StateMap& second) {
  StateMap result(first.size());
  for (const LocationId id : first.ids()) {
    for (const MapCase& outer : first[id]) {
      if (!outer.image) {
        result[id].push_back(outer);
        continue;
      }
      for (const MapCase& inner : second[*outer.image]) {
        result[id].push_back({conjunction({outer.when, inner.when}), inner.image});
      }
    }
  }
  return result;
}

}  // namespace tacert
