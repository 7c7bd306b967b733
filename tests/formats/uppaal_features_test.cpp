// What stopwatches, priorities, branch points, doubles and hybrid clocks mean, and what of them is refused.

#include "support/catch.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

/// One process that waits in `a` under this invariant.
std::string waiting(const std::string& declarations, const std::string& invariant, const std::string& update = "") {
  return declarations + " process P() { state a { " + invariant + " }; init a; trans a -> a { assign " + update +
         "; }; } system P;";
}

/// P sends on c from a, through the branch point d. Q receives.
std::string branching(const std::string& branches, const std::string& receiver = "") {
  return "chan c; int[0,9] n, m; process P() { state a, b; branchpoint d, e; init a; trans a -> d { sync c!; assign n "
         "= "
         "2; }" +
         branches + "; } process Q() { state q; init q; trans q -> q { sync c?; assign " + receiver +
         "; }; } system P, Q;";
}

}  // namespace

TEST_CASE("a clock stands still where its rate is 0") {
  CHECK(after(read(waiting("clock x, y;", "x' == 0 && y <= 3")), "2") == "(a, x=0, y=2)");
  CHECK(after(read(waiting("clock x; bool on;", "on == x'", "on = !on")), "1 tau 2 tau 4") == "(a, x=2, on=0)");
  CHECK(after(read(waiting("clock x[2];", "forall (i : int[0,1]) x[i]' == i and x[i] <= 2")), "2") ==
        "(a, x[0]=0, x[1]=2)");
  CHECK(after(read(waiting("clock x[2]; int[0,1] i;", "x[i]' == 0", "i = 1")), "1 tau 2") ==
        "(a, x[0]=2, x[1]=1, i=1)");
  CHECK(after(read("clock x; process P() { state a { x <= 1 }; init a; } process Q() { state b { x' == 0 }; init b; } "
                   "system P, Q;"),
              "5") == "(a_b, x=0)");
}

TEST_CASE("rates that are not valid allow no delay") {
  const Automaton counting = read(waiting("clock x; int[0,2] n;", "x' == n", "n++"));
  CHECK(after(counting, "tau 1 tau") == "(a, x=1, n=2)");
  CHECK(after(counting, "tau tau 0").empty());
  const Automaton rivals = read(waiting("clock x; int[0,1] n;", "x' == 0 && x' == n", "n++"));
  CHECK(after(rivals, "1 tau") == "(a, x=0, n=1)");
  CHECK(after(rivals, "tau 1").empty());
}

TEST_CASE("a step exists only if none of a higher priority does") {
  const auto model = [](const std::string& levels, const std::string& system, const std::string& invariant = "true") {
    return read("clock x; broadcast chan p, q[2]; " + levels +
                " process P() { state a, b; init a; trans a -> b { sync p!; }; }"
                " process Q() { state a, b { " +
                invariant + " }; init a; trans a -> b { guard x >= 1; sync q[1]!; }; } system " + system + ";");
  };
  const auto is_blocked = [](const Automaton& product) { return after(product, "1 P_p").empty(); };
  CHECK(!is_blocked(model("", "P, Q")));
  CHECK(is_blocked(model("", "P < Q")));
  CHECK(after(model("", "P < Q"), "1/2 P_p") == "(b_a, x=1/2)");
  CHECK(after(model("", "P < Q"), "5") == "(a_a, x=5)");
  CHECK(is_blocked(model("chan priority default < q;", "P, Q")));
  CHECK(is_blocked(model("chan priority p < q[1];", "P, Q")));
  CHECK(!is_blocked(model("chan priority default < q[0];", "P, Q")));
  // The channel decides first, and the step must lead to a state.
  CHECK(!is_blocked(model("chan priority q < default;", "P < Q")));
  CHECK(!is_blocked(model("", "P < Q", "x < 1")));
}

TEST_CASE("a sync has the highest level among the processes that take part") {
  const auto model = [](const std::string& guard) {
    return read(
        "broadcast chan c; process S() { state a; init a; trans a -> a { sync c!; }; }"
        "process M() { state a; init a; trans a -> a {}; }"
        "process R() { bool on; state a; init a; trans a -> a { guard " +
        guard + "; sync c?; }; } system S < M < R;");
  };
  CHECK(after(model("!on"), "M_tau").empty());
  CHECK(!after(model("on"), "M_tau").empty());
  CHECK(after(model("on"), "S_c").empty());
}

