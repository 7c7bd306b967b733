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

  bool operator==(const Theorem&) const = default;
};

/// "`map` is an isomorphism from the source to the target": all that the checker sees of a conversion.
///
/// Both sides declare the same variables in the same order, and the target's table of actions starts with the
/// source's, so that a valuation or an action means the same on both. `align` brings that about.
struct Claim {
  std::shared_ptr<const Automaton> source{};
  std::shared_ptr<const Automaton> target{};
  StateMap map{};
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

  const Automaton& automaton(Side side) const { return side == Side::source ? *source : *target; }
  Semantics semantics(Side side) const { return side == Side::source ? theorem.source : theorem.target; }
  /// Those of both readers, each once.
  std::vector<std::string> warnings() const;
};

/// The theorem, the two semantics and the scope.
std::string theorem_text(const Claim& claim);

/// `target` with its variables and actions in the order of `source`. Throws `InputError` if the variables differ in
/// anything but their initial values.
Automaton align(Automaton target, const Automaton& source);

/// A set of source states that is meant to contain the reachable ones.
struct ReachableInvariant {
  /// By location, the union of the formulas listed.
  Table<LocationId, std::vector<Expr>> states;
  /// The locations at which other obligations take it as a premise.
  Table<LocationId, bool> assumed;
};

}  // namespace tacert
