#include "hunt/shrink.hpp"

#include <algorithm>

#include "model/analysis.hpp"

namespace tacert {
namespace {

template <class Element>
std::vector<Element> without(std::vector<Element> list, std::size_t index) {
  list.erase(list.begin() + static_cast<std::ptrdiff_t>(index));
  return list;
}

std::vector<Expr> simpler(Expr formula) {
  std::vector<Expr> results;
  const std::vector<Expr> parts = conjuncts(formula);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    results.push_back(conjunction(without(parts, index)));
    const Expr part = parts[index];
    const Integer bound = part->op == Op::comparison ? part[1].as_number().value_or(0) : 0;
    if (bound <= 0) continue;
    std::vector<Expr> lowered = parts;
    lowered[index] = comparison(part[0], part->relation, number(bound - 1));
    results.push_back(conjunction(lowered));
  }
  return results;
}

/// Each is smaller than the automaton in one respect and larger in none, the largest cuts first.
class Candidates {
 public:
  explicit Candidates(const Automaton& automaton) : original_(automaton) {
    for (const LocationId id : automaton.locations.ids()) drop_location(id);
    for (const EdgeId id : automaton.edges.ids())
      std::erase_if(copy().edges, [&, index = 0U](const Edge&) mutable { return index++ == id.index; });
    for (const Cell clock : automaton.variables.clocks()) drop_clock(clock.variable);
    for (const LocationId id : automaton.locations.ids()) simplify(id);
    for (const EdgeId id : automaton.edges.ids()) simplify(id);
    if (automaton.actions.size() > 1) merge_actions();
    std::erase_if(all, [](const Automaton& each) {
      return std::none_of(each.locations.begin(), each.locations.end(), [](const Location& l) { return l.initial; });
    });
  }

  std::vector<Automaton> all;

 private:
  Automaton& copy() { return all.emplace_back(original_); }

  /// With its edges; or with its edges and its start handed to another location.
  void drop_location(LocationId gone) {
    for (const LocationId heir : original_.locations.ids()) {
      Automaton& result = copy();
      if (heir == gone)
        std::erase_if(result.edges, [&](const Edge& e) { return e.source == gone || e.target == gone; });
      result.locations[heir].initial |= result.locations[gone].initial;
      result.locations.erase(result.locations.begin() + gone.index);
      for (Edge& edge : result.edges) {
        for (LocationId* end : {&edge.source, &edge.target}) {
          if (*end == gone) *end = heir;
          if (*end > gone) --end->index;
        }
      }
    }
  }

  /// The paper's automata have at least one clock.
  void drop_clock(Variable clock) {
    if (original_.variables.clocks().size() == 1) return;
    const auto reads = [&](Expr formula) { return variables_read(formula).contains(clock); };
    for (const Location& location : original_.locations) {
      if (reads(location.invariant)) return;
    }
    for (const Edge& edge : original_.edges) {
      if (reads(edge.guard) || variables_used(edge.update).contains(clock)) return;
    }
    Variables& kept = copy().variables = {};
    for (const Declaration& each : original_.variables.declarations()) {
      if (each.variable != clock) kept.declare(each);
    }
  }

  void simplify(LocationId id) {
    const Location& location = original_.locations[id];
    if (location.initial) copy().locations[id].initial = false;
    if (!location.urgent.is_false()) copy().locations[id].urgent = truth(false);
    for (const Expr invariant : simpler(location.invariant)) copy().locations[id].invariant = invariant;
  }

  void simplify(EdgeId id) {
    const Edge& edge = original_.edges[id];
    for (const Expr guard : simpler(edge.guard)) copy().edges[id].guard = guard;
    const std::vector<Update> resets = statements(edge.update);
    for (std::size_t index = 0; index < resets.size(); ++index)
      copy().edges[id].update = sequence(without(resets, index));
  }

  void merge_actions() {
    Automaton& result = copy();
    result.actions.resize(1);
    for (Edge& edge : result.edges) edge.action = ActionId(0);
  }

  const Automaton& original_;
};

}  // namespace

Automaton shrink(Automaton automaton, const std::function<bool(const Automaton&)>& still_fails) {
  while (true) {
    std::vector<Automaton> candidates = Candidates(automaton).all;
    const auto found = std::find_if(candidates.begin(), candidates.end(), still_fails);
    if (found == candidates.end()) return automaton;
    automaton = std::move(*found);
  }
}

}  // namespace tacert
