// An analysis thread by thread. A *view* is what one process in one location knows of its own clocks and the
// observer's. A step joins the views of its participants, and the place invariants say who can be where meanwhile.

#include <algorithm>

#include "model/combinations.hpp"
#include "model/footprint.hpp"
#include "search/hiding/observer.hpp"
#include "search/hiding/place_invariants.hpp"
#include "search/live_cells.hpp"
#include "search/zone.hpp"

namespace tacert {
namespace {

/// A bound that is still moving after so many changes of its view is dropped.
constexpr std::size_t changes_before_widening = 6;
constexpr std::size_t most_moves = 100'000;

class Views {
 public:
  Views(const Network& network, Semantics semantics)
      : network_(network),
        semantics_(semantics),
        observer_(network.processes.size() - 1),
        invariants_(place_invariants(network)) {
    find_own_clocks();
    for (const Process& each : network.processes) live_.emplace_back(each);
    for (const ProcessId id : IdRange<ProcessId>(0, observer_.index)) {
      for (const LocationId l : starts(id)) {
        for (const LocationId s : starts(observer_)) add({id, l, s}, Zone(width(observer_) + width(id)));
      }
    }
  }

  /// False if the work does not suffice.
  bool settle(std::size_t work) {
    if (!list_moves()) return false;
    while (std::exchange(has_changed_, false)) {
      for (const Joint& move : moves_) {
        for (const LocationId s : network_.processes[observer_].locations.ids()) take(move, s);
        if (work_ > work) return false;
      }
    }
    return true;
  }

  Lemmas lemmas() const {
    const LocationVariables places(network_);
    std::vector<Expr> all;
    for (const PlaceInvariant& each : invariants_) all.push_back(each.formula(places));
    for (const ProcessId id : IdRange<ProcessId>(0, observer_.index)) {
      std::vector<Expr> rows{number(0)};
      for (const ProcessId owner : {observer_, id}) {
        for (const Cell each : clocks_[owner]) rows.push_back(cell(each));
      }
      for (const LocationId l : network_.processes[id].locations.ids())
        all.push_back(disjunction({negation(places.is_at(id, l)), formula_at(id, l, rows, places)}));
    }
    // As one lemma they need one query for each move, and not one for each move and process.
    return {{{conjunction(all), Others::in_context}}, network_.processes.ids().all()};
  }

 private:
  struct Key {
    ProcessId process;
    LocationId location;
    LocationId observer;

    auto operator<=>(const Key&) const = default;
  };
  /// The edges of the strong participants, and the events of the others.
  struct Joint {
    std::vector<ProcessEdge> edges;
    Events weak{};
    std::optional<ActionId> seen{};
  };
  /// For each clock its row in some zone.
  using RowOf = std::map<Cell, std::size_t>;

  /// It leaves out the observer's location if that plays no part.
  Expr formula_at(ProcessId id, LocationId l, const std::vector<Expr>& rows, const LocationVariables& places) const {
    std::vector<Expr> zones;
    std::vector<Expr> cases;
    for (auto view = views_.lower_bound({id, l, {}});
         view != views_.end() && view->first.process == id && view->first.location == l; ++view) {
      std::vector<Expr> parts;
      for (const Difference each : view->second.first.constraints()) {
        if (!Zone::anywhere(rows.size() - 1).satisfies(each))
          parts.push_back(each.formula(rows[each.row], rows[each.column]));
      }
      zones.push_back(conjunction(parts));
      cases.push_back(conjunction({places.is_at(observer_, view->first.observer), zones.back()}));
    }
    const std::size_t all = network_.processes[observer_].locations.size() - 1;
    return zones.size() == all && std::ranges::count(zones, zones[0]) == std::ssize(zones) ? zones[0]
                                                                                           : disjunction(cases);
  }

  /// What is known of a clock that its process will not read only makes the lemmas longer.
  Zone without_dead_clocks(Key key, const Zone& zone) const {
    const std::vector<Cell> live = live_[key.process].at(key.location);
    const std::size_t size = width(observer_) + width(key.process);
    std::vector<Shift> values;
    for (std::size_t row = 1; row <= size; ++row) {
      const bool is_dead =
          row > width(observer_) && std::ranges::count(live, clocks_[key.process][row - width(observer_) - 1]) == 0;
      values.push_back({is_dead ? size + row : row});
    }
    return zone.with_free_clocks(size).after(values);
  }

  std::size_t width(ProcessId id) const { return clocks_[id].size(); }
  std::vector<LocationId> starts(ProcessId id) const {
    return network_.processes[id].locations.ids().where([&](LocationId l) { return network_.location(id, l).initial; });
  }