TEST_CASE("each branch is a choice whatever its weight, and its update runs after the stem's") {
  CHECK(after(read(branching(", d -> a { assign n *= 3; probability 0; }, d -> b { select i : int[0,1]; assign n += i; "
                             "probability 1 / 0; }")),
              "P_c_Q_c_recv") == "(a_q, n=6, m=0) | (b_q, n=2, m=0) | (b_q, n=3, m=0)");
  CHECK(after(read(branching(", d -> b { assign m++; }", "m += 2")), "P_c_Q_c_recv") == "(b_q, n=2, m=3)");
  CHECK(after(read(branching(", d -> b { assign m = 1; }", "m = 1")), "P_c_Q_c_recv") == "(b_q, n=2, m=1)");
  CHECK_CONTAINS(refusal("int n; process P() { state a; branchpoint d; init a; trans a -> d { select i : int[0,1]; }, "
                         "d -> a { assign n = i; }; } system P;"),
                 "undeclared name 'i'");
}

TEST_CASE("doubles and hybrid clocks are erased, and the rest of an update stays") {
  const std::string declarations =
      "int n; clock x; hybrid clock h; double d = sqrt(2.5e-1) * M_PI, v[2] = {1, 0.5}; const double K = 2;"
      "struct { int k; double w; } s, t = {4, 1.5};"
      "double half(double a) { if (a > 1.0) return a / 2; return x * 2; }"
      "void grow(double &a) { while (a < 10) a *= 2; }"
      "void both() { n++; if (d > 1 && n > 0) d = 0; else h = -d; while (d > 1) d = half(d); }"
      "void set(int k) { d = k; } void call() { n++; if (d > 1) set(n); } void take(double a) { d = a; }"
      "bool checked() { assert(n > 0); return true; }"
      "double from_one[int[1,2]]; void sure() { assert(n > 0); while (d > 1) d /= 2; }";
  const auto [update, state] = GENERATE(table<std::string, std::string>({
      {"d = 1.5, n = 1, h = 0", "(a, x=0, n=1, s_k=0, t_k=4)"},
      {"d += half(v[n]) + fabs(n), n = 2, d++", "(a, x=0, n=2, s_k=0, t_k=4)"},
      {"d = n > 0 ? K : 1, grow(d), both()", "(a, x=0, n=1, s_k=0, t_k=4)"},
      {"call(), take(x * 2), d = abs(x) - x, grow(from_one[fint(d)])", "(a, x=0, n=1, s_k=0, t_k=4)"},
      {"n = 1, sure()", "(a, x=0, n=1, s_k=0, t_k=4)"},
      {"sure()", ""},
      {"take(checked())", ""},
      {"n = true ? 1 : (sum (floor : int[0,1]) floor)", "(a, x=0, n=1, s_k=0, t_k=4)"},
      {"s = t, s.w = random(3), v[fint(d)] = sum (i : int[0,1]) v[i]", "(a, x=0, n=0, s_k=4, t_k=4)"},
  }));
  CHECK(after(read(waiting(declarations, "h' == -half(h) * K", update)), "tau") == state);
}

