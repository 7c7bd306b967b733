#pragma once

#include <deque>

#include "model/question.hpp"
#include "model/state.hpp"
#include "search/zone.hpp"

namespace tacert {

using ModeId = Id<struct ModeTag>;
/// A conjunction.
using Constraints = std::vector<Difference>;

/// An edge that the integers allow.
struct Arc {
  EdgeId edge;
  ActionId action;
  /// All that the semantics asks of the clocks before it.
  Constraints enabled;
  ModeId target;
  /// What each live clock of the target becomes.
  std::vector<Shift> clocks;
};

/// Where an evaluation is invalid.
struct AbortingZone {
  Constraints clocks;
  bool is_certain;
};

/// A location with values for the integers. What is left to say of it is about its live clocks, which count from 1.
struct Mode {
  LocationId location;
  const std::vector<Integer>* integers;
  /// Where it can wait 0, if anywhere. For fixed integers an invariant is a conjunction.
  std::optional<Constraints> waits;
  /// By action. They are found when first asked for.
  std::optional<std::vector<Arc>> arcs{};
  std::optional<std::vector<AbortingZone>> aborts{};
};

/// One side of a claim as an automaton without integers, built as far as it is asked for. It may throw `LimitError`.
class Unfolding {
 public:
  Unfolding(const Question& question, Side side);

  /// Those that the automaton uses, or that are observed. A mode's integers follow their slots.
  const Variables& variables() const { return variables_; }
  /// The slots of those in the cone of influence. In a mode, the others keep their initial values.
  const std::vector<std::size_t>& cone() const { return cone_; }
  const std::vector<ModeId>& starts() const { return starts_; }
  const Mode& operator[](ModeId id) const { return modes_[id.index]; }
  const std::vector<Arc>& arcs(ModeId id);
  const std::vector<AbortingZone>& aborts(ModeId id);
  const std::vector<Cell>& clocks(ModeId id) const { return live_[(*this)[id].location]; }
  /// The largest constant that the clock has been compared with so far.
  Integer largest_constant(Cell clock) const { return largest_[variables_.slot(clock)]; }
  std::size_t bytes() const { return bytes_; }

 private:
  /// Where the clocks stand, by their slots, in terms of the live ones of a mode.
  using ClockValues = std::unordered_map<std::size_t, Shift>;

  ClockValues clock_values(LocationId location) const;
  ModeId mode_of(LocationId location, const Valuation& data);
  std::optional<Arc> arc_of(EdgeId id, Valuation data, ClockValues clocks);
  /// Adds where the edge's update fails, or an invariant after it has no value.
  void add_aborts(const Edge& edge, Valuation data, ClockValues clocks, std::vector<AbortingZone>& found);
  /// Adds the parts of `where` in which `formula` has no value.
  void add_aborts(Expr formula, const Valuation& data, const ClockValues& clocks, const AbortingZone& where,
                  std::vector<AbortingZone>& found);
  /// Runs `update`, and adds what keeps it from making a clock negative. False if it fails anyway.
  bool apply(Update update, Valuation& data, ClockValues& clocks, Constraints& constraints) const;
  /// Adds what makes `formula` hold. False if nothing does.
  bool require(Expr formula, const Valuation& data, const ClockValues& clocks, Constraints& constraints);
  bool require_comparison(Expr formula, const Valuation& data, const ClockValues& clocks, Constraints& constraints);

  const Process& automaton_;
  Semantics semantics_;
  Outgoing outgoing_;
  Table<LocationId, std::vector<Cell>> live_;
  Variables variables_;
  std::vector<std::size_t> cone_;
  std::vector<Integer> largest_;
  std::deque<Mode> modes_;
  std::unordered_map<std::pair<LocationId, std::vector<Integer>>, ModeId, Hash> ids_;
  std::vector<ModeId> starts_;
  /// For each formula, the conjunctions under which it has no value.
  std::unordered_map<Expr, std::vector<Expr>, Hash> without_value_;
  std::size_t bytes_ = 0;
};

}  // namespace tacert