  /// Those that no other process uses, and that always run.
  void find_own_clocks() {
    std::map<Cell, std::set<ProcessId>> users;
    for (const ProcessId id : network_.processes.ids()) {
      Footprint used;
      used.add_used(network_.processes[id]);
      for (const Cell each : used.cells()) users[each].insert(id);
    }
    clocks_.resize(network_.processes.size());
    for (const auto& [each, ids] : users) {
      const auto has_rates = [](const Location& l) { return !l.rates.empty(); };
      if (each.variable.is_clock() && ids.size() == 1 &&
          std::ranges::none_of(network_.processes[*ids.begin()].locations, has_rates))
        clocks_[*ids.begin()].push_back(each);
    }
  }

  bool list_moves() {
    std::map<Events::value_type, std::vector<ProcessEdge>> edges;
    for (const ProcessId id : network_.processes.ids()) {
      for (const EdgeId own : network_.processes[id].edges.ids())
        edges[{id, network_.edge({id, own}).action}].push_back({id, own});
    }
    for (const Sync& sync : network_.syncs) {
      Joint move;
      std::vector<std::vector<ProcessEdge>> lists;
      for (const auto& [process, action, weak] : sync.participants) {
        if (process == observer_) move.seen = action;
        if (weak && process != observer_) move.weak.emplace_back(process, action);
        if (!weak) lists.push_back(edges[{process, action}]);
      }
      if (moves_.size() + count_combinations(lists, most_moves) > most_moves) return false;
      for_each_combination(lists,
                           [&](const std::vector<ProcessEdge>& chosen) { moves_.emplace_back(move).edges = chosen; });
    }
    return true;
  }

  static std::optional<std::size_t> row_of(Expr clock, const RowOf& rows) {
    const std::optional<Integer> index = clock->op == Op::cell ? clock[0].as_number() : std::nullopt;
    const auto found = index ? rows.find({clock.variable(), *index}) : rows.end();
    return found == rows.end() ? std::nullopt : std::optional(found->second);
  }

  /// Those conjuncts of a formula that bound one of these clocks.
  static Constraints bounds_in(Expr formula, const RowOf& rows) {
    Constraints found;
    for (const Expr part : conjuncts(formula)) {
      const auto row = part->op == Op::comparison ? row_of(part[0], rows) : std::nullopt;
      if (!row) continue;
      const Relation relation = part->relation;
      const auto bound = relation == Relation::less || relation == Relation::greater ? Bound::less : Bound::at_most;
      if (relation <= Relation::equal) found.push_back({*row, 0, bound(part[1]->range.max)});
      if (relation >= Relation::equal && relation != Relation::not_equal)
        found.push_back({0, *row, bound(-part[1]->range.min)});
    }
    return found;
  }

  RowOf rows_for(const std::vector<ProcessId>& processes) const {
    RowOf rows;
    for (const ProcessId id : processes) {
      for (const Cell each : clocks_[id]) rows.emplace(each, rows.size() + 1);
    }
    return rows;
  }

  /// The rows of the view of a process, among those of several.
  std::vector<Shift> shifts_to(ProcessId id, const RowOf& rows) const {
    std::vector<Shift> shifts;
    for (const ProcessId owner : {observer_, id}) {
      for (const Cell each : clocks_[owner]) shifts.push_back({rows.at(each)});
    }
    return shifts;
  }

  void add(Key key, Zone zone) {
    const Location& location = network_.location(key.process, key.location);
    const Constraints invariant = bounds_in(location.invariant, rows_for({observer_, key.process}));
    if (const auto later = location.urgent.is_true() ? std::nullopt : zone.future_within(invariant, {}))
      zone.join(*later);
    zone = without_dead_clocks(key, zone);
    const auto [entry, is_new] = views_.try_emplace(key, zone, 0);
    auto& [known, changes] = entry->second;
    if (!is_new && known.includes(zone)) return;
    has_changed_ = true;
    zone.join(known);
    if (++changes > changes_before_widening) {
      Zone wide = Zone::anywhere(width(observer_) + width(key.process));
      known.all_bounds([&, &now = zone](Difference each) { return !now.satisfies(each) || wide.constrain(each); });
      zone = std::move(wide);
    }
    known = zone;
    if (!is_new) add(key, std::move(zone));  // what was added can wait too
  }

