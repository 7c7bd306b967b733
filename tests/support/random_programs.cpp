#include "support/random_programs.hpp"

#include <array>

namespace tacert::test {

RandomPrograms::RandomPrograms(std::uint64_t seed, Integer cells) : random_(seed) {
  for (const Variable each : {Variable::clock("x"), Variable::clock("c", cells), Variable::integer("i", -2, 3),
                              Variable::integer("v", 0, 2, cells)}) {
    variables_.declare({each, 0, {}});
  }
}

Expr RandomPrograms::integer(int depth) {
  if (random_.one_in(2)) return cell(variables_.find("i")->variable);
  return cell(variables_.find("v")->variable, depth > 0 ? term(depth - 1) : number(random_.between(0, 1)));
}

Expr RandomPrograms::clock() {
  if (random_.one_in(2)) return cell(variables_.find("x")->variable);
  return cell(variables_.find("c")->variable, random_.one_in(2) ? integer(0) : number(random_.between(0, 1)));
}

Expr RandomPrograms::term(int depth) {
  if (depth == 0 || random_.one_in(3)) return random_.one_in(2) ? number(random_.between(-2, 3)) : integer(depth);
  const Expr left = term(depth - 1);
  const Expr right = term(depth - 1);
  if (random_.one_in(5)) return choice(condition(depth - 1), left, right);
  constexpr std::array ops{Op::add, Op::subtract, Op::multiply, Op::divide, Op::remainder};
  return arithmetic(random_.pick(ops), left, right);
}

Expr RandomPrograms::condition(int depth) {
  if (depth > 0 && random_.one_in(3)) return negation(conjunction({condition(depth - 1), condition(depth - 1)}));
  const Expr left = term(depth);
  const auto relation = static_cast<Relation>(random_.below(6));
  return comparison(left, relation, term(0));
}

Expr RandomPrograms::guard() {
  constexpr std::array relations{Relation::less, Relation::less_equal, Relation::equal, Relation::greater_equal,
                                 Relation::greater};
  std::vector<Expr> parts(random_.below(3));
  for (Expr& part : parts) {
    Expr clocks = clock();
    if (random_.one_in(4)) clocks = arithmetic(Op::subtract, clocks, clock());
    const Relation relation = random_.pick(relations);
    part = random_.one_in(3) ? condition(1) : comparison(clocks, relation, term(1));
  }
  return conjunction(parts);
}

Update RandomPrograms::update(int depth) {
  const std::size_t kind = random_.below(depth == 0 ? 3 : 7);
  if (kind < 3) {
    const Expr target = kind == 0 ? integer(1) : clock();
    const Expr value = term(1);
    return assign(target, kind == 2 ? arithmetic(Op::add, clock(), value) : value);
  }
  const Update first = update(depth - 1);
  if (kind == 6) {
    const Variable counter = Variable::local("k" + std::to_string(depth));
    const Expr again = conjunction({comparison(cell(counter), Relation::less, number(3)), condition(0)});
    return sequence(
        {declare(counter),
         loop(again, sequence({first, assign(cell(counter), arithmetic(Op::add, cell(counter), number(1)))}))});
  }
  const Update second = update(depth - 1);
  return kind == 5 ? branch(condition(1), first, second) : sequence({first, second});
}

Valuation RandomPrograms::valuation() {
  Valuation valuation = Valuation::initial(variables_);
  for (Rational& each : valuation.clocks) each = Rational(random_.between(0, 6)) / 2;
  for (const Cell each : variables_.integers()) {
    valuation.integers[variables_.slot(each)] = random_.between(each.variable->min, each.variable->max);
  }
  return valuation;
}

Automaton RandomPrograms::automaton() {
  Automaton automaton;
  automaton.variables = variables_;
  automaton.actions = {"a", "b"};
  for (const char* name : {"l0", "l1", "l2"}) {
    automaton.locations.push_back({.name = name,
                                   .invariant = guard(),
                                   .urgent = truth(random_.one_in(5)),
                                   .initial = automaton.locations.empty()});
  }
  for (int count = 0; count < 4; ++count) {
    automaton.edges.push_back({LocationId(random_.below(3)),
                               LocationId(random_.below(3)),
                               ActionId(random_.below(2)),
                               {},
                               guard(),
                               update(1)});
  }
  return automaton;
}

}  // namespace tacert::test
