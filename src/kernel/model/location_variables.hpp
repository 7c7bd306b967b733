#pragma once

#include "model/network.hpp"

namespace tacert {

/// Integers by which a formula can speak of processes. `at.P` is the index of P's location, and `by.P` that of the edge
/// which P takes in a step. Underscores go before the dot where the model has such a name itself.
struct LocationVariables {
  explicit LocationVariables(const Network& network);

  /// Those whose locations `formula` reads, in order.
  std::vector<ProcessId> processes_in(Expr formula) const;
  Expr is_at(ProcessId process, LocationId location) const {
    return comparison(cell(at[process]), Relation::equal, number(location.index));
  }

  /// The network's own, and then these.
  Variables all;
  Table<ProcessId, Variable> at;
  Table<ProcessId, Variable> by;
  std::unordered_map<Variable, ProcessId, Hash> process_at;
};

}  // namespace tacert
