#pragma once

#include <memory>

#include "model/name_match.hpp"
#include "model/state_map.hpp"
#include "model/vocabulary.hpp"

namespace tacert {

/// What a conversion says of resetPred(I(l′), λ), wherever λ does not fail.
struct Precondition {
  /// One of these holds exactly where I(l′) holds after λ.
  std::vector<Expr> cases;
  /// One of these holds exactly where it does not. Empty for a conversion that does not negate.
  std::optional<std::vector<Expr>> negated_cases;

  bool operator==(const Precondition&) const = default;
};

/// By λ and I(l′).
using Preconditions = std::unordered_map<std::pair<Update, Expr>, Precondition, Hash>;

/// In what sense a source and a target are to be the same.
struct Theorem {
  Semantics source = Semantics::baseline;
  Semantics target = Semantics::baseline;
  Scope scope = Scope::reachable;
  /// Also: every reachable state of the target meets its invariant.
  bool invariants_hold = false;
  /// They need only be strongly timed bisimilar.
  bool bisimilarity = false;
  /// Also: in related reachable states, the target has an invalid evaluation only where the source has one.
  bool no_new_aborts = false;

  bool operator==(const Theorem&) const = default;
};

/// What bisimilar states must agree on, beside their delays and actions.
struct Observed {
  std::vector<BySide<Cell>> integers{};
  bool labels = false;

  bool is_empty() const { return integers.empty() && !labels; }
};

using SharedNetwork = std::shared_ptr<const Network>;

/// "`map` is an isomorphism from the source's product to the target's": all that the checker sees of a conversion.
///
/// The sides have equally many processes, and counterparts stand in the same place. A flat automaton is one process
/// without syncs. Both sides declare the same variables in the same order, and the target's table of actions starts
/// with the source's, so that a valuation or an action means the same on both. `align` brings that about.
///
/// An isomorphism also proves a theorem of bisimilarity. Such a claim may have no map instead, and then each side has
/// variables of its own.
struct Claim {
  SharedNetwork source{};
  SharedNetwork target{};
  NetworkMap map{};
  Theorem theorem;
  std::optional<Preconditions> preconditions{};
  /// The conversion whose theorem this is, if any.
  std::optional<Conversion> conversion{};
  /// The turns within which the source's loops end, if they have been found already. `loop-bound` checks them.
  std::optional<unsigned> source_unrolling{};
  /// The target is the result of our own conversion, and no file of the user's.
  bool own_target = false;
  /// For reports: what was taken for granted in making the claim.
  std::vector<std::string> notes{};
  /// The target has the source's names for its variables and actions, by these pairs.
  NameMatch names{};
  /// Only for bisimilarity.
  Observed observed{};
  /// Where the verdict says less than it seems to, a line each.
  std::vector<std::string> own_warnings{};

  const Network& network(Side side) const { return side == Side::source ? *source : *target; }
  const Process& process(Side side, ProcessId id = lone) const { return network(side).processes[id]; }
  IdRange<ProcessId> processes() const { return source->processes.ids(); }
  bool is_flat() const { return source->is_lone(); }
  bool needs_relation() const { return theorem.bisimilarity && map.empty(); }
  Semantics semantics(Side side) const { return side == Side::source ? theorem.source : theorem.target; }
  /// Those of both readers, each once, and then its own.
  std::vector<std::string> warnings() const;
  /// Those of them that go under the verdict.
  std::vector<std::string> verdict_warnings() const;
};

/// The theorem, the two semantics and the scope.
std::string theorem_text(const Claim& claim);

/// `target` with its variables and actions in the order of `source`. Throws `InputError` if the variables differ in
/// anything but their initial values.
Network align(Network target, const Network& source);
/// The same for the actions alone.
Network align_actions(Network target, const Network& source);

/// What is meant to hold of the values in each reachable state of the source, by the location of one process.
struct ProcessInvariant {
  /// By location, the union of the formulas listed.
  Table<LocationId, std::vector<Expr>> states;
  /// The locations at which other obligations take it as a premise.
  Table<LocationId, bool> assumed;
};

/// The set of the source states that meet the invariant of each process.
using ReachableInvariant = Table<ProcessId, ProcessInvariant>;

}  // namespace tacert
