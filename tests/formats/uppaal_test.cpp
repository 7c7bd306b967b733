#include "writers/uppaal/writer.hpp"

#include <sstream>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"
#include "support/random_programs.hpp"
#include "terms/escape.hpp"

namespace tacert::test {
namespace {

std::string label(const char* kind, const std::string& text) {
  return "<label kind='" + std::string(kind) + "'>" + escaped_markup(text) + "</label>";
}

/// From location a to b.
std::string edge(const std::string& guard, const std::string& sync = "", const std::string& update = "",
                 const std::string& select = "") {
  return "<transition><source ref='0'/><target ref='1'/>" + label("select", select) + label("guard", guard) +
         label("synchronisation", sync) + label("assignment", update) + "</transition>";
}

std::string process(const std::string& name, const std::string& edges, const std::string& parameters = "",
                    const std::string& in_a = "") {
  return "<template><name>" + name + "</name><parameter>" + escaped_markup(parameters) +
         "</parameter><location id='0'><name>a</name>" + in_a +
         "</location><location id='1'><name>b</name></location><init ref='0'/>\n" + edges + "</template>";
}

std::string xml(const std::string& declarations, const std::string& templates,
                const std::string& system = "system P;") {
  return "<nta><declaration>" + escaped_markup(declarations) + "</declaration>\n" + templates + "<system>" +
         escaped_markup(system) + "</system></nta>";
}

std::string as_xml(const Automaton& automaton, std::string& warnings) {
  std::ostringstream out;
  write_uppaal(out, automaton, [&](const std::string& line) { warnings += line; });
  return out.str();
}

}  // namespace

TEST_CASE("UPPAAL's expressions have their values, in updates and in guards") {
  const std::string declarations =
      "int r; int i = 6; int[-9,9] m = -5; bool t = true; const int c[2][3] = {{1,2,3},{4,5,6}}; int v[3] = {7,0,9};"
      "typedef int[1,3] id_t; int w[id_t] = {1,2,3}; typedef struct { int a; bool b[2]; } s_t; s_t s[2] = "
      "{{1,{0,1}},{2,{1,0}}};"
      "int find(int x) { for (k : int[0,2]) if (v[k] == x) return k; return -1; }"
      "int scan(int x) { int k = 0; while (k < 3) { if (v[k] == x) return k; k++; } return -1; }"
      "int total(const int &u[3]) { int n, k; for (k = 0; k < 3; ++k) n += u[k]; return n; }"
      "s_t other(int k) { return s[1 - k]; }";
  const auto [expression, value] = GENERATE(table<std::string, int>({
      {"2 + 3 * i - 7 / 2", 17},
      {"m / 2 * 10 + m % 2", -21},
      {"(i <? 4) + (i >? 4)", 10},
      {"(i & 3) + (i | 1) * 10 + (i ^ 5) * 100", 372},
      {"(m & 6) + (m | 2) * 10", -48},
      {"(i << 2) + (m >> 1)", 21},
      {"not t or i == 6 and m < 0", 1},
      {"t imply i < 0", 0},
      {"t xor i", 0},
      {"i > 5 ? m : 1 / 0", -5},
      {"5 == true", 0},
      {"abs(m)", 5},
      {"c[i - 5][i / 3]", 6},
      {"w[i / 2]", 3},
      {"s[i - 5].a + s[0].b[i - 5]", 3},
      {"s[0] == s[1]", 0},
      {"forall (k : id_t) w[k] == k", 1},
      {"exists (k : id_t) w[k] > 3", 0},
      {"sum (k : id_t) w[k] * k", 14},
      {"find(9) * 10 + find(i)", 19},
      {"scan(0) * 10 + scan(i)", 9},
      {"total(v) + total(w)", 22},
      {"other(i - 6).a", 2},
  }));
  INFO(expression);
  const std::string guard = "(" + expression + ") == " + std::to_string(value);
  CHECK_CONTAINS(after(read(xml(declarations, process("P", edge(guard, "", "r := " + expression)))), "tau"),
                 "(b, r=" + std::to_string(value) + ",");
}

TEST_CASE("UPPAAL's updates run from left to right, and one that fails disables the edge") {
  const std::string declarations =
      "int[0,9] i = 1; int[0,9] v[3]; void swap(int[0,9] &p, int[0,9] &q) { int t = p; p = q; q = t; }"
      "int bump() { return ++i; } void copy(int[0,3] n) { n++; v[0] = n; } void move(int[0,9] &p) { i++; p = 7; }"
      "void count() { do v[0]++; while (bump() < 4); } void stop() { if (i == 1) return; else v[1] = 1; v[2] = 1; }"
      "void fill() { int u[3] = {3, 2, 1}; v = u; } void early() { int u[3] = {i, bump(), i}; v = u; }"
      "void keep(const int &n) { i = 5; v[0] = n; } void ignore(int[0,9] &p) {} int abs(int n) { return 7; }";
  const auto [statements, values] = GENERATE(table<std::string, std::string>({
      {"v[i++] = 5, v[i] += 2", "i=2, v=[0,5,2]"},
      {"v[0] = i + bump()", "i=2, v=[3,0,0]"},
      {"v[0] = (i = 4) + 1", "i=4, v=[5,0,0]"},
      {"v[0] = i == 0 && bump()", "i=1, v=[0,0,0]"},
      {"swap(i, v[2])", "i=0, v=[0,0,1]"},
      {"copy(i)", "i=1, v=[2,0,0]"},
      {"move(v[i])", "i=2, v=[0,7,0]"},
      {"count()", "i=4, v=[3,0,0]"},
      {"stop()", "i=1, v=[0,0,0]"},
      {"i--, stop()", "i=0, v=[0,1,1]"},
      {"fill()", "i=1, v=[3,2,1]"},
      {"early()", "i=2, v=[1,2,2]"},
      {"keep(i + 1)", "i=5, v=[2,0,0]"},
      {"v[0] = sum (k : bool) (k ? bump() : i)", "i=2, v=[3,0,0]"},
      {"i = abs(i)", "i=7, v=[0,0,0]"},
      {"ignore(v[3])", ""},
      {"i = 10", ""},
      {"v[i + 2] = 0", ""},
      {"copy(i + 2)", ""},
  }));
  INFO(statements);
  CHECK(after(read(xml(declarations, process("P", edge("", "", statements)))), "tau") ==
        (values.empty() ? "" : "(b, " + values + ")"));
}

TEST_CASE("a loop that returns early stays a small guard") {
  const Automaton model =
      read(xml("bool used[20]; bool all() { int i; while (i < 20) { if (!used[i]) return false; i++; } return true; }",
               process("P", edge("all()"))));
  const Automaton plain = read(xml("bool used[20];", process("P", edge("forall (i : int[0,19]) used[i]"))));
  CHECK(model.edges.front().guard->size < 2'000);
  CHECK(compare(shared(model), shared(plain), {.scope = Scope::all}).verdict() == Verdict::proved);
}

TEST_CASE("an index outside its row is not taken for one in the next") {
  CHECK(after(read(xml("int g[2][2]; int i = 2;", process("P", edge("g[0][i] == 0")))), "tau").empty());
}

TEST_CASE("select and a disjunction give several edges") {
  const Automaton model =
      read(xml("clock x; int[0,3] i;", process("P", edge("k != 2 && (x < 1 || x > 2)", "", "i = k", "k : int[1,3]"))));
  CHECK(after(model, "3 tau") == "(b, x=3, i=1) | (b, x=3, i=3)");
  CHECK(after(model, "2 tau").empty());
}

TEST_CASE("templates take values and references, and free parameters are filled in") {
  const std::string adder = process("P", edge("", "", "n += step, step++"), "int[0,9] &n, int[1,3] step");
  CHECK(after(read(xml("int[0,9] g;", adder, "Q(const int[1,2] s) = P(g, s); system Q;")), "Q_2_tau Q_1_tau") ==
        "(b_b, g=3, Q_1_step=2, Q_2_step=3)");
  const std::string old = process("P", edge("n == 0, K > 1", "", "n := k"), "int n; const k");
  CHECK(after(read(xml("const K 2; int g;", old, "A := P(g, K); system A;")), "tau") == "(b, g=2)");
}

TEST_CASE("a binary channel joins two processes, the sender's update first") {
  const Automaton model =
      read(xml("chan c[2]; int i = 1;",
               process("R", edge("", "c[i]?", "i *= 3")) + process("S", edge("", "c[0]!") + edge("", "c[1]!", "i++")),
               "system R, S;"));
  CHECK(after(model, "R_c_1_recv_S_c_1") == "(b_b, i=6)");
  CHECK(after(model, "R_c_0_recv_S_c_0").empty());
  CHECK(read(xml("chan c;", process("P", edge("", "c!") + edge("", "c?")))).edges.empty());
}

TEST_CASE("a broadcast takes along exactly the receivers that are enabled") {
  const Automaton model = read(xml("broadcast chan c; clock x;",
                                   process("S", edge("", "c!")) + process("R", edge("x > 1", "c?")), "system S, R;"));
  CHECK(after(model, "1 S_c") == "(b_a, x=1)");
  CHECK(after(model, "2 S_c").empty());
  CHECK(after(model, "2 S_c_R_c_recv") == "(b_b, x=2)");
}

TEST_CASE("urgent channels and locations stop time, and committed ones go first") {
  const auto pair = [](const std::string& declarations, const std::string& mark) {
    return read(xml(
        declarations,
        process("S", edge("i == 1", "c!") + edge("", "", "i = 1"), "", mark) + process("R", edge("", "c?") + edge("")),
        "system S, R;"));
  };
  CHECK(after(pair("urgent chan c; int i = 1;", ""), "0").empty());
  CHECK(after(pair("urgent chan c; int i = 0;", ""), "1") == "(a_a, i=0)");
  CHECK(after(pair("chan c; int i;", "<urgent/>"), "0").empty());
  CHECK(after(pair("chan c; int i;", "<urgent/>"), "R_tau") == "(a_b, i=0)");
  CHECK(after(pair("chan c; int i;", "<committed/>"), "R_tau").empty());
}

TEST_CASE("a location needs no name, and its invariant may have a premise") {
  const Automaton model = read(xml("clock x; bool on = 1;", "<template><name>P</name><location id='id7'>" +
                                                                label("invariant", "on imply x <= 2") +
                                                                "</location><init ref='id7'/></template>"));
  CHECK(after(model, "2") == "(_id7, x=2, on=1)");
  CHECK(after(model, "3").empty());
}

TEST_CASE("white space between CDATA sections and comments is part of a label") {
  const auto [content, values] = GENERATE(table<std::string, std::string>({
      {"<![CDATA[i = 1 // first]]>\n<![CDATA[, j = 2]]>", "i=1, j=2"},
      {"<![CDATA[i = 1 // first]]><![CDATA[, j = 2]]>", "i=1, j=0"},
      {"i = 1 // first<!-- a -->\n<!-- b -->, j = 2", "i=1, j=2"},
      {"i = 1 // first<?a?>\n<![CDATA[, j = 2]]>", "i=1, j=2"},
      {"<![CDATA[i = 3 -]]> <![CDATA[- j]]>", "i=3, j=0"},
  }));
  const std::string text = xml("int i, j;", process("P",
                                                    "<transition> <!-- c --> <source ref='0'/><target ref='1'/>"
                                                    "<label kind='assignment'>" +
                                                        content + "</label></transition>"));
  CHECK(after(read(text + "<!-- end -->"), "tau") == "(b, " + values + ")");
  CHECK(warnings_on(text).empty() == content.starts_with("<![CDATA["));
}

TEST_CASE("a select after a label is refused only where that label could mean an outer name") {
  const std::string late = "<transition><source ref='0'/><target ref='1'/>" + label("assignment", "r = k") +
                           label("select", "k : int[2,2]") + "</transition>";
  CHECK(after(read(xml("int r;", process("P", late))), "tau") == "(b, r=2)");
  CHECK_CONTAINS(refusal(xml("int r, k;", process("P", late))), "not supported: a 'select' that hides 'k'");
}

TEST_CASE("a local is written with its bounds, which every release of UPPAAL reads") {
  const std::string text = written_xml(*model("location:P:l{initial:}\nedge:P:l:l:a{do:local t=1;x=t}\n"));
  CHECK_THAT(text, has_part("int[-2147483647-1,2147483647] t = 0;") && !has_part("int32_t"));
}

TEST_CASE("what is not supported is refused by name, with the template and the line") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {xml("clock x;", process("P", "", "", label("invariant", "x' == 2"))),
       "in template 'P': not supported: a rate other than 0 or 1"},
      {xml("\n\n  string s;", process("P", "")), "m.tck:3:3: not supported: strings"},
      {xml("import \"lib.so\" { int f(); };", process("P", "")), "not supported: external functions"},
      {xml("int f() { return f(); }", process("P", edge("f()"))), "not supported: recursion"},
      {xml("int i; int f() { return i++; }", process("P", edge("f()"))), "cannot change 'i'"},
      {xml("clock x;", process("P", "", "", label("invariant", "x < 1 || x > 2"))), "the invariant is not convex"},
      {xml("clock x;", process("P", edge("x < 1 && y"))), "m.tck:3:116: in template 'P': undeclared name 'y'"},
      {xml("void f() { int n = 1; int b[n++]; }", process("P", edge("", "", "f()"))), "expected a constant"},
      {xml("int i;", process("P", "", "const int &r"), "Q = P(i + 1); system Q;"), "expected a constant"},
      {xml("int i;", process("P", "", "int &r"), "Q = P(i = 3); system Q;"), "cannot change anything"},
      {xml("int[0,1] i = 2;", process("P", "")), "the initial value is out of range"},
      {"<!DOCTYPE nta [<!ENTITY e SYSTEM 'other.txt'>]><nta>&e;</nta>", "not supported: declarations of entities"},
      {"<nta>\n<template></nta>", "m.tck:2:13: the XML is not well formed"},
  }));
  CHECK_CONTAINS(refusal(text), message);
}

