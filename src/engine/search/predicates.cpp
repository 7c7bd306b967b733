#include "search/predicates.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/budget.hpp"
#include "model/footprint.hpp"
#include "terms/definedness.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_clocks = 3;
constexpr std::size_t most_predicates = 200;
constexpr std::size_t largest_predicate = 40;
/// A counter is compared with so many values from its first.
constexpr Integer most_thresholds = 12;

class Comparisons {
 public:
  Comparisons(std::vector<Expr>& found, const VariableSet& kept) : found_(found), kept_(kept) {}

  void add(Expr formula) {
    for_each_subexpression(formula, [&](Expr part) {
      if (part->op == Op::comparison) add_comparison(part);
    });
  }

  /// Its guard, and that each cell has the number that it is given.
  void add(const Edge& edge) {
    add(edge.guard);
    for_each_statement(edge.update, [&](Update each) {
      if (each->kind == Statement::branch) add(each->value);
      if (each->kind != Statement::assign || !each->value.as_number()) return;
      add_comparison(
          comparison(each->target, each->target->reads_clocks ? Relation::less_equal : Relation::equal, each->value));
    });
  }

  void add(const Process& process) {
    for (const Location& location : process.locations) add(location.invariant);
    for (const Edge& edge : process.edges) add(edge);
  }

 private:
  /// Those on clocks are inequalities, so that their negations are convex too.
  void add_comparison(Expr part) {
    const auto is_kept = [&](Variable each) { return kept_.contains(each); };
    if (part->op != Op::comparison || found_.size() >= most_predicates || part->size > largest_predicate ||
        (part->reads_clocks && part->partial) || !std::ranges::all_of(variables_read(part), is_kept))
      return;
    const bool is_equality = part->relation == Relation::equal || part->relation == Relation::not_equal;
    if (!is_equality || !part->reads_clocks) return found_.push_back(totalised(part));
    for (const Relation each : {Relation::less_equal, Relation::less})
      found_.push_back(comparison(part[0], each, part[1]));
  }

  std::vector<Expr>& found_;
  const VariableSet& kept_;
};

/// The integers to which some edge adds a constant.
std::vector<Cell> counters_of(const Network& network) {
  Footprint counters;
  for (const Process& process : network.processes) {
    for (const Edge& edge : process.edges) {
      for_each_statement(edge.update, [&](Update each) {
        if (amount_added(each)) counters.add_read(each->target);
      });
    }
  }
  return counters.cells();
}

}  // namespace

std::vector<ProcessId> processes_of(const Cube& cube) {
  std::set<ProcessId> found;
  for (const Literal& each : cube) {
    if (each.has_process()) found.insert(each.process);
    if (each.kind == Literal::Kind::order) found.insert(each.other);
  }
  return {found.begin(), found.end()};
}

Predicates::Predicates(const Question& question, const LocationVariables& places, const VariableSet& kept)
    : places_(places) {
  const Network& source = *question.source;
  for (const Process& process : source.processes) {
    Comparisons(own_.emplace_back(), kept).add(process);
    Footprint used;
    used.add_used(process);
    std::vector<Expr>& clocks = clocks_.emplace_back();
    for (const Cell each : used.cells()) {
      if (each.variable.is_clock() && kept.contains(each.variable) && clocks.size() < most_clocks)
        clocks.push_back(cell(each));
    }
  }
  find_shapes(source);
  add_those_of_partners(source, kept);
  for (const ProcessId id : question.processes()) Comparisons(own_[id], kept).add(question.process(Side::target, id));
  share(source, kept);
  for (const Cell each : source.variables.integers()) {
    const Integer first = source.variables.initial_integers()[source.variables.slot(each)];
    if (kept.contains(each.variable) && initial_.size() < most_predicates)
      initial_.push_back(comparison(cell(each), Relation::equal, number(first)));
  }
}

void Predicates::find_shapes(const Network& source) {
  std::map<std::vector<std::size_t>, std::size_t> known;
  for (const ProcessId id : source.processes.ids()) {
    std::vector<std::size_t> shape{source.processes[id].locations.size(), own_[id].size(), clocks_[id].size()};
    for (const Edge& edge : source.processes[id].edges)
      shape.insert(shape.end(), {edge.source.index, edge.target.index});
    shapes_.push_back(known.try_emplace(shape, known.size()).first->second);
    shape_sizes_.resize(known.size());
    ++shape_sizes_[shapes_.back()];
  }
}

/// A controller has an edge for each of its clients, and what that edge tests is about the client.
void Predicates::add_those_of_partners(const Network& source, const VariableSet& kept) {
  std::map<Events::value_type, std::size_t> syncs;
  for (const Sync& sync : source.syncs) {
    for (const Sync::Participant& each : sync.participants) ++syncs[{each.process, each.action}];
  }
  for (const Sync& sync : source.syncs) {
    for (std::size_t index = 0; index < 2 && sync.participants.size() == 2; ++index) {
      const ProcessId client = sync.participants[index].process;
      const auto [controller, action, weak] = sync.participants[1 - index];
      if (shape_sizes_[shapes_[controller]] > 1 || shape_sizes_[shapes_[client]] == 1 ||
          syncs[{controller, action}] > 1)
        continue;
      Budget::poll(source.processes[controller].edges.size() / 16);
      for (const Edge& edge : source.processes[controller].edges) {
        if (edge.action == action) Comparisons(own_[client], kept).add(edge);
      }
    }
  }
}

