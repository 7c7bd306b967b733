#include "formats/uppaal/operators.hpp"

#include <map>

#include "formats/uppaal/objects.hpp"

namespace tacert::uppaal {
namespace {

constexpr Integer largest_shift = 30;

Expr is_negative(Expr value) {
  return range_of(value).min >= 0 ? truth(false) : comparison(value, Relation::less, number(0));
}

/// value · 2ⁿ, or value / 2ⁿ rounded down.
Expr shifted(Expr value, Expr places, bool left) {
  std::vector<Expr> table;
  for (Integer count = 0; count <= std::min(range_of(places).max, largest_shift) || table.empty(); ++count) {
    const Expr power = number(Integer{1} << count);
    const Expr rounded =
        arithmetic(Op::subtract, value, choice(is_negative(value), number(power->value - 1), number(0)));
    table.push_back(arithmetic(left ? Op::multiply : Op::divide, left ? value : rounded, power));
  }
  return looked_up(table, within(places, {0, std::ssize(table) - 1}));
}

Expr combined(char symbol, Expr a, Expr b) {
  if (symbol == '^') return comparison(a, Relation::not_equal, b);
  return symbol == '&' ? conjunction({a, b}) : disjunction({a, b});
}

/// Bit by bit, in two's complement, over as many bits as the operands can have.
Expr bitwise(char symbol, Expr left, Expr right) {
  Integer bits = 0;
  const auto fits = [&](Expr value) {
    return range_of(value).within({-(Integer{1} << bits), (Integer{1} << bits) - 1});
  };
  while (bits <= largest_shift && !(fits(left) && fits(right))) ++bits;
  const auto bit = [](Expr value, Integer place) {
    return as_formula(arithmetic(Op::remainder, shifted(value, number(place), false), number(2)));
  };
  Expr sum = choice(combined(symbol, is_negative(left), is_negative(right)), number(-(Integer{1} << bits)), number(0));
  for (Integer place = 0; place < bits; ++place) {
    sum = arithmetic(
        Op::add, sum,
        choice(combined(symbol, bit(left, place), bit(right, place)), number(Integer{1} << place), number(0)));
  }
  // The bits may skip an operand, which must have a value all the same.
  for (const Expr operand : {left, right}) sum = operand->partial ? choice(operand, sum, sum) : sum;
  return sum;
}

Expr power(Expr base, Expr exponent) {
  const Integer count = exponent.as_number().value_or(-1);
  if (count < 1 || count > 64)
    throw ExprError("not supported: '**' with an exponent that is not a small positive constant");
  return count == 1 ? base : arithmetic(Op::multiply, base, power(base, number(count - 1)));
}

}  // namespace

Expr apply_operator(const std::string& symbol, Expr left, Expr right) {
  static const std::map<std::string, Op> operations{
      {"+", Op::add}, {"-", Op::subtract}, {"*", Op::multiply}, {"/", Op::divide}, {"%", Op::remainder}};
  static const std::map<std::string, Relation> relations{{"<", Relation::less},           {"<=", Relation::less_equal},
                                                         {"==", Relation::equal},         {"!=", Relation::not_equal},
                                                         {">=", Relation::greater_equal}, {">", Relation::greater}};
  if (relations.contains(symbol)) return comparison(left, relations.at(symbol), right);
  if (operations.contains(symbol)) return arithmetic(operations.at(symbol), left, right);
  if (left->reads_clocks || right->reads_clocks) throw ExprError("a clock cannot be used with '" + symbol + "'");
  if (symbol == "xor") return combined('^', as_formula(left), as_formula(right));
  left = as_term(left);
  right = as_term(right);
  if (symbol == "<?" || symbol == ">?")
    return choice(comparison(left, symbol == "<?" ? Relation::less : Relation::greater, right), left, right);
  if (symbol == "<<" || symbol == ">>") return shifted(left, right, symbol == "<<");
  return symbol == "**" ? power(left, right) : bitwise(symbol[0], left, right);
}

}  // namespace tacert::uppaal
