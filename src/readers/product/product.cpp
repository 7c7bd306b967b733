#include "product/product.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/aborts.hpp"
#include "model/rates.hpp"
#include "product/vector_moves.hpp"
#include "terms/cases.hpp"
#include "terms/definedness.hpp"
#include "terms/names.hpp"

namespace tacert {
namespace {

/// With a hash that follows each change, since a move changes few of perhaps a thousand locations.
class HashedVector {
 public:
  explicit HashedVector(std::size_t size) : locations_(size) {}

  void set(ProcessId process, LocationId location) {
    hash_ += share(process, location) - share(process, locations_[process]);
    locations_[process] = location;
  }
  const LocationVector& locations() const& { return locations_; }
  LocationVector locations() && { return std::move(locations_); }
  std::size_t hash() const { return hash_; }
  bool operator==(const HashedVector&) const = default;

 private:
  static std::size_t share(ProcessId process, LocationId location) { return hash_of(process, location, process); }

  std::size_t hash_ = 0;
  LocationVector locations_;
};

class ProductBuilder {
 public:
  ProductBuilder(const Network& network, std::size_t max_size, const Budget& budget)
      : network_(network),
        moves_(network),
        max_size_(max_size),
        budget_(budget),
        alone_(network.processes.size() == 1),
        result_{static_cast<const Header&>(network), {}},
        next_(network.processes.size()) {}

  Product build() && {
    if (!alone_ && fewest_locations() > max_size_) refuse();
    add_starts();
    for (LocationId from; vectors_.has(from); ++from.index) {
      moves_.for_each(vectors_[from]->locations(), [&](const JointMove& move) { add_edges(from, move); });
    }
    // Only now, so that a product over the limit is refused before any name or invariant is built.
    for (const LocationId id : vectors_.ids()) {
      budget_.tick("flattening", id.index, vectors_.size());
      result_.locations.push_back(location_of(vectors_[id]->locations()));
    }
    name_locations();
    if (alone_) return {std::move(result_)};
    name_actions();
    Product product{std::move(result_), {}, std::move(events_)};
    product.vectors.resize(vectors_.size());
    while (!ids_.empty()) {
      auto entry = ids_.extract(ids_.begin());
      product.vectors[entry.mapped()] = std::move(entry.key()).locations();
    }
    return product;
  }

 private:
  /// What all the product edges of one joint move share.
  struct Shape {
    ActionId action;
    OriginId origin;
    std::vector<Expr> guards;
    Update update;
    Priority priority;
  };

  /// Each process can go on its own to the locations that it reaches without a sync or a committed location, whatever
  /// the others have done. So a product that is far too large is mostly known at once.
  std::size_t fewest_locations() const {
    std::vector<std::vector<LocationId>> reached;
    for (const ProcessId process : network_.processes.ids()) {
      const auto& locations = network_.processes[process].locations;
      Table<LocationId, bool> seen(locations.size());
      std::vector<LocationId>& own = reached.emplace_back();
      const auto visit = [&](LocationId id) {
        if (!seen[id] && !locations[id].committed) own.push_back(id);
        seen[id] = true;
      };
      for (const LocationId id : locations.ids()) {
        if (locations[id].initial) visit(id);
      }
      for (std::size_t next = 0; next < own.size();) {
        for (const EdgeId id : moves_.edges_from(process, own[next++])) {
          const Edge& edge = moves_.edge({process, id});
          if (!moves_.is_synchronous(process, edge.action) && is_conjunctive(edge.guard)) visit(edge.target);
        }
      }
    }
    return count_combinations(reached, max_size_);
  }

  void add_starts() {
    std::vector<std::vector<LocationId>> starts;
    for (const ProcessId process : network_.processes.ids()) {
      const auto& locations = network_.processes[process].locations;
      starts.emplace_back();
      for (const LocationId id : locations.ids()) {
        if (alone_ || locations[id].initial) starts.back().push_back(id);
      }
    }
    for_each_combination(starts, [&](const std::vector<LocationId>& chosen) {
      for (const ProcessId process : network_.processes.ids()) next_.set(process, chosen[process.index]);
      id_of(next_);
    });
  }

