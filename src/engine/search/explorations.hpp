#pragma once

// Several ways through one network's zones, which take turns. Only the one that takes every step can show that a state
// is not reached. The others get deep into a large network sooner.

#include <list>
#include <random>

#include "search/suspects.hpp"

namespace tacert {

/// Takes one step after the other at random, and starts again after ever more of them.
class RandomRuns {
 public:
  /// `steps` must outlive it.
  explicit RandomRuns(ZoneSteps& steps) : steps_(steps) {}
  /// Goes on for about so much work, or until `watch` pauses it.
  void explore(std::size_t work, const Watcher& watch, Circle* circle = nullptr);

 private:
  /// False if there is none.
  bool step(Circle* circle);

  ZoneSteps& steps_;
  std::minstd_rand random_;
  Path path_;
  Zone zone_{0};
  std::size_t runs_ = 0;
};

class Explorations {
 public:
  /// Both must outlive it. A state from which no suspect location can be reached is left out of a flat automaton.
  Explorations(ZoneSteps& steps, const Suspects& suspects);

  /// Each has its share of `work`, until `watch` pauses one. `all_ways` is false for the complete one alone.
  void take_turns(std::size_t work, const Watcher& watch, const Budget& budget, bool all_ways = true);
  /// Whether `watch` is hearing from the complete one, whose paths are short.
  bool is_breadth_first() const { return is_breadth_first_; }

  /// Null unless it has all the states.
  const ZoneGraph* closed_graph() const;
  /// Nothing more is to be found, or there is no room to look further.
  bool is_over() const { return whole_ ? whole_->is_closed() : network_.is_lone(); }
  /// False once the complete one has been given up for its size.
  bool has_room() const { return whole_.has_value(); }
  /// The symbolic states seen so far.
  std::size_t states() const { return states_; }
  const Distances& distances() const { return distances_; }

 private:
  struct Part {
    Part(ZoneSteps& steps, const std::vector<ProcessId>& movers, const Distances& distances);

    Circle circle;
    ZoneGraph graph;
  };

  void add_parts();

  ZoneSteps& steps_;
  const Network& network_;
  const Suspects& suspects_;
  Distances distances_;
  std::optional<ZoneGraph> whole_;
  /// With ever more processes that move.
  std::list<Part> parts_;
  RandomRuns random_;
  bool has_parts_ = false;
  bool is_breadth_first_ = true;
  std::size_t states_ = 0;
};

}  // namespace tacert
