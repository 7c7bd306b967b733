#include "obligations/sync_groups.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace tacert {
namespace {

/// Far more than are ever listed, as few combinations of locations have all the edges.
constexpr std::size_t most_combinations = 50'000;

Events events_of(const Sync& sync) {
  Events events;
  for (const Sync::Participant& each : sync.participants) events.emplace_back(each.process, each.action);
  std::sort(events.begin(), events.end());
  return events;
}

/// One that is alone must take part if anything is to happen.
std::vector<ProcessId> weak_ones(const Sync& sync) {
  std::vector<ProcessId> weak;
  for (const Sync::Participant& each : sync.participants) {
    if (each.weak && sync.participants.size() > 1) weak.push_back(each.process);
  }
  std::sort(weak.begin(), weak.end());
  return weak;
}

void add_targets(Update update, std::vector<Expr>& targets) {
  for_each_statement(update, [&](Update each) {
    if (each->kind == Statement::assign) targets.push_back(each->target);
  });
}

const Sync& first_of(const SyncGroup& group) {
  return *(group.syncs.source.empty() ? group.syncs.target : group.syncs.source).front();
}

}  // namespace

bool have_one_order(const Sync& a, const Sync& b) {
  return std::equal(a.participants.begin(), a.participants.end(), b.participants.begin(),
                    [](const auto& ours, const auto& theirs) { return ours.process == theirs.process; });
}

SyncGroups::SyncGroups(const Question& question, const BySide<JointMoves>& moves,
                       const Table<ProcessId, Pieces>& pieces, const Table<ProcessId, bool>& in_focus)
    : question_(question), moves_(moves), pieces_(pieces) {
  if (!question.is_flat()) note_accesses();
  gather();
  for (SyncGroup& group : groups_) {
    Budget::poll(group.events.size());
    compare_sides(group);
    const bool has_focus = std::ranges::any_of(group.events, [&](Event each) { return in_focus[each.first]; });
    group.is_asked_whole = (has_focus || !group.is_on_both_sides) && is_small(group);
    seat(group);
  }
}

void SyncGroups::note_accesses() {
  for (const ProcessId process : question_.processes()) {
    for (const Side side : both_sides) {
      for (const Edge& edge : question_.process(side, process).edges) {
        Access& own = accesses_[{process, edge.action}];
        if (own.updates.insert(edge.update).second) add_targets(edge.update, own.targets);
        const std::vector<LocationId> places =
            side == Side::source ? std::vector{edge.source} : pieces_[process].onto(edge.source).locations;
        own.places.insert(own.places.end(), places.begin(), places.end());
      }
    }
  }
  std::set<std::pair<const Footprint*, ProcessId>> noted;
  for (auto& [event, own] : accesses_) {
    std::sort(own.places.begin(), own.places.end());
    own.places.erase(std::unique(own.places.begin(), own.places.end()), own.places.end());
    const auto [footprint, is_new] = footprints_.try_emplace(own.targets);
    own.written = &footprint->second;
    for (const Update update : own.updates) {
      if (is_new) footprint->second.add_written(update);
    }
    if (!noted.emplace(own.written, event.first).second) continue;
    for (const Cell cell : own.written->cells()) {
      auto& [first, last] = writers_.try_emplace(cell, event.first, event.first).first->second;
      first = std::min(first, event.first);
      last = std::max(last, event.first);
    }
  }
}

void SyncGroups::gather() {
  std::unordered_map<Events, SyncGroup*, Hash> known;
  const auto group_of = [&](const Events& events) -> SyncGroup& {
    Budget::poll(events.size());
    SyncGroup*& found = known[events];
    if (found == nullptr) found = &groups_.emplace_back(SyncGroup{events});
    return *found;
  };
  for (const Side side : both_sides) {
    for (const Sync& sync : question_.network(side).syncs) group_of(events_of(sync)).syncs[side].push_back(&sync);
  }
  for (const ProcessId process : question_.processes()) {
    std::set<ActionId> actions;
    for (const Side side : both_sides) {
      for (const Edge& edge : question_.process(side, process).edges) actions.insert(edge.action);
    }
    for (const ActionId action : actions) {
      for (const Side side : both_sides) {
        if (moves_[side].is_synchronous(process, action)) continue;
        group_of({{process, action}}).syncs[side].push_back(&solos_.emplace_back(Sync{{{process, action}}}));
      }
    }
  }
}

void SyncGroups::compare_sides(SyncGroup& group) const {
  BySide<std::set<std::vector<ProcessId>>> orders;
  for (const Side side : both_sides) {
    for (const Sync* sync : group.syncs[side]) {
      if (weak_ones(*sync) != weak_ones(first_of(group))) return;
      std::vector<ProcessId> order;
      for (const Sync::Participant& each : sync->participants) order.push_back(each.process);
      orders[side].insert(std::move(order));
    }
  }
  if (orders.source.empty() || orders.target.empty()) return;
  group.has_one_order = (orders.source == orders.target && orders.source.size() == 1) || commute(group.events);
  group.is_on_both_sides = group.has_one_order || orders.source == orders.target;
}