  void grow(std::size_t amount) {
    budget_.tick("flattening", ++grown_);
    size_ += amount;
    if (!alone_ && size_ > max_size_) refuse();
  }

  [[noreturn]] void refuse() const {
    throw ProductTooLarge(network_.file, {1, 1},
                          fmt::format("the product of the {} processes is over the product size limit of {} "
                                      "locations and edges; raise it with --max-product",
                                      network_.processes.size(), max_size_));
  }

  LocationId id_of(const HashedVector& vector) {
    const auto [entry, added] = ids_.try_emplace(vector, LocationId(ids_.size()));
    if (added) {
      grow(1 + network_.processes.size() / 64);  // a long vector takes the memory of several
      vectors_.push_back(&entry->first);
    }
    return entry->second;
  }

  void add_edges(LocationId from, const JointMove& move) {
    auto known = shapes_.find(move);
    if (known == shapes_.end()) {
      grow(move.taken.size() / 4);
      known = shapes_.emplace(move, shape_of(move)).first;
    }
    const Shape& shape = known->second;
    if (shape.guards.empty()) grow(1);
    next_ = *vectors_[from];
    for (const ProcessEdge& taken : move.taken) next_.set(taken.process, moves_.edge(taken).target);
    for (const Expr guard : shape.guards) {
      grow(1);
      result_.edges.push_back({from, id_of(next_), shape.action, shape.origin, guard, shape.update, shape.priority});
    }
  }

  Shape shape_of(const JointMove& move) {
    std::vector<Expr> guards;
    std::vector<Update> updates;
    std::vector<OriginId> origins;
    for (const ProcessEdge& taken : move.taken) {
      const Edge& edge = moves_.edge(taken);
      guards.push_back(edge.guard);
      updates.push_back(edge.update);
      origins.push_back(edge.origin);
    }
    for (const ProcessEdge& refused : move.disabled) {
      guards.push_back(negation(totalised(moves_.edge(refused).guard)));
    }
    const Expr guard = conjunction(guards);
    return {action_of(move), merged(origins), is_conjunctive(guard) ? std::vector{guard} : cases_of(guard),
            sequence(updates), network_.priority(move.taken)};
  }

  ActionId action_of(const JointMove& move) {
    if (alone_) return moves_.edge(move.taken[0]).action;
    Events events;
    for (const ProcessEdge& taken : move.taken) events.emplace_back(taken.process, moves_.edge(taken).action);
    std::sort(events.begin(), events.end());
    const auto [entry, added] = actions_.try_emplace(events, ActionId(events_.size()));
    if (added) events_.push_back(events);
    return entry->second;
  }

  void name_actions() {
    const std::vector<std::string> names = joined_names(events_.size(), [&](std::size_t index) {
      NameParts parts;
      for (const auto& [process, action] : events_[ActionId(index)]) {
        parts.insert(parts.end(), {network_.process_names[process], network_.actions[action]});
      }
      return parts;
    });
    result_.actions.assign(names.begin(), names.end());
  }

  void name_locations() {
    std::vector<std::string> names = joined_names(vectors_.size(), [&](std::size_t index) {
      const LocationVector& vector = vectors_[LocationId(index)]->locations();
      NameParts parts;
      for (const ProcessId id : vector.ids()) parts.push_back(network_.processes[id].locations[vector[id]].name);
      return parts;
    });
    for (const LocationId id : vectors_.ids()) result_.locations[id].name = std::move(names[id.index]);
  }

  OriginId merged(const std::vector<OriginId>& origins) {
    if (origins.size() == 1) return origins[0];
    Origin all;
    for (const OriginId id : origins) {
      const Origin& origin = network_.origins[id];
      for (const Origin::Part& part : origin.parts) all.parts.push_back({part.process, part.position, id});
      all.attributes.insert(all.attributes.end(), origin.attributes.begin(), origin.attributes.end());
    }
    return result_.origins.add(std::move(all));
  }

