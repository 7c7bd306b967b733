#pragma once

#include "terms/automata.hpp"

namespace tacert {

/// One side of a match: a network that is being rewritten, and the names by which its parts are to be paired.
struct Party {
  explicit Party(Network model);

  /// As its file calls it.
  std::string own_name(ProcessId process) const { return NetworkView(network).name_of(process); }
  /// The name as the file spells it.
  std::string spelling(NameKind kind, const std::string& name) const;

  /// Those that have several initial locations, or may leave the one that they have. A lone process counts.
  std::vector<ProcessId> movers() const;
  /// The events of the process's edges whose guards are not plainly false, in order.
  std::vector<ActionId> events_of(ProcessId process) const;

  Network network;
  Table<ProcessId, bool> moves;
  /// For each event, whether an edge has it that is not plainly dead.
  Table<ActionId, bool> live;

  /// At first they are the network's own.
  std::vector<std::string> processes;
  std::vector<std::string> events;
  Table<ProcessId, std::vector<std::string>> locations;
};

std::vector<std::string> names_of(const Table<LocationId, Location>& locations);
/// The name of the first initial location.
const std::string& start_of(const Process& process);

/// `network` with just these processes, in this order. The others must be in no sync. Updates keep their order.
Network in_order(Network network, const std::vector<ProcessId>& processes);

}  // namespace tacert
