#include "search/bisimilarity/attractor.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "model/side_by_side.hpp"

namespace tacert {
namespace {

/// The attractor's zones, and the pieces that they leave, up to which a cover by several is tried.
constexpr std::size_t most_joined = 32;

/// A large constant gives a joint mode as many zones. A new one is compared with the last so many.
constexpr std::size_t most_compared = 256;

struct OutOfWork : std::exception {};

/// Whether these zones of the attractor include all of `zone`. It may miss that many of them do so together.
bool is_covered(const Zone& zone, const std::vector<Win>& attractor) {
  const std::span recent = std::span(attractor).last(std::min(attractor.size(), most_compared));
  if (std::any_of(recent.rbegin(), recent.rend(), [&](const Win& each) { return each.zone.includes(zone); }))
    return true;
  std::vector<Zone> rest{zone};
  for (const Win& win : std::span(attractor).last(std::min(attractor.size(), most_joined))) {
    for (Zone& each : std::exchange(rest, {})) {
      if (win.zone.intersects(each)) {
        std::ranges::move(each.without(win.zone.constraints()), std::back_inserter(rest));
      } else {
        rest.push_back(std::move(each));
      }
    }
    if (rest.empty() || rest.size() > most_joined) break;
  }
  return rest.empty();
}

/// The valuations of a joint mode's zones that are outside the attractor.
std::vector<Expr> formulas_of(const JointGraph& graph, JointId id, const std::vector<Win>& attractor) {
  const JointMode& joint = graph[id];
  std::vector<Expr> rows{number(0)};
  std::vector<Expr> equalities;
  graph.for_each_clock(joint, [&](Side side, Cell own, std::size_t row) {
    const Expr clock = cell(joint_cell(side, own));
    if (row < rows.size()) equalities.push_back(comparison(clock, Relation::equal, rows[row]));
    if (row == rows.size()) rows.push_back(clock);
  });
  const auto formula_beyond = [&](const Zone& part, const Zone& whole) {
    std::vector<Expr> parts;
    for (const Difference each : part.constraints()) {
      if (!whole.satisfies(each)) parts.push_back(each.formula(rows[each.row], rows[each.column]));
    }
    return conjunction(parts);
  };
  std::vector<Zone> won;
  for (const Win& each : attractor) add_uncovered(won, each.zone);
  std::vector<Expr> formulas;
  for (const Zone& zone : joint.zones) {
    if (is_covered(zone, attractor)) continue;
    std::vector<Expr> parts = equalities;
    parts.push_back(formula_beyond(zone, Zone::anywhere(joint.width)));
    for (const Zone& each : won) {
      Budget::poll(zone.cost());
      if (each.intersects(zone)) parts.push_back(negation(formula_beyond(each, zone)));
    }
    formulas.push_back(conjunction(parts));
  }
  return formulas;
}

/// At once, or after hidden steps.
std::vector<Constraints> where_it_may_abort(const JointGraph& graph, Side side, ModeId mode) {
  Unfolding& own = graph.sides()[side];
  std::vector<Constraints> found;
  for (const AbortingZone& each : own.aborts(mode)) found.push_back(each.clocks);
  for (const Arc& arc : own.arcs(mode)) {
    if (arc.action != GameActions::hidden || arc.stands_still()) continue;
    for (const AbortingZone& each : own.aborts(arc.target)) {
      Constraints& before = found.emplace_back(arc.enabled);
      for (const Difference part : each.clocks) before.push_back(before_shifts(part, arc.clocks));
    }
  }
  return found;
}

/// Those may end outside the relation.
void add_paths_to_aborts(const JointGraph& graph, const JointMode& joint, Bisimulation& relation) {
  const Side side = other(graph.question().criterion.aborting());
  if (!graph.question().hiding || !graph.question().criterion.no_new_aborts) return;
  Unfolding& own = graph.sides()[side];
  for (const Arc& arc : own.arcs(joint.modes[side])) {
    if (arc.action == GameActions::hidden && !arc.stands_still() && !own.aborts(arc.target).empty())
      relation.paths[side][own[joint.modes[side]].place->locations].insert(arc.steps());
  }
}

/// What the rows were before a delay whose length is the row `length`: a clock that was 0 then has that value now.
std::vector<Shift> before_delay(std::vector<Shift> values, std::size_t length) {
  for (Shift& each : values) each.from = each.from == 0 ? length : each.from;
  return values;
}

}  // namespace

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
    for (std::size_t actions = 1; !winning_start(); ++actions) {
      for (const JointId id : std::exchange(changed_, {})) {
        spend(graph_[id].predecessors.size());
        std::ranges::copy(graph_[id].predecessors, std::back_inserter(pending));
      }
      if (pending.empty()) return End::all_found;
      std::ranges::sort(pending);
      pending.erase(std::unique(pending.begin(), pending.end()), pending.end());
      for (const JointId id : std::exchange(pending, {})) {
        for (const Side side : both_sides) {
          if (!graph_.question().criterion.challenges(side)) continue;
          add_challenges(id, side, actions);
          if (!graph_.has_plain_delays(graph_[id])) add_delays(id, side, actions);
        }
      }
    }
    return End::start_is_won;
  } catch (const OutOfWork&) {
    return End::out_of_work;
  }
}

