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
  joint.looks_different = looks_different(modes);
  bytes_ += 2 * (sizeof(JointMode) + key.size() * sizeof(std::size_t));
  modes_.push_back(std::move(joint));
  return entry->second;
}

bool JointGraph::looks_different(BySide<ModeId> modes) const {
  const auto labels = [&](Side side) {
    return labels_at(question_.network(side), sides_[side][modes[side]].place->locations);
  };
  const auto differs = [&](const BySide<Cell>& cells) {
    const auto value = [&](Side side) {
      return sides_[side].integers(modes[side])[sides_[side].variables().slot(cells[side])];
    };
    return value(Side::source) != value(Side::target);
  };
  return (question_.observed.labels && labels(Side::source) != labels(Side::target)) ||
         std::ranges::any_of(question_.observed.integers, differs);
}

const JointArc& JointGraph::joint_arc(JointId from, BySide<std::size_t> arcs) {
  JointMode& joint = modes_[from.index];
  if (const JointArc* known = joint.find(arcs)) return *known;
  BySide<ModeId> ends;
  BySide<std::vector<Shift>> values;
  for (const Side side : both_sides) {
    const Arc& arc = sides_[side].arcs(joint.modes[side])[arcs[side]];
    ends[side] = arc.target;
    values[side] = arc.clocks;
    for (Shift& each : values[side]) each.from = each.from == 0 ? 0 : joint.rows[side][each.from - 1];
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
    sides_[side].arcs(joint.modes[side]);  // their constants count
    for (std::size_t index = 0; index < joint.rows[side].size(); ++index) {
      Integer& own = largest[joint.rows[side][index]];
      own = std::max(own, sides_[side].ceiling(joint.modes[side], index));
    }
  }
  // Extrapolation may add valuations that can wait, so time passes again after it.
  const std::optional<Constraints> waits = both_wait(joint);
  std::vector<Zone> parts{zone};
  if (std::optional<Zone> later = waits ? zone.future_within(*waits, joint.stopped) : std::nullopt)
    add_uncovered(parts, *later);
  for (Zone& part : parts) {
    part.extrapolate({largest, largest});
    if (std::optional<Zone> later = waits ? part.future_within(*waits, joint.stopped) : std::nullopt)
      add(id, std::move(*later));
    add(id, std::move(part));
  }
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
  if (joint.looks_different) return;
  const std::vector<Arc>& ours = sides_.source.arcs(joint.modes.source);
  const std::vector<Arc>& theirs = sides_.target.arcs(joint.modes.target);
  for (std::size_t source = 0; source < ours.size(); ++source) {
    Zone enabled = zone;
    if (!enabled.constrain(joint.on_rows(Side::source, ours[source].enabled))) continue;
    for (auto [target, end] = arcs_with(theirs, ours[source].action); target < end; ++target) {
      Budget::poll();
      work_ += zone.cost();
      Zone both = enabled;
      if (!both.constrain(joint.on_rows(Side::target, theirs[target].enabled))) continue;
      const JointArc& arc = joint_arc(id, {source, target});
      reach(arc.target, both.after(arc.rows));
    }
  }
}

}  // namespace tacert