  /// With each edge of the observer, and for each process whose view that or the move may change.
  void take(const Joint& move, LocationId s) {
    std::vector<std::optional<ProcessEdge>> followers{std::nullopt};
    if (move.seen) followers = edges_at({observer_, s}, *move.seen);
    for (const std::optional<ProcessEdge> follower : followers) {
      // Whether the observer can be lost is for the solver to say.
      if (follower && network_.edge(*follower).target.index + 1 == network_.processes[observer_].locations.size())
        continue;
      std::vector<ProcessEdge> edges = move.edges;
      if (follower) edges.push_back(*follower);
      if (!move.edges.empty() && !step(edges, std::nullopt, s)) continue;
      for (const auto& [id, action] : move.weak) {
        for (const LocationId l : network_.processes[id].locations.ids()) {
          for (const std::optional<ProcessEdge> own : edges_at({id, l}, action)) {
            edges.push_back(own.value());
            step(edges, std::nullopt, s);
            edges.pop_back();
          }
        }
      }
      for (const ProcessId id : IdRange<ProcessId>(0, follower ? observer_.index : 0)) {
        if (std::ranges::count(edges, id, &ProcessEdge::process) > 0) continue;
        for (const LocationId l : network_.processes[id].locations.ids()) step(edges, std::pair(id, l), s);
      }
    }
  }

  std::vector<std::optional<ProcessEdge>> edges_at(std::pair<ProcessId, LocationId> place, ActionId action) const {
    std::vector<std::optional<ProcessEdge>> found;
    for (const EdgeId id : joint_.edges_from(place.first, place.second, action))
      found.emplace_back(ProcessEdge{place.first, id});
    return found;
  }

  /// Adds to the views of those who move, or else to that of the `bystander`. False if the step is not possible.
  bool step(const std::vector<ProcessEdge>& edges, std::optional<std::pair<ProcessId, LocationId>> bystander,
            LocationId s) {
    Budget::poll();
    work_ += 4 + invariants_.size() / 4;
    std::map<ProcessId, std::pair<LocationId, LocationId>> places{{observer_, {s, s}}};
    for (const ProcessEdge each : edges)
      places[each.process] = {network_.edge(each).source, network_.edge(each).target};
    if (bystander) places[bystander->first] = {bystander->second, bystander->second};
    std::vector<ProcessId> processes;
    std::vector<std::pair<ProcessId, LocationId>> before;
    for (const auto& [id, way] : places) {
      processes.push_back(id);
      before.emplace_back(id, way.first);
    }
    if (!std::ranges::all_of(invariants_, [&](const PlaceInvariant& each) { return each.allows(before); }))
      return false;
    const RowOf rows = rows_for(processes);
    processes.pop_back();
    Zone zone = Zone::anywhere(rows.size());
    work_ += processes.size() * zone.cost();
    for (const ProcessId id : processes) {
      const auto view = views_.find({id, places[id].first, s});
      if (view == views_.end() || !zone.lead_into(view->second.first, shifts_to(id, rows))) return false;
    }
    for (const ProcessEdge each : edges) {
      if (!zone.constrain(bounds_in(network_.edge(each).guard, rows))) return false;
    }
    for (const ProcessEdge each : edges) zone = updated(zone, network_.edge(each).update, rows);
    for (const ProcessId id : semantics_ == Semantics::permissive ? std::vector<ProcessId>() : processes) {
      if (!zone.constrain(bounds_in(network_.location(id, places[id].second).invariant, rows))) return false;
    }
    for (const ProcessId id : bystander ? std::vector{bystander->first} : processes)
      add({id, places[id].second, places[observer_].second}, zone.after(shifts_to(id, rows)));
    return true;
  }

  /// A clock that gets anything but a number can then have any value.
  static Zone updated(const Zone& zone, Update update, const RowOf& rows) {
    std::vector<Shift> values;
    for (std::size_t row = 1; row <= rows.size(); ++row) values.push_back({row});
    for (const Update each : statements(update)) {
      Footprint written;
      written.add_written(each);
      for (const Cell own : written.cells()) {
        if (const auto row = rows.find(own); row != rows.end()) values[row->second - 1] = {rows.size() + row->second};
      }
      const auto row = each->kind == Statement::assign ? row_of(each->target, rows) : std::nullopt;
      if (const auto value = each->value.as_number(); row && value && *value >= 0) values[*row - 1] = {0, *value};
    }
    return zone.with_free_clocks(rows.size()).after(values);
  }

  const Network& network_;
  Semantics semantics_;
  ProcessId observer_;
  JointMoves joint_{network_};
  std::vector<PlaceInvariant> invariants_;
  Table<ProcessId, std::vector<Cell>> clocks_;
  Table<ProcessId, LiveCells> live_;
  std::vector<Joint> moves_;
  /// With the number of their changes.
  std::map<Key, std::pair<Zone, std::size_t>> views_;
  bool has_changed_ = true;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<Lemmas> observer_lemmas(const WithObserver& both, Semantics semantics, std::size_t work) {
  Views views(both.network, semantics);
  return views.settle(work) ? std::optional(views.lemmas()) : std::nullopt;
}

}  // namespace tacert