std::optional<std::pair<Side, std::size_t>> Attractor::winning_start() const {
  for (const Side side : both_sides) {
    for (std::size_t own = 0; own < graph_.sides()[side].starts().size(); ++own) {
      bool is_won = graph_.question().criterion.challenges(side);
      for (std::size_t theirs = 0; is_won && theirs < graph_.sides()[other(side)].starts().size(); ++theirs) {
        Budget::poll();
        is_won = is_won_at_zero_[graph_.start(with_other(side, own, theirs))];
      }
      if (is_won) return std::pair(side, own);
    }
  }
  return std::nullopt;
}

void Attractor::add_stuck(JointId id) {
  if (graph_[id].looks_different) return add(id, {hulls_[id], hulls_[id], 0, Win::Way::look});
  if (graph_.question().criterion.no_new_aborts) add_new_aborts(id);
  for (const Side side : both_sides) {
    if (graph_.question().criterion.challenges(side) && graph_.has_plain_delays(graph_[id])) add_longer_wait(id, side);
  }
}

void Attractor::add_new_aborts(JointId id) {
  const JointMode& joint = graph_[id];
  const Side side = graph_.question().criterion.aborting();
  std::optional<std::vector<Constraints>> excuses;
  for (const AbortingZone& own : graph_.sides()[side].aborts(joint.modes[side])) {
    std::vector<Zone> alone{hulls_[id]};
    if (!own.is_certain || !alone[0].constrain(joint.on_rows(side, own.clocks))) continue;
    if (!excuses) excuses = where_it_may_abort(graph_, other(side), joint.modes[other(side)]);
    for (const Constraints& excuse : *excuses) {
      spend(alone.size() * hulls_[id].cost());
      for (const Zone& each : std::exchange(alone, {}))
        std::ranges::move(each.without(joint.on_rows(other(side), excuse)), std::back_inserter(alone));
    }
    for (const Zone& zone : alone) add_with_past(id, {zone, zone, 0, Win::Way::abort, side});
  }
}

void Attractor::add_with_past(JointId id, Win win) {
  const std::optional<Constraints> waits = graph_.both_wait(graph_[id]);
  if (Zone goal = win.goal; waits && graph_.has_plain_delays(graph_[id]) && goal.constrain(*waits)) {
    if (Zone before = goal.past(graph_[id].stopped); before.constrain(*waits) && before.intersect(hulls_[id]))
      add(id, {std::move(before), std::move(goal), win.actions, win.way, win.side, win.arc});
  }
  add(id, std::move(win));
}

void Attractor::add_longer_wait(JointId id, Side side) {
  const std::optional<Constraints> ours = graph_.waits(graph_[id], side);
  const std::optional<Constraints> theirs = graph_.waits(graph_[id], other(side));
  if (!ours || ours == theirs) return;
  spend(hulls_[id].cost());
  const std::optional<Zone> future = hulls_[id].future_within(*ours, graph_[id].stopped);
  if (!future) return;
  // The other side cannot wait at all.
  if (Zone free = hulls_[id]; free.constrain(with_room(*ours, graph_[id].stopped))) {
    for (Zone& each : theirs ? free.without(*theirs) : std::vector{free})
      add(id, {std::move(each), *future, 0, Win::Way::wait, side});
  }
  if (!theirs) return;
  // It can start to, but not get as far.
  for (const Zone& beyond : future->without(*theirs)) {
    Zone before = beyond.past(graph_[id].stopped);
    if (before.constrain(*ours) && before.constrain(*theirs) && before.intersect(hulls_[id]))
      add(id, {std::move(before), beyond, 0, Win::Way::wait, side});
  }
}

