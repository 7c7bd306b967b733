#include "hunt/random_models.hpp"

#include <algorithm>
#include <array>

#include "terms/uses.hpp"

namespace tacert {
namespace {

Expr random_conjunction(Random& random, const Variables& variables, bool differences) {
  std::vector<Expr> parts(random.below(3));
  for (Expr& part : parts) part = random_constraint(random, variables, differences);
  return conjunction(parts);
}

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
    std::erase_if(all, [](const Automaton& each) { return std::ranges::none_of(each.locations, &Location::initial); });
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

  /// The corrigendum's automata have at least one clock.
  void drop_clock(Variable clock) {
    if (original_.variables.clocks().size() == 1) return;
    const auto reads = [&](Expr formula) { return variables_read(formula).contains(clock); };
    const auto uses = [&](const Edge& edge) {
      return reads(edge.guard) || variables_used(edge.update).contains(clock);
    };
    if (std::ranges::any_of(original_.locations, reads, &Location::invariant)) return;
    if (std::ranges::any_of(original_.edges, uses)) return;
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

Expr random_constraint(Random& random, const Variables& variables, bool differences) {
  // Upper bounds are favoured, or few random invariants would let a run go far.
  constexpr std::array relations{Relation::less,       Relation::less,  Relation::less_equal,    Relation::less_equal,
                                 Relation::less_equal, Relation::equal, Relation::greater_equal, Relation::greater};
  Expr clocks = cell(random.pick(variables.clocks()));
  if (differences && random.one_in(4)) clocks = arithmetic(Op::subtract, clocks, cell(random.pick(variables.clocks())));
  const Relation relation = random.pick(relations);
  return comparison(clocks, relation, number(random.between(0, 3)));
}

Automaton random_automaton(Random& random, bool differences) {
  Automaton automaton;
  automaton.name = "random";
  automaton.file = "random.tck";
  automaton.actions = {"a", "b"};
  automaton.variables.declare({Variable::clock("x"), 0, {}});
  if (!random.one_in(3)) automaton.variables.declare({Variable::clock("y"), 0, {}});
  const std::size_t locations = 1 + random.below(4);
  for (std::size_t index = 0; index < locations; ++index) {
    automaton.locations.push_back({.name = "l" + std::to_string(index),
                                   .invariant = random_conjunction(random, automaton.variables, differences),
                                   .urgent = truth(random.one_in(6)),
                                   .initial = index == 0 || random.one_in(5)});
  }
  for (std::size_t edges = random.below(2 * locations + 2); edges > 0; --edges) {
    Edge edge{LocationId(random.below(locations)), LocationId(random.below(locations)), ActionId(random.below(2))};
    edge.guard = random_conjunction(random, automaton.variables, differences);
    for (const Cell clock : automaton.variables.clocks()) {
      if (random.one_in(3)) edge.update = sequence({edge.update, reset(clock.variable)});
    }
    automaton.edges.push_back(edge);
  }
  return automaton;
}

Automaton shrink(Automaton automaton, const std::function<bool(const Automaton&)>& still_fails) {
  while (true) {
    std::vector<Automaton> candidates = Candidates(automaton).all;
    const auto found = std::ranges::find_if(candidates, still_fails);
    if (found == candidates.end()) return automaton;
    automaton = std::move(*found);
  }
}

}  // namespace tacert
