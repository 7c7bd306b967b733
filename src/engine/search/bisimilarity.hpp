#pragma once

#include <memory>

#include "search/words.hpp"

// Decides whether two networks are timed bisimilar, or one simulates the other, on the fly. Nothing here is trusted:
// the caller has Z3 check the relation, and the interpreter the strategy.

namespace tacert {

class JointGraph;

/// What the search keeps of the clocks, for each pair of locations and values of the integers.
enum class Precision : std::uint8_t {
  /// Only which are equal. The graph is then no larger than the integers make it, and the relation is short.
  equalities,
  /// The zones that are reached, up to extrapolation. This is for where timing keeps the integers' values few.
  zones,
};

constexpr const char* needs_timed_answers =
    "no relation answers each step with hidden steps at one instant, and no difference was found that holds however "
    "the "
    "hidden steps are timed";

using BisimilarityFinding = std::variant<Bisimulation, Strategy>;

/// Forwards over zones for the pairs of states that matter, then backwards for those in which one side wins. Its
/// methods may throw `LimitError`.
class BisimilarityGame {
 public:
  /// With `movers`, only they and weak participants move. A strategy then still wins, but a relation means nothing.
  /// The precisions take turns, each with a quarter of the work of the one before: either can be exponentially better.
  explicit BisimilarityGame(const Replayer& sides, const std::vector<ProcessId>& movers = {},
                            const std::vector<Precision>& precisions = {Precision::equalities, Precision::zones});
  ~BisimilarityGame();
  BisimilarityGame(const BisimilarityGame&) = delete;
  BisimilarityGame& operator=(const BisimilarityGame&) = delete;

  /// Goes on until it has done about so many steps on zones in all.
  std::optional<BisimilarityFinding> go_on(std::size_t work, const Budget& budget);
  BisimilarityFinding finish(const Budget& budget);
  /// A strategy that wins against all answers but those with a hidden step within a delay. Then the game gives no
  /// relation, and if it gives no strategy either, it ends with a `LimitError`.
  const std::optional<Strategy>& near_miss() const { return near_miss_; }
  /// The pairs of locations and values so far.
  std::size_t size() const;

 private:
  struct Graphs;

  /// `is_won` becomes true if the zones show a difference, whether or not a strategy follows it.
  std::optional<BisimilarityFinding> solve(const JointGraph& graph, std::size_t work, bool& is_won);

  const Replayer& sides_;
  std::unique_ptr<Graphs> graphs_;
  std::size_t turn_;
  bool has_timed_answers_ = false;
  std::optional<Strategy> near_miss_;
};

}  // namespace tacert
