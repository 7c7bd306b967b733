#include <functional>
#include <map>

#include "uppaal/lowering.hpp"

namespace tacert::uppaal {
namespace {

/// Of the largest power of two that is a constant of 32 bits.
constexpr Integer top_exponent = 30;

Expr power_of_two(Integer exponent) { return number(Integer{1} << exponent); }

Expr is_negative(Expr value) {
  return value->range.min >= 0 ? truth(false) : comparison(value, Relation::less, number(0));
}

/// `result`, but with no value where `operand` has none, though `result` may not look at it.
Expr strict_in(Expr operand, Expr result) { return operand->partial ? choice(operand, result, result) : result; }

/// value / 2ⁿ, rounded down.
Expr shifted_right(Expr value, Integer places) {
  if (places == 0) return value;
  if (places > top_exponent) return strict_in(value, choice(is_negative(value), number(-1), number(0)));
  const Expr power = power_of_two(places);
  // Division rounds towards 0. Lowering the dividend makes up for that unless it overflows; else the quotient is
  // lowered.
  const Expr lowered = arithmetic(Op::subtract, value, choice(is_negative(value), number(power->value - 1), number(0)));
  if (lowered.is_storable()) return arithmetic(Op::divide, lowered, power);
  return arithmetic(Op::subtract, arithmetic(Op::divide, value, power),
                    is_negative(arithmetic(Op::remainder, value, power)));
}

/// `at(n)` for n = `places`, or for n = `last` if that is less.
Expr by_count(Expr places, Integer last, const std::function<Expr(Integer)>& at) {
  const Interval counts = places->range.intersection({0, last});
  const Integer first = std::min(counts.min, last);
  std::vector<Expr> table;
  for (Integer count = first; count <= std::max(counts.max, first); ++count) table.push_back(at(count));
  return looked_up(table, arithmetic(Op::subtract, places, number(first)));
}

/// value · 2ⁿ, for n up to `last`. No product is of two constants that need not occur together, or of two variables.
Expr scaled(Expr value, Expr places, Integer last) {
  if (value.as_number()) return arithmetic(Op::multiply, value, by_count(places, last, power_of_two));
  return by_count(places, last, [&](Integer count) { return arithmetic(Op::multiply, value, power_of_two(count)); });
}

Expr shifted_left(Expr value, Expr places) {
  if (places->range.max <= top_exponent) return scaled(value, places, top_exponent);
  const Expr beyond = arithmetic(Op::subtract, places, number(top_exponent));
  const Expr far =
      arithmetic(Op::multiply, scaled(value, beyond, longest_shift - top_exponent), power_of_two(top_exponent));
  if (places->range.min > top_exponent) return far;
  return choice(comparison(places, Relation::greater, number(top_exponent)), far, scaled(value, places, top_exponent));
}

/// Only a negative count is invalid.
Expr shifted(Expr value, Expr places, bool left) {
  places = within(places, {0, Interval::unbounded});
  if (left) return shifted_left(value, places);
  return by_count(places, top_exponent + 1, [&](Integer count) { return shifted_right(value, count); });
}

Expr combined(char symbol, Expr a, Expr b) {
  if (symbol == '^') return comparison(a, Relation::not_equal, b);
  return symbol == '&' ? conjunction({a, b}) : disjunction({a, b});
}

/// Bit by bit, in two's complement, over as many bits as the operands can have.
Expr bitwise(char symbol, Expr left, Expr right) {
  Integer bits = 0;
  const auto fits = [&](Expr value) { return value->range.within({-(Integer{1} << bits), (Integer{1} << bits) - 1}); };
  const auto masks = [&](Expr value) { return symbol == '&' && value->range.min >= 0 && fits(value); };
  while (bits <= top_exponent && !(fits(left) && fits(right)) && !masks(left) && !masks(right)) ++bits;
  const auto bit = [](Expr value, Integer place) {
    return as_formula(arithmetic(Op::remainder, shifted_right(value, place), number(2)));
  };
  Expr sum = choice(combined(symbol, is_negative(left), is_negative(right)), number(-(Integer{1} << bits)), number(0));
  for (Integer place = 0; place < bits; ++place) {
    const Expr is_set = combined(symbol, bit(left, place), bit(right, place));
    sum = arithmetic(Op::add, sum, choice(is_set, power_of_two(place), number(0)));
  }
  return strict_in(left, strict_in(right, sum));
}

Expr power(Expr base, Expr exponent) {
  const Integer count = exponent.as_number().value_or(-1);
  if (count < 0 || count > 64)
    throw ExprError("not supported: '**' with an exponent that is not a constant from 0 to 64");
  if (count == 0) return strict_in(base, number(1));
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
  if (left->reads_clocks || right->reads_clocks) throw ClockError("a clock cannot be used with '" + symbol + "'");
  if (symbol == "xor") return combined('^', as_formula(left), as_formula(right));
  left = as_term(left);
  right = as_term(right);
  if (symbol == "<?" || symbol == ">?")
    return choice(comparison(left, symbol == "<?" ? Relation::less : Relation::greater, right), left, right);
  if (symbol == "<<" || symbol == ">>") return shifted(left, right, symbol == "<<");
  return symbol == "**" ? power(left, right) : bitwise(symbol[0], left, right);
}

}  // namespace tacert::uppaal
