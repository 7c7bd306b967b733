#pragma once

#include "loading/loading.hpp"
#include "matching/claim.hpp"
#include "matching/joined_names.hpp"
#include "matching/naming.hpp"

namespace tacert {

/// Makes a claim about two files. It pairs processes, events, variables and locations by their own names: by the lines
/// of a map file, by equal names, and if asked by a guess. It only renames, so no pair can change what a model does.
///
/// Faults throw `InputError`, among them `VariablesDiffer` and, for joined names, `ProductTooLarge`.
class Matcher {
 public:
  /// `naming` and `loading` must outlive it.
  Matcher(const Network& source, const Network& target, const Naming& naming, const Loading& loading, Matching how);
  Matcher(const Matcher&) = delete;
  Matcher& operator=(const Matcher&) = delete;

  /// With the same variables as the other side, and with a partner in each place.
  const Network& network(Side side) const { return parties_[side].network; }

  /// The locations of a process, by the names that it shares with the other side.
  Process locations(Side side, ProcessId process) const;
  /// Gives those of the target the names of their partners among the ones that it is `expected` to have.
  void pair_locations(ProcessId process, const Process& expected);

  /// The lines of states, if the map file has any, take the place of `map`. The matcher is of no more use.
  Claim finish(Criterion criterion, NetworkMap map);

 private:
  void guess(Pairing& pairing, Surroundings surroundings);
  Pairing pair_processes();
  void join_names(const Joining& joining, const Pairing* processes);
  void place_partners(const Pairing& processes);
  void pair_variables();
  Pairing pair_events();
  void pair_locations(BySide<ProcessId> processes, const Process& expected);
  void conclude();

  // In observed.cpp.
  bool names_location(const std::string& name) const;
  bool observes_locations() const;
  void find_observed(CommonVariables& variables);
  void observe_as_written(Variable variable, CommonVariables& variables);
  void observe_integers(const std::string& name, CommonVariables& variables);
  void observe_queries(CommonVariables& variables);
  using IsWanted = std::function<bool(Side, const std::string&, const std::string&)>;
  /// `is_wanted` gets the names of a process and a location. Gives the number of those that are now observed. One
  /// without a partner is an error if it `is_needed`.
  std::size_t observe_locations(const IsWanted& is_wanted, bool is_needed);
  bool label_pair(ProcessId process, const Pairing& locations, Side side, LocationId l, bool is_needed);

  const Naming& naming_;
  const Loading& loading_;
  BySide<Party> parties_;
  GivenNames given_;
  /// The source's, of which the conditions of a map speak.
  Variables declared_;
  Claim claim_;
  /// For each place, whether one side has only an idle partner there.
  Table<ProcessId, bool> has_idle_;
  /// The target's name for each process of the source that has a partner.
  std::map<std::string, std::string> partners_;
  std::optional<CommonVariables> variables_;
  std::optional<std::string> variable_faults_;
  bool has_paired_locations_ = false;
};

/// `P(1)` serves for `P_1`, so this throws `InputError` for it where that name belongs to another process.
void require_plain_instances(const Visibility& visibility, const Network& model);

/// What `visibility` hides of two networks whose actions are aligned. It sets the flags of their locations, and takes
/// what is hidden off the unmatched names. `renamed` has the target's own names of its actions, by those that they have
/// now. Throws `InputError` for a name that neither has.
Hiding hiding_of(const Visibility& visibility, BySide<Network*> networks,
                 const std::multimap<std::string, std::string>& renamed, NameMatch& match);

/// Gives the target's events the names of their partners, and lists those without one. Partners stand in the same
/// place.
///
/// In one process an event may have another partner than `events` gives it, as TChecker's `meet` is UPPAAL's `meet!` in
/// the sender and `meet?` in the receiver.
void share_events(BySide<Party>& parties, const Pairing& events, GivenNames& given, const Guess& guess,
                  NameMatch& match);

}  // namespace tacert
