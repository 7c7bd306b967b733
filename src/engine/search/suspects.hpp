#pragma once

// The places at which a query has failed, and what they say about where to search.

#include <map>
#include <set>

#include "model/analysis.hpp"
#include "model/question.hpp"
#include "search/zone_graph.hpp"

namespace tacert {

/// What may fail while a process is in a location.
struct Suspicion {
  std::set<Obligation> obligations;
  /// Those of its actions whose steps may differ.
  std::set<ActionId> actions;
  /// Any step may differ, as the process may allow the steps of others on one side only.
  bool is_about_all_steps = false;
};

struct Suspects {
  Suspicion& at(ProcessId process, LocationId location);

  /// In the order in which they came under suspicion.
  std::vector<ProcessId> processes;
  std::map<ProcessId, std::map<LocationId, Suspicion>> places;
};

/// What the obligations test at the suspect locations, which a search must therefore keep.
struct Tested {
  Tested(const Question& question, const Suspects& suspects);

  std::vector<Observation> formulas;
  VariableSet variables;
};

/// The processes by their distance from the first suspect, exactly for the first `count`. The neighbours of a process
/// are those that it synchronises with, and those whose writes it reads.
std::vector<ProcessId> by_distance(const Network& network, const std::vector<ProcessId>& suspects, std::size_t count);

/// The fewest edges by which a suspect process gets to one of its suspect locations.
class Distances {
 public:
  static constexpr std::size_t never = 1U << 28U;

  Distances(const Network& network, const Suspects& suspects);
  std::size_t operator()(const Discrete& state) const;
  /// Of the first suspect.
  std::size_t at(LocationId location) const { return distances_.at(0).second[location]; }

 private:
  std::vector<std::pair<ProcessId, Table<LocationId, std::size_t>>> distances_;
};

/// A part of a network's steps: those of some processes, with a few values of each wide `select`.
class Circle {
 public:
  /// Without `movers` all processes move. `steps` must outlive it.
  Circle(ZoneSteps& steps, const std::vector<ProcessId>& movers, bool takes_all_values = false);

  /// It lasts until the next call.
  StepFilter operator()(const SymbolicState& state);

 private:
  std::optional<ProcessId> blocker(const SymbolicState& state) const;

  SymbolicSteps& steps_;
  std::set<ProcessId> movers_;
  std::unordered_set<ProcessEdge, Hash> left_out_;
  std::vector<Event> events_;
};

}  // namespace tacert
