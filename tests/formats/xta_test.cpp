#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {

TEST_CASE("a model in XTA is the same as in XML") {
  const auto in_xml = shared(read(read_file(example("queue.xml"))));
  const auto in_xta = shared(read(read_file(example("queue.xta"))));
  CHECK(in_xta->edges.size() == in_xml->edges.size());
  CHECK(compare(in_xta, in_xml, {.scope = Scope::all}).verdict() == Verdict::proved);
}

TEST_CASE("XTA reads the same however it was saved") {
  const std::string text = read_file(example("queue.xta"));
  const std::string body = text.substr(text.find('\n'));
  std::string wide = "\xFF\xFE";
  std::string windows;
  for (const char c : text) {
    wide += {c, '\0'};
    windows += c == '\n' ? "\r\n" : std::string(1, c);
  }
  const std::string saved = GENERATE_COPY("\xEF\xBB\xBF" + text, wide, windows, body, "/*\nsystem: caf\xE9 */" + body,
                                          "// system: a queue\n" + body, text.substr(0, text.size() - 1));
  CHECK(written(read(saved)) == written(read(text)));
}

TEST_CASE("XTA marks locations, and a transition without a source has the last one") {
  const Automaton model = read(
      "clock x; process P() { state a { x <= 2; 1 : 2 }, b { ; 3.5 }, c; urgent b; commit c; init a;"
      "trans a -> b {}, b -u-> c { guard x > 1; }, -> a { assign x = 0; }; } system P;"
      "progress { 1; } gantt { G : true -> 1; } query { A[] P.a imply x' == 1 }");
  CHECK(after(model, "3").empty());
  CHECK(after(model, "2 tau 0").empty());
  CHECK(after(model, "2 tau tau") == "(a, x=0) | (c, x=2)");
  CHECK(model.locations.back().committed);
  CHECK(model.warnings.size() == 2);
}

TEST_CASE("a process sees what is declared before it, and one that is not used may be unsupported") {
  const std::string unused = "process U() { clock x; state a { x' == 0.5 }; init a; }\n";
  CHECK(after(read(unused + xta("int i;", "assign i = 1;")), "tau") == "(b, i=1)");
  CHECK_CONTAINS(refusal(unused + "system U;"), "in template 'U': not supported: a real rate");
  CHECK_CONTAINS(refusal("process P() { state a { i }; init a; } int i; system P;"), "undeclared name 'i'");
}

TEST_CASE("the older grammar is read: constants, commas, references, and today's keywords as names") {
  const Automaton model = read(
      "const K 2, L K + 1; const M L; const v[2] {4, 5}; int n; clock x; chan do;\n"
      "process P(int count; const by) { state exists { x =< M, n < 9 }, return; init exists;\n"
      "  trans exists -> return { guard x => K, n == 0; sync do!; assign count := count + v[by]; }; }\n"
      "process Q { state if; init if; trans if -> if { sync do?; }; }\n"
      "A := P(n, 1); system A, Q;");
  CHECK(after(model, "1 A_do_Q_do_recv").empty());
  CHECK(after(model, "4").empty());
  CHECK(after(model, "3 A_do_Q_do_recv") == "(return_if, x=3, n=5)");
  CHECK_CONTAINS(model.warnings.at(0), "m.tck:3:36: warning: '=>' is UPPAAL 3's spelling of '>='");
  const std::string unmarked =
      "int n; process P(int k) { state a; init a; trans a -> a { assign k := 1; }; } A := P(n); system A;";
  CHECK(after(read(unmarked), "tau") == "(a, n=1)");
  CHECK_CONTAINS(warnings_on(unmarked), "passed by reference, as in UPPAAL 3");
  CHECK_CONTAINS(refusal("typedef int t;" + unmarked), "a variable needs a parameter with '&'");
  CHECK_CONTAINS(
      warnings_on("struct { int f; } v; process P(struct { int f; } s) { state a; init a; } A = P(v); system A;"),
      "passed by reference, as in UPPAAL 3");
  CHECK_CONTAINS(refusal(xta("int n; void f() {}", "guard n => 1;")), "expected");
}

