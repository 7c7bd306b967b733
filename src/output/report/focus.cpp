#include "report/focus.hpp"

#include "interpreter/evaluator.hpp"
#include "model/analysis.hpp"
#include "model/footprint.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_processes = 6;
constexpr std::size_t most_cells = 12;

/// No list if all the variables can be shown. A computed index puts a whole array into the `cone`, so its cells are
/// shown only if they `matter`.
std::optional<std::vector<Cell>> few_of(const std::vector<Cell>& matter, const Footprint& cone,
                                        const Variables& variables) {
  if (variables.clocks().size() + variables.integers().size() <= most_cells) return std::nullopt;
  std::map<std::string_view, std::size_t> counts;
  for (const Cell each : cone.cells()) ++counts[each.variable->name];
  Footprint shown;
  for (const Cell each : matter) shown.add(cell(each));
  for (const Cell each : cone.cells()) {
    if (counts[each.variable->name] <= 2) shown.add(cell(each));
  }
  const auto few = first_few(shown.cells(), most_cells);
  return std::vector(few.begin(), few.end());
}

/// The first, if any: a monitor or a specification. It may take no step, and yet be what differs.
std::vector<ProcessId> only_in_target(const Claim& claim) {
  std::vector<ProcessId> found = without_partner(claim);
  std::erase_if(found, [&](ProcessId id) { return claim.process(Side::target, id).edges.empty(); });
  found.resize(std::min<std::size_t>(found.size(), 1));
  return found;
}

class Gatherer {
 public:
  explicit Gatherer(const Claim& claim) : claim_(claim), variables_(claim.source->variables) {}

  void add(const Counterexample& found) {
    const Witness& witness = found.witness;
    if (const auto& abort = found.abort) {
      add(abort->process);
      matter_ = cells_read(abort->cause.term, witness.state.valuation, variables_);
      if (abort->edge) add(Side::target, *abort->edge);
    } else if (const auto& mismatch = found.mismatch) {
      for (const Obstacle& each : near_misses(claim_, found).shown) {
        add(each.process);
        if (!each.blocker.empty()) add(other(mismatch->side), each.blocker[0]);
        std::ranges::copy(cells_read(each.formula, each.reached.value_or(witness.state).valuation, variables_),
                          std::back_inserter(matter_));
        if (each.reached) add_differences(each.reached->valuation, mismatch->step.reached.valuation);
      }
      if (mismatch->side == Side::source && !mismatch->expected)
        add_odd_ones(Side::source, mismatch->step.reached, false);
      add(mismatch->side, mismatch->step);
      if (!mismatch->step.edges.empty()) add_differences(witness.state.valuation, mismatch->step.reached.valuation);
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
      const ProcessEdge id = step.edges[index];
      if (focus_.involves(id.process) || index < 2 || step.edges.size() <= most_processes) add(side, id);
    }
  }

  void add(ProcessId id) {
    if (!focus_.involves(id) && focus_.involved.size() < most_processes) focus_.involved.push_back(id);
  }

  Focus finish(const Variables& variables) && {
    const bool is_general = focus_.involved.empty();
    for (const ProcessId id : claim_.processes()) {
      if (is_general) add(id);
      if (claim_.source->processes.size() <= most_processes || focus_.involves(id)) focus_.processes.push_back(id);
    }
    focus_.cells = few_of(matter_, cells_, variables);
    return std::move(focus_);
  }

 private:
  void add(Side side, ProcessEdge id) {
    add(id.process);
    if (!focus_.involves(id.process)) return;
    cells_.add_read(claim_.network(side).edge(id).guard);
    cells_.add_used(claim_.network(side).edge(id).update);
  }

  void add_differences(const Valuation& a, const Valuation& b) {
    std::ranges::copy(different_cells(a, b, variables_), std::back_inserter(matter_));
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
  /// What the failure reads or changes, and all that the edges on the way use.
  std::vector<Cell> matter_;
  Footprint cells_;
};

}  // namespace

