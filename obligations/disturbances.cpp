#include "obligations/disturbances.hpp"

#include <algorithm>

namespace tacert {
namespace {

/// With so few meetings, those that write nothing of interest are listed too: they may be impossible.
constexpr std::size_t few_meetings = 64;
constexpr std::size_t most_disturbances = 512;

bool can_sit_out(const Sync& sync, ProcessId process) {
  return std::none_of(sync.participants.begin(), sync.participants.end(),
                      [&](const Sync::Participant& each) { return each.process == process && !each.weak; });
}

void add_moves(const Problem& problem, const Meeting& meeting, ProcessId process, LocationId location,
               const ReachableInvariant* invariant, std::vector<Disturbance>& found) {
  const auto is_own = [&](const auto& each) { return each.first == process; };
  const bool is_invited = std::any_of(meeting.events.begin(), meeting.events.end(), is_own);
  problem.meetings.for_each_vector(meeting, [&](const LocationVector& vector) {
    if (is_invited && vector[process] != location) return;
    const auto add = [&](const JointMove& joint) {
      const auto takes_part = [&](ProcessEdge each) { return each.process == process; };
      if (std::any_of(joint.taken.begin(), joint.taken.end(), takes_part)) return;
      Move move(*problem.claim.source, joint, problem.claim.theorem.source);
      move.guard = conjunction({problem.before(meeting, vector, invariant), move.guard});
      found.push_back({move});
    };
    for (const Sync* sync : meeting.syncs.source) problem.moves.source.for_each(*sync, vector, add);
  });
}

}  // namespace

std::vector<Disturbance> disturbances(const Problem& problem, ProcessId process, LocationId location,
                                      const Footprint& read, const ReachableInvariant* invariant) {
  const Meetings& meetings = problem.meetings;
  const Disturbance anything{{}, meetings.written_by_others(process, read)};
  const bool lists_all = meetings.all().size() <= few_meetings;
  if (!problem.concerned[process] || (anything.unknown.empty() && !lists_all)) return {anything};

  std::vector<Disturbance> found;
  if (!lists_all) found.emplace_back();
  for (const Meeting& meeting : meetings.all()) {
    Budget::poll(anything.unknown.size());
    std::vector<Cell> written = anything.unknown;
    std::erase_if(written, [&](Cell cell) { return !meeting.writers.contains(cell); });
    const std::vector<const Sync*>& syncs = meeting.syncs.source;
    if ((written.empty() && !lists_all) ||
        std::none_of(syncs.begin(), syncs.end(), [&](const Sync* each) { return can_sit_out(*each, process); })) {
      continue;
    }
    if (meetings.is_small(meeting)) {
      add_moves(problem, meeting, process, location, invariant, found);
    } else {
      found.push_back({{}, written});
    }
    if (found.size() > most_disturbances) return {anything};
  }
  return found;
}

}  // namespace tacert
