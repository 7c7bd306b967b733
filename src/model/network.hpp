#pragma once

#include "model/automaton.hpp"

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
  /// In step with `process_names`.
  Table<ProcessId, Process> processes;
  std::vector<Sync> syncs;
};

}  // namespace tacert
