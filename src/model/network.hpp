#pragma once

#include <map>

#include "model/automaton.hpp"
#include "model/vocabulary.hpp"

namespace tacert {

struct Process {
  Table<LocationId, Location> locations;
  Table<EdgeId, Edge> edges;
};

/// Processes that move together. A process takes an action that some `Sync` names for it only through one.
struct Sync {
  struct Participant {
    ProcessId process;
    ActionId action;
    /// It must take part if it has such an edge whose guard holds, and is left out if it has none.
    bool weak = false;
  };
  /// Each process at most once, in the order in which their updates run.
  std::vector<Participant> participants;
  /// Time cannot pass while the guards of the strong participants hold. Those guards read no clock.
  bool urgent = false;
};

/// Automata that share their clocks and integers. Every file format is read into one of these.
struct Network : Header {
  /// In step with `process_names`, unless the one process is itself a product.
  Table<ProcessId, Process> processes;
  std::vector<Sync> syncs;
  /// For guessing names: what ours leave out of the file's. `P_1` is `P_id_1` here, and the cell `g[3]` is `g_1_1`.
  std::map<std::pair<NameKind, std::string>, std::string> fuller_names{};
};

/// With one process.
inline Network as_network(const Automaton& automaton) {
  return {static_cast<const Header&>(automaton), {{automaton.locations, automaton.edges}}, {}};
}

}  // namespace tacert
