#pragma once

#include <deque>

#include "model/evidence.hpp"
#include "search/ceilings.hpp"
#include "search/influence.hpp"
#include "search/live_cells.hpp"
#include "search/symbolic_steps.hpp"

namespace tacert {

using ModeId = Id<struct ModeTag>;

VariableSet observed_on(const Question& question, Side side);

/// The actions that a game is played with, numbered alike for both sides.
class GameActions {
 public:
  /// Those in which just `movers` and weak participants are seen to take part; all if there are no `movers`.
  GameActions(const Question& question, const std::vector<ProcessId>& movers);

  /// Of a hidden step, and of standing still.
  static constexpr ActionId hidden{};

  /// By what is seen of it. Empty for one that is left out.
  std::optional<ActionId> id_of(Side side, const LocationVector& from, const Events& action);
  /// The same for a label.
  ActionId id_of(const Events& label) { return ids_.try_emplace(label, ids_.size()).first->second; }

 private:
  const Question& question_;
  std::vector<ProcessId> movers_;
  std::set<Event> weak_;
  std::unordered_map<Events, ActionId, Hash> ids_{{Events(), hidden}};
};

/// A step that the integers allow. Where steps are hidden, also standing still, or an answer of several steps.
struct Arc {
  std::vector<ProcessEdge> edges;
  /// By `GameActions`.
  ActionId action;
  /// All that the semantics asks of the clocks before it.
  Constraints enabled;
  ModeId target;
  /// What each live clock of the target becomes.
  std::vector<Shift> clocks;
  /// In the place of `edges`, for several steps.
  AnswerPath path{};

  bool is_step() const { return !edges.empty(); }
  AnswerPath steps() const { return is_step() ? AnswerPath{edges} : path; }
  bool stands_still() const { return edges.empty() && path.empty(); }
};

/// The constraint that holds before the clocks get `values`, just if `after` holds of them then. The constant 0 gets
/// `zero`.
inline Difference before_shifts(Difference after, std::span<const Shift> values, Shift zero = {}) {
  const Shift plus = after.row == 0 ? zero : values[after.row - 1];
  const Shift minus = after.column == 0 ? zero : values[after.column - 1];
  return {plus.from, minus.from, after.bound + Bound::at_most(minus.offset - plus.offset)};
}

/// What depends on the locations alone.
struct Place {
  LocationVector locations;
  /// The live clocks, in two forms.
  std::vector<Ceiling> ceilings{};
  std::vector<Cell> clocks{};
  /// The slots of the integers in the cone of influence that are not live, in order.
  std::vector<std::size_t> dead{};
};

/// Locations with values for the integers. What is left to say of it is about its live clocks, which count from 1.
struct Mode {
  const Place* place;
  const Discrete* discrete;
  /// Where it can wait 0, if anywhere. For fixed integers an invariant is a conjunction.
  std::optional<Constraints> waits;
  Stopped stopped;
  /// By action. They are found when first asked for.
  std::optional<std::vector<Arc>> steps{};
  std::optional<std::vector<Arc>> arcs{};
  std::optional<std::vector<AbortingZone>> aborts{};
};

/// One side of a claim as an automaton without integers, built as far as it is asked for. It may throw `LimitError`.
class Unfolding {
 public:
  Unfolding(const Question& question, Side side, GameActions& actions);

  /// Those that the automaton uses, or that are observed. A mode's integers follow their slots.
  const Variables& variables() const { return influence_.mentioned; }
  /// The slots of those in the cone of influence. In a mode, the others keep their initial values, as do dead ones.
  const std::vector<std::size_t>& cone() const { return influence_.cone; }
  Integers integers(ModeId id) const { return steps_.integers(*(*this)[id].discrete); }

  const std::vector<ModeId>& starts() const { return starts_; }
  const Mode& operator[](ModeId id) const { return modes_[id.index]; }
  const std::vector<Arc>& steps(ModeId id);
  /// The steps. Where some are hidden also standing still, and for a side that answers, all that it can do at one
  /// instant with at most one visible step.
  const std::vector<Arc>& arcs(ModeId id);
  /// Whether a state has the locations and the live integers of the mode.
  bool has(ModeId id, const State& state) const;
  const std::vector<AbortingZone>& aborts(ModeId id);
  const std::vector<Cell>& clocks(ModeId id) const { return (*this)[id].place->clocks; }
  /// The largest constant that the live clock at that position may yet be compared with, but no more than any that has
  /// come up so far: the range of a variable bound is often far wider than its values.
  Integer ceiling(ModeId id, std::size_t position) const;

  std::size_t bytes() const { return bytes_; }
  /// In about microseconds.
  std::size_t work() const { return steps_.work(); }

 private:
  const Place& place_of(const Discrete& discrete);
  ModeId mode_of(Discrete discrete);
  /// In terms of the live clocks of a place.
  Constraints on_live(const Place& place, Constraints constraints);
  StepFilter filter_in(const Mode& mode);

  void add_paths(ModeId id, std::vector<Arc>& arcs);

  const Question& question_;
  Side side_;
  GameActions& actions_;
  VariableSet observed_;
  Influence influence_;
  Ceilings ceilings_;
  SymbolicSteps steps_;
  Table<ProcessId, LiveCells> live_;
  std::unordered_map<LocationVector, Place, Hash> places_;
  /// Whether it pays to ask of each guard whether it can hold at all.
  bool is_filtered_;
  Integer largest_ = 0;
  std::deque<Mode> modes_;
  std::unordered_map<Discrete, ModeId, Hash> ids_;
  std::vector<ModeId> starts_;
  std::size_t bytes_ = 0;
};

}  // namespace tacert
