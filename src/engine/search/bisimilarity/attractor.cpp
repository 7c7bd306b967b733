#include "search/bisimilarity/attractor.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace tacert {
namespace {

/// The losses, and the pieces that they leave, up to which a cover by several is tried.
constexpr std::size_t most_joined = 32;

struct OutOfWork : std::exception {};

/// From there, some time can pass without leaving them.
Constraints with_room(Constraints constraints) {
  for (Difference& each : constraints) {
    if (each.column == 0 && each.row != 0) each.bound = Bound::less(each.bound.value());
  }
  return constraints;
}

}  // namespace

bool is_covered(const Zone& zone, const std::vector<Loss>& attractor) {
  if (std::any_of(attractor.rbegin(), attractor.rend(), [&](const Loss& each) { return each.zone.includes(zone); }))
    return true;
  std::vector<Zone> rest{zone};
  for (const Loss& loss : std::span(attractor).last(std::min(attractor.size(), most_joined))) {
    for (Zone& each : std::exchange(rest, {})) {
      if (Zone common = each; common.intersect(loss.zone)) {
        std::ranges::move(each.without(loss.zone.constraints()), std::back_inserter(rest));
      } else {
        rest.push_back(std::move(each));
      }
    }
    if (rest.empty() || rest.size() > most_joined) break;
  }
  return rest.empty();
}

Attractor::End Attractor::find(std::size_t work, std::size_t bytes) {
  work_left_ = work;
  bytes_left_ = bytes;
  try {
    std::vector<JointId> pending;
    for (const JointId id : graph_.ids()) {
      Zone& hull = hulls_.emplace_back(graph_[id].zones.at(0));
      for (const Zone& each : graph_[id].zones) hull.join(each);
      add_stuck(id);
      pending.push_back(id);
    }
    for (std::size_t actions = 1; !lost_start(); ++actions) {
      for (const JointId id : std::exchange(changed_, {})) {
        spend(graph_[id].predecessors.size());
        std::ranges::copy(graph_[id].predecessors, std::back_inserter(pending));
      }
      if (pending.empty()) return End::all_found;
      std::ranges::sort(pending);
      pending.erase(std::unique(pending.begin(), pending.end()), pending.end());
      for (const JointId id : std::exchange(pending, {})) {
        for (const Side side : both_sides) add_challenges(id, side, actions);
      }
    }
    return End::start_is_lost;
  } catch (const OutOfWork&) {
    return End::out_of_work;
  }
}

std::optional<std::pair<Side, std::size_t>> Attractor::lost_start() const {
  for (const Side side : both_sides) {
    for (std::size_t own = 0; own < graph_.sides()[side].starts().size(); ++own) {
      bool is_lost = true;
      for (std::size_t theirs = 0; is_lost && theirs < graph_.sides()[other(side)].starts().size(); ++theirs) {
        const JointId id = graph_.start(with_other(side, own, theirs));
        const Zone zero(graph_[id].width);
        Budget::poll(attractor_[id].size());
        is_lost = std::ranges::any_of(attractor_[id], [&](const Loss& each) { return each.zone.includes(zero); });
      }
      if (is_lost) return std::pair(side, own);
    }
  }
  return std::nullopt;
}

void Attractor::add_stuck(JointId id) {
  if (graph_[id].looks_different) return add(id, {hulls_[id], hulls_[id], 0, Loss::Way::look});
  if (graph_.question().criterion.no_new_aborts) add_new_aborts(id);
  for (const Side side : both_sides) add_longer_wait(id, side);
}

void Attractor::add_new_aborts(JointId id) {
  const JointMode& joint = graph_[id];
  for (const AbortingZone& theirs : graph_.sides().target.aborts(joint.modes.target)) {
    std::vector<Zone> alone{hulls_[id]};
    if (!theirs.is_certain || !alone[0].constrain(joint.on_rows(Side::target, theirs.clocks))) continue;
    for (const AbortingZone& ours : graph_.sides().source.aborts(joint.modes.source)) {
      spend(alone.size() * hulls_[id].cost());
      for (const Zone& each : std::exchange(alone, {}))
        std::ranges::move(each.without(joint.on_rows(Side::source, ours.clocks)), std::back_inserter(alone));
    }
    for (const Zone& zone : alone) add_with_past(id, {zone, zone, 0, Loss::Way::abort, Side::target});
  }
}

void Attractor::add_with_past(JointId id, Loss loss) {
  const std::optional<Constraints> waits = graph_.both_wait(graph_[id]);
  if (Zone goal = loss.goal; waits && goal.constrain(*waits)) {
    if (Zone before = goal.past(); before.constrain(*waits) && before.intersect(hulls_[id]))
      add(id, {std::move(before), std::move(goal), loss.actions, loss.way, loss.side, loss.arc});
  }
  add(id, std::move(loss));
}

