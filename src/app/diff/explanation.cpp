#include "diff/explanation.hpp"

#include "report/figures.hpp"
#include "report/run_story.hpp"
#include "report/strategy_branch.hpp"

namespace tacert {

Explanation explain(const Checked& checked, bool with_chart) {
  const Outcome& outcome = checked.outcome;
  Claim claim = checked.claim;
  // A review lists the pairs once, for all its checks.
  claim.names.pairs.clear();
  Narrative narrative = narrate(claim, outcome);
  Focus focus = focus_of(claim, outcome);
  // Those of a strategy are of both sides. A network's run has what each step changes anyway.
  if (!claim.is_flat()) focus.cells.emplace();
  if (const Strategy* strategy = outcome.strategy()) {
    if (const auto shown = run_shown(claim, *strategy))
      tell_run(claim, shown->side, shown->run, without_idle(claim, shown->side, focus), narrative);
  }
  return {std::move(narrative.summary), std::move(narrative.reasons), std::move(narrative.run), narrative.side,
          with_chart ? sequence_chart(claim, outcome, focus) : ""};
}

}  // namespace tacert
