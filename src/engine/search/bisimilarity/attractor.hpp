#pragma once

#include "search/bisimilarity/joint_graph.hpp"

// The attacker's attractor: the pairs of states of a joint graph that are not bisimilar, found backwards from those in
// which one side is stuck. What the graph has not explored counts as bisimilar, so this is sound before it is closed.
// With stopwatches it may have too much.

namespace tacert {

/// A zone of the attractor. From each valuation of `zone`, one side wins within `actions` actions.
struct Win {
  enum class Way : std::uint8_t {
    /// The two look different as they are.
    look,
    /// `side` waits until `goal`, and the other cannot.
    wait,
    /// Both wait until `goal`, where `side` aborts and the other cannot.
    abort,
    /// Both wait until `goal`, where `side` takes its `arc`. Each answer leads to a win with fewer actions.
    act,
    /// The same with what is observed of `side` in the place of an arc.
    show,
    /// The same for a delay that hidden steps may answer. `goal` has one more row, for the length of the delay.
    delay,
  };

  Zone zone;
  Zone goal;
  std::size_t actions = 0;
  Way way{};
  Side side{};
  std::size_t arc = 0;
};

class Attractor {
 public:
  /// For a proof, an answer has no hidden step within a delay. A refutation cannot count on that, so if this one
  /// `is_for_refuting`, it has no delay that might be answered so.
  Attractor(const JointGraph& graph, bool is_for_refuting)
      : graph_(graph), is_for_refuting_(is_for_refuting), attractor_(graph.size()), is_won_at_zero_(graph.size()) {}

  enum class End : std::uint8_t { start_is_won, all_found, out_of_work };

  /// By the number of actions, so the first start that is won needs the fewest.
  End find(std::size_t work, std::size_t bytes);

  /// Ordered by their actions.
  const std::vector<Win>& at(JointId id) const { return attractor_[id]; }
  /// An initial mode, by its side and position, that wins against each of the other side.
  std::optional<std::pair<Side, std::size_t>> winning_start() const;

 private:
  /// Valuations at which the answers so far all lose. Unless `is_new`, that was known a round ago.
  struct Unanswered {
    Zone zone;
    bool is_new;
  };

  void add_stuck(JointId id);
  void add_longer_wait(JointId id, Side side);
  void add_new_aborts(JointId id);
  /// Adds `win`, whose goal is its zone, and the same for where both can wait until then.
  void add_with_past(JointId id, Win win);
  void add_challenges(JointId id, Side side, std::size_t actions);
  void add_delays(JointId id, Side side, std::size_t actions);
  std::vector<Unanswered> after_answer(const std::vector<Unanswered>& open, const Constraints& enabled,
                                       const JointArc* arc, std::size_t actions, bool is_last);
  void add(JointId id, Win win);
  /// Throws once the work is used up.
  void spend(std::size_t work);

  const JointGraph& graph_;
  bool is_for_refuting_;
  Table<JointId, std::vector<Win>> attractor_;
  Table<JointId, bool> is_won_at_zero_;
  std::unordered_set<std::pair<JointId, Zone>, Hash> known_;
  /// For each joint mode, one zone around its own.
  Table<JointId, Zone> hulls_;
  std::vector<JointId> changed_;
  std::size_t work_left_ = 0;
  std::size_t bytes_left_ = 0;
};

/// The bisimulation: all reachable pairs of states of a closed graph that are outside the attractor.
Bisimulation relation_of(const JointGraph& graph, const Attractor& attractor);

}  // namespace tacert
