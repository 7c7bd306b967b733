#include <fmt/core.h>

#include "hunt/random_models.hpp"
#include "interpreter/evaluator.hpp"
#include "io/files.hpp"
#include "model/analysis.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"
#include "terms/subterms.hpp"

namespace tacert::test {
namespace {

/// Functions with every kind of loop, early returns, narrow locals, and much that fails.
class RandomFunctions {
 public:
  explicit RandomFunctions(std::uint64_t seed) : random_(seed) {}

  std::string next() {
    const std::string body = statement(3);
    return fmt::format(
        "int f() {{ int[-20,20] s = 1; int t = n; bool b; int[0,3] w[3]; int i1, i2, i3; {} {} return s + t; }}", body,
        statement(2));
  }

 private:
  std::string one_of(const std::vector<std::string>& words) { return random_.pick(words); }

  std::string term(int depth) {
    if (depth == 0) return one_of({"0", "1", "2", "n", "m", "s", "t", "b", "i1", "i2", "i3"});
    const std::string left = term(depth - 1);
    if (random_.one_in(4)) return one_of({"q[", "w["}) + left + "]";
    const std::string symbol = one_of({"+", "+", "-", "/", "%", "<", "==", "!=", "&&", "||", ">?"});
    return fmt::format("({} {} {})", left, symbol,
                       term(static_cast<int>(random_.below(static_cast<std::size_t>(depth)))));
  }

  std::string statement(int depth) {
    const std::string test = term(static_cast<int>(random_.below(3)));
    if (depth == 0)
      return fmt::format(fmt::runtime(one_of({"s = {};", "s += {};", "t += {};", "t = {};", "b = {};", "w[i1] = {};",
                                              "if ({}) return t;", "if ({}) s++;"})),
                         test);
    const std::string first = statement(depth - 1);
    const std::string second = statement(depth - 1);
    const std::string form =
        one_of({"{{ {1} {2} }}", "if ({0}) {{ {1} }} else {2}", "if ({0}) {1}", "for (k : int[0,2]) {{ t += k; {1} }}",
                "for (i{3} = 0; i{3} < n; i{3}++) {1}", "for (i{3} = m; i{3} < 2 && {0}; i{3}++) {1}",
                "{{ i{3} = 2; do {1} while (!b && --i{3} > 0); }}"});
    return fmt::format(fmt::runtime(form), test, first, second, depth);
  }