void Attractor::add_longer_wait(JointId id, Side side) {
  const std::optional<Constraints> ours = graph_.waits(graph_[id], side);
  const std::optional<Constraints> theirs = graph_.waits(graph_[id], other(side));
  if (!ours || ours == theirs) return;
  spend(hulls_[id].cost());
  const std::optional<Zone> future = hulls_[id].future_within(*ours);
  if (!future) return;
  // The other side cannot wait at all.
  if (Zone free = hulls_[id]; free.constrain(with_room(*ours))) {
    for (Zone& each : theirs ? free.without(*theirs) : std::vector{free})
      add(id, {std::move(each), *future, 0, Loss::Way::wait, side});
  }
  if (!theirs) return;
  // It can start to, but not get as far.
  for (const Zone& beyond : future->without(*theirs)) {
    Zone before = beyond.past();
    if (before.constrain(*ours) && before.constrain(*theirs) && before.intersect(hulls_[id]))
      add(id, {std::move(before), beyond, 0, Loss::Way::wait, side});
  }
}

void Attractor::add_challenges(JointId id, Side side, std::size_t actions) {
  const JointMode& joint = graph_[id];
  if (joint.looks_different) return;
  const std::vector<Arc>& ours = graph_.sides()[side].arcs(joint.modes[side]);
  const std::vector<Arc>& theirs = graph_.sides()[other(side)].arcs(joint.modes[other(side)]);
  for (std::size_t own = 0; own < ours.size(); ++own) {
    spend(hulls_[id].cost());
    std::vector<Unanswered> open{{hulls_[id], actions == 1}};
    if (!open[0].zone.constrain(joint.on_rows(side, ours[own].enabled))) continue;
    for (auto [answer, end] = arcs_with(theirs, ours[own].action); answer < end && !open.empty(); ++answer) {
      open = after_answer(open, joint.on_rows(other(side), theirs[answer].enabled),
                          joint.find(with_other(side, own, answer)), actions, answer + 1 == end);
    }
    for (const auto& [zone, is_new] : open) {
      if (is_new) add_with_past(id, {zone, zone, actions, Loss::Way::act, side, own});
    }
  }
}

/// What is left of `open` where this answer is not enabled, or leads to a loss with fewer `actions`.
std::vector<Attractor::Unanswered> Attractor::after_answer(const std::vector<Unanswered>& open,
                                                           const Constraints& enabled, const JointArc* arc,
                                                           std::size_t actions, bool is_last) {
  std::vector<Unanswered> left;
  const auto keep = [&](Zone zone, bool is_new) {
    spend(zone.cost());
    spend(left.size() / 16);
    const auto includes = [&](const Unanswered& each) { return each.zone.includes(zone); };
    if (std::ranges::none_of(left, includes)) left.push_back({std::move(zone), is_new});
  };
  for (const auto& [zone, is_new] : open) {
    const bool may_be_old = is_new || !is_last;
    if (may_be_old) {
      for (Zone& each : zone.without(enabled)) keep(std::move(each), is_new);
    }
    if (arc == nullptr || attractor_[arc->target].empty()) continue;
    Zone taken = zone;
    if (!taken.constrain(enabled)) continue;
    const auto with = [&](std::size_t least) {
      return std::ranges::lower_bound(attractor_[arc->target], least, {}, &Loss::actions);
    };
    const auto end = with(actions);
    for (auto loss = with(may_be_old ? 0 : actions - 1); loss != end; ++loss) {
      spend(taken.cost());
      if (Zone part = taken; part.lead_into(loss->zone, arc->rows))
        keep(std::move(part), is_new || loss->actions + 1 == actions);
    }
  }
  return left;
}

void Attractor::add(JointId id, Loss loss) {
  const auto meets = [&](Zone reached) {
    spend(reached.cost());
    return reached.intersect(loss.zone);
  };
  spend(loss.zone.cost() * (std::min(attractor_[id].size(), most_joined) + attractor_[id].size() / 16));
  if (is_covered(loss.zone, attractor_[id]) || std::ranges::none_of(graph_[id].zones, meets)) return;
  const std::size_t bytes = 2 * (sizeof(Loss) + loss.zone.bytes());
  if (bytes > bytes_left_) throw OutOfWork();
  bytes_left_ -= bytes;
  attractor_[id].push_back(std::move(loss));
  if (changed_.empty() || changed_.back() != id) changed_.push_back(id);
}

void Attractor::spend(std::size_t work) {
  Budget::poll(work);
  if (work > work_left_) throw OutOfWork();
  work_left_ -= work;
}

}  // namespace tacert
