#include "writers/uppaal/priority_writer.hpp"

#include <fmt/format.h>

namespace tacert::uppaal {
namespace {

[[noreturn]] void refuse_priority(const NetworkView& network, const Edge& edge) {
  throw InputError(network.header.file, network.header.position(edge.origin),
                   "UPPAAL cannot express the priority of this edge by those of its channel and its process");
}

}  // namespace

std::string channel_priorities(const NetworkView& network, const std::vector<Wire>& wires, const WrittenNames& names) {
  if (!has_priorities(network.processes)) return "";
  std::map<Events::value_type, std::size_t> wire_of;
  for (std::size_t index = 0; index < wires.size(); ++index) {
    for (const Wire::Ends* ends : {&wires[index].senders, &wires[index].receivers}) {
      for (const auto& end : *ends) wire_of[end] = index;
    }
  }
  // After the last wire stands `default`, for the edges without one.
  std::map<std::size_t, Priority> levels;
  for (const ProcessId id : network.ids()) {
    for (const Edge& edge : network[id].edges) {
      const Priority level{edge.priority.channel, network.is_flat() ? edge.priority.process : 0};
      const auto wire = wire_of.find({id, edge.action});
      if (levels.try_emplace(wire == wire_of.end() ? wires.size() : wire->second, level).first->second != level)
        refuse_priority(network, edge);
    }
  }
  const Priority usual = levels.try_emplace(wires.size()).first->second;
  std::map<Priority, std::vector<std::string>> ranks{{usual, {"default"}}};
  for (const auto& [index, level] : levels) {
    if (level != usual) ranks[level].push_back(names.wire_names[index]);
  }
  std::vector<std::string> lists;
  lists.reserve(ranks.size());
  for (const auto& [level, channels] : ranks) lists.push_back(fmt::to_string(fmt::join(channels, ", ")));
  return lists.size() == 1 ? "" : fmt::format("chan priority {};\n", fmt::join(lists, " < "));
}

std::string process_list(const NetworkView& network, const WrittenNames& names) {
  std::string text;
  std::optional<std::int32_t> level;
  for (const ProcessId id : network.ids()) {
    const auto& edges = network[id].edges;
    const bool is_higher = level && !edges.empty() && edges.front().priority.process > *level;
    if (is_higher || (!level && !edges.empty())) level = edges.front().priority.process;
    for (const Edge& edge : edges) {
      if (!network.is_flat() && edge.priority.process != level) refuse_priority(network, edge);
    }
    text += (text.empty() ? "" : is_higher ? " < " : ", ") + names.processes[id];
  }
  return text;
}

}  // namespace tacert::uppaal
