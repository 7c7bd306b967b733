#include <fmt/core.h>

#include "interpreter/evaluator.hpp"
#include "model/analysis.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

std::string declared(const char* name, Interval range) {
  return fmt::format("int[{},{}] {} = {};", range.min, range.max, name, range.min);
}

Integer in_cpp(Integer a, const std::string& symbol, Integer b) {
  if (symbol == "<<" || symbol == ">>") return symbol == "<<" ? a * (Integer{1} << b) : a >> b;
  if (symbol == "&") return a & b;
  return symbol == "|" ? a | b : a ^ b;
}

std::vector<Integer> corners_of(Interval range) {
  std::vector<Integer> values{range.min, range.min + 1, -2'000'000'000, -6, -1, 0, 1, 5, 30, range.max - 1, range.max};
  std::erase_if(values, [&](Integer each) { return each < range.min || each > range.max; });
  return values;
}

}  // namespace

TEST_CASE("bit operators agree with C++ over all 32 bits, and no term written for them can overflow") {
  const auto [symbol, left, right] = GENERATE(table<std::string, Interval, Interval>({
      {"&", machine_range, machine_range},
      {"&", machine_range, {0, 255}},
      {"|", machine_range, machine_range},
      {"|", {-9, 9}, {0, largest_integer}},
      {"^", machine_range, machine_range},
      {">>", machine_range, {0, 31}},
      {"<<", {-1, 0}, {0, 31}},
      {"<<", {-32768, 32767}, {0, 16}},
  }));
  const std::string text =
      xta(declared("u", left) + declared("v", right) + "int32_t r;", "assign r = u " + symbol + " v;");
  INFO(text);
  const Automaton model = read(text);
  CHECK(model.warnings.empty());
  const Expr term = model.edges.front().update->value;
  CHECK(!term->may_overflow);
  for (const Integer u : corners_of(left)) {
    for (const Integer v : corners_of(right)) {
      INFO(u << ", " << v);
      CHECK(evaluate(model.variables, {{}, {u, v, 0}}, term) == Rational(in_cpp(u, symbol, v)));
    }
  }
  for (const std::string& again : {written(model), written_xml(model)}) CHECK(warnings_on(again).empty());
}

TEST_CASE("only an invalid evaluation disables an edge") {
  const std::string declarations =
      "int32_t r; int m = -5, n = 40, i; int32_t w = 2000000000; int v[2]; const int five = 5;"
      "int clear() { w = 0; return 1; } int small(const int[0,3] &k) { return k; }"
      "int[0,INT32_MAX] natural(int k) { return k; } int sure(bool b) { assert b; return 1; }"
      "int spare() { for (k : int[0,5]) if (k < i) { const int[0,3] c = k; } return 1; }";
  const auto [expression, value] = GENERATE(table<std::string, std::string>({
      {"m >> 31", "-1"},
      {"m >> n", "-1"},
      {"5 >> 40", "0"},
      {"-1 << (n - 9)", "-2147483648"},
      {"i << n", "0"},
      {"(1 << n) > 0", "1"},
      {"m ** 0", "1"},
      {"(w + w) / 4 + (w + w) * clear() / 8", "1500000000"},
      {"(i ? 1 / i : w + w) * clear() / 4", "1000000000"},
      {"spare() + sure(true)", "2"},
      {"1 >> m", ""},
      {"0 << m", ""},
      {"v[n] >> 31", ""},
      {"v[n] & 0", ""},
      {"v[n] ** 0", ""},
      {"small(five)", ""},
      {"natural(m)", ""},
      {"sure(i)", ""},
  }));
  INFO(expression);
  const std::string reached = after(read(xta(declarations, "assign r = " + expression + ";")), "tau");
  CHECK(reached.substr(0, reached.find(", m=")) == (value.empty() ? "" : "(b, r=" + value));
  if (expression.find("clear") != std::string::npos) return;
  const std::string guard = value.empty() ? " < 0 || true" : " == " + value;
  CHECK(after(read(xta(declarations, "guard (" + expression + ")" + guard + ";")), "tau").empty() == value.empty());
}

TEST_CASE("a term of the model that can overflow gets a warning at its operator") {
  const std::string declarations = "int i; int32_t w; int next(const int k) { return k + 1; }";
  CHECK_CONTAINS(warnings_on(xta(declarations, "guard i * i * i > 0;")), "m.tck:2:62: warning: this '*' can overflow");
  CHECK_CONTAINS(warnings_on(xta(declarations, "assign w++;")), "this '+' can overflow");
  CHECK_CONTAINS(warnings_on(xta(declarations, "guard abs(w) > 0;")), "can overflow");
  CHECK_CONTAINS(warnings_on(xta(declarations, "guard w >> i;")), "the count of this '>>' can be over 31");
  CHECK(warnings_on(xta(declarations, "guard next(i) * i > w / 2 + 1; assign w = w | 1 << (i <? 30);")).empty());
  CHECK_CONTAINS(refusal(xta("", "guard 1 << 31;")), "not supported: a constant term that overflows 32 bits");
}

}  // namespace tacert::test
