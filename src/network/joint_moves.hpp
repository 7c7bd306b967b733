#pragma once

#include <functional>
#include <set>

#include "model/analysis.hpp"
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

/// Calls `visit` with each way of taking one element from every list.
template <class Element, class Visit>
void for_each_combination(const std::vector<std::vector<Element>>& lists, const Visit& visit) {
  std::vector<std::size_t> positions(lists.size());
  std::vector<Element> chosen;
  for (const auto& list : lists) {
    if (list.empty()) return;
    chosen.push_back(list[0]);
  }
  for (std::size_t turned = 0; turned < lists.size();) {
    visit(chosen);
    for (turned = 0; turned < lists.size(); ++turned) {
      positions[turned] = (positions[turned] + 1) % lists[turned].size();
      chosen[turned] = lists[turned][positions[turned]];
      if (positions[turned] != 0) break;
    }
  }
}

/// The moves of a network from one vector of locations, found without the rest of the product.
class JointMoves {
 public:
  using Visit = std::function<void(const JointMove&)>;

  explicit JointMoves(const Network& network);

  /// While a process is in a committed location, only the moves that involve such a process.
  void for_each(const LocationVector& vector, const Visit& visit) const;
  /// The condition on the integers under which an urgent synchronisation is enabled.
  Expr urgency(const LocationVector& vector) const;

  const Edge& edge(ProcessEdge id) const { return network_.processes[id.process].edges[id.edge]; }

 private:
  bool is_committed(const LocationVector& vector, ProcessId process) const;
  std::span<const EdgeId> edges_of(const Sync::Participant& participant, const LocationVector& vector) const;
  bool is_possible(const Sync& sync, const LocationVector& vector) const;
  void instantiate(const Sync& sync, const LocationVector& vector, const Visit& visit) const;

  const Network& network_;
  Table<ProcessId, Outgoing> outgoing_;
  Table<ProcessId, Table<ActionId, bool>> synchronous_;
};

}  // namespace tacert
