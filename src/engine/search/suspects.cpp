#include "search/suspects.hpp"

#include <algorithm>

#include "model/footprint.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

/// A `select` with more values than this is wide.
constexpr std::size_t few_values = 4;

/// The edges of a `select` share most of their terms, so each is visited once for all.
Footprint read_by(const Process& process) {
  Footprint read;
  std::unordered_set<Expr, Hash> seen;
  const auto add = [&](const auto& again, Expr expr) -> void {
    if (expr->operands.empty() || !seen.insert(expr).second) return;
    if (expr->op == Op::cell) return read.add_read(expr);
    for (const Expr operand : expr->operands) again(again, operand);
  };
  for (const Location& location : process.locations) {
    add(add, location.invariant);
    for (const Rate& each : location.rates) add(add, each.value);
  }
  for (const Edge& edge : process.edges) {
    Budget::poll(edge.update->size);
    add(add, edge.guard);
    for_each_statement(edge.update, [&](Update each) {
      add(add, each->target);
      add(add, each->value);
    });
  }
  return read;
}

class TestedAt {
 public:
  TestedAt(Tested& tested, ProcessId process, LocationId location, bool is_suspect)
      : tested_(tested), process_(process), location_(location), is_suspect_(is_suspect) {}

  void add(Expr formula, bool counts) {
    if (formula->reads_clocks) tested_.formulas.push_back({process_, location_, formula, counts});
  }

  void add(const Process& process, LocationId location, const Outgoing& outgoing) {
    add(process.locations[location]);
    for (const EdgeId id : outgoing[location]) {
      const Edge& edge = process.edges[id];
      add(edge.guard, is_suspect_);
      add(process.locations[edge.target]);
      if (is_suspect_) updates_[edge.action].push_back(edge.update);
    }
  }

  /// Two edges that treat a clock differently still agree where the values are equal.
  void add_rival_updates() {
    for (const auto& [action, updates] : updates_) {
      if (std::ranges::count(updates, updates[0]) == std::ssize(updates)) continue;
      std::unordered_map<Expr, std::vector<Expr>, Hash> values;
      for (const Update update : updates) {
        tested_.variables.merge(variables_used(update));
        for_each_statement(update, [&](Update each) {
          if (each->kind != Statement::assign || !each->target->reads_clocks) return;
          auto& known = values.try_emplace(each->target, std::vector{each->target}).first->second;
          if (std::ranges::count(known, each->value) > 0) return;
          for (const Expr value : known) add_equality(value, each->value);
          known.push_back(each->value);
        });
      }
    }
  }

 private:
  void add(const Location& location) {
    add(location.invariant, is_suspect_);
    for (const Evaluated& each : location.evaluated) add(each.formula, is_suspect_);
  }

  void add_equality(Expr a, Expr b) {
    if (a->reads_clocks || b->reads_clocks) add(comparison(a, Relation::equal, b), true);
  }

  Tested& tested_;
  ProcessId process_;
  LocationId location_;
  bool is_suspect_;
  std::map<ActionId, std::vector<Update>> updates_;
};

}  // namespace

Suspicion& Suspects::at(ProcessId process, LocationId location) {
  if (!places.contains(process)) processes.push_back(process);
  return places[process][location];
}

Tested::Tested(const Question& question, const Suspects& suspects) {
  for (const ProcessId id : question.processes()) {
    const Process& source = question.process(Side::source, id);
    const Process& target = question.process(Side::target, id);
    const BySide<Outgoing> outgoing{Outgoing(source), Outgoing(target)};
    const auto places = suspects.places.find(id);
    for (const LocationId l : source.locations.ids()) {
      const bool is_suspect = places != suspects.places.end() && places->second.contains(l);
      TestedAt here(*this, id, l, is_suspect);
      for (const MapCase& each : question.map[id][l]) {
        if (!each.when.is_true()) variables.merge(variables_read(each.when));
        here.add(each.when, true);
        // The suspect's steps are compared with the others' shares in them.
        if (each.image && (is_suspect || !question.is_flat())) here.add(target, *each.image, outgoing.target);
      }
      if (!is_suspect) continue;
      here.add(source, l, outgoing.source);
      here.add_rival_updates();
    }
  }
}

std::vector<ProcessId> by_distance(const Network& network, const std::vector<ProcessId>& suspects, std::size_t count) {
  Table<ProcessId, Footprint> written;
  for (const Process& process : network.processes) {
    Footprint& own = written.emplace_back();
    for (const Edge& edge : process.edges) own.add_written(edge.update);
  }
  std::vector<ProcessId> order;
  Table<ProcessId, bool> is_listed(network.processes.size());
  const auto add = [&](ProcessId id) {
    if (!is_listed[id]) order.push_back(id);
    is_listed[id] = true;
  };
  const auto add_neighbours = [&](ProcessId process) {
    for (const Sync& sync : network.syncs) {
      Budget::poll(sync.participants.size());
      if (std::ranges::count(sync.participants, process, &Sync::Participant::process) == 0) continue;
      for (const Sync::Participant& each : sync.participants) {
        if (!each.weak) add(each.process);
      }
    }
    const Footprint used = read_by(network.processes[process]);
    for (const ProcessId id : network.processes.ids()) {
      if (used.intersects(written[id])) add(id);
    }
  };
  std::size_t next = 0;
  for (const ProcessId suspect : suspects) {
    add(suspect);
    while (next < order.size() && order.size() < count) add_neighbours(order[next++]);
  }
  for (const ProcessId id : network.processes.ids()) add(id);
  return order;
}

