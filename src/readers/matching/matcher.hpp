#pragma once

#include "matching/name_matcher.hpp"

namespace tacert {

/// Flattens two networks, and makes their names meet. `finish` throws `VariablesDiffer`.
///
/// Two networks meet process by process. A lone process meets the other side's product.
class Matcher : public NameMatcher {
 public:
  /// The networks and the map, which may be null, must outlive it.
  Matcher(const Network& source, const Network& target, const Naming& naming, const Loading& loading,
          Sharing sharing = Sharing::common_variables);

  /// With the same variables as the other. Until `finish`, its locations have names that it shares with the other.
  const Automaton& automaton(Side side) const { return parties_[side].automaton(); }

  /// Renames the target's locations to their partners among those that it is `expected` to have.
  void pair_locations(const Automaton& expected);

  /// The automata are gone after it.
  Matched finish();

 private:
  void match_processes(const Loading& loading);
  bool match_as_networks();
  std::vector<ProcessId> needed_processes(Side side) const;
  void name_only(Side side, std::vector<ProcessId> kept);
  void follow_source_order(const Pairing& processes);
  void match_own_locations(ProcessId source, ProcessId target);
  void rename_for_product(Side side);
  void match_actions();
  void share_location_names();
  bool has_unmatched_process() const;
  bool can_meet(BySide<ActionId> actions) const;
  bool can_meet(BySide<LocationId> locations) const;
  template <class Thing>
  void pair_joined(Pairing& pairing, NameParts (Party::*parts_of)(Thing) const) const;

  /// They meet process by process.
  bool are_networks_ = false;
  std::vector<BySide<ProcessId>> partners_;
  BySide<std::vector<std::string>> own_location_names_;
};

}  // namespace tacert
