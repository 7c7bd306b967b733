#include "search/relations/parts.hpp"

#include "search/bisimilarity.hpp"

namespace tacert {
namespace {

constexpr Integer most_environment_edges = 256;
constexpr std::size_t most_cases = 5'000;

/// Empty if it has too many cases.
std::optional<PartRelation> with_cases(PartRelation part, const Bisimulation& relation) {
  std::size_t count = 0;
  for (const auto& [vectors, valuations] : relation.pairs) {
    std::vector<TwoLocations> locations;
    for (std::size_t index = 0; index < part.processes.size(); ++index)
      locations.emplace_back(vectors.first.at(index), vectors.second.at(index));
    std::vector<Expr> cases;
    for (const auto& [values, formulas] : valuations) {
      if (++count > most_cases) return std::nullopt;
      std::vector<Expr> parts;
      for (std::size_t index = 0; index < values.size(); ++index) {
        if (values[index] != any_value)
          parts.push_back(comparison(cell(relation.integers[index]), Relation::equal, number(values[index])));
      }
      parts.push_back(disjunction(formulas));
      cases.push_back(conjunction(parts));
    }
    part.pairs.emplace(std::move(locations), disjunction(cases));
  }
  return part;
}

}  // namespace

PartSearch::PartSearch(const Claim& claim, const Partners& partners) : claim_(claim), partners_(partners) {
  for (const Side side : both_sides) {
    for (const BySide<Variable>& each : partners.variables) partner_[side].emplace(each[side], each[other(side)]);
    syncs_[side].resize(partners.processes.size());
    for (const Sync& sync : claim.network(side).syncs) {
      for (const Sync::Participant& each : sync.participants) syncs_[side][each.process].push_back(&sync);
    }
  }
  for (const Declaration& each : claim.source->variables.declarations())
    assigned_.emplace(each.variable, Interval{each.initial, each.initial});
  for (const Process& process : claim.source->processes) {
    for (const Edge& edge : process.edges) {
      for_each_statement(edge.update, [&](Update each) {
        if (each->kind != Statement::assign || each->target.variable()->kind != VariableKind::integer) return;
        const Variable own = each->target.variable();
        if (const Interval values = each->value->range.intersection({own->min, own->max}); !values.is_empty())
          assigned_[own] = assigned_[own].hull(values);
      });
    }
  }
}

void PartSearch::add_cell(Side side, Cell own, PartRelation& part, Interface& interface) const {
  const auto is_outside = [&](ProcessId id) { return std::ranges::count(part.processes, id) == 0; };
  const std::vector<ProcessId>& users = partners_.users(side, own);
  const auto is_observed = [&](const BySide<Cell>& cells) { return cells[side] == own; };
  if (std::ranges::none_of(users, is_outside) && std::ranges::none_of(claim_.observed.integers, is_observed)) {
    if (side == Side::source) part.variables.push_back(own.variable);
    return;
  }
  const auto partner = partner_[side].find(own.variable);
  if (partner == partner_[side].end() || own.index >= partner->second->size) return;
  const BySide<Cell> cells = with_other(side, own, Cell{partner->second, own.index});
  if (std::ranges::count(interface.cells, cells) > 0) return;
  Budget::poll(interface.cells.size());
  const auto writes = [&](ProcessId user) { return is_outside(user) && partners_.written[side][user].contains(own); };
  const Interval values = std::ranges::any_of(users, writes) ? assigned_.at(cells.source.variable) : Interval{1, 0};
  interface.cells.push_back(cells);
  interface.values.push_back(values);
  if (values.is_empty() || own.variable.is_clock()) return;
  const Expr term = cell(joint_cell(Side::source, cells.source));
  part.bounds.push_back(conjunction({comparison(term, Relation::greater_equal, number(values.min)),
                                     comparison(term, Relation::less_equal, number(values.max))}));
}

std::optional<PartSearch::Interface> PartSearch::interface_of(PartRelation& part) const {
  Interface interface;
  for (const Side side : both_sides) {
    for (const ProcessId id : part.processes) {
      for (const Cell each : partners_.live[side][id].used().cells()) add_cell(side, each, part, interface);
    }
  }
  Integer edges = 0;
  for (const Interval each : interface.values) edges += each.max - each.min + 1;
  return edges > most_environment_edges ? std::nullopt : std::optional(std::move(interface));
}

Network PartSearch::network_of(Side side, const std::vector<ProcessId>& processes, const Interface& interface) const {
  const Network& whole = claim_.network(side);
  Network network;
  const auto declare = [&](Variable each) {
    if (network.variables.find(each->name) == nullptr) network.variables.declare(*whole.variables.find(each->name));
  };
  std::set<std::vector<std::tuple<ProcessId, ActionId, bool>>> known;
  for (const ProcessId id : processes) {
    // The rule asks that partners are committed alike, and lets the others write even then.
    for (Location& location : network.processes.emplace_back(whole.processes[id]).locations) {
      if (!claim_.observed.labels) location.labels.clear();
      if (location.committed) location.labels.push_back("committed " + std::to_string(id.index));
      location.committed &= processes.size() > 1;
    }
    for (const Cell each : partners_.live[side][id].used().cells()) declare(each.variable);
    for (const Sync* sync : syncs_[side][id]) {
      Sync inner;
      std::vector<std::tuple<ProcessId, ActionId, bool>> key;
      for (const auto& [process, action, weak] : sync->participants) {
        const auto found = std::ranges::find(processes, process);
        if (found == processes.end()) continue;
        inner.participants.push_back({ProcessId(static_cast<std::size_t>(found - processes.begin())), action, weak});
        key.emplace_back(process, action, weak);
      }
      inner.urgent = sync->urgent && inner.participants.size() == sync->participants.size();
      if (known.insert(key).second) network.syncs.push_back(std::move(inner));
    }
  }
  Process& environment = network.processes.emplace_back(Process{{{.name = "any", .initial = true}}, {}});
  for (std::size_t index = 0; index < interface.cells.size(); ++index) {
    const Cell own = interface.cells[index][side];
    declare(own.variable);
    const Interval values = interface.values[index];
    for (Integer value = values.min; value <= values.max; ++value)
      environment.edges.push_back(
          {{}, {}, ActionId(environment.edges.size()), {}, {}, assign(cell(own), number(value))});
  }
  return network;
}

std::optional<PartRelation> PartSearch::relation_of(const std::vector<ProcessId>& processes, std::size_t work,
                                                    const Budget& budget) {
  PartRelation part{processes};
  const std::optional<Interface> interface = interface_of(part);
  if (!interface) return std::nullopt;
  Question question{std::make_shared<const Network>(network_of(Side::source, processes, *interface)),
                    std::make_shared<const Network>(network_of(Side::target, processes, *interface)),
                    {},
                    claim_.criterion};
  question.criterion.no_new_aborts = false;
  question.observed.labels = true;
  std::ranges::copy_if(interface->cells, std::back_inserter(question.observed.integers),
                       [](const auto& each) { return !each.source.variable.is_clock(); });
  const Replayer sides(question);
  const std::optional<BisimilarityFinding> finding = BisimilarityGame(sides).go_on(work, budget);
  has_run_out_ |= !finding;
  const auto* relation = finding ? std::get_if<Bisimulation>(&*finding) : nullptr;
  return relation == nullptr ? std::nullopt : with_cases(std::move(part), *relation);
}

}  // namespace tacert