/// A predicate on integers belongs to no process if all those of a shape have it in the same place.
void Predicates::share(const Network& source, const VariableSet& kept) {
  std::vector<std::vector<Expr>> common(shape_sizes_.size());
  std::vector<bool> is_seen(common.size());
  for (const ProcessId id : own_.ids()) {
    std::vector<Expr>& same = common[shapes_[id]];
    if (!is_seen[shapes_[id]]) same = own_[id];
    is_seen[shapes_[id]] = true;
    for (std::size_t index = 0; index < same.size(); ++index) {
      if (index >= own_[id].size() || same[index] != own_[id][index] || same[index]->reads_clocks) same[index] = {};
    }
  }
  std::unordered_set<Expr, Hash> known{truth(true)};
  for (const ProcessId id : own_.ids()) {
    const std::vector<Expr>& same = common[shapes_[id]];
    for (std::size_t index = 0; index < same.size(); ++index) {
      if (!same[index].is_true()) own_[id][index] = {};
    }
  }
  for (const std::vector<Expr>& own : own_) known.insert(own.begin(), own.end());
  for (const std::vector<Expr>& same : common)
    std::ranges::copy_if(same, std::back_inserter(shared_), [&](Expr each) { return known.insert(each).second; });
  for (const Cell each : counters_of(source)) {
    if (!kept.contains(each.variable) || each.variable->kind == VariableKind::local) continue;
    const Integer first = source.variables.initial_integers()[source.variables.slot(each)];
    const Interval values =
        Interval{first - 1, first + most_thresholds}.intersection({each.variable->min, each.variable->max - 1});
    for (Integer value = values.min; value <= values.max; ++value)
      shared_.push_back(comparison(cell(each), Relation::less_equal, number(value)));
  }
}

Expr Predicates::formula(const Literal& literal) const {
  const auto& [kind, process, index, holds, other, other_index] = literal;
  if (kind == Literal::Kind::location) return places_.is_at(process, LocationId(index));
  if (kind == Literal::Kind::initial) return holds ? initial_[index] : negation(initial_[index]);
  const Expr predicate = kind == Literal::Kind::order
                             ? comparison(clocks_[process][index], Relation::less_equal, clocks_[other][other_index])
                             : (kind == Literal::Kind::shared ? shared_ : own_[process])[index];
  return holds ? predicate : negation(predicate);
}

Expr Predicates::lemma_against(const Cube& cube) const {
  std::vector<Expr> parts;
  for (const ProcessId id : processes_of(cube)) {
    const auto place = std::ranges::find_if(
        cube, [&](const Literal& each) { return each.kind == Literal::Kind::location && each.process == id; });
    // A lemma is about the processes whose locations it reads.
    parts.push_back(place != cube.end() ? formula(*place)
                                        : comparison(cell(places_.at[id]), Relation::greater_equal, number(0)));
  }
  for (const Literal& each : cube) parts.push_back(formula(each));
  return negation(conjunction(parts));
}

Cube Predicates::cube_of(const std::vector<ProcessId>& processes, bool with_initial_values,
                         const std::function<bool(Expr)>& knows, const std::function<bool(Expr)>& is_true) const {
  Cube cube;
  std::unordered_set<Expr, Hash> seen{truth(true), truth(false)};
  const auto add = [&](Literal literal) {
    const Expr predicate = formula(literal);
    if (!knows(predicate) || !seen.insert(predicate).second || !seen.insert(negation(predicate)).second) return;
    literal.holds = is_true(predicate);
    if (literal.holds || literal.kind != Literal::Kind::location) cube.push_back(literal);
  };
  for (const ProcessId id : processes) {
    for (Integer l = 0; l <= places_.at[id]->max; ++l) add({Literal::Kind::location, id, static_cast<std::size_t>(l)});
    for (std::size_t index = 0; index < own_[id].size(); ++index) add({Literal::Kind::own, id, index});
    for (const ProcessId other : processes) {
      for (std::size_t pair = 0; pair < clocks_[id].size() * clocks_[other].size(); ++pair) {
        const Literal order{Literal::Kind::order,     id, pair % clocks_[id].size(), true, other,
                            pair / clocks_[id].size()};
        if (clocks_[id][order.index] != clocks_[other][order.other_index]) add(order);
      }
    }
  }
  for (std::size_t index = 0; index < shared_.size(); ++index) add({Literal::Kind::shared, {}, index});
  for (std::size_t index = 0; index < initial_.size() && with_initial_values; ++index)
    add({Literal::Kind::initial, {}, index});
  return cube;
}

bool Predicates::for_each_instance(const Cube& cube, const std::vector<ProcessId>& pool,
                                   const std::function<bool(const Cube&)>& visit) const {
  const std::vector<ProcessId> roles = processes_of(cube);
  std::vector<ProcessId> cast;
  const auto player = [&](ProcessId role) {
    return cast[static_cast<std::size_t>(std::ranges::find(roles, role) - roles.begin())];
  };
  const auto extend = [&](const auto& again) -> bool {
    if (cast.size() < roles.size()) {
      return std::ranges::all_of(pool, [&](ProcessId id) {
        if (shapes_[id] != shapes_[roles[cast.size()]] || std::ranges::count(cast, id) > 0) return true;
        cast.push_back(id);
        const bool goes_on = again(again);
        cast.pop_back();
        return goes_on;
      });
    }
    Budget::poll(cube.size());
    Cube instance = cube;
    for (Literal& each : instance) {
      if (each.has_process()) each.process = player(each.process);
      if (each.kind == Literal::Kind::order) each.other = player(each.other);
      if (each.kind == Literal::Kind::own && each.index >= own_[each.process].size()) return true;
    }
    return visit(instance);
  };
  return extend(extend);
}

}  // namespace tacert