void Attractor::add_challenges(JointId id, Side side, std::size_t actions) {
  const JointMode& joint = graph_[id];
  if (joint.looks_different) return;
  // At the border of the graph, the arcs are still to be found.
  const std::size_t unfolded = graph_.sides().source.work() + graph_.sides().target.work();
  const std::vector<Arc>& ours = graph_.sides()[side].arcs(joint.modes[side]);
  const std::vector<Arc>& theirs = graph_.sides()[other(side)].arcs(joint.modes[other(side)]);
  spend(4 * (graph_.sides().source.work() + graph_.sides().target.work() - unfolded));
  for (std::size_t own = 0; own < ours.size(); ++own) {
    // Standing still shows what is observed.
    const bool shows = ours[own].stands_still();
    if (shows ? !graph_.needs_look_answered(joint, side) : !ours[own].is_step()) continue;
    spend(hulls_[id].cost());
    std::vector<Unanswered> open{{hulls_[id], actions == 1}};
    if (!open[0].zone.constrain(joint.on_rows(side, ours[own].enabled))) continue;
    // Of the last answer's wins only the new ones matter, so that should be the one with the most.
    std::vector<std::pair<std::size_t, const JointArc*>> answers;
    for (auto [answer, end] = arcs_with(theirs, ours[own].action); answer < end; ++answer) {
      if (!shows || graph_.look_alike(with_other(side, joint.modes[side], theirs[answer].target)))
        answers.emplace_back(answer, joint.find(with_other(side, own, answer)));
    }
    const auto wins = [&](const auto& each) {
      return each.second == nullptr ? 0 : attractor_[each.second->target].size();
    };
    if (answers.size() > 1) std::iter_swap(std::ranges::max_element(answers, {}, wins), answers.end() - 1);
    spend(answers.size() / 16);
    for (std::size_t index = 0; index < answers.size() && !open.empty(); ++index) {
      const auto [answer, arc] = answers[index];
      open = after_answer(open, joint.on_rows(other(side), theirs[answer].enabled), arc, actions,
                          index + 1 == answers.size());
    }
    for (const auto& [zone, is_new] : open) {
      if (is_new) add_with_past(id, {zone, zone, actions, shows ? Win::Way::show : Win::Way::act, side, own});
    }
  }
}

/// The length of the delay is one more row, and the zones are those at its end. So one answer has to last for all of
/// it. This takes no account of stopwatches.
void Attractor::add_delays(JointId id, Side side, std::size_t actions) {
  const JointMode& joint = graph_[id];
  const std::optional<Constraints> waits = graph_.waits(joint, side);
  Zone start = hulls_[id];
  if (!waits || !start.constrain(*waits)) return;
  const std::size_t length = joint.width + 1;
  std::vector<Shift> rows;
  for (std::size_t row = 1; row < length; ++row) rows.push_back({row});
  rows.emplace_back();
  std::vector<Unanswered> open{{start.after(rows), actions == 1}};
  rows.pop_back();
  open[0].zone.let_time_pass({});
  if (!open[0].zone.constrain(*waits) || !open[0].zone.constrain({0, length, Bound::less(0)})) return;
  Unfolding& others = graph_.sides()[other(side)];
  const std::vector<Arc>& theirs = others.arcs(joint.modes[other(side)]);
  const std::size_t end = arcs_with(theirs, GameActions::hidden).second;
  const auto may_hide_later = [&](const Arc& each) {
    return others[each.target].waits && arcs_with(others.steps(each.target), GameActions::hidden).second > 0;
  };
  if (is_for_refuting_ && std::ranges::any_of(std::span(theirs).first(end), may_hide_later)) return;
  for (std::size_t answer = 0; answer < end && !open.empty(); ++answer) {
    const Arc& arc = theirs[answer];
    const std::optional<Constraints>& then = others[arc.target].waits;
    spend(1);
    if (!then) continue;
    Constraints enabled;
    for (const Difference each : joint.on_rows(other(side), arc.enabled))
      enabled.push_back(before_shifts(each, rows, {length}));
    const std::vector<Shift> values = before_delay(joint.on_rows(other(side), arc.clocks), length);
    for (const Difference each : *then)
      enabled.insert(enabled.end(), {before_shifts(each, values, {length}), before_shifts(each, values)});
    // The first arc is that of standing still.
    const JointArc* known = joint.find(with_other<std::size_t>(side, 0, answer));
    const JointArc later =
        known == nullptr ? JointArc() : JointArc{{}, known->target, before_delay(known->rows, length)};
    open = after_answer(open, enabled, known == nullptr ? nullptr : &later, actions, answer + 1 == end);
  }
  for (const auto& [goal, is_new] : open) {
    if (Zone before = goal.past({}); is_new && before.constrain({length, 0, Bound::at_most(0)}))
      add(id, {before.after(rows), goal, actions, Win::Way::delay, side});
  }
}

