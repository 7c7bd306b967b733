#pragma once

// Two rules take hidden parts out of a network, and give one that is weakly bisimilar to it and aborts alike: a step
// that is split through a committed location is fused, and a process that only listens unseen is dropped.
// docs/hiding.md states them and proves them. Their queries are the obligation steps-fused.

#include "model/aborts.hpp"
#include "model/footprint.hpp"
#include "model/question.hpp"
#include "obligations/query.hpp"

namespace tacert {

class Reducer {
 public:
  /// The question must have a `hiding`. It and the budget must outlive the reducer.
  Reducer(const Question& question, Side side, const Budget& budget);

  /// The queries under which each edge into `middle` can be joined with the one edge out of it. Empty if the text rules
  /// that out.
  std::optional<Queries> fusion(ProcessId process, LocationId middle) const;
  void fuse(ProcessId process, LocationId middle);
  bool only_listens(ProcessId process) const;
  void drop(ProcessId process);
  /// Without the locations that were fused.
  Network finish() &&;

 private:
  using Users = std::unordered_map<Cell, std::set<ProcessId>, Hash>;

  /// What the participants before `process` may write in a step by `first`. Empty if another committed process may then
  /// come between the halves, or a later participant may disturb what the second half has `used` or `written`.
  std::optional<Footprint> written_before(ProcessId process, const Edge& first, const Footprint& used,
                                          const Footprint& written) const;
  static bool has_other_user(const Users& users, const Footprint& cells, ProcessId process);

  const Hiding& hiding_;
  const Question& question_;
  Side side_;
  const Budget& budget_;
  Network network_;
  /// Those of the question.
  mutable std::map<Events::value_type, std::vector<const Sync*>> syncs_;
  /// Who uses each cell at all, and who looks at it even while another process is committed.
  Users users_;
  Users watchers_;
  Footprint observed_;
  std::set<ProcessId> with_committed_;
  std::set<std::pair<ProcessId, LocationId>> fused_;
  mutable MayAbort may_abort_;
};

/// The question with the networks that its reduction gives. Throws `IllFormed` if a rule does not apply.
Question reduced(std::shared_ptr<const Reduction> reduction, const Budget& budget);
/// Over the joint variables of the original, which `variables` becomes.
Queries steps_fused(const Reduction& reduction, const Budget& budget, Variables& variables);

}  // namespace tacert
