#include "search/bisimilarity/joint_graph.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace tacert {
namespace {

auto place_of(const std::vector<JointArc>& arcs, BySide<std::size_t> own) {
  return std::ranges::lower_bound(arcs, std::pair(own.source, own.target), {},
                                  [](const JointArc& each) { return std::pair(each.arcs.source, each.arcs.target); });
}

}  // namespace

std::pair<std::size_t, std::size_t> arcs_with(const std::vector<Arc>& arcs, ActionId action) {
  return {std::ranges::lower_bound(arcs, action, {}, &Arc::action) - arcs.begin(),
          std::ranges::upper_bound(arcs, action, {}, &Arc::action) - arcs.begin()};
}

Constraints JointMode::on_rows(Side side, Constraints own) const {
  for (Difference& each : own) {
    for (std::size_t* clock : {&each.row, &each.column}) *clock = *clock == 0 ? 0 : rows[side][*clock - 1];
  }
  return own;
}

std::vector<Shift> JointMode::on_rows(Side side, std::vector<Shift> own) const {
  for (Shift& each : own) each.from = each.from == 0 ? 0 : rows[side][each.from - 1];
  return own;
}

const JointArc* JointMode::find(BySide<std::size_t> own_arcs) const {
  const auto found = place_of(arcs, own_arcs);
  return found != arcs.end() && found->arcs == own_arcs ? &*found : nullptr;
}

JointGraph::JointGraph(const Question& question, BySide<Unfolding>& sides, Precision precision)
    : question_(question), sides_(sides), precision_(precision) {
  for (const ModeId source : sides.source.starts()) {
    for (const ModeId target : sides.target.starts()) {
      const BySide<std::vector<Shift>> zeros{std::vector<Shift>(sides.source.clocks(source).size()),
                                             std::vector<Shift>(sides.target.clocks(target).size())};
      std::vector<Shift> rows;
      starts_.push_back(joint_mode({source, target}, zeros, rows));
      reach(starts_.back(), Zone(rows.size()));
    }
  }
}

void JointGraph::explore(std::size_t steps) {
  for (const std::size_t before = work_; !is_closed() && work_ - before < steps; pending_.pop_front()) {
    const auto& [id, zone] = pending_.front();
    const std::size_t unfolded = sides_.source.work() + sides_.target.work();
    // Not if a larger zone has taken its place.
    if (std::ranges::count((*this)[id].zones, zone) > 0) expand(id, zone);
    work_ += sides_.source.work() + sides_.target.work() - unfolded + (*this)[id].zones.size() / 16;
    bytes_ -= zone.bytes();
  }
}

std::optional<Constraints> JointGraph::waits(const JointMode& joint, Side side) const {
  const std::optional<Constraints>& own = sides_[side][joint.modes[side]].waits;
  return own ? std::optional(joint.on_rows(side, *own)) : std::nullopt;
}

std::optional<Constraints> JointGraph::both_wait(const JointMode& joint) const {
  Constraints both;
  for (const Side side : both_sides) {
    const std::optional<Constraints> own = waits(joint, side);
    if (!own) return std::nullopt;
    std::ranges::copy(*own, std::back_inserter(both));
  }
  return both;
}

JointId JointGraph::joint_mode(BySide<ModeId> modes, const BySide<std::vector<Shift>>& values,
                               std::vector<Shift>& rows) {
  JointMode joint{modes, {}};
  std::vector<std::size_t> key{modes.source.index, modes.target.index};
  for (const Side side : both_sides) {
    for (const Shift value : values[side]) {
      Budget::poll(rows.size() / 16 + 1);
      const bool stops = std::ranges::binary_search(sides_[side][modes[side]].stopped, joint.rows[side].size() + 1);
      key.push_back(joint.rows[side].emplace_back(row_for(value, stops, true, rows, joint.stopped)));
    }
  }
  const auto [entry, is_new] = ids_.try_emplace(key, modes_.size());
  if (!is_new) return entry->second;
  joint.width = rows.size();
  joint.looks_different = !question_.hiding && !look_alike(modes);
  bytes_ += 2 * (sizeof(JointMode) + key.size() * sizeof(std::size_t));
  modes_.push_back(std::move(joint));
  return entry->second;
}

bool JointGraph::look_alike(BySide<ModeId> modes) const {
  const auto differs = [&](const BySide<Cell>& cells) {
    const auto value = [&](Side side) {
      return sides_[side].integers(modes[side])[sides_[side].variables().slot(cells[side])];
    };
    return value(Side::source) != value(Side::target);
  };
  if (std::ranges::any_of(question_.observed.integers, differs)) return false;
  return (!question_.hiding && !question_.observed.labels) ||
         question_.look_alike(
             {sides_.source[modes.source].place->locations, sides_.target[modes.target].place->locations});
}

