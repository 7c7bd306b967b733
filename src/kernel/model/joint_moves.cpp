#include "model/joint_moves.hpp"

#include <algorithm>

namespace tacert {

JointMoves::JointMoves(const Network& network)
    : network_(network), has_priorities_(tacert::has_priorities(network.processes)) {
  for (const Process& process : network.processes) outgoing_.emplace_back(process);
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) synchronous_.emplace(each.process, each.action);
  }
}

std::span<const EdgeId> JointMoves::edges_from(ProcessId process, LocationId location, ActionId action) const {
  const std::span<const EdgeId> all = outgoing_[process][location];
  const auto action_of = [&](EdgeId id) { return edge({process, id}).action; };
  const auto first = std::ranges::partition_point(all, [&](EdgeId id) { return action_of(id) < action; });
  return {first, std::find_if(first, all.end(), [&](EdgeId id) { return action_of(id) != action; })};
}

void JointMoves::for_each(const Sync& sync, const LocationVector& vector, const Visit& visit) const {
  using Option = std::optional<EdgeId>;  // empty: stay out
  std::vector<std::vector<Option>> options;
  for (const Sync::Participant& each : sync.participants) {
    const std::span<const EdgeId> edges = edges_of(each, vector);
    options.emplace_back(edges.begin(), edges.end());
    const auto unguarded = [&](EdgeId id) { return edge({each.process, id}).guard.is_true(); };
    if (each.weak && std::ranges::none_of(edges, unguarded)) options.back().emplace_back();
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
