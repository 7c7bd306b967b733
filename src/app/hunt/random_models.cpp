#include "hunt/random_models.hpp"

#include <array>

namespace tacert {
namespace {

Expr random_conjunction(Random& random, const Variables& variables, bool differences) {
  std::vector<Expr> parts(random.below(3));
  for (Expr& part : parts) part = random_constraint(random, variables, differences);
  return conjunction(parts);
}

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

}  // namespace tacert
