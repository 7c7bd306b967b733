#pragma once

// The symbolic steps on zones, with extrapolation: the semantics whose graph the searches for runs explore.

#include "search/ceilings.hpp"
#include "search/symbolic_steps.hpp"

namespace tacert {

/// The rows of a state's zone. Only its active clocks have one.
struct Rows {
  static constexpr std::size_t none = SIZE_MAX;

  /// `none` for an inactive clock.
  std::size_t of(std::size_t clock) const;
  /// Of active clocks.
  Difference of(Difference constraint) const { return {of(constraint.row), of(constraint.column), constraint.bound}; }
  /// Those of the active ones among these clocks.
  Stopped of(const Stopped& clocks) const;
  /// A constraint on an inactive clock changes nothing. False if nothing would be left.
  bool constrain(Zone& zone, Difference constraint) const;
  bool constrain(Zone& zone, const Constraints& constraints) const;

  std::vector<Ceiling> active;
  /// For each of those.
  std::vector<std::size_t> rows;
};

/// Its zone is closed under delay: it has waited as long as it may, or it cannot wait at all.
struct SymbolicState {
  /// Where equal clocks share rows, the row of each active clock follows the integers.
  const Discrete& discrete;
  const Rows& rows;
  const Zone& zone;
  /// The invariants hold throughout the zone. Otherwise they hold nowhere in it.
  bool is_within;
};

class ZoneSteps {
 public:
  /// The transition is null for a start. False ends the listing.
  using Visit = std::function<bool(const Transition*, const SymbolicState&)>;

  /// Both must outlive it.
  ZoneSteps(SymbolicSteps& steps, const Ceilings& ceilings);

  SymbolicSteps& steps() const { return steps_; }
  Rows rows_of(const Discrete& state) const;

  /// For constraints on active clocks.
  bool may_satisfy(const SymbolicState& state, const Constraints& constraints) const;

  bool for_each_start(const Visit& visit);
  /// False if it has had to leave some out.
  bool has_all_starts() const { return has_all_starts_; }
  bool for_each_successor(const SymbolicState& state, StepFilter filter, const Visit& visit);
  /// Those by one step.
  bool for_each_successor(const SymbolicState& state, const SymbolicStep& step, const Visit& visit);

  /// Of a state's zone, and of its integers at the slots `listed`.
  Expr formula_of(const SymbolicState& state, const std::vector<std::size_t>& listed = {}) const;

 private:
  /// What one step after the other is built in, so that few allocate.
  struct Scratch {
    Discrete discrete;
    Rows rows;
    ClockBounds bounds;
    std::vector<Shift> values;
    Constraints invariant;
    Stopped stopped;
  };

  void find_active(const Discrete& state, Rows& rows) const;
  /// `value_of` gives the value of an active clock in terms of the rows of `zone`.
  template <class ValueOf>
  bool enter(const Discrete& discrete, const Zone& zone, const ValueOf& value_of, const Transition* transition,
             const Visit& visit);
  bool visit_parts(Zone reached, bool may_hold, bool may_violate, const Transition* transition, const Visit& visit);
  std::vector<Zone> widened(Zone zone) const;

  SymbolicSteps& steps_;
  const Ceilings& ceilings_;
  std::size_t discrete_size_;
  bool shares_rows_;
  bool has_all_starts_ = true;
  std::vector<Discrete> starts_;
  Scratch next_;
};

}  // namespace tacert
