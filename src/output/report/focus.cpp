#include "report/focus.hpp"

#include <algorithm>

#include "interpreter/replay.hpp"
#include "model/footprint.hpp"
#include "report/near_misses.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_processes = 6;
constexpr std::size_t most_cells = 12;

/// No list if all the variables can be shown.
std::optional<std::vector<Cell>> few_of(const Footprint& cone, const Variables& variables) {
  if (variables.clocks().size() + variables.integers().size() <= most_cells) return std::nullopt;
  const auto first = cone.cells().begin();
  return std::vector(first, first + std::min<std::ptrdiff_t>(std::ssize(cone.cells()), most_cells));
}

class Gatherer {
 public:
  explicit Gatherer(const Claim& claim) : claim_(claim), variables_(claim.source->variables) {}

  void add(const Counterexample& found) {
    const Witness& witness = found.witness;
    if (witness.edge) add(witness.side, *witness.edge);
    if (const auto& abort = found.abort) {
      add(abort->process);
      cells_.add_read(abort->cause.term);
      if (abort->edge) add(Side::target, *abort->edge);
    } else if (const auto& mismatch = found.mismatch) {
      for (const Obstacle& each : near_misses(claim_, found).shown) {
        add(each.process);
        cells_.add_read(each.formula);
        if (each.reached) add_differences(each.reached->valuation, mismatch->step.reached.valuation);
      }
      if (mismatch->side == Side::source && !mismatch->expected)
        add_odd_ones(Side::source, mismatch->step.reached, false);
      add(mismatch->side, mismatch->step);
    } else {
      add_odd_ones(witness.side, witness.state, witness.obligation != Obligation::map_total);
      for (const State& start : found.initial_states) add_differences(start.valuation, witness.state.valuation);
    }
    if (const auto& run = witness.run)
      std::for_each(run->steps.rbegin(), run->steps.rend(), [&](const Step& step) { add(Side::source, step); });
    for (const ProcessId id : focus_.involved)
      cells_.add_read(claim_.network(witness.side).location(id, witness.state.locations[id]).invariant);
  }

  /// Of a broadcast to many, the sender and one receiver do.
  void add(Side side, const Step& step) {
    for (std::size_t index = 0; index < step.edges.size(); ++index) {
      const std::vector<ProcessId>& known = focus_.involved;
      const bool is_known = std::count(known.begin(), known.end(), step.edges[index].process) > 0;
      if (is_known || index < 2 || step.edges.size() <= most_processes) add(side, step.edges[index]);
    }
  }

  /// Whether it is among those involved now.
  bool add(ProcessId id) {
    std::vector<ProcessId>& known = focus_.involved;
    if (std::count(known.begin(), known.end(), id) > 0) return true;
    if (known.size() == most_processes) return false;
    known.push_back(id);
    return true;
  }

  Focus finish() && {
    const bool is_small = claim_.source->processes.size() <= most_processes;
    if (focus_.involved.empty()) {
      for (const ProcessId id : claim_.processes()) add(id);
    }
    for (const ProcessId id : claim_.processes()) {
      if (is_small || std::count(focus_.involved.begin(), focus_.involved.end(), id) > 0)
        focus_.processes.push_back(id);
    }
    focus_.cells = few_of(cells_, variables_);
    return std::move(focus_);
  }

 private:
  void add(Side side, ProcessEdge id) {
    if (!add(id.process)) return;
    cells_.add_read(claim_.network(side).edge(id).guard);
    cells_.add_used(claim_.network(side).edge(id).update);
  }

  void add_differences(const Valuation& a, const Valuation& b) {
    const auto note = [&](Cell each) { cells_.add_read(cell(each.variable, number(each.index))); };
    for (std::size_t slot = 0; slot < a.integers.size(); ++slot) {
      if (a.integers[slot] != b.integers[slot]) note(variables_.integers()[slot]);
    }
    for (std::size_t slot = 0; slot < a.clocks.size(); ++slot) {
      if (a.clocks[slot] != b.clocks[slot]) note(variables_.clocks()[slot]);
    }
  }

  void add_odd_ones(Side side, const State& state, bool at_start) {
    const Replayer sides(claim_);
    for (const ProcessId id : claim_.processes()) {
      if (is_at_fault(sides, side, state, id, at_start)) add(id);
    }
  }

  const Claim& claim_;
  const Variables& variables_;
  Focus focus_;
  Footprint cells_;
};

}  // namespace

Focus focus_of(const Claim& claim, const Outcome& outcome) {
  if (claim.is_flat()) return {{lone}, {lone}};
  Gatherer gatherer(claim);
  if (const Counterexample* found = outcome.counterexample()) {
    gatherer.add(*found);
  } else if (const auto* strategy = outcome.strategy()) {
    std::for_each(strategy->rounds.rbegin(), strategy->rounds.rend(), [&](const Round& round) {
      if (const auto& challenge = round.challenge) gatherer.add(challenge->side, challenge->step);
    });
  } else if (outcome.verdict() == Verdict::unknown && outcome.map_proof() != nullptr) {
    for (const ProcessId id : outcome.map_proof()->focus) gatherer.add(id);
  }
  return std::move(gatherer).finish();
}

Focus focus_on(const Network& network, const std::vector<ProcessEdge>& edges) {
  Focus focus;
  Footprint cells;
  for (const ProcessEdge id : std::span(edges).first(std::min(edges.size(), most_processes))) {
    focus.involved.push_back(id.process);
    cells.add_used(network.edge(id).update);
    cells.add_read(network.edge(id).guard);
  }
  focus.processes = focus.involved;
  if (edges.empty() || network.processes.size() <= most_processes) {
    focus.processes.clear();
    for (const ProcessId id : IdRange<ProcessId>(0, std::min(network.processes.size(), most_processes)))
      focus.processes.push_back(id);
  }
  focus.cells = few_of(cells, network.variables);
  return focus;
}

}  // namespace tacert
