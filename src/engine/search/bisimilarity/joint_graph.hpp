#pragma once

#include "search/bisimilarity.hpp"
#include "search/bisimilarity/unfolding.hpp"

// The pairs of states that the two sides can be in after the same delays and actions, or more. Any set that is closed
// under such steps will do: whether two states are bisimilar depends only on the pairs that follow them.

namespace tacert {

using JointId = Id<struct JointTag>;

/// An arc of each side with one action.
struct JointArc {
  BySide<std::size_t> arcs;
  JointId target;
  /// What each row of the target becomes.
  std::vector<Shift> rows;
};

/// A mode of each side. Only their live clocks have rows in its zones, and clocks that are equal by the way in which
/// they were set, and have one rate, share a row: on either side or across the two.
struct JointMode {
  BySide<ModeId> modes;
  /// For each live clock its row.
  BySide<std::vector<std::size_t>> rows;
  std::size_t width = 0;
  Stopped stopped{};
  /// Something that is observed differs, and no steps are hidden. Nothing then depends on what follows.
  bool looks_different = false;
  std::vector<Zone> zones{};
  /// Those that have been taken from its zones, ordered by their arcs.
  std::vector<JointArc> arcs{};
  std::vector<JointId> predecessors{};

  /// Constraints on the live clocks of a side, as constraints on the rows.
  Constraints on_rows(Side side, Constraints own) const;
  std::vector<Shift> on_rows(Side side, std::vector<Shift> own) const;
  const JointArc* find(BySide<std::size_t> own_arcs) const;
};

class JointGraph {
 public:
  JointGraph(const Question& question, BySide<Unfolding>& sides, Precision precision);

  /// Goes on, breadth first, for about so many steps on zones.
  void explore(std::size_t steps);
  std::size_t work() const { return work_; }
  bool is_closed() const { return pending_.empty(); }

  const Question& question() const { return question_; }
  BySide<Unfolding>& sides() const { return sides_; }
  IdRange<JointId> ids() const { return {0, modes_.size()}; }
  std::size_t size() const { return modes_.size(); }
  const JointMode& operator[](JointId id) const { return modes_[id.index]; }
  const std::vector<JointId>& starts() const { return starts_; }
  /// The joint mode of two initial ones, by their positions.
  JointId start(BySide<std::size_t> starts) const {
    return starts_[starts.source * sides_.target.starts().size() + starts.target];
  }
  /// Calls `visit` with the side, the cell and the row of each live clock.
  template <class Visit>
  void for_each_clock(const JointMode& joint, const Visit& visit) const {
    for (const Side side : both_sides) {
      const std::vector<Cell>& clocks = sides_[side].clocks(joint.modes[side]);
      for (std::size_t index = 0; index < clocks.size(); ++index) visit(side, clocks[index], joint.rows[side][index]);
    }
  }
  /// Where one side can wait, or both, if anywhere.
  std::optional<Constraints> waits(const JointMode& joint, Side side) const;
  std::optional<Constraints> both_wait(const JointMode& joint) const;
  /// Whether both are observed, and agree.
  bool look_alike(BySide<ModeId> modes) const;
  /// Whether the other side needs hidden steps to answer what is observed of this one.
  bool needs_look_answered(const JointMode& joint, Side side) const;
  /// Whether no side can answer with a hidden step, so that both wait together or one is stuck.
  bool has_plain_delays(const JointMode& joint) const;
  std::size_t bytes() const { return bytes_; }

 private:
  /// `values` are those of the live clocks. It gives `rows` one for each that differs.
  JointId joint_mode(BySide<ModeId> modes, const BySide<std::vector<Shift>>& values, std::vector<Shift>& rows);
  bool is_won_by_looks(const JointMode& joint) const;
  const JointArc& joint_arc(JointId from, BySide<std::size_t> arcs);
  void reach(JointId id, const Zone& zone);
  void add(JointId id, Zone zone);
  void expand(JointId id, const Zone& zone);

  const Question& question_;
  BySide<Unfolding>& sides_;
  Precision precision_;
  std::deque<JointMode> modes_;
  std::unordered_map<std::vector<std::size_t>, JointId, Hash> ids_;
  std::vector<JointId> starts_;
  std::deque<std::pair<JointId, Zone>> pending_;
  std::size_t work_ = 0;
  std::size_t bytes_ = 0;
};

/// The positions of the arcs that have `action`.
std::pair<std::size_t, std::size_t> arcs_with(const std::vector<Arc>& arcs, ActionId action);

}  // namespace tacert
