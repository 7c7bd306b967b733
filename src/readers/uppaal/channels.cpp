#include "uppaal/channels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "model/aborts.hpp"
#include "model/limits.hpp"
#include "parsing/program.hpp"

namespace tacert::uppaal {
namespace {

bool is_action_name(const std::string& name) { return is_identifier(name, ".") && !is_declaration_keyword(name); }

}  // namespace

Integer Channels::add(const NameWish& wish, const std::string& written, bool urgent, bool broadcast, Offset where) {
  channels_.push_back({written,
                       urgent,
                       broadcast,
                       {names_.add(wish, where)},
                       {names_.add({wish.name + receiving, wish.origin + "?"}, where)},
                       where});
  return std::ssize(channels_) - 1;
}

ActionId Channels::internal() {
  if (!internal_) internal_ = network_.actions.add(internal_name);
  return *internal_;
}

ActionId Channels::use(Integer channel, ProcessId process, bool sends, Offset where) {
  uses_.push_back({static_cast<std::size_t>(channel), process, sends, where});
  return join(channels_.at(uses_.back().channel), process, sends);
}

ActionId Channels::join(Channel& channel, ProcessId process, bool sends) {
  End& end = sends ? channel.senders : channel.receivers;
  if (end.processes.empty() || end.processes.back() != process) end.processes.push_back(process);
  if (!end.action) end.action = network_.actions.add({});
  return *end.action;
}

bool Channels::has_partner(const Use& use) const {
  const Channel& channel = channels_[use.channel];
  const std::vector<ProcessId>& others = (use.sends ? channel.receivers : channel.senders).processes;
  return channel.is_open || (use.sends && channel.broadcast) || others.size() > 1 ||
         (others.size() == 1 && others[0] != use.process);
}

void Channels::remark_on_unpartnered(std::vector<Remark>& remarks) const {
  constexpr std::size_t most_lines = 3;
  /// One end of all the channels of one declaration.
  struct Group {
    Use first;
    std::size_t edges = 0;
    std::set<std::size_t> channels{};
  };
  std::vector<Group> groups;
  std::map<std::pair<Offset, bool>, std::size_t> positions;
  for (auto next = uses_.begin(); next != uses_.end();) {
    const auto first = next;
    next = std::find_if(first, uses_.end(), [&](const Use& each) {
      return each.process != first->process || each.transition != first->transition;
    });
    if (std::any_of(first, next, [&](const Use& each) { return has_partner(each); })) continue;
    const auto [entry, is_new] =
        positions.try_emplace({channels_[first->channel].declaration, first->sends}, groups.size());
    Group& group = is_new ? groups.emplace_back(Group{*first}) : groups[entry->second];
    ++group.edges;
    for (auto each = first; each != next; ++each) group.channels.insert(each->channel);
  }
  const std::size_t lines = std::min(groups.size(), most_lines + 1);
  for (std::size_t line = 0; line < lines; ++line) {
    Group& group = groups[line];
    // The last line stands for the rest too.
    const bool is_summary = line + 1 == lines && groups.size() > lines;
    for (std::size_t rest = lines; is_summary && rest < groups.size(); ++rest) {
      group.edges += groups[rest].edges;
      group.channels.merge(groups[rest].channels);
    }
    const char* missing = group.first.sends ? "receives" : "sends";
    const std::size_t others = group.channels.size() - 1;
    remarks.push_back(
        {group.first.transition,
         fmt::format("{} can never fire, as no other process {} on '{}'{}", counted(group.edges, "edge", "edges"),
                     is_summary ? "takes part" : missing, channels_[group.first.channel].written,
                     others == 0 ? "" : " or " + counted(others, "more channel", "more channels")),
         true});
  }
}

std::vector<std::string> Channels::open_unpartnered() {
  std::vector<std::string> opened;
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    Channel& channel = channels_[index];
    const auto is_served = [&](ProcessId id) { return has_partner({index, id, false, {}}); };
    if (std::ranges::any_of(channel.receivers.processes, is_served)) continue;
    const std::size_t before = network_.syncs.size();
    for (const End* end : {&channel.senders, &channel.receivers}) {
      if (channel.broadcast && end == &channel.senders) continue;
      Sync all;
      for (const ProcessId id : end->processes) {
        all.participants.push_back({id, end->action.value(), channel.broadcast && end->processes.size() > 1});
        if (!channel.broadcast) network_.syncs.push_back(std::exchange(all, {}));
      }
      if (!all.participants.empty()) network_.syncs.push_back(std::move(all));
    }
    if (network_.syncs.size() == before) continue;
    opened.push_back(channel.written);
    channel.is_open = true;
  }
  return opened;
}