  Random random_;
};

std::string looping(const std::string& function, int size) {
  return xta(fmt::format("const int N = {}; int q[N], n; {}", size, function), "guard f() == 7;");
}

std::size_t graph_size(Expr expr) {
  std::size_t size = 0;
  for_each_subexpression(expr, [&](Expr part) { size += 1 + part->operands.size(); });
  return size;
}

}  // namespace

TEST_CASE("a function has the same value in a guard as in an update, also once it is written and read back") {
  RandomFunctions functions(3);
  Random random(4);
  int values = 0;
  int failures = 0;
  int large = 0;
  for (int count = 0; count < 300; ++count) {
    const std::string declarations = "int r; int[0,3] n; int[-1,2] m; int[0,3] q[3];" + functions.next();
    INFO(declarations);
    const Automaton running = read(xta(declarations, "assign r = f();"));
    std::vector<Automaton> testing{read(xta(declarations, "guard f() == r;"))};
    if (testing[0].edges.empty()) continue;
    testing.push_back(read(written(testing[0])));
    // Only a large guard is written as a function, and each drawing is a process.
    if (testing[0].edges.front().guard->size > 1'000 && ++large <= 20) testing.push_back(read(written_xml(testing[0])));
    for (int turn = 0; turn < 20; ++turn) {
      Valuation before{{}, {0, random.between(0, 3), random.between(-1, 2)}};
      for (int cell = 0; cell < 3; ++cell) before.integers.push_back(random.between(0, 3));
      const auto result = updated(running.variables, before, running.edges.front().update);
      ++(result ? values : failures);
      for (const Automaton& each : testing) {
        const auto holds = decide(each.variables, result.value_or(before), each.edges.front().guard);
        REQUIRE(holds == (result ? std::optional(true) : std::nullopt));
      }
    }
  }
  CHECK(values > 500);
  CHECK(failures > 500);
  CHECK(large > 10);
}

TEST_CASE("a loop in a guard costs in proportion to its turns, as a graph and in the text written") {
  const std::string function =
      GENERATE("int f() { int m; for (i : int[0,N-1]) if (q[i] > m) m = q[i]; return m; }",
               "int f() { int m, i; for (i = 1; i < N; i++) if (q[i] > q[m]) m = i; return m; }",
               "int f() { for (i : int[0,N-1]) if (q[i] == n) return i; return -1; }",
               "int f() { int i; bool done; while (i < n && !done) if (q[i] == 3) done = true; else i++; return i; }",
               "int f() { int m, i; for (i = n - 1; i >= 0; i--) m = m >? q[i]; return m; }",
               "int f() { int s; for (i : int[0,N-1]) s += q[i]; return s; }",
               "bool above(int k) { return q[k] > n; } int f() { return 7 * exists (i : int[0,N-1]) above(i); }");
  INFO(function);
  const Automaton small = read(looping(function, 50));
  const Automaton large = read(looping(function, 200));
  CHECK(graph_size(large.edges.front().guard) < 5 * graph_size(small.edges.front().guard));
  CHECK(written(large).size() < 5 * written(small).size());
  CHECK(written_xml(large).size() < 5 * written_xml(small).size());
  CHECK(read(written(large)).edges.front().guard == large.edges.front().guard);
}

TEST_CASE("only TChecker's format cannot hold such a guard") {
  const Workspace workspace("faults");
  replace_in("largest-of-20.xml", "N = 20", GENERATE("N = 20", "N = 70"));
  REQUIRE(tacert("certify all largest-of-20.xml --certificate proof --report page.html").code == 0);
  CHECK(tacert("recheck proof").code == 0);
  REQUIRE(tacert("convert largest-of-20.xml -o again.xml").code == 0);
  CHECK(tacert("compare largest-of-20.xml again.xml").code == 0);
  const ProcessResult refused = tacert("convert largest-of-20.xml -o -");
  CHECK(refused.code == 2);
  CHECK(refused.out.empty());
  CHECK_CONTAINS(refused.err, "largest-of-20.xml:11:2: TChecker cannot name a subterm");

  replace_in("again.xml", "== 0", "== 1");
  const ProcessResult refuted = tacert("compare largest-of-20.xml again.xml");
  CHECK(refuted.code == 1);
  CHECK_CONTAINS(refuted.out, "(if condition()) is not enabled\n");
}

TEST_CASE("such a function may stand in an invariant, whose map is written with names for its subterms") {
  const Workspace workspace;
  write_file("m.xta",
             "clock x; int[0,9] q[30]; int f() { int m; for (i : int[0,29]) if (q[i] > m) m = q[i]; return m; }"
             "process P() { state a { x <= f() }; init a; trans a -> a { assign q[3] = 5 - q[3]; }; } system P;");
  REQUIRE(tacert("transform inv m.xta -o inv.xml --map-out inv.map").code == 0);
  CHECK_CONTAINS(read_file("inv.map"), "a -> a when ($1=");
  CHECK(tacert("certify inv m.xta --target inv.xml --map inv.map").code == 0);
}

TEST_CASE("a loop is bounded by a constant in any place of its test, or by the few values of its variables") {
  const auto [function, value] = GENERATE(table<std::string, int>({
      {"int f() { int i, s; do { s += h; i++; } while (q[h] != s && i < 2); return i; }", 2},
      {"int f() { int i = h, c; while (i != t) { i = (i + 1) % 12; c++; } return c; }", 11},
      {"int g(int k) { if (k > 0) return 0; return 2147483647 + k; } int f() { return g(1); }", 0},
  }));
  const Automaton model =
      read(xta("int[0,11] h = 2, t = 1; int q[12];" + function, fmt::format("guard f() == {};", value)));
  CHECK(!after(model, "tau").empty());
}

TEST_CASE("a short loop that only its values bound fits TChecker's format") {
  const Automaton model = read(written(read(xta(
      "int[0,3] k = 1; int f() { int l, h = 2, m; while (l < h) { m = (l + h) / 2; if (m < k) l = m + 1; else h = m; }"
      "return l; }",
      "guard f() == 1;"))));
  CHECK(!after(model, "tau").empty());
}

TEST_CASE("a term that is written in steps overflows only where the term itself does") {
  const std::string operation = GENERATE("v * w * v", "v + w + m", "v - w - m", "v / w", "v * w", "v * v", "v % w",
                                         "(m > 3 ? m : v) % w", "v * -3", "-3 * v", "7 - v");
  const Automaton source = read(xta("bool on; int32_t v, w; int f() { int m; for (i : int[0,15]) if (on) m = m >? (" +
                                        operation + ") % 7 + i; return m; }",
                                    "guard f() > 17;"));
  const Expr guard = source.edges.front().guard;
  std::size_t locals = 0;
  const Steps steps = in_steps(guard, locals);
  REQUIRE(locals > 0);
  Variables variables = source.variables;
  const Variable result = Variable::integer("result", 0, 1);
  variables.declare({result, 0, {}});
  // Here any overflow fails.
  const auto narrow = [](Expr expr) {
    return rewritten(expr, [](Expr, Expr now) {
      if (now->op != Op::remainder) return now.is_formula() ? now : within(now, machine_range);
      const Expr quotient = arithmetic(Op::divide, now[0], now[1]);
      return choice(comparison(quotient, Relation::less_equal, number(largest_integer)), now, undefined());
    });
  };
  const std::function<Update(Update)> in_32_bits = [&](Update each) {
    std::vector<Update> parts;
    for (const Update part : each->parts) parts.push_back(in_32_bits(part));
    if (each->kind == Statement::assign) return assign(each->target, narrow(each->value));
    if (each->kind == Statement::branch) return branch(narrow(each->value), parts[0], parts[1]);
    return each->kind == Statement::sequence ? sequence(parts) : each;
  };
  const Update exact = sequence({steps.declarations, steps.assignments, assign(cell(result), steps.result)});
  const Update machine = in_32_bits(exact);
  const Expr narrow_guard = narrow(guard);
  const std::vector<Integer> corners{smallest_integer, -46341, -1, 0, 2, 46341, largest_integer};
  for (const Integer on : {0, 1}) {
    for (const Integer v : corners) {
      for (const Integer w : corners) {
        INFO(operation << " at " << on << ", " << v << ", " << w);
        const Valuation before{{}, {on, v, w, 0}};
        const auto outcome = [&](Update program) {
          const auto after = updated(variables, before, program);
          return after ? std::optional(after->integers.back() == 1) : std::nullopt;
        };
        CHECK(outcome(exact) == decide(variables, before, guard));
        CHECK(outcome(machine) == decide(variables, before, narrow_guard));
      }
    }
  }
}

TEST_CASE("a large term with an operation that always overflows can be written and read back") {
  std::string guard = "guard (z == 1 ? big * big : 1)";
  for (int turn = 0; turn < 46; ++turn) guard += " + z - z";
  const Automaton source = read(xta("int[65536,65537] big = 65536; int[0,1] z;", guard + " > 0;"));
  REQUIRE(needs_steps(source.edges.front().guard));
  CHECK(!after(read(written_xml(source)), "tau").empty());
}

TEST_CASE("a loop that nothing bounds is refused by name") {
  const std::string loop = GENERATE("while (k > 0) k--;", "while (k != 3) k = (k + 2) % 4;");
  CHECK_CONTAINS(refusal(looping("int f() { int k = n; " + loop + " return k; }", 1)),
                 "not supported: a loop in a guard or an invariant that has no evident bound");
}

}  // namespace tacert::test