/// Each cell that one participant writes and another uses is a counter, which all of them raise or all lower. In any
/// order it then ends with the same value, and leaves its range on the way just if it does at the end.
bool SyncGroups::commute(const Events& events) const {
  // For each cell its users, and the signs of what they add to it. 0 stands for any other use.
  std::unordered_map<Cell, std::pair<std::set<Event>, std::set<Integer>>, Hash> uses;
  for (const Event& event : events) {
    for (const Update update : access(event).updates) {
      for (const Update each : statements(update)) {
        Footprint used;
        used.add_used(each);
        for (const Cell cell : used.cells()) {
          uses[cell].first.insert(event);
          uses[cell].second.insert(std::clamp<Integer>(amount_added(each).value_or(0), -1, 1));
        }
      }
    }
  }
  const auto is_harmless = [&](Cell cell) {
    const auto& [users, signs] = uses.at(cell);
    return users.size() == 1 || (signs.size() == 1 && !signs.contains(0));
  };
  return std::ranges::all_of(
      events, [&](Event event) { return std::ranges::all_of(access(event).written->cells(), is_harmless); });
}

void SyncGroups::seat(SyncGroup& group) {
  const std::vector<Sync::Participant>& order = first_of(group).participants;
  std::vector<const Footprint*> written;
  written.reserve(order.size());
  for (const Sync::Participant& each : order) written.push_back(access({each.process, each.action}).written);
  const auto [entry, is_new] = group_writers_.try_emplace({written, group.has_one_order});
  SyncGroup::Writers& writers = entry->second;
  group.writers = &writers;
  for (std::size_t place = 0; is_new && place < order.size(); ++place) {
    for (const Cell cell : written[place]->cells()) {
      Budget::poll();
      writers.try_emplace(cell, place, place).first->second.second = place;
      // Where no one order holds, a writer may come before and after anyone.
      if (!group.has_one_order) writers[cell] = {0, order.size() + 1};
    }
  }
  for (std::size_t place = 0; place < order.size() && !group.is_asked_whole; ++place) {
    Role& role = roles_[{order[place].process, order[place].action}];
    role.is_weak |= order[place].weak && order.size() > 1;
    if (order.size() > 1 && !writers.empty()) role.seats.emplace_back(&group, group.has_one_order ? place : 1);
  }
}

const SyncGroups::Access& SyncGroups::access(Event event) const {
  static const Access none;
  const auto found = accesses_.find(event);
  return found == accesses_.end() ? none : found->second;
}

bool SyncGroups::is_weak(ProcessId process, ActionId action) const {
  return is_local(process, action) && roles_.at({process, action}).is_weak;
}

bool SyncGroups::is_disturbed(ProcessId process, ActionId action) const {
  return !roles_.at({process, action}).seats.empty();
}

Interference SyncGroups::interference(ProcessId process, ActionId action, const Footprint& cells) const {
  const auto& seats = roles_.at({process, action}).seats;
  Interference found;
  for (const Cell cell : cells.cells()) {
    Budget::poll(seats.size());
    bool before = false;
    bool after = false;
    for (const auto& [group, place] : seats) {
      const auto writers = group->writers->find(cell);
      if (writers == group->writers->end()) continue;
      before |= writers->second.first < place;
      after |= writers->second.second > place;
    }
    if (before) found.before.push_back(cell);
    if (after) found.after.push_back(cell);
  }
  return found;
}

std::vector<Cell> SyncGroups::written_by_others(ProcessId process, const Footprint& cells) const {
  std::vector<Cell> written = cells.cells();
  std::erase_if(written, [&](Cell cell) {
    const auto found = writers_.find(cell);
    return found == writers_.end() || found->second == std::pair(process, process);
  });
  return written;
}

/// A weak participant may stay out wherever it is.
std::vector<LocationId> SyncGroups::places(const SyncGroup& group, Event event) const {
  for (const Side side : both_sides) {
    for (const Sync* sync : group.syncs[side]) {
      const std::vector<ProcessId> weak = weak_ones(*sync);
      if (std::ranges::binary_search(weak, event.first))
        return question_.process(Side::source, event.first).locations.ids().all();
    }
  }
  return access(event).places;
}

bool SyncGroups::is_small(const SyncGroup& group) const {
  std::size_t combinations = 1;
  for (const Event& event : group.events) {
    const auto [process, action] = event;
    std::size_t own = 1;
    for (const LocationId l : places(group, event)) {
      for (const Piece& piece : pieces_[process].of(l)) {
        const std::size_t theirs = piece.image ? moves_.target.edges_from(process, *piece.image, action).size() : 0;
        own += 1 + std::max(theirs, moves_.source.edges_from(process, l, action).size());
      }
    }
    combinations *= std::max<std::size_t>(own, 2);
    if (combinations > most_combinations) return false;
  }
  return true;
}

void SyncGroups::for_each_vector(const SyncGroup& group,
                                 const std::function<void(const LocationVector&)>& visit) const {
  std::vector<std::vector<LocationId>> lists;
  lists.reserve(group.events.size());
  for (const Event& event : group.events) lists.push_back(places(group, event));
  LocationVector vector(question_.source->processes.size());
  for_each_combination(lists, [&](const std::vector<LocationId>& chosen) {
    Budget::poll();
    for (std::size_t index = 0; index < chosen.size(); ++index) vector[group.events[index].first] = chosen[index];
    visit(vector);
  });
}

}  // namespace tacert
