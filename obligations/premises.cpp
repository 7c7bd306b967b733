#include "obligations/premises.hpp"

#include <algorithm>
#include <unordered_set>

#include "model/analysis.hpp"

namespace tacert {
namespace {

void validate(const Network& network) {
  std::unordered_set<Expr, Hash> seen;
  std::unordered_set<Events::value_type, Hash> urgent;
  for (const Sync& sync : network.syncs) {
    require_premise(!network.is_lone(), "a flat automaton has a sync");
    require_premise(!sync.urgent || !std::ranges::all_of(sync.participants, &Sync::Participant::weak),
                    "an urgent sync has no strong participant");
    for (const Sync::Participant& each : sync.participants) {
      if (sync.urgent && !each.weak) urgent.emplace(each.process, each.action);
    }
  }
  for (const ProcessId id : network.processes.ids()) {
    for (const Location& location : network.processes[id].locations) {
      require_premise(!location.urgent->reads_clocks, "urgency depends on a clock");
      require_premise(network.is_lone() || location.urgent->op == Op::truth, "a process is urgent under a condition");
      require_premise(!seen.insert(location.invariant).second || is_convex(location.invariant),
                      "an invariant is not convex");
      for (const auto& [clock, value] : location.rates)
        require_premise(clock->op == Op::cell && clock.variable().is_clock() && !value->reads_clocks,
                        "a rate is not an integer term for a clock");
    }
    for (const Edge& edge : network.processes[id].edges)
      require_premise(!edge.guard->reads_clocks || !urgent.contains({id, edge.action}),
                      "an urgent sync depends on a clock");
  }
  for (const Declaration& each : network.variables.declarations())
    require_premise(each.variable->min <= each.initial && each.initial <= each.variable->max, "ν₀ is out of range");
}

}  // namespace

void require_premise(bool premise, const char* what) {
  if (!premise) throw IllFormed(std::string("ill-formed claim: ") + what);
}

const Question& with_premises(const Question& question) {
  const Network& source = *question.source;
  const Network& target = *question.target;
  require_premise(source.actions.size() <= target.actions.size() &&
                      std::equal(source.actions.begin(), source.actions.end(), target.actions.begin()),
                  "the actions are not aligned");
  require_premise(source.processes.size() == target.processes.size(), "the processes do not correspond");
  require_premise(!question.criterion.bisimilarity ||
                      (question.criterion.scope == Scope::reachable && !question.criterion.invariants_hold),
                  "bisimilarity is about reachable states alone");
  require_premise(question.criterion.bisimilarity || !(question.criterion.simulation || question.hiding),
                  "an isomorphism is neither weak nor one-way");
  require_premise(
      question.is_flat() || !question.criterion.invariants_hold || question.criterion.target != Semantics::permissive,
      "no process can vouch for the invariants of a permissive network");
  validate(source);
  validate(target);
  return question;
}

const Question& with_map(const Question& question) {
  const Network& source = *question.source;
  const Network& target = *question.target;
  require_premise(source.variables.clocks() == target.variables.clocks() &&
                      source.variables.integers() == target.variables.integers(),
                  "the variables differ");
  require_premise(question.map.size() == source.processes.size(), "the map is for another source");
  for (const ProcessId id : question.processes()) {
    require_premise(question.map[id].size() == source.processes[id].locations.size(), "the map is for another source");
    for (const std::vector<MapCase>& cases : question.map[id]) {
      for (const MapCase& each : cases)
        require_premise(!each.image || target.processes[id].locations.has(*each.image),
                        "the map is for another target");
    }
  }
  return question;
}

void require_integers(const std::vector<Cell>& cells, const Variables& variables) {
  for (const Cell cell : cells) {
    const Declaration* declared = variables.find(cell.variable->name);
    require_premise(declared != nullptr && declared->variable == cell.variable && !cell.variable.is_clock() &&
                        0 <= cell.index && cell.index < cell.variable->size,
                    "the evidence lists something that is no integer");
  }
}

void require_state_formula(Expr formula, const Variables& variables) {
  for (const Variable each : variables_read(formula)) {
    const Declaration* declared = variables.find(each->name);
    require_premise(declared != nullptr && declared->variable == each,
                    "a lemma reads something that is no part of a state");
  }
}

void require_fit(const ReachableInvariant& invariant, const Network& source) {
  require_premise(invariant.size() == source.processes.size(), "the invariant is for another source");
  for (const ProcessId id : invariant.ids()) {
    const std::size_t size = source.processes[id].locations.size();
    require_premise(invariant[id].states.size() == size && invariant[id].assumed.size() == size,
                    "the invariant is for another source");
  }
}

}  // namespace tacert
