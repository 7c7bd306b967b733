#include "obligations/meetings.hpp"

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

const Sync& first_of(const Meeting& meeting) {
  return *(meeting.syncs.source.empty() ? meeting.syncs.target : meeting.syncs.source).front();
}

}  // namespace

bool have_one_order(const Sync& a, const Sync& b) {
  return std::equal(a.participants.begin(), a.participants.end(), b.participants.begin(),
                    [](const auto& ours, const auto& theirs) { return ours.process == theirs.process; });
}

Meetings::Meetings(const Claim& claim, const BySide<JointMoves>& moves, const Table<ProcessId, Pieces>& pieces,
                   const Table<ProcessId, bool>& concerned)
    : claim_(claim), moves_(moves), pieces_(pieces) {
  if (!claim.is_flat()) note_accesses();
  gather();
  for (Meeting& meeting : meetings_) {
    Budget::poll(meeting.events.size());
    meeting.is_alike = is_alike(meeting);
    const bool is_concerned =
        std::any_of(meeting.events.begin(), meeting.events.end(), [&](Event each) { return concerned[each.first]; });
    meeting.is_joint = (is_concerned || !meeting.is_alike) && is_small(meeting);
    seat(meeting);
  }
}

void Meetings::note_accesses() {
  for (const ProcessId process : claim_.processes()) {
    for (const Side side : both_sides) {
      for (const Edge& edge : claim_.process(side, process).edges) {
        Access& own = accesses_[{process, edge.action}];
        own.written.add_written(edge.update);
        own.used.add_used(edge.update);
        const std::vector<LocationId> places =
            side == Side::source ? std::vector{edge.source} : pieces_[process].onto(edge.source).locations;
        own.places.insert(own.places.end(), places.begin(), places.end());
      }
    }
  }
  for (auto& [event, own] : accesses_) {
    std::sort(own.places.begin(), own.places.end());
    own.places.erase(std::unique(own.places.begin(), own.places.end()), own.places.end());
    for (const Cell cell : own.written.cells()) {
      auto& [first, last] = writers_.try_emplace(cell, event.first, event.first).first->second;
      first = std::min(first, event.first);
      last = std::max(last, event.first);
    }
  }
}

void Meetings::gather() {
  std::unordered_map<Events, Meeting*, Hash> known;
  const auto meeting_of = [&](const Events& events) -> Meeting& {
    Budget::poll(events.size());
    Meeting*& found = known[events];
    if (found == nullptr) found = &meetings_.emplace_back(Meeting{events});
    return *found;
  };
  for (const Side side : both_sides) {
    for (const Sync& sync : claim_.network(side).syncs) meeting_of(events_of(sync)).syncs[side].push_back(&sync);
  }
  for (const ProcessId process : claim_.processes()) {
    std::set<ActionId> actions;
    for (const Side side : both_sides) {
      for (const Edge& edge : claim_.process(side, process).edges) actions.insert(edge.action);
    }
    for (const ActionId action : actions) {
      for (const Side side : both_sides) {
        if (moves_[side].is_synchronous(process, action)) continue;
        meeting_of({{process, action}}).syncs[side].push_back(&solos_.emplace_back(Sync{{{process, action}}}));
      }
    }
  }
}

bool Meetings::is_alike(const Meeting& meeting) const {
  if (meeting.syncs.source.empty() || meeting.syncs.target.empty()) return false;
  const Sync& first = first_of(meeting);
  bool one_order = true;
  for (const Side side : both_sides) {
    for (const Sync* sync : meeting.syncs[side]) {
      if (weak_ones(*sync) != weak_ones(first)) return false;
      one_order &= have_one_order(*sync, first);
    }
  }
  return one_order || commute(meeting.events);
}

/// No participant writes a cell that the update of another uses.
bool Meetings::commute(const Events& events) const {
  std::unordered_map<Cell, std::size_t, Hash> users;
  for (const Event& event : events) {
    for (const Cell cell : access(event).used.cells()) ++users[cell];
  }
  return std::all_of(events.begin(), events.end(), [&](Event event) {
    const std::vector<Cell>& written = access(event).written.cells();
    return std::all_of(written.begin(), written.end(), [&](Cell cell) { return users.at(cell) == 1; });
  });
}