/// What is left of `open` where this answer is not enabled, or leads to a win with fewer `actions`.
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
      return std::ranges::lower_bound(attractor_[arc->target], least, {}, &Win::actions);
    };
    const auto end = with(actions);
    for (auto win = with(may_be_old ? 0 : actions - 1); win != end; ++win) {
      spend(taken.cost());
      if (Zone part = taken; part.lead_into(win->zone, arc->rows))
        keep(std::move(part), is_new || win->actions + 1 == actions);
    }
  }
  return left;
}

void Attractor::add(JointId id, Win win) {
  const auto intersects = [&](const Zone& reached) {
    spend(reached.cost());
    return win.zone.intersects(reached);
  };
  spend(win.zone.cost() *
        (std::min(attractor_[id].size(), most_joined) + std::min(attractor_[id].size(), most_compared) / 16));
  if (is_covered(win.zone, attractor_[id]) || std::ranges::none_of(graph_[id].zones, intersects)) return;
  // So the search ends, although `is_covered` misses older zones.
  if (attractor_[id].size() >= most_compared && !known_.emplace(id, win.zone).second) return;
  const std::size_t bytes = 3 * (sizeof(Win) + win.zone.bytes());
  if (bytes > bytes_left_) throw OutOfWork();
  bytes_left_ -= bytes;
  if (win.zone.includes(Zone(graph_[id].width))) is_won_at_zero_[id] = true;
  attractor_[id].push_back(std::move(win));
  if (changed_.empty() || changed_.back() != id) changed_.push_back(id);
}

void Attractor::spend(std::size_t work) {
  Budget::poll(work);
  if (work > work_left_) throw OutOfWork();
  work_left_ -= work;
}

Bisimulation relation_of(const JointGraph& graph, const Attractor& attractor) {
  Bisimulation relation;
  for (const Side side : both_sides) {
    const Unfolding& own = graph.sides()[side];
    for (const std::size_t slot : own.cone())
      relation.integers.push_back(joint_cell(side, own.variables().integers()[slot]));
  }
  Table<JointId, bool> seen(graph.size());
  Table<JointId, bool> is_related(graph.size());
  std::vector<JointId> pending = graph.starts();
  while (!pending.empty()) {
    const JointId id = pending.back();
    pending.pop_back();
    if (seen[id]) continue;
    seen[id] = true;
    const std::vector<Expr> formulas = formulas_of(graph, id, attractor.at(id));
    if (formulas.empty()) continue;
    is_related[id] = true;
    BySide<LocationVector> locations;
    std::vector<Integer> values;
    for (const Side side : both_sides) {
      const Mode& mode = graph.sides()[side][graph[id].modes[side]];
      locations[side] = mode.place->locations;
      for (const std::size_t slot : graph.sides()[side].cone()) {
        values.push_back(std::ranges::binary_search(mode.place->dead, slot)
                             ? any_value
                             : graph.sides()[side].integers(graph[id].modes[side])[slot]);
      }
    }
    std::ranges::copy(formulas, std::back_inserter(relation.pairs[{locations.source, locations.target}][values]));
    for (const JointArc& arc : graph[id].arcs) pending.push_back(arc.target);
  }
  for (const JointId id : graph.ids().where([&](JointId each) { return is_related[each]; })) {
    add_paths_to_aborts(graph, graph[id], relation);
    for (const JointArc& arc : graph[id].arcs) {
      for (const Side side : both_sides) {
        Unfolding& own = graph.sides()[side];
        const ModeId mode = graph[id].modes[side];
        const Arc& answer = own.arcs(mode)[arc.arcs[side]];
        // A single step needs listing only where it answers a delay, what is observed, or an abort.
        const bool is_listed = answer.is_step() ? answer.action == GameActions::hidden : !answer.path.empty();
        if (is_listed && is_related[arc.target] && graph.question().criterion.challenges(other(side)))
          relation.paths[side][own[mode].place->locations].insert(answer.steps());
      }
    }
  }
  return relation;
}

}  // namespace tacert
