#include "model/claim.hpp"

#include <fmt/format.h>

#include <unordered_set>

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

/// An array counts as one name if all its cells are observed.
std::string observed_text(const Observed& observed) {
  std::unordered_map<Variable, Integer, Hash> cells;
  for (const BySide<Cell>& each : observed.integers) ++cells[each.source.variable];
  std::vector<std::string> names;
  for (const auto& [own, partner] : observed.integers) {
    const bool is_whole = cells[own.variable] == own.variable->size;
    if (!is_whole || own.index == 0) names.push_back(is_whole ? own.variable->name : own.name());
  }
  if (observed.labels) names.emplace_back("the labels");
  return names.empty() ? "" : fmt::format(", observing {}", fmt::join(names, ", "));
}

std::vector<std::string> gathered(const Claim& claim, std::vector<std::string> Header::*list) {
  std::vector<std::string> lines;
  std::unordered_set<std::string_view> seen;
  for (const auto* own : {&(*claim.source.*list), &(*claim.target.*list), &claim.own_warnings}) {
    for (const std::string& line : *own) {
      if (seen.insert(line).second) lines.push_back(line);
    }
  }
  return lines;
}

}  // namespace

std::vector<std::string> Claim::warnings() const { return gathered(*this, &Header::warnings); }

std::vector<std::string> Claim::verdict_warnings() const { return gathered(*this, &Header::verdict_warnings); }

std::string theorem_text(const Claim& claim) {
  if (claim.theorem.bisimilarity) {
    return fmt::format("strong timed bisimilarity: {} source, {} target{}", name_of(claim.theorem.source),
                       name_of(claim.theorem.target), observed_text(claim.observed));
  }
  constexpr std::array theorems{
      "Theorem 5.5: ", "Theorem 5.6: ", "The PUR theorem: ", "Theorem 5.5 as of 2014: ", "Theorem 5.6 as of 2014: "};
  return fmt::format("{}{} source, {} target, on {} states",
                     claim.conversion ? theorems.at(static_cast<std::size_t>(*claim.conversion)) : "",
                     name_of(claim.theorem.source), name_of(claim.theorem.target), name_of(claim.theorem.scope));
}

Network align(Network target, const Network& source) {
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
