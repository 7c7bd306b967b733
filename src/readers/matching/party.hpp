#pragma once

#include "loading/loading.hpp"
#include "matching/guess.hpp"
#include "product/product.hpp"

namespace tacert {

/// One side of a match: a network, its product, and the names by which the two sides are to meet. Leaving a process out
/// or moving it changes only these names. The product stays that of the whole network, so whatever the process blocks
/// stays blocked, and if it stops time the checker sees that.
class Party {
 public:
  /// `network` must outlive it.
  Party(const Network& network, const Loading& loading);
  /// Without the product. Whether a process moves or an action is live is then judged by the process's own edges.
  explicit Party(const Network& network);

  const Network& network() const { return network_; }
  Automaton& automaton() { return product_.automaton; }
  const Automaton& automaton() const { return product_.automaton; }
  bool is_lone() const { return network_.processes.size() == 1; }
  /// As its file calls it.
  std::string own_name(ProcessId process) const;

  /// It has one initial location, and no edge of the product takes it from there.
  bool never_moves(ProcessId process) const;
  /// Those for which that is not so.
  std::vector<ProcessId> movers() const;
  /// Makes the product again, with all the locations of the one process in `named`, as a lone process has them.
  void add_all_locations(const Loading& loading);
  /// Gives the product all the network's actions, as the one process in `named` would have them if it were alone.
  void add_all_actions();

  /// For each action of the network, whether an edge of the product has it whose guard is not plainly false.
  Table<ActionId, bool> live_events() const;
  /// The name as the file spells it.
  std::string spelling(NameKind kind, const std::string& name) const;

  /// Where a process is in a location of the product, by the names below. Not for a lone process.
  const std::string& location_of(ProcessId process, LocationId location) const;
  bool takes_part(ProcessId process, ActionId action) const;
  /// What the names of the product's locations and actions are made of, by the names below. Not for a lone process.
  NameParts location_parts(LocationId location) const;
  NameParts action_parts(ActionId action) const;
  /// Those joined. The names of a side are distinct.
  std::vector<std::string> location_names() const;
  std::vector<std::string> action_names() const;

  /// The processes that count in names, in their order there.
  std::vector<ProcessId> named;
  std::vector<std::string> processes;
  std::vector<std::string> events;
  Table<ProcessId, std::vector<std::string>> locations;

 private:
  bool has_own_names() const;

  const Network& network_;
  Product product_;
  Table<ProcessId, bool> moves_;
};

std::vector<std::string> names_of(const Table<LocationId, Location>& locations);
void set_names(Table<LocationId, Location>& locations, std::vector<std::string> names);

}  // namespace tacert
