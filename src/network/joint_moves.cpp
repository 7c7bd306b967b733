#include "network/joint_moves.hpp"

#include <algorithm>

#include "model/definedness.hpp"

namespace tacert {

JointMoves::JointMoves(const Network& network)
    : network_(network), synchronous_(network.processes.size(), Table<ActionId, bool>(network.actions.size())) {
  for (const Process& process : network.processes) outgoing_.emplace_back(process.edges, process.locations.size());
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) synchronous_[each.process][each.action] = true;
  }
}

void JointMoves::for_each(const LocationVector& vector, const Visit& visit) const {
  bool committed = false;
  for (const ProcessId process : vector.ids()) committed |= is_committed(vector, process);
  const Visit offer = [&](const JointMove& move) {
    const auto leaves_committed = [&](ProcessEdge taken) { return is_committed(vector, taken.process); };
    if (!committed || std::any_of(move.taken.begin(), move.taken.end(), leaves_committed)) visit(move);
  };
  JointMove alone;
  for (const ProcessId process : vector.ids()) {
    for (const EdgeId id : outgoing_[process][vector[process]]) {
      alone.taken = {{process, id}};
      if (!synchronous_[process][edge(alone.taken[0]).action]) offer(alone);
    }
  }
  for (const Sync& sync : network_.syncs) {
    const auto may_leave_committed = [&](const Sync::Participant& each) {
      return is_committed(vector, each.process) && !edges_of(each, vector).empty();
    };
    const auto& all = sync.participants;
    if (committed && std::none_of(all.begin(), all.end(), may_leave_committed)) continue;
    if (is_possible(sync, vector)) instantiate(sync, vector, offer);
  }
}

Expr JointMoves::urgency(const LocationVector& vector) const {
  std::vector<Expr> enabled;
  for (const Sync& sync : network_.syncs) {
    if (!sync.urgent || !is_possible(sync, vector)) continue;
    std::vector<Expr> ready;
    for (const Sync::Participant& each : sync.participants) {
      if (each.weak) continue;
      std::vector<Expr> guards;
      for (const EdgeId id : edges_of(each, vector)) guards.push_back(totalised(edge({each.process, id}).guard));
      ready.push_back(disjunction(guards));
    }
    enabled.push_back(conjunction(ready));
  }
  const bool always = std::count(enabled.begin(), enabled.end(), truth(true)) > 0;
  return always ? truth(true) : disjunction(enabled);
}

bool JointMoves::is_committed(const LocationVector& vector, ProcessId process) const {
  return network_.processes[process].locations[vector[process]].committed;
}

std::span<const EdgeId> JointMoves::edges_of(const Sync::Participant& participant, const LocationVector& vector) const {
  const std::span<const EdgeId> all = outgoing_[participant.process][vector[participant.process]];
  const auto action = [&](EdgeId id) { return edge({participant.process, id}).action; };
  const auto first =
      std::partition_point(all.begin(), all.end(), [&](EdgeId id) { return action(id) < participant.action; });
  return {first, std::find_if(first, all.end(), [&](EdgeId id) { return action(id) != participant.action; })};
}

bool JointMoves::is_possible(const Sync& sync, const LocationVector& vector) const {
  return std::all_of(sync.participants.begin(), sync.participants.end(),
                     [&](const Sync::Participant& each) { return each.weak || !edges_of(each, vector).empty(); });
}

void JointMoves::instantiate(const Sync& sync, const LocationVector& vector, const Visit& visit) const {
  using Option = std::optional<EdgeId>;  // empty: stay out
  std::vector<std::vector<Option>> options;
  for (const Sync::Participant& each : sync.participants) {
    const std::span<const EdgeId> edges = edges_of(each, vector);
    options.emplace_back(edges.begin(), edges.end());
    const auto unguarded = [&](EdgeId id) { return edge({each.process, id}).guard.is_true(); };
    if (each.weak && std::none_of(edges.begin(), edges.end(), unguarded)) options.back().emplace_back();
  }
  for_each_combination(options, [&](const std::vector<Option>& chosen) {
    JointMove move;
    for (std::size_t index = 0; index < chosen.size(); ++index) {
      const Sync::Participant& each = sync.participants[index];
      if (const Option option = chosen[index]) {
        move.taken.push_back({each.process, *option});
      } else {
        for (const EdgeId id : edges_of(each, vector)) move.disabled.push_back({each.process, id});
      }
    }
    if (!move.taken.empty()) visit(move);
  });
}

}  // namespace tacert
