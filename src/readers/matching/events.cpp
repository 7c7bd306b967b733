#include "matching/matcher.hpp"
#include "terms/names.hpp"

namespace tacert {
namespace {

/// The pairs that hold in just this process.
std::vector<BySide<ActionId>> own_pairs(const BySide<Party>& parties, ProcessId process, const Pairing& events,
                                        GivenNames& given, const Guess& guess, NameMatch& match) {
  const BySide<std::vector<ActionId>> used{parties.source.events_of(process), parties.target.events_of(process)};
  BySide<std::vector<std::string>> names;
  bool is_any_unmatched = false;
  for (const Side side : both_sides) {
    for (const ActionId id : used[side]) {
      names[side].push_back(events.names(side)[id.index]);
      is_any_unmatched |= !events.partner(side, id.index);
    }
  }
  Pairing own(NameKind::action, names, {parties.source.own_name(process), parties.target.own_name(process)});
  given.pair_own_events(own);
  for (std::size_t source = 0; source < used.source.size(); ++source) {
    const auto usual = events.partner(Side::source, used.source[source].index);
    const auto target = usual ? own.find(Side::target, events.names(Side::target)[*usual]) : std::nullopt;
    if (target && own.is_free(Side::source, source) && own.is_free(Side::target, *target))
      own.pair(source, *target, Pairing::Cause::namesake);
  }
  if (guess && is_any_unmatched) own.pair_guessed(guess(own, {.parties = parties, .processes{{process, process}}}));
  own.list_pairs(match);
  std::vector<BySide<ActionId>> pairs;
  for (std::size_t source = 0; source < used.source.size(); ++source) {
    const auto target = own.partner(Side::source, source);
    if (target && !own.namesake(Side::source, source)) pairs.push_back({used.source[source], used.target[*target]});
  }
  return pairs;
}

void renumber(Network& network, const std::map<Events::value_type, ActionId>& numbers) {
  if (numbers.empty()) return;
  const auto replace = [&](ProcessId process, ActionId& action) {
    if (const auto found = numbers.find({process, action}); found != numbers.end()) action = found->second;
  };
  for (const ProcessId process : network.processes.ids()) {
    for (Edge& edge : network.processes[process].edges) replace(process, edge.action);
  }
  for (Sync& sync : network.syncs) {
    for (Sync::Participant& each : sync.participants) replace(each.process, each.action);
  }
}

}  // namespace

void share_events(BySide<Party>& parties, const Pairing& events, GivenNames& given, const Guess& guess,
                  NameMatch& match) {
  const Network& source = parties.source.network;
  Network& target = parties.target.network;
  FreshNames fresh;
  for (const std::string& name : source.actions) fresh.reserve(name);
  const Table<ActionId, std::string> declared = target.actions;
  auto ends = std::exchange(target.channel_ends, {});
  for (const ActionId id : declared.ids()) {
    const auto partner = events.partner(Side::target, id.index);
    target.actions[id] = partner ? source.actions[ActionId(*partner)] : fresh.take(declared[id]);
    if (auto end = ends.extract(declared[id])) target.channel_ends.emplace(target.actions[id], std::move(end.mapped()));
  }

  BySide<Table<ActionId, bool>> is_needed{parties.source.live, parties.target.live};
  std::map<Events::value_type, ActionId> numbers;
  for (const ProcessId process : source.processes.ids()) {
    if (!guess && !given.mention(NameKind::action)) break;
    for (const auto& [ours, theirs] : own_pairs(parties, process, events, given, guess, match)) {
      is_needed.source[ours] = is_needed.target[theirs] = false;
      // The usual partner gives way in this process, or two of its events would become one.
      if (const auto usual = events.partner(Side::source, ours.index))
        numbers.try_emplace({process, ActionId(*usual)}, target.actions.add(fresh.take(declared[ActionId(*usual)])));
      numbers[{process, theirs}] = target.actions.add(source.actions[ours]);
      target.channel_ends.erase(source.actions[ours]);
    }
  }
  renumber(target, numbers);
  for (const Side side : both_sides) {
    for (const ActionId id : is_needed[side].ids()) {
      if (is_needed[side][id] && !events.partner(side, id.index)) events.list_unmatched(side, id.index, match);
    }
  }
}

}  // namespace tacert
