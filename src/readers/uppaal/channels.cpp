#include "uppaal/channels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "model/aborts.hpp"
#include "model/limits.hpp"

namespace tacert::uppaal {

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
  return (use.sends && channel.broadcast) || others.size() > 1 || (others.size() == 1 && others[0] != use.process);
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

void Channels::add_idle_users(const FormerActions& former) {
  std::unordered_map<std::string, ProcessId> ids;
  for (const ProcessId id : network_.processes.ids()) ids.emplace(network_.process_names[id], id);
  for (Channel& channel : channels_) {
    for (const bool sends : {true, false}) {
      for (const std::string& name : former.processes_on(channel.written + (sends ? "!" : "?"))) {
        if (ids.contains(name)) join(channel, ids.at(name), sends);
      }
      std::vector<ProcessId>& users = (sends ? channel.senders : channel.receivers).processes;
      std::sort(users.begin(), users.end());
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
      const auto role = sends.contains(edge.action) ? Evaluated::Role::guard : Evaluated::Role::optional_guard;
      process.locations[edge.source].evaluated.push_back({role, edge.guard, edge.origin});
    }
    std::erase_if(process.edges, never_fires);
  }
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

}  // namespace tacert::uppaal