bool JointGraph::needs_look_answered(const JointMode& joint, Side side) const {
  return question_.criterion.challenges(side) &&
         question_.is_observed(side, sides_[side][joint.modes[side]].place->locations) && !look_alike(joint.modes);
}

bool JointGraph::is_won_by_looks(const JointMode& joint) const {
  if (!question_.hiding) return joint.looks_different;
  return std::ranges::any_of(both_sides, [&](Side side) {
    const auto answers = [&](const Arc& each) {
      return each.action == GameActions::hidden && look_alike(with_other(side, joint.modes[side], each.target));
    };
    return needs_look_answered(joint, side) &&
           std::ranges::none_of(sides_[other(side)].arcs(joint.modes[other(side)]), answers);
  });
}

bool JointGraph::has_plain_delays(const JointMode& joint) const {
  return !question_.hiding || std::ranges::none_of(both_sides, [&](Side side) {
    return question_.criterion.challenges(other(side)) &&
           arcs_with(sides_[side].steps(joint.modes[side]), GameActions::hidden).second > 0;
  });
}

const JointArc& JointGraph::joint_arc(JointId from, BySide<std::size_t> arcs) {
  JointMode& joint = modes_[from.index];
  if (const JointArc* known = joint.find(arcs)) return *known;
  BySide<ModeId> ends;
  BySide<std::vector<Shift>> values;
  for (const Side side : both_sides) {
    const Arc& arc = sides_[side].arcs(joint.modes[side])[arcs[side]];
    ends[side] = arc.target;
    values[side] = joint.on_rows(side, arc.clocks);
  }
  JointArc made{arcs, {}, {}};
  made.target = joint_mode(ends, values, made.rows);
  std::vector<JointId>& predecessors = modes_[made.target.index].predecessors;
  if (predecessors.empty() || predecessors.back() != from) predecessors.push_back(from);
  bytes_ += 2 * sizeof(JointArc) + made.rows.size() * sizeof(Shift);
  return *joint.arcs.insert(place_of(joint.arcs, arcs), std::move(made));
}

void JointGraph::reach(JointId id, const Zone& zone) {
  const JointMode& joint = (*this)[id];
  if (precision_ == Precision::equalities) {
    if (joint.zones.empty()) add(id, Zone::anywhere(joint.width));
    return;
  }
  std::vector<Integer> largest(joint.width + 1);
  for (const Side side : both_sides) {
    sides_[side].steps(joint.modes[side]);  // their constants count
    for (std::size_t index = 0; index < joint.rows[side].size(); ++index) {
      Integer& own = largest[joint.rows[side][index]];
      own = std::max(own, sides_[side].ceiling(joint.modes[side], index));
    }
  }
  for (Zone& each : extrapolated_future(zone, both_wait(joint), joint.stopped, {largest, largest}))
    add(id, std::move(each));
}

void JointGraph::add(JointId id, Zone zone) {
  JointMode& joint = modes_[id.index];
  work_ += joint.zones.size() / 16;
  if (!add_uncovered(joint.zones, zone)) return;
  bytes_ += 2 * zone.bytes() + sizeof(Zone);
  pending_.emplace_back(id, std::move(zone));
}

void JointGraph::expand(JointId id, const Zone& zone) {
  const JointMode& joint = (*this)[id];
  ++work_;
  if (is_won_by_looks(joint)) return;
  const std::vector<Arc>& ours = sides_.source.arcs(joint.modes.source);
  const std::vector<Arc>& theirs = sides_.target.arcs(joint.modes.target);
  for (std::size_t source = 0; source < ours.size(); ++source) {
    Zone enabled = zone;
    if (!enabled.constrain(joint.on_rows(Side::source, ours[source].enabled))) continue;
    for (auto [target, end] = arcs_with(theirs, ours[source].action); target < end; ++target) {
      Budget::poll();
      // Only a single step, or standing still, has to be answered.
      if (!ours[source].path.empty() && !theirs[target].path.empty()) continue;
      work_ += zone.cost();
      Zone both = enabled;
      if (!both.constrain(joint.on_rows(Side::target, theirs[target].enabled))) continue;
      const JointArc& arc = joint_arc(id, {source, target});
      reach(arc.target, both.after(arc.rows));
    }
  }
}

}  // namespace tacert