bool is_at_fault(const Replayer& sides, Side side, const State& state, ProcessId process, bool at_start) {
  const Question& claim = sides.question();
  const auto is_bad_start = [&](Side of, LocationId l) {
    const Location& location = claim.network(of).location(process, l);
    return !location.initial || !satisfies(claim.source->variables, state.valuation, location.invariant);
  };
  if (at_start && is_bad_start(side, state.locations[process])) return true;
  if (side == Side::source) {
    const MapCase* found = sides.case_of(state, process);
    return found == nullptr || !found->image || (at_start && is_bad_start(Side::target, *found->image));
  }
  State candidate = state;
  for (const LocationId l : claim.map[process].ids()) {
    candidate.locations[process] = l;
    const MapCase* found = sides.case_of(candidate, process);
    if (found != nullptr && found->image == state.locations[process] && (!at_start || !is_bad_start(Side::source, l)))
      return false;
  }
  return true;
}

std::vector<Cell> different_cells(const Valuation& a, const Valuation& b, const Variables& variables) {
  std::vector<Cell> cells;
  for (std::size_t slot = 0; slot < a.integers.size(); ++slot) {
    if (a.integers[slot] != b.integers[slot]) cells.push_back(variables.integers()[slot]);
  }
  for (std::size_t slot = 0; slot < a.clocks.size(); ++slot) {
    if (a.clocks[slot] != b.clocks[slot]) cells.push_back(variables.clocks()[slot]);
  }
  return cells;
}

std::vector<Cell> cells_read(Expr formula, const Valuation& valuation, const Variables& variables) {
  Footprint read;
  for_each_subexpression(formula, [&](Expr each) {
    if (each->op != Op::cell || reads_local(each)) return;
    const std::optional<Rational> index = evaluate(variables, valuation, each[0]);
    if (index && *index >= 0 && *index < each.variable()->size)
      read.add(cell(Cell{each.variable(), index->get_num().get_si()}));
  });
  return read.cells();
}

Focus focus_of(const Claim& claim, const Outcome& outcome) {
  if (claim.is_flat()) return {{lone}, {lone}};
  Gatherer gatherer(claim);
  if (const Counterexample* found = outcome.counterexample()) {
    gatherer.add(*found);
  } else if (const auto* strategy = outcome.strategy()) {
    for (const ProcessId id : claim.hiding ? only_in_target(claim) : std::vector<ProcessId>()) gatherer.add(id);
    std::for_each(strategy->rounds.rbegin(), strategy->rounds.rend(), [&](const Round& round) {
      if (const auto& challenge = round.challenge) gatherer.add(challenge->side, challenge->step);
    });
  } else if (const auto* unmatched = outcome.unmatched_run()) {
    const std::vector<Step>& steps = unmatched->run.steps;
    std::for_each(steps.rbegin(), steps.rend(), [&](const Step& step) { gatherer.add(unmatched->side, step); });
    // The two sides have variables of their own.
    return std::move(gatherer).finish(claim.network(unmatched->side).variables);
  } else if (outcome.verdict() == Verdict::unknown && outcome.map_proof() != nullptr) {
    for (const ProcessId id : outcome.map_proof()->focus) gatherer.add(id);
  }
  return std::move(gatherer).finish(claim.source->variables);
}

Focus without_idle(const Claim& claim, Side side, Focus focus) {
  const std::vector<ProcessId>& own = claim.matching.declared[side];
  if (own.empty()) return focus;
  std::erase_if(focus.processes, [&](ProcessId id) { return std::ranges::count(own, id) == 0; });
  if (focus.processes.empty()) std::ranges::copy(first_few(own, most_processes), std::back_inserter(focus.processes));
  return focus;
}

Focus focus_on(const Network& network, const std::vector<ProcessEdge>& edges, const std::vector<Cell>& matter) {
  Focus focus;
  Footprint cells;
  for (const ProcessEdge id : first_few(edges, most_processes)) {
    focus.processes.push_back(id.process);
    cells.add_used(network.edge(id).update);
    cells.add_read(network.edge(id).guard);
  }
  if (edges.empty() || network.processes.size() <= most_processes) {
    focus.processes.clear();
    for (const ProcessId id : IdRange<ProcessId>(0, std::min(network.processes.size(), most_processes)))
      focus.processes.push_back(id);
  }
  focus.cells = few_of(matter, cells, network.variables);
  return focus;
}

}  // namespace tacert
