#pragma once

// The one symbolic successor function, on which every search runs. It steps a network on the fly, with fixed locations
// and integers, and says what each step asks of the clocks and does to them. A clock is its slot plus 1.

#include <functional>

#include "model/joint_moves.hpp"
#include "search/programs.hpp"

namespace tacert {

/// The location of each process, and then the integers by their slots. Anything further is carried along.
using Discrete = std::vector<std::int32_t>;
using Event = Events::value_type;

inline LocationId location_in(const Discrete& state, ProcessId process) {
  return LocationId(static_cast<std::size_t>(state[process.index]));
}

Events action_of(const Network& network, const std::vector<ProcessEdge>& edges);

/// One case of a move: a guard with a disjunction of clock constraints gives several.
struct Transition {
  /// In the order in which their updates run.
  std::vector<ProcessEdge> edges;
  /// What the guards and the updates ask for, without any invariant.
  Constraints enabled;
  ClockSets sets;

  bool operator==(const Transition&) const = default;
  std::size_t hash() const { return hash_of(edges, enabled, sets); }
};

struct SymbolicStep : Transition {
  Discrete end;
  /// So many of `enabled` come from the guards.
  std::size_t guards = 0;
  /// An update fails, so this is no step.
  bool fails = false;
};

/// Which steps are wanted. What is left empty allows all.
struct StepFilter {
  /// Only the steps that these actions are invited to.
  const std::vector<Event>* events = nullptr;
  std::function<bool(const Sync&)> allows_sync{};
  std::function<bool(ProcessEdge)> allows_edge{};
  /// Asked of the guards before the updates run, as a loop need not end elsewhere.
  std::function<bool(const Constraints&)> may_hold{};
  bool with_failures = false;
};

/// Where an evaluation is invalid. In a network, only the interpreter can tell whether that is certain.
struct AbortingZone {
  Constraints clocks;
  bool is_certain;
};

class SymbolicSteps {
 public:
  /// False ends the listing.
  using Visit = std::function<bool(const SymbolicStep&)>;

  /// `variables` must have all that the network uses. The integers at the slots `ignored` keep their initial values.
  /// The network and the variables must outlive it.
  SymbolicSteps(const Network& network, Semantics semantics, const Variables& variables,
                std::vector<std::size_t> ignored);

  const Network& network() const { return network_; }
  const Variables& variables() const { return variables_; }
  Semantics semantics() const { return semantics_; }
  Programs& programs() { return programs_; }
  Integers integers(const Discrete& state) const {
    return Integers(state).subspan(network_.processes.size(), variables_.integers().size());
  }
  std::span<const EdgeId> edges_from(const Discrete& state, ProcessId process) const {
    return moves_.edges_from(process, location_in(state, process));
  }
  Events action_of(const Transition& transition) const { return tacert::action_of(network_, transition.edges); }

  /// Throws `LimitError` for more than the interpreter lists, unless `some` will do.
  std::vector<Discrete> starts(bool some = false);
  /// Adds the invariants of all processes. False if they hold nowhere.
  bool invariant(const Discrete& state, Constraints& constraints);
  /// Also where the rates are not valid.
  bool is_urgent(const Discrete& state);
  bool has_rates() const { return has_rates_; }
  Stopped stopped(const Discrete& state);
  /// Where it can wait 0, if anywhere.
  std::optional<Constraints> waits(const Discrete& state);
  /// Each is cut down to where no other blocks it. False if `visit` has ended it. `visit` may call any method.
  bool for_each_step(const Discrete& state, const StepFilter& filter, const Visit& visit);
  /// The same, whatever the priorities.
  bool for_each_move(const Discrete& state, const StepFilter& filter, const Visit& visit);
  /// All that the semantics asks of the clocks before a step, invariants included.
  std::optional<Constraints> condition(const Discrete& state, const SymbolicStep& step);
  std::vector<AbortingZone> aborts(const Discrete& state, const StepFilter& filter);

  static constexpr std::size_t operations_per_work = 128;
  /// In about microseconds. A count and not a time, so that results do not vary.
  std::size_t work() const { return (effort_ + programs_.operations()) / operations_per_work; }
  void spend(std::size_t operations) { effort_ += operations; }

 private:
  class Listing;

  struct CompiledEdge {
    const Programs::Cases* guard = nullptr;
    const Programs::Code* update = nullptr;
  };

  /// Where the rates of a location vector are valid, and where they stop each clock.
  struct CompiledRates {
    const Programs::Term* are_valid = nullptr;
    std::vector<std::pair<std::size_t, const Programs::Term*>> stops{};
  };

  /// The syncs that an action is invited to, and those of them that it is the first to be needed for.
  struct Invitations {
    std::vector<const Sync*> all;
    std::vector<const Sync*> led;
  };

  const CompiledEdge& compiled(ProcessEdge id);
  const CompiledRates& rates_in(const Discrete& state);
  bool has_valid_rates(const Discrete& state);
  const Invitations* invitations(Event event) const;
  bool is_ready(const Discrete& state, const Sync::Participant& participant);
  void add_aborts(Expr formula, const Discrete& state, const ClockSets& sets, const AbortingZone& where,
                  std::vector<AbortingZone>& found);
  void add_aborts(const SymbolicStep& step, std::vector<AbortingZone>& found);

  const Network& network_;
  Semantics semantics_;
  const Variables& variables_;
  std::vector<std::size_t> ignored_;
  JointMoves moves_;
  Programs programs_;
  Table<ProcessId, Table<EdgeId, CompiledEdge>> edges_;
  Table<ProcessId, Table<LocationId, const Programs::Term*>> invariants_;
  std::unordered_map<Event, Invitations, Hash> invitations_;
  /// By the first action that each needs.
  std::unordered_map<Event, std::vector<const Sync*>, Hash> urgent_syncs_;
  std::unordered_map<Expr, Expr, Hash> without_value_;
  bool has_rates_;
  std::unordered_map<Rates, CompiledRates, Hash> rates_;
  std::size_t effort_ = 0;
};

}  // namespace tacert
