#pragma once

#include "model/network.hpp"

// A single automaton, as the conversions and the writers take it. The kernel knows only networks.

namespace tacert {

/// The paper's TA = (L, L₀, L_u, Σ, CX, I, E), with bounded integers. Location names are distinct, and so
/// are action names.
struct Automaton : Header, Process {};

/// What an automaton is called as a process. A product has no such name of its own.
inline std::string lone_process_name(const Header& automaton) {
  return automaton.process_names.size() == 1 ? automaton.process_names.front() : "P";
}

/// With one process.
inline Network as_network(Automaton automaton) {
  Network network{static_cast<Header&&>(automaton), {}, {}};
  network.processes.push_back(static_cast<Process&&>(automaton));
  return network;
}

/// A network or an automaton, for code that serves both. A product is too large to copy.
struct NetworkView {
  explicit NetworkView(const Network& network) : header(network), processes(network.processes), syncs(network.syncs) {}
  explicit NetworkView(const Automaton& automaton)
      : header(automaton), processes(&static_cast<const Process&>(automaton), 1) {}

  bool is_flat() const { return processes.size() == 1 && syncs.empty(); }
  IdRange<ProcessId> ids() const { return {0, processes.size()}; }
  const Process& operator[](ProcessId id) const { return processes[id.index]; }
  std::string name_of(ProcessId id) const {
    return processes.size() == 1 ? lone_process_name(header) : header.process_names[id];
  }

  const Header& header;
  std::span<const Process> processes;
  std::span<const Sync> syncs;
};

/// The other way round.
inline Automaton as_automaton(Network flat) { return {static_cast<Header&&>(flat), std::move(flat.processes.at(0))}; }

/// For a location or an edge of a product, the origins of those that it is made of; else its own.
inline std::vector<OriginId> origins_in(const Header& model, OriginId origin) {
  std::vector<OriginId> found;
  for (const Origin::Part& part : model.origins[origin].parts)
    found.push_back(part.own == OriginId() ? origin : part.own);
  return found;
}

}  // namespace tacert