Distances::Distances(const Network& network, const Suspects& suspects) {
  for (const ProcessId id : suspects.processes) {
    const Process& process = network.processes[id];
    Table<LocationId, std::vector<LocationId>> before(process.locations.size());
    for (const Edge& edge : process.edges) before[edge.target].push_back(edge.source);
    Table<LocationId, std::size_t> distances(before.size(), never);
    std::vector<LocationId> pending;
    const auto reach = [&](LocationId l, std::size_t distance) {
      if (distances[l] == never) pending.push_back(l);
      distances[l] = std::min(distances[l], distance);
    };
    for (const auto& each : suspects.places.at(id)) reach(each.first, 0);
    for (std::size_t next = 0; next < pending.size();) {
      const LocationId after = pending[next++];
      for (const LocationId l : before[after]) reach(l, distances[after] + 1);
    }
    distances_.emplace_back(id, std::move(distances));
  }
}

std::size_t Distances::operator()(const Discrete& state) const {
  std::size_t least = never;
  for (const auto& [process, distances] : distances_) least = std::min(least, distances[location_in(state, process)]);
  return least;
}

Circle::Circle(ZoneSteps& steps, const std::vector<ProcessId>& movers, bool takes_all_values)
    : steps_(steps.steps()), movers_(movers.begin(), movers.end()) {
  const Network& network = steps_.network();
  if (takes_all_values) return;
  for (const ProcessId id : network.processes.ids()) {
    // Edges that differ in their guards are rarely enabled together, so all of those stay.
    std::unordered_map<std::pair<std::array<std::uint32_t, 3>, Expr>, std::vector<EdgeId>, Hash> parallel;
    for (const EdgeId each : network.processes[id].edges.ids()) {
      const Edge& edge = network.edge({id, each});
      parallel[{{edge.source.index, edge.action.index, edge.target.index}, edge.guard}].push_back(each);
    }
    for (const auto& [key, edges] : parallel) {
      for (std::size_t index = 2; edges.size() > few_values && index + 1 < edges.size(); ++index)
        left_out_.insert({id, edges[index]});
    }
  }
}

/// The first other process that holds up the movers, by being committed or by stopping time.
std::optional<ProcessId> Circle::blocker(const SymbolicState& state) const {
  const Network& network = steps_.network();
  std::optional<ProcessId> urgent;
  std::optional<ProcessId> bounded;
  Constraints invariant;
  for (const ProcessId id : network.processes.ids()) {
    const Location& location = network.location(id, location_in(state.discrete, id));
    if (location.committed && movers_.contains(id)) continue;
    if (location.committed) return id;
    if (!urgent && location.urgent.is_true() && !movers_.contains(id)) urgent = id;
    if (bounded || !location.invariant->reads_clocks || movers_.contains(id)) continue;
    invariant.clear();
    Programs& programs = steps_.programs();
    // It is the one that stops time if the zone goes up to its bound.
    const auto is_reached = [&](Difference each) {
      return !state.zone.satisfies(state.rows.of({each.row, each.column, each.bound + Bound::at_most(-1)}));
    };
    if (!programs.require(programs.compiled(location.invariant), steps_.integers(state.discrete), invariant) ||
        std::ranges::any_of(invariant, is_reached))
      bounded = id;
  }
  steps_.spend(4 * network.processes.size());
  return urgent ? urgent : bounded;
}

StepFilter Circle::operator()(const SymbolicState& state) {
  StepFilter filter;
  if (!left_out_.empty()) filter.allows_edge = [this](ProcessEdge each) { return !left_out_.contains(each); };
  if (movers_.empty()) return filter;
  events_.clear();
  const auto invite = [&](ProcessId process) {
    for (const EdgeId id : steps_.edges_from(state.discrete, process)) {
      const Event event{process, steps_.network().edge({process, id}).action};
      if (events_.empty() || events_.back() != event) events_.push_back(event);
    }
  };
  std::ranges::for_each(movers_, invite);
  const std::optional<ProcessId> other = blocker(state);
  if (other) invite(*other);
  filter.events = &events_;
  // A committed mover may need anyone, or nothing would move.
  filter.allows_sync = [this, other, &discrete = state.discrete](const Sync& sync) {
    const auto may_stay = [&](const Sync::Participant& each) { return each.weak || movers_.contains(each.process); };
    const auto must_move = [&](const Sync::Participant& each) {
      return each.process == other ||
             steps_.network().location(each.process, location_in(discrete, each.process)).committed;
    };
    return std::ranges::all_of(sync.participants, may_stay) || std::ranges::any_of(sync.participants, must_move);
  };
  return filter;
}

}  // namespace tacert
