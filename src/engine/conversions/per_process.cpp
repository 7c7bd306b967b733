#include "conversions/per_process.hpp"

#include <fmt/core.h>

#include <set>

#include "model/analysis.hpp"

namespace tacert {
namespace {

/// In a network, the ν₀ of a process is that of what its invariants read: all of it would take quadratic time.
Variables variables_for(const Network& source, const Process& process) {
  if (source.is_lone()) return source.variables;
  std::set<std::string> names;
  for (const Location& location : process.locations) {
    for (const Variable each : variables_read(location.invariant)) names.insert(each->name);
  }
  Variables variables;
  for (const std::string& name : names) variables.declare(*source.variables.find(name));
  return variables;
}

Converted converted_alone(Conversion conversion, const Network& source, Process process, unsigned unrolling,
                          const Budget& budget) {
  Automaton alone{{}, std::move(process)};
  alone.variables = variables_for(source, alone);
  Converted result = convert(conversion, alone, unrolling, budget);
  // Commitment also decides who may move, which no invariant can do in its place.
  for (const LocationId l : alone.locations.ids()) {
    for (const MapCase& each : result.map[l]) {
      if (source.is_lone() || !alone.locations[l].committed || !each.image) continue;
      result.automaton.locations[*each.image].committed = true;
      result.automaton.locations[*each.image].urgent = truth(true);
    }
  }
  return result;
}

void require_plain_urgency(Conversion conversion, const Network& target) {
  std::set<Events::value_type> urgent;
  for (const Sync& sync : target.syncs) {
    for (const Sync::Participant& each : sync.participants) {
      if (sync.urgent && !each.weak) urgent.emplace(each.process, each.action);
    }
  }
  for (const ProcessId id : target.processes.ids()) {
    for (const Edge& edge : target.processes[id].edges) {
      if (!edge.guard->reads_clocks || !urgent.contains({id, edge.action})) continue;
      throw NotPerProcess(
          target.file, target.position(edge.origin),
          fmt::format("converted per process, {} would test a clock on this edge of {}, which an urgent channel "
                      "does not allow, so it needs --flat",
                      name_of(conversion), target.process_names[id]));
    }
  }
}

}  // namespace

ConvertedNetwork convert_per_process(Conversion conversion, const Network& source, unsigned unrolling,
                                     const Budget& budget) {
  ConvertedNetwork result{{static_cast<const Header&>(source), {}, source.syncs}, {}};
  for (const Process& process : source.processes) {
    Converted own = converted_alone(conversion, source, process, unrolling, budget);
    result.network.processes.push_back(static_cast<Process&&>(own.automaton));
    result.map.push_back(std::move(own.map));
    if (!own.preconditions) continue;
    if (!result.preconditions) result.preconditions = Preconditions();
    result.preconditions->merge(*own.preconditions);
  }
  require_plain_urgency(conversion, result.network);
  return result;
}

Converted locations_per_process(Conversion conversion, const Network& source, Process locations) {
  return converted_alone(conversion, source, std::move(locations), 0, {});
}

}  // namespace tacert
