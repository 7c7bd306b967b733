#pragma once

// Whether the source reaches a state at which the map fails. Nothing here is trusted: the interpreter replays each run,
// and Z3 checks the set of states.

#include "interpreter/replay.hpp"
#include "search/explorations.hpp"
#include "search/influence.hpp"
#include "search/violations.hpp"

namespace tacert {

/// The zones of a claim's source, as fine as its suspects need them.
struct ClaimZones {
  /// See `Ceilings` for the precision. The question must outlive it.
  ClaimZones(const Question& question, const Suspects& suspects, unsigned precision);

  Tested tested;
  Influence influence;
  Ceilings ceilings;
  SymbolicSteps source;
  ZoneSteps zones;
};

class RunSearch {
 public:
  /// `sides` must outlive it. From precision 1 on, it suspects everything.
  RunSearch(const Replayer& sides, Suspects suspects, unsigned precision = 0);

  /// Goes on for about so much work, or until it has a witness that the interpreter confirms. It does not look again at
  /// the states that it has seen.
  std::optional<Witness> go_on(const std::set<Obligation>& sought, std::size_t work, const Budget& budget,
                               bool all_ways = true);

  const Explorations& explorations() const { return explorations_; }
  unsigned precision() const { return precision_; }
  /// How often the map has seemed to fail where no run shows it.
  std::size_t false_alarms() const { return false_alarms_; }
  std::size_t most_turns() { return space_.source.programs().most_turns(); }

  /// The states of a closed graph: by location for a flat automaton, else by location vector.
  Invariant invariant(const ZoneGraph& graph, const Budget& budget) const;

 private:
  struct Finding {
    Path path;
    Violation violation;
    Witness witness;
  };

  std::optional<Finding> finding_at(const SymbolicState& state, const std::function<Path()>& path,
                                    const std::set<Obligation>& sought);
  void shorten(Finding& found);
  std::optional<Witness> witness_along(const Path& path, const Violation& violation);

  const Replayer& sides_;
  unsigned precision_;
  Suspects suspects_;
  ClaimZones space_;
  SymbolicSteps target_;
  Violations violations_;
  Explorations explorations_;
  std::size_t false_alarms_ = 0;
};

/// A start that one side has and the other lacks, or one of the target outside its invariant.
std::optional<Witness> wrong_start(const Replayer& sides);

/// A short search for a run to a state in which the network has an invalid evaluation.
std::optional<Run> search_abort(const SharedNetwork& network, Semantics semantics, bool certain_only,
                                const Budget& budget);

}  // namespace tacert
