#pragma once

#include <map>

#include "model/automaton.hpp"
#include "model/vocabulary.hpp"

namespace tacert {

using LocationVector = Table<ProcessId, LocationId>;

struct ProcessEdge {
  ProcessId process;
  EdgeId edge;

  auto operator<=>(const ProcessEdge&) const = default;
  std::size_t hash() const { return hash_of(process, edge); }
};

/// An action of a network: who takes part, and with which action of their own; in the order of the processes.
using Events = std::vector<std::pair<ProcessId, ActionId>>;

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
  /// Its line in a TChecker file. One that stands for a channel has none.
  OriginId origin{};

  Events strong_ones() const;
};

/// Automata that share their clocks and integers. Every file format is read into one of these.
struct Network : Header {
  /// In step with `process_names`, unless the one process is itself a product.
  Table<ProcessId, Process> processes;
  std::vector<Sync> syncs;
  /// For guessing names: what ours leave out of the file's. `P_1` is `P_id_1` here, and the cell `g[3]` is `g_1_1`.
  std::map<std::pair<NameKind, std::string>, std::string> fuller_names{};

  const Edge& edge(ProcessEdge id) const { return processes[id.process].edges[id.edge]; }
  const Location& location(ProcessId process, LocationId id) const { return processes[process].locations[id]; }
  bool is_lone() const { return processes.size() == 1; }
  /// Of the step that takes these edges.
  Priority priority(std::span<const ProcessEdge> edges) const;
};

/// Whether two of their edges differ in priority.
bool has_priorities(std::span<const Process> processes);

/// Those of all the locations, sorted, each once.
std::vector<std::string> labels_at(const Network& network, const LocationVector& vector);

}  // namespace tacert
