#include "writers/uppaal/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include "uppaal/channels.hpp"

namespace tacert::uppaal {
namespace {

using Participant = Sync::Participant;
using Group = std::vector<const Sync*>;

struct Obstacle {
  const Sync* sync;
  std::string what;
};

bool is_broadcast(const Sync& sync) { return sync.participants.size() == 1 || sync.participants[1].weak; }

/// The syncs that are linked by an action in the same role, in any process or only within one. In the order of their
/// first syncs.
std::vector<Group> linked(const Group& syncs, bool across_processes) {
  std::vector<std::size_t> parents(syncs.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](std::size_t index) {
    while (parents[index] != index) index = parents[index] = parents[parents[index]];
    return index;
  };
  std::map<std::tuple<ProcessId, ActionId, bool>, std::size_t> first_with;
  for (std::size_t index = 0; index < syncs.size(); ++index) {
    for (const Participant& each : syncs[index]->participants) {
      const bool sends = &each == syncs[index]->participants.data();
      const std::tuple key(across_processes ? ProcessId() : each.process, each.action, sends);
      const std::size_t theirs = root(first_with.try_emplace(key, index).first->second);
      const std::size_t ours = root(index);
      parents[std::max(ours, theirs)] = std::min(ours, theirs);
    }
  }
  std::vector<Group> groups(syncs.size());
  for (std::size_t index = 0; index < syncs.size(); ++index) groups[root(index)].push_back(syncs[index]);
  std::erase_if(groups, [](const Group& group) { return group.empty(); });
  return groups;
}

class Wiring {
 public:
  explicit Wiring(const NetworkView& network) : network_(network), header_(network.header) {}

  std::vector<Wire> wires() && {
    Group all;
    for (const Sync& sync : network_.syncs) {
      check_shape(sync);
      note_roles(sync);
      all.push_back(&sync);
    }
    // The syncs of an UPPAAL channel share their actions, but not always a process.
    for (const Group& wide : linked(all, true)) {
      if (!add_wire(wide)) continue;
      for (const Group& narrow : linked(wide, false)) {
        if (const std::optional<Obstacle> obstacle = add_wire(narrow)) refuse(*obstacle);
      }
    }
    add_lone_actions();
    return std::move(wires_);
  }

 private:
  std::string describe(ProcessId process, ActionId action) const {
    return fmt::format("'{}@{}'", network_.name_of(process), header_.actions[action]);
  }
  std::string describe(const Participant& each) const { return describe(each.process, each.action); }

  [[noreturn]] void refuse(const Obstacle& obstacle) const {
    throw InputError(header_.file, header_.position(obstacle.sync->origin),
                     fmt::format("UPPAAL has no channel for the sync of {}: {}{}",
                                 describe(obstacle.sync->participants[0]), obstacle.what, flat_advice));
  }

  void check_shape(const Sync& sync) const {
    const std::vector<Participant>& all = sync.participants;
    const auto strong = std::ranges::count_if(all, [](const Participant& each) { return !each.weak; });
    if (strong == 0) refuse({&sync, "it has no strong participant to be the sender"});
    if (strong > 2) refuse({&sync, fmt::format("it has {} strong participants", strong)});
    if (strong == 2 && all.size() > 2) refuse({&sync, "it has two strong participants beside weak ones"});
    if (all[0].weak) refuse({&sync, "a sender's update runs first, but the strong participant is not the first"});
    if (!std::is_sorted(all.begin() + 1, all.end(), [](const auto& a, const auto& b) { return a.process < b.process; }))
      refuse({&sync, "receivers update in the order of the processes, but its weak participants are in another"});
  }

  void note_roles(const Sync& sync) {
    for (const Participant& each : sync.participants) {
      const bool sends = &each == sync.participants.data();
      if (sends_.try_emplace({each.process, each.action}, sends).first->second == sends) continue;
      refuse({&sync, describe(each) + " would both send and receive, as it is first in one sync and not in another"});
    }
  }

  /// Nothing is added if there is an obstacle.
  std::optional<Obstacle> add_wire(const Group& group) {
    const Sync& first = *group[0];
    Wire wire{is_broadcast(first), first.urgent, false, header_.actions[first.participants[0].action]};
    if (header_.channel_ends.contains(wire.hint)) wire.hint = header_.channel_ends.at(wire.hint).channel;
    for (const Sync* sync : group) {
      if (is_broadcast(*sync) != wire.broadcast)
        return Obstacle{sync, "it shares its events with another sync, and only one of them is a broadcast"};
      if (sync->urgent != wire.urgent)
        return Obstacle{sync, "it shares its events with another sync, and only one of them is urgent"};
      for (const Participant& each : sync->participants) {
        Wire::Ends& ends = &each == sync->participants.data() ? wire.senders : wire.receivers;
        const ActionId known = ends.try_emplace(each.process, each.action).first->second;
        if (known == each.action) continue;
        return Obstacle{sync, fmt::format("{} and {} would be on one channel, which could not tell them apart",
                                          describe(each.process, known), describe(each))};
      }
    }
    // A broadcast must reach all receivers in each sync, but a binary channel has a sync for each pair.
    for (const Sync* sync : group) {
      if (auto obstacle = missing_pair(wire.broadcast ? Group{sync} : group, wire)) return obstacle;
      if (!wire.broadcast) break;
    }
    wires_.push_back(std::move(wire));
    return std::nullopt;
  }

  /// A sender of the `syncs` and a receiver that the channel would pair, but they do not.
  std::optional<Obstacle> missing_pair(const Group& syncs, const Wire& wire) const {
    std::map<ProcessId, std::set<ProcessId>> participants_with;
    for (const Sync* sync : syncs) {
      for (const Participant& each : sync->participants)
        participants_with[sync->participants[0].process].insert(each.process);
    }
    for (const auto& [sender, participants] : participants_with) {
      for (const auto& [receiver, action] : wire.receivers) {
        if (participants.contains(receiver)) continue;
        return Obstacle{syncs[0], fmt::format("a channel would also join {} with {}",
                                              describe(sender, wire.senders.at(sender)), describe(receiver, action))};
      }
    }
    return std::nullopt;
  }

  void add_lone_actions() {
    Table<ActionId, Wire::Ends> takers(header_.actions.size());
    for (const ProcessId id : network_.ids()) {
      for (const Edge& edge : network_[id].edges) {
        if (!sends_.contains({id, edge.action})) takers[edge.action].try_emplace(id, edge.action);
      }
    }
    for (const ActionId action : takers.ids()) {
      const std::string& name = header_.actions[action];
      if (name != Channels::internal_name && (network_.is_flat() || !takers[action].empty()))
        wires_.push_back({.alone = true, .hint = name, .senders = std::move(takers[action])});
    }
  }

  const NetworkView& network_;
  const Header& header_;
  /// For each action of a process that is in a sync.
  std::map<std::pair<ProcessId, ActionId>, bool> sends_;
  std::vector<Wire> wires_;
};

}  // namespace

std::vector<Wire> wires_of(const NetworkView& network) { return Wiring(network).wires(); }

}  // namespace tacert::uppaal
