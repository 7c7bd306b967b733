#pragma once

#include <functional>
#include <set>
#include <unordered_set>

#include "model/analysis.hpp"
#include "model/combinations.hpp"
#include "model/network.hpp"

namespace tacert {

/// Edges that processes take together.
struct JointMove {
  /// In the order in which their updates run.
  std::vector<ProcessEdge> taken;
  /// The edges of weak participants that stay out, whose guards must therefore not hold.
  std::vector<ProcessEdge> disabled;

  bool operator==(const JointMove&) const = default;
  std::size_t hash() const { return hash_of(taken, disabled); }
};

/// The moves of a network from one vector of locations, found without the rest of the product.
class JointMoves {
 public:
  using Visit = std::function<void(const JointMove&)>;

  explicit JointMoves(const Network& network);
  JointMoves(JointMoves&&) = default;

  /// While a process is in a committed location, only the moves that involve such a process.
  void for_each(const LocationVector& vector, const Visit& visit) const;
  /// The moves of one sync, whoever is committed. Only its participants' locations are looked at.
  void for_each(const Sync& sync, const LocationVector& vector, const Visit& visit) const;
  /// The condition on the integers under which an urgent synchronisation is enabled.
  Expr urgency(const LocationVector& vector) const;

  const Edge& edge(ProcessEdge id) const { return network_.edge(id); }
  /// Ordered by action.
  std::span<const EdgeId> edges_from(ProcessId process, LocationId location) const {
    return outgoing_[process][location];
  }
  std::span<const EdgeId> edges_from(ProcessId process, LocationId location, ActionId action) const;
  /// Whether some sync names this action for the process, which then never takes it alone.
  bool is_synchronous(ProcessId process, ActionId action) const { return led_[process].contains(action); }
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
  std::span<const EdgeId> edges_of(const Sync::Participant& participant, const LocationVector& vector) const {
    return edges_from(participant.process, vector[participant.process], participant.action);
  }
  /// In the order of the network, those whose strong participants all have an edge.
  std::vector<const Sync*> possible_syncs(const LocationVector& vector) const;

  const Network& network_;
  Table<ProcessId, Outgoing> outgoing_;
  /// For each synchronous action, the syncs in which it is that of the first strong participant.
  Table<ProcessId, std::unordered_map<ActionId, std::vector<const Sync*>, Hash>> led_;
  Table<ProcessId, Table<LocationId, Offer>> offers_;
  std::vector<const Sync*> all_weak_;
  std::unordered_set<Events::value_type, Hash> first_;
  bool has_committed_ = false;
  bool has_urgent_sync_ = false;
};

}  // namespace tacert
