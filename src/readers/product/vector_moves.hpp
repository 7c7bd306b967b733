#pragma once

#include <unordered_set>

#include "model/joint_moves.hpp"

namespace tacert {

/// All the moves of a network from one vector of locations.
class VectorMoves : public JointMoves {
 public:
  explicit VectorMoves(const Network& network);

  /// While a process is in a committed location, only the moves that involve such a process.
  void for_each(const LocationVector& vector, const Visit& visit) const;
  /// The condition on the integers under which an urgent synchronisation is enabled.
  Expr urgency(const LocationVector& vector) const;
  /// Whether the process takes this action alone, or is the first participant of a sync with it.
  bool goes_first(ProcessId process, ActionId action) const {
    return !is_synchronous(process, action) || first_.contains({process, action});
  }

 private:
  /// What a process has to offer in one location. Each vector of a product asks it of every process.
  struct Offer {
    bool is_committed = false;
    std::vector<EdgeId> alone{};
    /// An entry of `led_` for each action that leads a sync.
    std::vector<const std::vector<const Sync*>*> led{};
  };

  Offer offer_of(ProcessId process, LocationId location) const;
  bool is_committed(const LocationVector& vector, ProcessId process) const {
    return offers_[process][vector[process]].is_committed;
  }
  /// In the order of the network, those whose strong participants all have an edge.
  std::vector<const Sync*> possible_syncs(const LocationVector& vector) const;

  const Network& network_;
  /// For each synchronous action, the syncs in which it is that of the first strong participant.
  Table<ProcessId, std::unordered_map<ActionId, std::vector<const Sync*>, Hash>> led_;
  Table<ProcessId, Table<LocationId, Offer>> offers_;
  std::vector<const Sync*> all_weak_;
  std::unordered_set<Events::value_type, Hash> first_;
  bool has_committed_ = false;
  bool has_urgent_sync_ = false;
};

}  // namespace tacert
