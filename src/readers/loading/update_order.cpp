#include "loading/tchecker.hpp"

#include <algorithm>
#include <optional>

#include "terms/uses.hpp"

namespace tacert {
namespace {

/// By the edges of one process with one action.
struct Access {
  VariableSet used;
  VariableSet written;
};
using Accesses = std::map<std::pair<ProcessId, ActionId>, Access>;

Accesses accesses_in_syncs(const Network& network) {
  Accesses accesses;
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) accesses.try_emplace({each.process, each.action});
  }
  for (const ProcessId id : network.processes.ids()) {
    for (const Edge& edge : network.processes[id].edges) {
      const auto found = accesses.find({id, edge.action});
      if (found == accesses.end()) continue;
      found->second.used.merge(variables_used(edge.update));
      for (const Variable variable : variables_written(edge.update)) {
        if (variable->kind != VariableKind::local) found->second.written.insert(variable);
      }
    }
  }
  return accesses;
}

/// The participants so far that touch each variable. Their extremes tell whether any would run after a later one.
class Earlier {
 public:
  Earlier(ProcessId first, ProcessId first_strong) : first_(first), first_strong_(first_strong) {}

  void add(ProcessId process, const VariableSet& variables) {
    for (const Variable variable : variables) {
      Extremes& seen = extremes_[variable];
      if (process != first_) seen.least = std::min(seen.least.value_or(process), process);
      seen.greatest = std::max(seen.greatest, process);
    }
  }

  bool is_overtaken_by(ProcessId late, const VariableSet& variables) const {
    return std::ranges::any_of(variables, [&](Variable variable) {
      const auto found = extremes_.find(variable);
      if (found == extremes_.end()) return false;
      const Extremes& seen = found->second;
      return seen.least.value_or(late) < late || (late < seen.greatest && late <= first_strong_);
    });
  }

 private:
  struct Extremes {
    /// Without the first process, which keeps its place.
    std::optional<ProcessId> least;
    ProcessId greatest;
  };

  ProcessId first_;
  ProcessId first_strong_;
  std::unordered_map<Variable, Extremes, Hash> extremes_;
};

bool is_sensitive(const Sync& sync, const Accesses& accesses, ProcessId beyond) {
  ProcessId first = beyond;
  ProcessId first_strong = beyond;
  for (const Sync::Participant& each : sync.participants) {
    first = std::min(first, each.process);
    if (!each.weak) first_strong = std::min(first_strong, each.process);
  }
  Earlier users(first, first_strong);
  Earlier writers(first, first_strong);
  for (const Sync::Participant& each : sync.participants) {
    const Access& own = accesses.at({each.process, each.action});
    if (writers.is_overtaken_by(each.process, own.used) || users.is_overtaken_by(each.process, own.written))
      return true;
    users.add(each.process, own.used);
    writers.add(each.process, own.written);
  }
  return false;
}

}  // namespace

std::vector<const Sync*> syncs_sensitive_to_order(const Network& network) {
  std::vector<const Sync*> sensitive;
  const Accesses accesses = accesses_in_syncs(network);
  for (const Sync& sync : network.syncs) {
    if (is_sensitive(sync, accesses, ProcessId(network.processes.size()))) sensitive.push_back(&sync);
  }
  return sensitive;
}

}  // namespace tacert
