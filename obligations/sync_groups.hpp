#pragma once

#include <deque>
#include <map>
#include <set>

#include "encodings/interference.hpp"
#include "encodings/maps.hpp"
#include "model/footprint.hpp"
#include "model/joint_moves.hpp"

// The rule for networks, which docs/networks.md states and proves, cuts each action into the parts of single processes.
// This is its bookkeeping: who moves together, and what each of them may write before and after the others.

namespace tacert {

/// The syncs of both sides that have the same participants. An action that a process takes alone is a sync of one.
struct SyncGroup {
  Events events;
  BySide<std::vector<const Sync*>> syncs{};
  /// Both sides have it, with the same weak participants, and with updates that commute or run in the same orders.
  bool is_on_both_sides = false;
  /// Moreover, each of its syncs has the effect of the first.
  bool has_one_order = false;
  /// One query has all its participants. Otherwise each has its own, in which what the others write can be anything.
  bool is_asked_whole = false;
  /// For each cell that it may write, the first and the last place of a writer in its order.
  using Writers = std::unordered_map<Cell, std::pair<std::size_t, std::size_t>, Hash>;
  const Writers* writers = nullptr;
};

/// For two syncs of one group.
bool have_one_order(const Sync& a, const Sync& b);

class SyncGroups {
 public:
  /// A small group is asked whole if it has a process in focus, or is not on both sides.
  SyncGroups(const Question& question, const BySide<JointMoves>& moves, const Table<ProcessId, Pieces>& pieces,
             const Table<ProcessId, bool>& in_focus);

  const std::deque<SyncGroup>& all() const { return groups_; }

  /// On either side.
  bool has_edge(ProcessId process, ActionId action) const { return accesses_.contains({process, action}); }
  /// Whether the process has this action in a group that is not asked whole; and whether it is weak in one.
  bool is_local(ProcessId process, ActionId action) const { return roles_.contains({process, action}); }
  bool is_weak(ProcessId process, ActionId action) const;
  /// Whether another participant of those groups writes anything.
  bool is_disturbed(ProcessId process, ActionId action) const;
  /// Those of `cells` that the other participants of those groups may write.
  Interference interference(ProcessId process, ActionId action, const Footprint& cells) const;
  /// Those of `cells` that any other process may write.
  std::vector<Cell> written_by_others(ProcessId process, const Footprint& cells) const;

  /// Whether its locations and edges can be listed in all their combinations.
  bool is_small(const SyncGroup& group) const;
  /// Calls `visit` with each combination of the participants' source locations from which either side may have one of
  /// its moves. The locations of the other processes mean nothing.
  void for_each_vector(const SyncGroup& group, const std::function<void(const LocationVector&)>& visit) const;

 private:
  using Event = Events::value_type;
  static inline const Footprint nothing_written{};

  /// By the edges of both sides with that action.
  struct Access {
    /// What they assign to, and so the cells that they may write.
    std::vector<Expr> targets;
    const Footprint* written = &nothing_written;
    std::unordered_set<Update, Hash> updates;
    /// The source locations at which one of them starts, or at whose image.
    std::vector<LocationId> places{};
  };
  struct Role {
    /// The groups in which several take part and something is written, each with the place of this process.
    std::vector<std::pair<const SyncGroup*, std::size_t>> seats{};
    bool is_weak = false;
  };

  void note_accesses();
  void gather();
  void compare_sides(SyncGroup& group) const;
  bool commute(const Events& events) const;
  void seat(SyncGroup& group);
  const Access& access(Event event) const;
  std::vector<LocationId> places(const SyncGroup& group, Event event) const;

  const Question& question_;
  const BySide<JointMoves>& moves_;
  const Table<ProcessId, Pieces>& pieces_;
  std::deque<Sync> solos_;
  std::deque<SyncGroup> groups_;
  std::unordered_map<Event, Access, Hash> accesses_;
  std::unordered_map<Event, Role, Hash> roles_;
  /// Thousands of actions may write one large array, so they share its footprint, and their groups its writers.
  std::unordered_map<std::vector<Expr>, Footprint, Hash> footprints_;
  std::map<std::pair<std::vector<const Footprint*>, bool>, SyncGroup::Writers> group_writers_;
  /// The first and the last process that may write each cell.
  std::unordered_map<Cell, std::pair<ProcessId, ProcessId>, Hash> writers_;
};

}  // namespace tacert
