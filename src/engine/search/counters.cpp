#include "search/counters.hpp"

#include <map>

#include "model/budget.hpp"
#include "model/footprint.hpp"

namespace tacert {
namespace {

/// What each edge adds to one counter.
using Amounts = std::map<ProcessId, std::map<EdgeId, Integer>>;

/// What a process has added on any way from a start to where it is. Empty if two ways differ.
std::optional<Expr> share_of(const Process& process, const std::map<EdgeId, Integer>& amounts,
                             const std::function<Expr(LocationId)>& is_at) {
  Table<LocationId, std::optional<Integer>> weights(process.locations.size());
  std::vector<LocationId> pending = weights.ids().where([&](LocationId l) { return process.locations[l].initial; });
  for (const LocationId l : pending) weights[l] = 0;
  const Outgoing outgoing(process);
  Expr share = number(0);
  while (!pending.empty()) {
    const LocationId l = pending.back();
    pending.pop_back();
    const Integer weight = weights[l].value_or(0);
    if (weight != 0) share = choice(is_at(l), number(weight), share);
    for (const EdgeId id : outgoing[l]) {
      Budget::poll();
      const Integer after = weight + (amounts.contains(id) ? amounts.at(id) : 0);
      std::optional<Integer>& known = weights[process.edges[id].target];
      if (!known) pending.push_back(process.edges[id].target);
      if (std::exchange(known, after).value_or(after) != after) return std::nullopt;
    }
  }
  return share;
}

}  // namespace

std::vector<Expr> counter_equations(const Network& network, const LocationVariables& places) {
  std::map<Cell, Amounts> counters;
  Footprint written_otherwise;
  for (const ProcessId process : network.processes.ids()) {
    for (const EdgeId id : network.processes[process].edges.ids()) {
      for (const Update each : statements(network.edge({process, id}).update)) {
        const std::optional<Integer> amount = amount_added(each);
        if (!amount) written_otherwise.add_written(each);
        if (amount) counters[{each->target.variable(), each->target[0]->value}][process][id] += *amount;
      }
    }
  }
  std::vector<Expr> equations;
  for (const auto& [counter, amounts] : counters) {
    if (counter.variable->kind == VariableKind::local || written_otherwise.contains(counter)) continue;
    std::optional<Expr> sum = number(network.variables.initial_integers()[network.variables.slot(counter)]);
    for (const auto& [process, own] : amounts) {
      const auto share =
          share_of(network.processes[process], own, [&, id = process](LocationId l) { return places.is_at(id, l); });
      sum = sum && share ? std::optional(arithmetic(Op::add, *sum, *share)) : std::nullopt;
    }
    if (sum) equations.push_back(comparison(cell(counter), Relation::equal, *sum));
  }
  return equations;
}

}  // namespace tacert
