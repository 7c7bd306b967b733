// A failed query about one process of a network refutes nothing. It only says which processes to move first.

#include <fmt/core.h>

#include "search/runs.hpp"
#include "tactics/work.hpp"

namespace tacert {
namespace {

/// A step has no match if the map is undefined at its end, and then that is the fault to report.
void add_undefined_end(Work& work, Run run, const Label& label) {
  const Replayer& sides = work.replayer();
  for (const Step& step : sides.system(Side::source).attempt(run.last(), label).steps) {
    if (sides.image(step.reached)) continue;
    run.steps.push_back(step);
    return work.add({Obligation::map_total, Side::source, step.reached, {}, std::move(run)});
  }
}

}  // namespace

Offer run_on_interpreter(Work& work) {
  if (!work.is_map_open()) return std::nullopt;
  if (work.is_exact()) {
    // Zones find the other runs. But a counter may overflow after thousands of steps, which the interpreter takes far
    // more quickly than Z3 times them.
    if (!work.proof.left_open.contains(Obligation::no_new_aborts)) return std::nullopt;
    if (std::optional<Witness> found = search_new_abort(work.replayer(), work.budget)) work.add(std::move(*found));
    return work.offer();
  }
  RunFinding finding = search_runs(work.replayer(), work.suspects, work.budget);
  work.seen = std::move(finding.seen);
  if (!finding.witness) return std::nullopt;
  const Witness& witness = *finding.witness;
  if (!work.proof.left_open.contains(witness.obligation))
    throw std::logic_error(fmt::format("{} is both proved and refuted", name_of(witness.obligation)));
  work.add(witness);
  if (witness.run && witness.label) add_undefined_end(work, *witness.run, *witness.label);
  return work.offer();
}

}  // namespace tacert
