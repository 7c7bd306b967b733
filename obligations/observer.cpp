#include "obligations/observer.hpp"

#include <algorithm>

#include "model/aborts.hpp"
#include "obligations/lemmas.hpp"
#include "obligations/obligations.hpp"
#include "obligations/premises.hpp"

namespace tacert {
namespace {

void require_observer(bool premise) { require_premise(premise, "the target cannot run as an observer"); }

/// The one process with edges. The others must stand by and stop nothing.
ProcessId only_mover(const Network& target) {
  const auto movers = target.processes.ids().where([&](ProcessId id) { return !target.processes[id].edges.empty(); });
  require_observer(movers.size() == 1 && !MayAbort()(target) && !has_loop(target) && !has_priorities(target.processes));
  for (const Sync& sync : target.syncs) require_observer(!sync.urgent && sync.participants.size() == 1);
  for (const ProcessId id : target.processes.ids()) {
    require_observer(std::ranges::any_of(target.processes[id].locations, &Location::initial));
    for (const Location& l : target.processes[id].locations) {
      require_observer(l.urgent.is_false() && !l.committed && l.rates.empty() && !l.hides_steps &&
                       (id == movers[0] || l.invariant.is_true()));
    }
  }
  return movers[0];
}

/// Lets the last process take part in each visible step. Gives its action for each label.
std::map<Events, ActionId> invite_observer(Network& network, const Hiding& hiding) {
  const JointMoves moves(network);
  std::set<Events::value_type> alone;
  for (const ProcessId id : network.processes.ids()) {
    require_observer(std::ranges::none_of(network.processes[id].locations, &Location::hides_steps));
    for (const Edge& edge : network.processes[id].edges) {
      if (!moves.is_synchronous(id, edge.action)) alone.emplace(id, edge.action);
    }
  }
  for (const auto& [id, action] : alone) network.syncs.push_back({{{id, action}}});
  std::map<Events, ActionId> actions;
  for (Sync& sync : network.syncs) {
    const Events label = hiding.label_of(sync.strong_ones());
    for (const Sync::Participant& each : sync.participants) {
      Events more = sync.strong_ones();
      more.emplace_back(each.process, each.action);
      require_observer(hiding.label_of(more) == label);
    }
    if (label.empty()) continue;
    const ActionId action = actions.try_emplace(label, actions.size()).first->second;
    sync.participants.push_back({ProcessId(network.processes.size()), action, true});
  }
  return actions;
}

}  // namespace

WithObserver with_observer(const Question& question) {
  require_observer(question.criterion.simulation && question.hiding && !question.observed.labels);
  const Question joint = side_by_side(question);
  const ProcessId mover = only_mover(*joint.target);
  const Process& own = joint.process(Side::target, mover);
  Network network = *joint.source;
  const std::map<Events, ActionId> actions = invite_observer(network, *question.hiding);
  const ProcessId id = network.processes.add({});
  Process& observer = network.processes[id];
  for (const Location& l : own.locations) observer.locations.push_back({.name = l.name, .initial = l.initial});
  const LocationId lost = observer.locations.add({});
  for (const auto& [label, action] : actions) {
    Table<LocationId, std::vector<Expr>> guards(own.locations.size());
    for (const Edge& edge : own.edges) {
      if (question.hiding->label_of({{mover, edge.action}}) != label) continue;
      observer.edges.push_back({edge.source, edge.target, action, edge.origin, edge.guard, edge.update});
      guards[edge.source].push_back(holds(edge.guard));
    }
    for (const LocationId l : guards.ids())
      observer.edges.push_back({l, lost, action, {}, negation(disjunction(guards[l]))});
  }
  network.process_names.resize(id.index);
  network.process_names.push_back("observer");
  for (std::string& name = network.process_names.back(); std::ranges::count(network.process_names, name) > 1;)
    name += '_';
  const LocationVariables places(network);
  std::vector<Expr> ways;
  Table<LocationId, Expr> invariants;
  for (const Location& l : own.locations)
    ways.push_back(conjunction({places.is_at(id, invariants.add(l.invariant)), holds(l.invariant)}));
  std::vector<Expr> parts{disjunction(ways)};
  for (const BySide<Cell>& each : joint.observed.integers)
    parts.push_back(comparison(cell(each.source), Relation::equal, cell(each.target)));
  return {std::move(network), conjunction(parts), std::move(invariants)};
}

Queries observer_follows(const Question& question, const Lemmas& lemmas, const Budget& budget, Variables& variables) {
  auto [network, follows, invariants] = with_observer(question);
  const Question together{std::make_shared<const Network>(std::move(network)), {}, {}, question.criterion};
  Lemmas all = lemmas;
  all.all.push_back({follows, Others::in_context});
  const LemmaProblem problem(together, all, budget);
  variables = problem.variables();
  Queries queries = problem.closure(all.all);
  for (const auto& query : queries) query->sites = {{.process = lone, .location = {}, .is_anywhere = true}};
  return queries;
}

}  // namespace tacert
