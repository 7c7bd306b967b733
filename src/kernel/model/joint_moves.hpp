#pragma once

#include <functional>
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

/// The moves of a network's syncs, found without its product.
class JointMoves {
 public:
  using Visit = std::function<void(const JointMove&)>;

  explicit JointMoves(const Network& network);
  JointMoves(JointMoves&&) = default;

  /// The moves of one sync, whoever is committed. Only its participants' locations are looked at.
  void for_each(const Sync& sync, const LocationVector& vector, const Visit& visit) const;

  const Network& network() const { return network_; }
  bool has_priorities() const { return has_priorities_; }
  const Edge& edge(ProcessEdge id) const { return network_.edge(id); }
  /// Ordered by action.
  std::span<const EdgeId> edges_from(ProcessId process, LocationId location) const {
    return outgoing_[process][location];
  }
  std::span<const EdgeId> edges_from(ProcessId process, LocationId location, ActionId action) const;
  /// Whether some sync names this action for the process, which then never takes it alone.
  bool is_synchronous(ProcessId process, ActionId action) const { return synchronous_.contains({process, action}); }
  std::span<const EdgeId> edges_of(const Sync::Participant& participant, const LocationVector& vector) const {
    return edges_from(participant.process, vector[participant.process], participant.action);
  }

 private:
  const Network& network_;
  bool has_priorities_;
  Table<ProcessId, Outgoing> outgoing_;
  std::unordered_set<Events::value_type, Hash> synchronous_;
};

}  // namespace tacert
