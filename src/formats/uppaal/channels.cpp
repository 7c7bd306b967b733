#include "formats/uppaal/channels.hpp"

#include <algorithm>
#include <set>

#include "model/limits.hpp"

namespace tacert::uppaal {

Integer Channels::add(const NameWish& wish, const std::string& written, bool urgent, bool broadcast, Offset where) {
  channels_.push_back({written,
                       urgent,
                       broadcast,
                       {names_.add(wish, where)},
                       {names_.add({wish.name + receiving, wish.origin + "?"}, where)}});
  return std::ssize(channels_) - 1;
}

ActionId Channels::internal() {
  if (!internal_) internal_ = network_.actions.add(internal_name);
  return *internal_;
}

ActionId Channels::use(Integer channel, ProcessId process, bool sends) {
  Channel& used = channels_.at(static_cast<std::size_t>(channel));
  End& end = sends ? used.senders : used.receivers;
  if (end.processes.empty() || end.processes.back() != process) end.processes.push_back(process);
  if (!end.action) end.action = network_.actions.add({});
  return *end.action;
}

void Channels::add_idle_users(const FormerActions& former) {
  std::unordered_map<std::string, ProcessId> ids;
  for (const ProcessId id : network_.processes.ids()) ids.emplace(network_.process_names[id], id);
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    Channel& channel = channels_[index];
    for (const bool sends : {true, false}) {
      for (const std::string& name : former.processes_on(channel.written + (sends ? "!" : "?"))) {
        if (ids.contains(name)) use(static_cast<Integer>(index), ids.at(name), sends);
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
  for (const Channel& channel : channels_) connect(channel);
  std::set<std::pair<ProcessId, ActionId>> connected;
  for (const Sync& sync : network_.syncs) {
    for (const Sync::Participant& each : sync.participants) connected.emplace(each.process, each.action);
  }
  for (const ProcessId id : network_.processes.ids()) {
    std::erase_if(network_.processes[id].edges, [&](const Edge& edge) {
      return edge.action != internal_ && !connected.contains({id, edge.action});
    });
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
