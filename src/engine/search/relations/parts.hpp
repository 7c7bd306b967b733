#pragma once

// A bisimulation of a few processes and their partners alone. The rest of the network is their environment: it joins
// any sync, and writes any value that its edges can assign.

#include "search/relations/partners.hpp"

namespace tacert {

struct PartRelation {
  std::vector<ProcessId> processes;
  /// By the locations of each of them and of its partner. The formulas are over all joint variables.
  std::map<std::vector<TwoLocations>, Expr> pairs{};
  /// What it assumes of the values that the environment writes.
  std::vector<Expr> bounds{};
  /// Those of the source that only these processes use. They need not be equal to their partners.
  std::vector<Variable> variables{};
};

class PartSearch {
 public:
  /// Both must outlive it.
  PartSearch(const Claim& claim, const Partners& partners);

  /// Empty if they are not bisimilar in that environment, or if that is not found with so much work.
  std::optional<PartRelation> relation_of(const std::vector<ProcessId>& processes, std::size_t work,
                                          const Budget& budget);
  /// Whether the work has been too little for one of them.
  bool has_run_out() const { return has_run_out_; }

 private:
  /// What the part shares with the rest: cells with their partners, and the values that the rest may give each.
  struct Interface {
    std::vector<BySide<Cell>> cells;
    std::vector<Interval> values;
  };

  void add_cell(Side side, Cell own, PartRelation& part, Interface& interface) const;
  std::optional<Interface> interface_of(PartRelation& part) const;
  Network network_of(Side side, const std::vector<ProcessId>& processes, const Interface& interface) const;

  const Claim& claim_;
  const Partners& partners_;
  bool has_run_out_ = false;
  BySide<std::unordered_map<Variable, Variable, Hash>> partner_;
  /// All that the source may assign to each variable.
  std::unordered_map<Variable, Interval, Hash> assigned_;
  BySide<Table<ProcessId, std::vector<const Sync*>>> syncs_;
};

}  // namespace tacert