void Channels::add_idle_users(const FormerActions& former) {
  std::unordered_map<std::string, ProcessId> ids;
  for (const ProcessId id : network_.processes.ids()) ids.emplace(network_.process_names[id], id);
  for (Channel& channel : channels_) {
    for (const bool sends : {true, false}) {
      for (const auto& [name, action] : former.actions_on(channel.written, sends)) {
        if (ids.contains(name)) join(channel, ids.at(name), sends);
      }
      std::vector<ProcessId>& users = (sends ? channel.senders : channel.receivers).processes;
      std::ranges::sort(users);
      users.erase(std::unique(users.begin(), users.end()), users.end());
    }
  }
}

void Channels::connect(const Channel& channel) {
  const ActionId send = channel.senders.action.value_or(ActionId());
  const ActionId receive = channel.receivers.action.value_or(ActionId());
  participants_ += channel.senders.processes.size() * channel.receivers.processes.size();
  if (participants_ > limits::product_size)
    throw ExprError("the pairs of senders and receivers are over the size limit");
  for (const ProcessId sender : channel.senders.processes) {
    // The sender's update runs first, then those of the receivers in the order of the system line.
    Sync all{{{sender, send}}, channel.urgent};
    for (const ProcessId receiver : channel.receivers.processes) {
      if (receiver == sender) continue;
      if (channel.broadcast) {
        all.participants.push_back({receiver, receive, true});
      } else {
        network_.syncs.push_back({{{sender, send}, {receiver, receive}}, channel.urgent});
      }
    }
    if (channel.broadcast) network_.syncs.push_back(std::move(all));
  }
}

void Channels::connect() {
  std::set<std::optional<ActionId>> sends;
  for (const Channel& channel : channels_) {
    connect(channel);
    sends.insert(channel.senders.action);
  }
  MayAbort may_abort;
  const std::optional<Priority> highest = rank_edges();
  std::set<std::pair<ProcessId, ActionId>> connected;
  for (const Sync& sync : network_.syncs) {
    for (const Sync::Participant& each : sync.participants) connected.emplace(each.process, each.action);
  }
  for (const ProcessId id : network_.processes.ids()) {
    Process& process = network_.processes[id];
    const auto never_fires = [&](const Edge& edge) {
      return edge.action != internal_ && !connected.contains({id, edge.action});
    };
    for (const Edge& edge : process.edges) {
      if (!never_fires(edge) || !may_abort(edge.guard)) continue;
      const bool is_sure = sends.contains(edge.action) && edge.priority == highest;
      const auto role = is_sure ? Evaluated::Role::guard : Evaluated::Role::optional_guard;
      process.locations[edge.source].evaluated.push_back({role, edge.guard, edge.origin});
    }
    std::erase_if(process.edges, never_fires);
  }
  require_default();
  // The step would block lower ones even while the environment does not join it.
  const auto opened = std::ranges::find_if(channels_, &Channel::is_open);
  if (opened != channels_.end() && has_priorities(network_.processes))
    throw Fault(opened->declaration, "--open cannot open this channel, as the model has priorities");
}

void Channels::name_actions(std::vector<Remark>& remarks) {
  FreshNames reserved;
  reserved.reserve(internal_name);
  names_.settle(std::move(reserved));
  for (const Channel& channel : channels_) {
    for (const End* end : {&channel.senders, &channel.receivers}) {
      if (!end->action) continue;
      network_.actions[*end->action] = names_.name(end->wish);
      network_.channel_ends[names_.name(end->wish)] = {channel.written, end == &channel.senders};
      names_.remark_on(end->wish, remarks);
    }
  }
}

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

const std::map<std::string, std::string>& FormerActions::actions_on(const std::string& channel, bool sends) const {
  static const std::map<std::string, std::string> none;
  const auto found = names_.find(channel + (sends ? "!" : "?"));
  return found == names_.end() ? none : found->second;
}

std::string FormerActions::name_of(const Network& network, ProcessId process, ActionId action) const {
  const std::string& name = network.actions[action];
  const auto end = network.channel_ends.find(name);
  if (end == network.channel_ends.end()) return name;
  const auto& former = actions_on(end->second.channel, end->second.sends);
  auto entry = former.find(network.process_names[process]);
  if (entry == former.end()) entry = former.find("");
  return entry == former.end() ? name : entry->second;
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
