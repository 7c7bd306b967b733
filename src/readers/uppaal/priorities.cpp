// The levels of `chan priority`.

#include "uppaal/channels.hpp"

namespace tacert::uppaal {

void Channels::start_priorities(Offset where) {
  if (std::exchange(priorities_, where)) throw Fault(where, "a second 'chan priority': a system has only one");
}

void Channels::set_level(std::optional<Integer> channel, std::int32_t level, Offset where) {
  std::optional<std::int32_t>& own = channel ? channels_.at(static_cast<std::size_t>(*channel)).level : default_level_;
  if (own.value_or(level) != level) unsupported(where, "two priorities for one channel");
  own = level;
}

Table<ActionId, std::optional<std::int32_t>> Channels::listed_levels() const {
  Table<ActionId, std::optional<std::int32_t>> levels(network_.actions.size());
  for (const Channel& channel : channels_) {
    for (const std::optional<ActionId> action : {channel.senders.action, channel.receivers.action}) {
      if (action) levels[*action] = channel.level;
    }
  }
  return levels;
}

std::optional<Priority> Channels::rank_edges() {
  const auto levels = listed_levels();
  std::optional<Priority> highest;
  for (Process& process : network_.processes) {
    for (Edge& edge : process.edges) {
      const std::optional<std::int32_t> level = levels[edge.action];
      edge.priority.channel = level ? *level - default_level_.value_or(0) : 0;
      highest = std::max(highest.value_or(edge.priority), edge.priority);
    }
  }
  return lacks_default() ? std::nullopt : highest;
}

bool Channels::lacks_default() const {
  const auto levels = listed_levels();
  bool has_listed = false;
  bool has_unlisted = false;
  for (const Process& process : network_.processes) {
    for (const Edge& edge : process.edges) (levels[edge.action] ? has_listed : has_unlisted) = true;
  }
  return has_listed && has_unlisted && !default_level_;
}

void Channels::require_default() const {
  if (lacks_default()) {
    unsupported(priorities_.value_or(0),
                "priorities without 'default': UPPAAL's reference does not say where that puts the edges that have no "
                "listed channel. Add it: utap 0.90 read this as 'chan priority default, ...'");
  }
}

}  // namespace tacert::uppaal
