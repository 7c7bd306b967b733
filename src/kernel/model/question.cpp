#include "model/question.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tacert {
namespace {

void require_declared_in(const Header& other, const Header& declaring) {
  for (const Declaration& declaration : declaring.variables.declarations()) {
    const Variable variable = declaration.variable;
    const Declaration* counterpart = other.variables.find(variable->name);
    if (counterpart != nullptr && counterpart->variable == variable) continue;
    throw InputError(declaring.file, declaration.position,
                     fmt::format("'{}' is not declared alike in {}", variable->name, other.file));
  }
}

}  // namespace

Events Hiding::label_of(const Events& action) const {
  std::set<Events::value_type> seen;
  for (const auto& [process, own] : action) {
    if (actions.contains(own)) return {};
    if (processes.contains(process) || (channels && !channels->contains(own))) continue;
    seen.insert(channels ? std::pair(lone, channels->at(own)) : std::pair(process, own));
  }
  return {seen.begin(), seen.end()};
}

Events Question::label_of(Side side, const LocationVector& from, const Events& action) const {
  if (!hiding) return action;
  const auto hides = [&](const auto& each) { return network(side).location(each.first, from[each.first]).hides_steps; };
  return std::ranges::any_of(action, hides) ? Events() : hiding->label_of(action);
}

bool Question::is_observed(Side side, const LocationVector& vector) const {
  const auto is_unobserved = [&](ProcessId id) {
    return hiding->is_unobserved(id, network(side).location(id, vector[id]));
  };
  return !hiding || vector.ids().where(is_unobserved).empty();
}

bool Question::look_alike(const BySide<LocationVector>& vectors) const {
  return is_observed(Side::source, vectors.source) && is_observed(Side::target, vectors.target) &&
         (!observed.labels || labels_at(*source, vectors.source) == labels_at(*target, vectors.target));
}

Network align(Network target, const Network& source) {
  if (std::ranges::equal(source.variables.declarations(), target.variables.declarations(), {}, &Declaration::variable,
                         &Declaration::variable))
    return align_actions(std::move(target), source);
  require_declared_in(source, target);
  require_declared_in(target, source);
  Variables variables;
  for (const Declaration& declaration : source.variables.declarations()) {
    variables.declare(*target.variables.find(declaration.variable->name));
  }
  target.variables = std::move(variables);
  return align_actions(std::move(target), source);
}

Network align_actions(Network target, const Network& source) {
  Table<ActionId, std::string> actions = source.actions;
  std::unordered_map<std::string, ActionId> ids;
  for (const ActionId id : actions.ids()) ids.emplace(actions[id], id);
  Table<ActionId, ActionId> renumbered;
  for (const std::string& name : target.actions) {
    const auto found = ids.find(name);
    renumbered.push_back(found == ids.end() ? actions.add(name) : found->second);
  }
  for (Process& process : target.processes) {
    for (Edge& edge : process.edges) edge.action = renumbered[edge.action];
  }
  for (Sync& sync : target.syncs) {
    for (Sync::Participant& each : sync.participants) each.action = renumbered[each.action];
  }
  target.actions = std::move(actions);
  return target;
}

}  // namespace tacert
