// From the names that `--hide` and `--keep` give to the `Hiding` of a claim.

#include <fmt/format.h>

#include <algorithm>

#include "matching/matcher.hpp"

namespace tacert {
namespace {

const ChannelEnd* end_of(const Network& network, const std::string& action) {
  const auto found = network.channel_ends.find(action);
  return found == network.channel_ends.end() ? nullptr : &found->second;
}

class HidingBuilder {
 public:
  HidingBuilder(const Visibility& visibility, BySide<Network*> networks,
                const std::multimap<std::string, std::string>& renamed)
      : visibility_(visibility), networks_(networks), names_(actions_.size()), channels_(actions_.size()) {
    for (const ActionId id : actions_.ids()) {
      const auto [first, last] = renamed.equal_range(actions_[id]);
      for (const Side side : both_sides) {
        if (const ChannelEnd* end = end_of(*networks[side], actions_[id])) {
          names_[id].insert({end->channel, end->channel.substr(0, end->channel.find('['))});
        } else if (side == Side::source && networks.source->actions.has(id)) {
          names_[id].insert(actions_[id]);
        } else if (side == Side::target) {
          for (auto each = first; each != last; ++each) names_[id].insert(each->second);
        }
      }
    }
    find_channels();
  }

  Hiding build() && {
    for (const std::string& name : visibility_.hide) hide(name);
    for (const std::string& name : visibility_.keep) keep(name);
    return std::move(hiding_);
  }

 private:
  /// The two ends of a channel are one, on either side. So are two channels of one name that have no action in common
  /// with the other side, as one side may only send and the other only receive.
  void find_channels() {
    for (const ActionId id : actions_.ids()) channels_[id] = id;
    BySide<std::map<std::string, std::vector<ActionId>>> ends;
    for (const Side side : both_sides) {
      for (const ActionId id : actions_.ids()) {
        if (const ChannelEnd* end = end_of(*networks_[side], actions_[id])) ends[side][end->channel].push_back(id);
      }
      for (const auto& [channel, own] : ends[side]) unite(own.front(), own.back());
    }
    const auto is_alone = [&](Side side, const std::vector<ActionId>& own) {
      return std::ranges::none_of(own, [&](ActionId id) { return end_of(*networks_[other(side)], actions_[id]); });
    };
    for (const auto& [channel, own] : ends.source) {
      const auto theirs = ends.target.find(channel);
      if (theirs != ends.target.end() && is_alone(Side::source, own) && is_alone(Side::target, theirs->second))
        unite(own.front(), theirs->second.front());
    }
  }

  ActionId channel_of(ActionId action) const {
    while (channels_[action] != action) action = channels_[action];
    return action;
  }
  void unite(ActionId a, ActionId b) {
    const auto [first, second] = std::minmax({channel_of(a), channel_of(b)});
    channels_[second] = first;
  }

  /// With the other ends of their channels.
  std::vector<ActionId> actions_named(const NamePattern& pattern) const {
    std::set<ActionId> channels;
    for (const ActionId id : actions_.ids()) {
      if (std::ranges::any_of(names_[id], std::bind_front(&NamePattern::matches, pattern)))
        channels.insert(channel_of(id));
    }
    return actions_.ids().where([&](ActionId id) { return channels.contains(channel_of(id)); });
  }

  /// For `source:P`, `target:P.L` and the like. A process may have the name of a channel, and an unnamed location the
  /// id of another one in the other file.
  void hide_on(Side side, const std::string& name) {
    const NamePattern pattern("--hide", name.substr(name.find(':') + 1));
    bool is_found = false;
    for (const ProcessId id : networks_[side]->processes.ids()) {
      if (pattern.matches(NetworkView(*networks_[side]).name_of(id))) {
        hiding_.processes.insert(id);
        is_found = true;
      }
      for (Location& each : networks_[side]->processes[id].locations) {
        if (pattern.matches_location(NetworkView(*networks_[side]).name_of(id), each.name))
          is_found = each.hides_steps = true;
      }
    }
    if (!is_found) refuse("hide", name, "process or location", true);
  }

