#pragma once

#include <deque>

#include "model/question.hpp"
#include "model/state.hpp"
#include "search/ceilings.hpp"
#include "search/influence.hpp"
#include "search/symbolic_steps.hpp"

namespace tacert {

using ModeId = Id<struct ModeTag>;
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

/// A location with values for the integers. What is left to say of it is about its live clocks, which count from 1.
struct Mode {
  LocationId location;
  const Discrete* discrete;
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
  const Variables& variables() const { return influence_.mentioned; }
  /// The slots of those in the cone of influence. In a mode, the others keep their initial values.
  const std::vector<std::size_t>& cone() const { return influence_.cone; }
  Integers integers(ModeId id) const { return steps_.integers(*(*this)[id].discrete); }

  const std::vector<ModeId>& starts() const { return starts_; }
  const Mode& operator[](ModeId id) const { return modes_[id.index]; }
  const std::vector<Arc>& arcs(ModeId id);
  const std::vector<AbortingZone>& aborts(ModeId id);
  const std::vector<Cell>& clocks(ModeId id) const { return live_[(*this)[id].location]; }
  /// The largest constant that the live clock at that position may yet be compared with, but no more than any that has
  /// come up so far: the range of a variable bound is often far wider than its values.
  Integer ceiling(ModeId id, std::size_t position) const;

  std::size_t bytes() const { return bytes_; }

 private:
  ModeId mode_of(const Discrete& discrete);
  /// In terms of the live clocks of a location.
  std::size_t live_index(LocationId location, std::size_t clock) const;
  Constraints on_live(LocationId location, Constraints constraints);
  StepFilter filter_in(LocationId location);

  Influence influence_;
  Ceilings ceilings_;
  SymbolicSteps steps_;
  Table<LocationId, std::vector<Cell>> live_;
  bool has_loops_;
  Integer largest_ = 0;
  std::deque<Mode> modes_;
  std::unordered_map<Discrete, ModeId, Hash> ids_;
  std::vector<ModeId> starts_;
  std::size_t bytes_ = 0;
};

}  // namespace tacert