TEST_CASE("written XML reads back as an equal automaton") {
  RandomPrograms programs(10);
  std::string warnings;
  for (int count = 0; count < 8; ++count) {
    const auto source = shared(programs.automaton());
    const std::string text = as_xml(*source, warnings);
    INFO(text);
    CHECK(compare(source, shared(read(text)), {Semantics::permissive, Semantics::permissive, Scope::all}).verdict() ==
          Verdict::proved);
  }
}

TEST_CASE("the XML writer keeps names, warns, and refuses several starts") {
  std::string warnings;
  const auto source = model(
      "location:P:init{initial: : "
      "invariant:x>1}\nlocation:P:x{labels:<&>}\nlocation:P:a.b{urgent:}\nedge:P:init:x:a\n");
  const std::string text = as_xml(*source, warnings);
  CHECK_THAT(text, has_part(">init_2</name>") && has_part(">x_2</name>") && has_part("&lt;&amp;&gt;"));
  CHECK(compare(source, shared(read(text)), {.scope = Scope::all}).verdict() == Verdict::proved);
  CHECK_CONTAINS(warnings, "m.tck:7:1: warning: UPPAAL's verifier may reject a lower bound");
  CHECK_THROWS_WITH(as_xml(*case_model("two-starts.tck"), warnings), has_part("several initial locations"));
}

TEST_CASE("the commands take a model with urgent channels") {
  const Workspace workspace;
  write_file("q.xml", read_file(example("queue.xml")));
  for (const std::string output : {"out.tck", "out.xml"}) {
    REQUIRE(tacert("transform inv q.xml --map-out out.map -o " + output).code == 0);
    CHECK(tacert("certify inv q.xml --map out.map --target " + output).code == 0);
  }
  REQUIRE(tacert("certify urg q.xml --certificate proof").code == 0);
  CHECK(tacert("recheck proof").code == 0);
}

}  // namespace tacert::test