  /// A name of a process serves for its partner too.
  void hide(const std::string& name) {
    for (const Side side : both_sides) {
      if (name.starts_with(std::string(name_of(side)) + ":")) return hide_on(side, name);
    }
    const NamePattern pattern("--hide", name);
    const std::vector<ActionId> actions = actions_named(pattern);
    hiding_.actions.insert(actions.begin(), actions.end());
    std::set<ProcessId> found;
    for (const ProcessId id : networks_.source->processes.ids()) {
      for (const Side named : both_sides) {
        const std::string process = NetworkView(*networks_[named]).name_of(id);
        if (pattern.matches(process)) {
          hiding_.processes.insert(id);
          found.insert(id);
        }
        for (const Side side : both_sides) {
          for (Location& each : networks_[side]->processes[id].locations) {
            if (!pattern.matches_location(process, each.name)) continue;
            each.hides_steps = true;
            found.insert(id);
          }
        }
      }
    }
    if (found.size() > 1 && !pattern.has_star()) {
      throw InputError(networks_.source->file, {1, 1},
                       fmt::format("cannot hide '{}': the processes of that name are no partners; rename one", name));
    }
    if (found.empty() && actions.empty()) refuse("hide", name, "channel, event, process or location", true);
  }

  void keep(const std::string& name) {
    const std::vector<ActionId> actions = actions_named(NamePattern("--keep", name));
    if (!hiding_.channels) hiding_.channels.emplace();
    for (const ActionId id : actions) hiding_.channels->emplace(id, channel_of(id));
    if (actions.empty()) refuse("keep", name, "channel or event", false);
  }

  /// Every model may have steps without a channel, so `tau` is always known.
  void refuse(const char* verb, const std::string& name, const char* kinds, bool with_processes) const {
    if (name == "tau" || visibility_.allows_missing) return;
    std::set<std::string> known =
        with_processes ? places_of({networks_.source, networks_.target}) : std::set<std::string>();
    for (const std::set<std::string>& each : names_) known.insert(each.begin(), each.end());
    throw InputError(networks_.source->file, {1, 1},
                     fmt::format("cannot {} '{}': neither model uses a {} of that name{}", verb, name, kinds,
                                 suggestion_for(name, known)));
  }

  const Visibility& visibility_;
  BySide<Network*> networks_;
  const Table<ActionId, std::string>& actions_ = networks_.target->actions;
  /// What either file calls each action: its channel and the array of that, or else its event.
  Table<ActionId, std::set<std::string>> names_;
  /// A forest, in which the root of an action stands for its channel.
  Table<ActionId, ActionId> channels_;
  Hiding hiding_;
};

/// What is never seen needs no partner, and nor does anything where only channels count.
void forget_hidden(const Hiding& hiding, BySide<Network*> networks, NameMatch& match) {
  std::set<std::tuple<NameKind, Side, std::string>> seen;
  for (const Side side : both_sides) {
    const Network& network = *networks[side];
    for (const ProcessId id : network.processes.ids()) {
      for (const Edge& edge : network.processes[id].edges) {
        if (hiding.channels || hiding.label_of({{id, edge.action}}).empty() ||
            network.location(id, edge.source).hides_steps)
          continue;
        seen.emplace(NameKind::process, side, NetworkView(network).name_of(id));
        seen.emplace(NameKind::action, side, network.actions[edge.action]);
      }
    }
  }
  std::erase_if(match.unmatched, [&](const UnmatchedName& each) {
    return (each.kind == NameKind::process || each.kind == NameKind::action) &&
           !seen.contains({each.kind, each.side, each.name});
  });
}

}  // namespace

Hiding hiding_of(const Visibility& visibility, BySide<Network*> networks,
                 const std::multimap<std::string, std::string>& renamed, NameMatch& match) {
  Hiding hiding = HidingBuilder(visibility, networks, renamed).build();
  forget_hidden(hiding, networks, match);
  return hiding;
}

}  // namespace tacert
