#pragma once

#include <memory>
#include <set>

#include "model/by_side.hpp"
#include "model/network.hpp"

namespace tacert {

struct MapCase {
  Expr when;
  /// Empty where f is undefined.
  std::optional<LocationId> image;
  /// For messages: the location that was meant, if the target has none of that name.
  std::string missing{};
};

/// The paper's f, by source location. It keeps the valuation, and takes the location from the first case that
/// holds. Where none does, it is undefined.
using StateMap = Table<LocationId, std::vector<MapCase>>;

/// The f of two networks takes each process to its counterpart by a map of its own. It is defined where all of them
/// are.
using NetworkMap = Table<ProcessId, StateMap>;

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
struct Criterion {
  Semantics source = Semantics::baseline;
  Semantics target = Semantics::baseline;
  Scope scope = Scope::reachable;
  /// Also: every reachable state of the target satisfies its invariant.
  bool invariants_hold = false;
  /// They need only be strongly timed bisimilar.
  bool bisimilarity = false;
  /// Also: in related reachable states, the target has an invalid evaluation only where the source has one.
  bool no_new_aborts = false;
  /// With `bisimilarity`, just one half of it: the target answers the source, and aborts wherever the source does.
  bool simulation = false;

  /// Whether the other side has to answer the steps of this one.
  bool challenges(Side side) const { return side == Side::source || !simulation; }
  /// The side that may abort only where the other does.
  Side aborting() const { return simulation ? Side::source : Side::target; }
  bool operator==(const Criterion&) const = default;
};

/// What bisimilar states must agree on, beside their delays and actions.
struct Observed {
  std::vector<BySide<Cell>> integers{};
  bool labels = false;

  bool is_empty() const { return integers.empty() && !labels; }
};

/// What a weak relation does not see of an action. Locations have a flag of their own.
struct Hiding {
  /// A step with one of these is hidden.
  std::set<ActionId> actions{};
  /// They do not count as participants.
  std::set<ProcessId> processes{};
  /// If given, only these actions count, whoever takes them, and each as the action that stands for its channel.
  std::optional<std::map<ActionId, ActionId>> channels{};

  /// What is seen of an action. It is empty for a hidden one.
  Events label_of(const Events& action) const;
  /// No state with a hidden committed location is observed.
  bool is_unobserved(ProcessId process, const Location& l) const {
    return l.committed && (l.hides_steps || processes.contains(process));
  }
};

struct Reduction;

using SharedNetwork = std::shared_ptr<const Network>;

/// Are two networks the same, in the sense of `criterion`? It is all that the judge sees of a command.
///
/// The sides have equally many processes, and partners stand in the same place. A flat automaton is one process without
/// syncs. The target's table of actions starts with the source's, so that an action means the same on both. A map also
/// needs the same variables in the same order. `align` brings both about.
struct Question {
  SharedNetwork source{};
  SharedNetwork target{};
  /// The isomorphism that is asked about. Bisimilarity depends on no map, and this is then one to try.
  NetworkMap map{};
  Criterion criterion{};
  /// For `reset-pred`, which is about how a conversion made its guards.
  std::optional<Preconditions> preconditions{};
  /// Only for bisimilarity.
  Observed observed{};
  /// With it, the bisimilarity or the simulation is weak.
  std::optional<Hiding> hiding{};
  /// If given, the verdict is about its original, and the judge makes the networks anew from that.
  std::shared_ptr<const Reduction> reduction{};

  const Network& network(Side side) const { return side == Side::source ? *source : *target; }
  const Process& process(Side side, ProcessId id = lone) const { return network(side).processes[id]; }
  IdRange<ProcessId> processes() const { return source->processes.ids(); }
  bool is_flat() const { return source->is_lone(); }
  Semantics semantics(Side side) const { return side == Side::source ? criterion.source : criterion.target; }
  /// What is seen of an action from these locations. It is empty for a hidden step.
  Events label_of(Side side, const LocationVector& from, const Events& action) const;
  bool is_observed(Side side, const LocationVector& vector) const;
  /// Whether both are observed, and have the same labels if those count.
  bool look_alike(const BySide<LocationVector>& vectors) const;
};

/// Hidden parts that can be taken out of a question without changing its answer. obligations/reducer.hpp has the rules.
struct Reduction {
  Question original;
  /// In this order: the locations in the middle of split steps, and then the processes that only listen.
  BySide<std::vector<std::pair<ProcessId, LocationId>>> fused{};
  BySide<std::vector<ProcessId>> listeners{};
};

/// `target` with its variables and actions in the order of `source`. Throws `InputError` if the variables differ in
/// anything but their initial values.
Network align(Network target, const Network& source);
/// The same for the actions alone.
Network align_actions(Network target, const Network& source);

}  // namespace tacert