TEST_CASE("what UPPAAL's reference leaves undefined, or to its statistical engine, is refused by name") {
  const char* decides = "not supported: a double or a hybrid clock that decides";
  const char* changes = "not supported: a double or a hybrid clock in code that also changes";
  const char* fails = "in code that may also have an invalid evaluation";
  const auto [text, message] = GENERATE_COPY(table<std::string, std::string>({
      {waiting("clock x;", "x' == -1"),
       "a rate other than 0 or 1 for a clock that is not hybrid, so this is a statistical"},
      {waiting("clock x; int[2,3] n = 2;", "x' == n"), "a rate other than 0 or 1"},
      {waiting("clock x;", "x' == 1.0"), "a real rate"},
      {waiting("clock x, y;", "x' == 2 * y"), "a real rate"},
      {waiting("clock x;", "x' == 0 && x' == 1"), "two rates for one clock that conflict"},
      {"clock x; process P(const int[0,1] i) { state a { x' == i }; init a; } system P;", "two rates for one clock"},
      {waiting("clock x; bool b;", "b imply x' == 0"), "a clock rate that is not a conjunct"},
      {waiting("clock x;", "x' <= 1"), "a clock rate that is not a conjunct"},
      {xta("clock x;", "guard x' == 0;"), "a clock rate that is not a conjunct"},
      {waiting("int n;", "n' == 0"), "only a clock has a rate"},
      {waiting("clock x[2];", "x[2]' == 0"), "the index is out of range"},
      {waiting("hybrid clock h;", "h <= 3"), decides},
      {xta("double d; int n;", "guard n == 0 || d > 1;"), decides},
      {xta("int n;", "guard n < 1e3;"), decides},
      {xta("int n; double d;", "assign n = fint(d);"), decides},
      {xta("int n; double d;", "assign n = n > 0 ? 1 : d;"), decides},
      {xta("int n; double d;", "assign n = d > 0 ? 1 : 2;"), decides},
      {xta("int n; struct { double d; } s, t;", "assign n = s == t;"), decides},
      {xta("int n; double d; int f(int k) { return k; }", "assign n = f(d);"), decides},
      {xta("int n; double d; int f() { if (d > 0) return 1; return 2; }", "assign n = f();"), decides},
      {xta("int v[2]; double d;", "assign v[fint(d)] = 1;"), decides},
      {xta("clock x;", "assign x = 0.5;"), decides},
      {xta("int n; double d; void f() { if (d > 0) n = 1; }", "assign f();"), changes},
      {xta("int n; double d; void f() { if (d > 0) return; n = 1; }", "assign f();"), changes},
      {xta("int n; double d; void f() { assert(n > 0); if (d > 0) return; d = 1; }", "assign f();"), fails},
      {xta("int n; double d; void f() { if (d > 0) assert(n > 0); }", "assign f();"), fails},
      {xta("int n; double d; void f() { while (n == 0) { int k; if (d > 0) k = 1; } }", "assign f();"), fails},
      {xta("double d; void f() { if (d > 0) while (true) {} }", "assign f();"), fails},
      {xta("double v[2]; void g(double &a) {} int f() { assert(false); if (v[0] > 1) return 1; return 0; }",
           "assign g(v[f()]);"),
       fails},
      {xta("int n; void g(double a) {}", "assign g(n = 1 / (true ? 2 : 2.5) > 0);"), "on one side of a '?:'"},
      {xta("int n;", "guard n / (false ? 2.5 : 2) > 0;"), "on one side of a '?:'"},
      {xta("int n; double f() { return 1; }", "guard n / (true ? 2 : f()) > 0;"), "on one side of a '?:'"},
      {xta("int n; double d;", "assign d = n++;"), changes},
      {xta("int n; double d;", "assign d > 0 && n++;"), changes},
      {xta("hybrid clock h; void f(clock &c) { c = 0; }", "assign f(h);"), "a reference of which only"},
      {xta("chan c; chan priority c < default < c;", ""), "two priorities for one channel"},
      {xta("chan c; chan priority c; chan priority default;", ""), "a second 'chan priority'"},
      {xta("int n; chan priority n;", ""), "expected a channel"},
      {"broadcast chan c; chan priority c; process P() { state a; init a; trans a -> a {}, a -> a { sync c!; }; } "
       "system P;",
       "priorities without 'default'"},
      {branching(""), "a branch point without branches"},
      {branching(", d -> b { guard n > 0; }"), "a guard on a branch"},
      {branching(", d -> b { sync c!; }"), "a channel on a branch"},
      {branching(", d -> e {}, e -> b {}"), "a branch that leads to a branch point"},
      {branching(", d -> b { assign m = 1; }", "m = 2"),
       "may not commute with that of its sync partner Q: both use 'm'"},
      {branching(", d -> b { assign m = n; }", "n = 0"), "both use 'n'"},
      {branching(", d -> b { assign m++; }", "m--"), "both use 'm'"},
  }));
  CHECK_CONTAINS(refusal(text), message);
}

}  // namespace tacert::test