TEST_CASE("the rarer forms of UPPAAL's grammar are read") {
  const auto [declarations, expression, value] = GENERATE(table<std::string, std::string, int>({
      {"const struct { int a, b, c; } s = { b: 2, 3, a: 1 };", "100 * s.a + 10 * s.b + s.c", 123},
      {"const int switch = 1, break = 2, string = 3, exit = 4, sum = 5, state = 6;",
       "switch + break + string + exit + sum + state", 21},
      {"int assert(int k) { return k; } int f() { assert(0); return 1; }", "f()", 1},
      {"typedef int[1,0] none_t; typedef int unused_t[0];", "(forall (k : none_t) false) + (sum (k : none_t) 5)", 1},
      {"int f() { return 4; } double unused(double d) { return sqrt(d); }", "(f)()", 4},
      {"typedef int[0,2] t; const int c[const t] = {1, 2, 3};", "sum (k : const t) c[k]", 6},
      {"clock x = 0;", "007 + \\ \n 1and 1", 1},
      {"", "exists (k : int) k == -32768", 1},
  }));
  INFO(declarations << expression);
  CHECK_CONTAINS(after(read(xta(declarations + "int r;", "assign r = " + expression + ";")), "tau"),
                 "r=" + std::to_string(value) + ")");
}

TEST_CASE("what UPPAAL's grammar has and tacert lacks is refused by name") {
  const auto [text, name] = GENERATE(table<std::string, std::string>({
      {xta("const string s = \"a\";", ""), "strings"},
      {xta("dynamic D();", ""), "dynamic templates"},
      {xta("", "assign spawn D();"), "dynamic templates"},
      {xta("", "assign exit();"), "dynamic templates"},
      {xta("int i; before_update { i = 0 }", ""), "before_update"},
      {xta("void f() { while (true) break; }", "assign f();"), "break"},
      {xta("void f() { switch (1) { case 1: ; } }", ""), "switch"},
      {xta("chan c;", "sync c;"), "synchronisation in the style of CSP"},
      {"process P() {} system P;", "a process without locations"},
      {"process P(int[1,0] k) { state a; init a; } system P;", "a system without processes"},
      {xta("int[1,0] i;", ""), "a variable whose range is empty"},
      {xta("int v[0];", ""), "an array without cells"},
      {xta("int v[3] = {1};", ""), "an initialiser with more or fewer elements"},
      {xta("clock x = 1;", ""), "a clock that does not start at 0"},
      {xta("clock x, y;", "guard x + y < 1;"), "this use of clocks"},
      {xta("clock x, y;", "assign x = 2 * y;"), "this use of clocks"},
      {xta("clock x; urgent broadcast chan c;", "guard x > 1; sync c!;"),
       "a clock test on an edge with an urgent channel"},
      {xta("void f() { clock x; }", "assign f();"), "a clock or a channel that is local to a function"},
      {xta("int i;", "assign i = 1 // once\r, i = 2\n;"), "a carriage return without a line feed in a comment"},
      {xta("int i;", "guard 2 ** i;"), "'**' with an exponent"},
      {"process P(int &r) { state a; init a; trans a -> a { assign r++; }; } Q(int[0,1] k) = P(k); system Q;",
       "assigning, through a reference, to a value parameter"},
  }));
  CHECK_CONTAINS(refusal(text), "not supported: " + name);
}

TEST_CASE("a byte-order mark between a star and a slash does not end a comment") {
  CHECK(after(read(xta("int n = 1 /* *\xEF\xBB\xBF/ + 1 /* */;", "assign n++;")), "tau") == "(b, n=2)");
}

TEST_CASE("a mistake in XTA gets its line and column") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"int i;\nprocess P() {\n  state a;\n  init b;\n}", "m.tck:4:8: undeclared location 'b'"},
      {"process P() { state a; init a;\ntrans a -> a { assign 1; guard 1; }; }",
       "m.tck:2:26: expected 'select', 'guard'"},
      {"process P() { state a; init a;\ntrans a -> a {} a -> a {}; }", "m.tck:2:17: expected ',' or ';', found 'a'"},
      {"process P() { state a; init a; trans -> a {}; }", "m.tck:1:38: expected a name, found '->'"},
      {"process P() { int i; init a; }", "m.tck:1:22: expected 'state', found 'init'"},
      {"process P() { state a; init a; }\n", "m.tck:2:1: the system line is missing"},
      {xta("const int k;", ""), "m.tck:1:11: a constant needs a value"},
      {xta("const int v[1] = {0}, k = v[1];", ""), "m.tck:1:28: this evaluation is invalid"},
      {xta("struct { int a, b; } s = { b: 1, 2 };", ""), "m.tck:1:34: the initialiser has too many elements"},
      {xta("int i @;", ""), "m.tck:1:7: '@' is not part of UPPAAL's language"},
      {xta("", "") + "int late;", "m.tck:4:5: nothing may follow the system line"},
      {"systm:m\nevent:a\nedge:P:l:l:a{do:x=0;y=0}", "m.tck:1:1: a model starts with 'system:NAME'"},
  }));
  CHECK_CONTAINS(refusal(text), message);
}

}  // namespace tacert::test
