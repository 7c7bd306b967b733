#include "writers/uppaal/action_comments.hpp"

#include <fmt/core.h>

#include "uppaal/channels.hpp"

namespace tacert::uppaal {
namespace {

/// By the end, such as `c[1]?`, the action that the reader makes of it. Empty where two ends want one name.
std::unordered_map<std::string, std::string> default_actions(const WrittenNames& names) {
  const Spelling spelling(names.comments);
  std::unordered_map<std::string, std::string> actions;
  std::unordered_map<std::string, std::size_t> wanted;
  for (const WrittenNames::ChannelArray& array : names.channels) {
    std::vector<std::string> cells{array.name};
    for (const Integer size : array.sizes) {
      for (const std::string& row : std::exchange(cells, {})) {
        for (Integer index = 0; index < size; ++index) cells.push_back(fmt::format("{}[{}]", row, index));
      }
    }
    for (std::size_t index = 0; index < cells.size(); ++index) {
      const std::string name = spelling(cells.size() > 1 ? fmt::format("{}_{}", array.name, index) : array.name);
      ++wanted[actions[cells[index] + "!"] = name];
      ++wanted[actions[cells[index] + "?"] = name + Channels::receiving];
    }
  }
  for (auto& [end, action] : actions) {
    if (wanted.at(action) > 1 || action == Channels::internal_name) action.clear();
  }
  return actions;
}

/// The edges that the reader will keep have these.
std::set<std::pair<ProcessId, ActionId>> actions_taken(const NetworkView& network) {
  std::set<std::pair<ProcessId, ActionId>> taken;
  for (const ProcessId id : network.ids()) {
    for (const Edge& edge : network[id].edges) {
      if (!edge.guard.is_false()) taken.emplace(id, edge.action);
    }
  }
  return taken;
}

}  // namespace

std::string action_comments(const NetworkView& network, const std::vector<Wire>& wires, const WrittenNames& names) {
  const auto& actions = network.header.actions;
  const auto defaults = default_actions(names);
  const auto taken = actions_taken(network);
  Table<ActionId, bool> used(actions.size());
  for (const auto& [process, action] : taken) used[action] = true;
  std::string text;
  const auto describe = [&](const std::string& end, const Wire::Ends& ends) {
    if (ends.empty()) return;
    const ActionId usual = ends.begin()->second;
    if (actions[usual] != defaults.at(end)) text += fmt::format("{}{} is {}\n", action_comment, end, actions[usual]);
    for (const auto& [process, action] : ends) {
      used[action] = true;
      if (action != usual || !taken.contains({process, action}))
        text += fmt::format("{}{} is {} in {}\n", action_comment, end, actions[action], network.name_of(process));
    }
  };
  for (std::size_t index = 0; index < wires.size(); ++index) {
    const std::string& channel = names.wire_names[index];
    describe(channel + "!", wires[index].senders);
    describe(channel + "?", wires[index].receivers);
    if (wires[index].alone) text += fmt::format("{}{}\n", alone_comment, channel);
  }
  for (const ActionId action : actions.ids()) {
    if (!used[action]) text += fmt::format("{}{}\n", unused_comment, actions[action]);
  }
  return text;
}

}  // namespace tacert::uppaal
