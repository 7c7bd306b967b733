#include "uppaal/former_actions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "parsing/program.hpp"
#include "uppaal/naming.hpp"

namespace tacert::uppaal {
namespace {

bool is_action_name(const std::string& name) { return is_identifier(name, ".") && !is_declaration_keyword(name); }

}  // namespace

FormerActions::FormerActions(std::string_view global_text) {
  std::istringstream lines{std::string(global_text)};
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("// tacert-")) continue;
    std::string subject;
    std::string action;
    std::string process;
    std::string skipped;
    std::istringstream(line) >> skipped >> skipped >> subject >> skipped >> action >> skipped >> process;
    if (line.starts_with(action_comment) && is_action_name(action)) names_[subject][process] = action;
    if (line.starts_with(alone_comment)) alone_.insert(subject);
    if (line.starts_with(unused_comment) && is_action_name(subject)) unused_.push_back(subject);
  }
}

std::vector<std::string> FormerActions::processes_on(const std::string& end) const {
  std::vector<std::string> processes;
  if (const auto found = names_.find(end); found != names_.end()) {
    for (const auto& [process, action] : found->second) processes.push_back(process);
  }
  return processes;
}

std::string FormerActions::name_of(const Network& network, ProcessId process, ActionId action) const {
  const std::string& name = network.actions[action];
  const auto end = network.channel_ends.find(name);
  if (end == network.channel_ends.end()) return name;
  const auto former = names_.find(end->second.channel + (end->second.sends ? "!" : "?"));
  if (former == names_.end()) return name;
  auto entry = former->second.find(network.process_names[process]);
  if (entry == former->second.end()) entry = former->second.find("");
  return entry == former->second.end() ? name : entry->second;
}

void FormerActions::rename(Network& network) const {
  Table<ActionId, std::string> actions;
  std::unordered_map<std::string, ActionId> ids;
  std::map<std::pair<ProcessId, ActionId>, ActionId> meanings;
  std::set<std::string> changed;
  const auto replace = [&](ProcessId process, ActionId& action) {
    const std::string name = name_of(network, process, action);
    const auto [entry, is_new] = ids.try_emplace(name, actions.size());
    if (is_new) actions.push_back(name);
    if (meanings.try_emplace({process, entry->second}, action).first->second != action) {
      throw Fault(0, fmt::format("the 'tacert-action' comments give process '{}' the action '{}' twice; remove them",
                                 network.process_names[process], name));
    }
    if (name != network.actions[action]) changed.insert(name);
    action = entry->second;
  };
  for (const ProcessId id : network.processes.ids()) {
    for (Edge& edge : network.processes[id].edges) replace(id, edge.action);
  }
  for (Sync& sync : network.syncs) {
    for (Sync::Participant& each : sync.participants) replace(each.process, each.action);
  }
  network.actions = std::move(actions);
  std::erase_if(network.channel_ends,
                [&](const auto& entry) { return changed.contains(entry.first) || !ids.contains(entry.first); });
}

void FormerActions::restore(Network& network) const {
  // The sender of a broadcast is in one sync only, so without it the same edges are taken alone.
  std::erase_if(network.syncs, [&](const Sync& sync) {
    return sync.participants.size() == 1 && !sync.urgent &&
           alone_.contains(network.channel_ends.at(network.actions[sync.participants[0].action]).channel);
  });
  if (!names_.empty()) rename(network);
  if (unused_.empty()) return;
  std::set<std::string> known(network.actions.begin(), network.actions.end());
  for (const std::string& name : unused_) {
    if (known.insert(name).second) network.actions.push_back(name);
  }
}

}  // namespace tacert::uppaal