  Location location_of(const LocationVector& vector) {
    Location result{.name = "", .initial = true};
    std::vector<Expr> invariants;
    std::vector<OriginId> origins;
    bool urgent = false;
    for (const ProcessId process : vector.ids()) {
      const Location& part = network_.processes[process].locations[vector[process]];
      result.initial &= part.initial;
      result.committed |= part.committed;
      urgent |= part.urgent.is_true();
      for (const std::string& label : part.labels) {
        if (std::ranges::count(result.labels, label) == 0) result.labels.push_back(label);
      }
      invariants.push_back(part.invariant);
      origins.push_back(part.origin);
    }
    result.invariant = conjunction(invariants);
    result.rates = rates_at(network_, vector);
    result.urgent = urgent ? truth(true) : moves_.urgency(vector);
    result.origin = merged(origins);
    if (may_abort_in_network_) {
      for (const ProcessId process : vector.ids()) add_evaluated(process, vector[process], result);
    }
    return result;
  }

  /// What may lack a value in the process, and does not stand first in a guard or the invariant of the product.
  void add_evaluated(ProcessId process, LocationId from, Location& joint) {
    using Role = Evaluated::Role;
    const Location& own = network_.location(process, from);
    const bool is_held_up = joint.committed && !own.committed;
    // The product may have no edge left to show that there are priorities.
    const bool may_be_skipped = is_held_up || moves_.has_priorities();
    for (const Evaluated& each : own.evaluated) {
      joint.evaluated.push_back(each);
      if (may_be_skipped && each.role == Role::guard) joint.evaluated.back().role = Role::optional_guard;
    }
    if (own.invariant != joint.invariant && may_abort_(own.invariant))
      joint.evaluated.push_back({Role::invariant, own.invariant, own.origin});
    for (const EdgeId id : moves_.edges_from(process, from)) {
      const Edge& edge = moves_.edge({process, id});
      if (!may_abort_(edge.guard)) continue;
      if (!is_held_up && !moves_.is_synchronous(process, edge.action) && is_conjunctive(edge.guard)) continue;
      const bool is_sure = !may_be_skipped && moves_.goes_first(process, edge.action);
      joint.evaluated.push_back({is_sure ? Role::guard : Role::optional_guard, edge.guard, edge.origin});
    }
  }

  const Network& network_;
  VectorMoves moves_;
  std::size_t max_size_;
  const Budget& budget_;
  bool alone_;
  MayAbort may_abort_;
  bool may_abort_in_network_ = may_abort_(network_);
  Automaton result_;
  std::size_t size_ = 0;
  std::size_t grown_ = 0;
  std::unordered_map<HashedVector, LocationId, Hash> ids_;
  Table<LocationId, const HashedVector*> vectors_;
  HashedVector next_;
  std::unordered_map<JointMove, Shape, Hash> shapes_;
  std::unordered_map<Events, ActionId, Hash> actions_;
  Table<ActionId, Events> events_;
};

}  // namespace

std::vector<std::string> joined_names(std::size_t count, const std::function<NameParts(std::size_t)>& parts_of) {
  std::vector<std::string> names;
  for (std::size_t index = 0; index < count; ++index)
    names.push_back(fmt::format("{}", fmt::join(parts_of(index), "_")));
  return distinct_names(std::move(names), [&](std::size_t a, std::size_t b) { return parts_of(a) < parts_of(b); });
}

Product product_of(const Network& network, std::size_t max_size, const Budget& budget) {
  if (network.processes.size() == 1 && network.syncs.empty()) {
    const Process& process = *network.processes.begin();
    const auto plain = [](const Edge& edge) { return is_conjunctive(edge.guard); };
    if (std::ranges::all_of(process.edges, plain)) {
      return {{static_cast<const Header&>(network), process}};
    }
  }
  try {
    return ProductBuilder(network, max_size, budget).build();
  } catch (const ExprError& error) {
    throw ProductTooLarge(network.file, {1, 1}, fmt::format("in the product, {}", error.what()));
  }
}

Automaton flatten(const Network& network, std::size_t max_size, const Budget& budget) {
  return product_of(network, max_size, budget).automaton;
}

Network flat_if_lone(const Network& network, std::size_t max_size, const Budget& budget) {
  if (!network.is_lone()) return network;
  Network flat = as_network(flatten(network, max_size, budget));
  flat.fuller_names = network.fuller_names;
  return flat;
}

}  // namespace tacert