void Meetings::seat(Meeting& meeting) {
  const std::vector<Sync::Participant>& order = first_of(meeting).participants;
  for (std::size_t place = 0; place < order.size(); ++place) {
    for (const Cell cell : access({order[place].process, order[place].action}).written.cells()) {
      Budget::poll();
      meeting.writers.try_emplace(cell, place, place).first->second.second = place;
      // Where no one order holds, a writer may come before and after anyone.
      if (!meeting.is_alike) meeting.writers[cell] = {0, order.size() + 1};
    }
  }
  for (std::size_t place = 0; place < order.size() && !meeting.is_joint; ++place) {
    Role& role = roles_[{order[place].process, order[place].action}];
    role.is_weak |= order[place].weak && order.size() > 1;
    if (order.size() > 1 && !meeting.writers.empty()) role.seats.emplace_back(&meeting, meeting.is_alike ? place : 1);
  }
}

const Meetings::Access& Meetings::access(Event event) const {
  static const Access none;
  const auto found = accesses_.find(event);
  return found == accesses_.end() ? none : found->second;
}

bool Meetings::is_weak(ProcessId process, ActionId action) const {
  return is_local(process, action) && roles_.at({process, action}).is_weak;
}

bool Meetings::is_disturbed(ProcessId process, ActionId action) const {
  return !roles_.at({process, action}).seats.empty();
}

Interference Meetings::interference(ProcessId process, ActionId action, const Footprint& cells) const {
  const auto& seats = roles_.at({process, action}).seats;
  Interference found;
  for (const Cell cell : cells.cells()) {
    Budget::poll(seats.size());
    bool before = false;
    bool after = false;
    for (const auto& [meeting, place] : seats) {
      const auto writers = meeting->writers.find(cell);
      if (writers == meeting->writers.end()) continue;
      before |= writers->second.first < place;
      after |= writers->second.second > place;
    }
    if (before) found.before.push_back(cell);
    if (after) found.after.push_back(cell);
  }
  return found;
}

std::vector<Cell> Meetings::written_by_others(ProcessId process, const Footprint& cells) const {
  std::vector<Cell> written = cells.cells();
  std::erase_if(written, [&](Cell cell) {
    const auto found = writers_.find(cell);
    return found == writers_.end() || found->second == std::pair(process, process);
  });
  return written;
}

/// A weak participant may stay out wherever it is.
std::vector<LocationId> Meetings::places(const Meeting& meeting, Event event) const {
  for (const Side side : both_sides) {
    for (const Sync* sync : meeting.syncs[side]) {
      const std::vector<ProcessId> weak = weak_ones(*sync);
      if (!std::binary_search(weak.begin(), weak.end(), event.first)) continue;
      std::vector<LocationId> all;
      for (const LocationId id : claim_.process(Side::source, event.first).locations.ids()) all.push_back(id);
      return all;
    }
  }
  return access(event).places;
}

bool Meetings::is_small(const Meeting& meeting) const {
  std::size_t combinations = 1;
  for (const Event& event : meeting.events) {
    const auto [process, action] = event;
    std::size_t own = 1;
    for (const LocationId l : places(meeting, event)) {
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

void Meetings::for_each_vector(const Meeting& meeting, const std::function<void(const LocationVector&)>& visit) const {
  std::vector<std::vector<LocationId>> lists;
  lists.reserve(meeting.events.size());
  for (const Event& event : meeting.events) lists.push_back(places(meeting, event));
  LocationVector vector(claim_.source->processes.size());
  for_each_combination(lists, [&](const std::vector<LocationId>& chosen) {
    Budget::poll();
    for (std::size_t index = 0; index < chosen.size(); ++index) vector[meeting.events[index].first] = chosen[index];
    visit(vector);
  });
}

}  // namespace tacert
