#include <fmt/format.h>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

/// All the reader's warnings on `text` must be such.
std::string verdict_warnings_on(const std::string& text) {
  const Network network = load_network({"m", text});
  CHECK(network.verdict_warnings == network.warnings);
  return fmt::format("{}", fmt::join(network.verdict_warnings, "\n"));
}

/// P on line 2 and Q on line 3, each with a loop for each of its synchronisations.
std::string talking(const std::string& declarations, const std::vector<std::string>& of_p,
                    const std::vector<std::string>& of_q) {
  return fmt::format(
      "{}\nprocess P() {{ state l; init l; trans l -> l {{ {}; }}; }}\n"
      "process Q() {{ state l; init l; trans l -> l {{ {}; }}; }}\nsystem P, Q;",
      declarations, fmt::join(of_p, "; }, l -> l { "), fmt::join(of_q, "; }, l -> l { "));
}

std::string labelled(const std::string& in_location, const std::string& in_edge) {
  return "<nta><declaration>int[0,2] i;</declaration><template><name>P</name>\n<location id='0'><name>a</name>" +
         in_location + "</location><init ref='0'/>\n<transition><source ref='0'/><target ref='0'/>" + in_edge +
         "</transition></template><system>system P;</system></nta>";
}

}  // namespace

TEST_CASE("an edge whose channel has no partner gets a warning") {
  CHECK(verdict_warnings_on(talking("chan c, d;", {"sync c!", "sync c!"}, {"sync d?"})) ==
        "m:2:38: warning: 2 edges can never fire, as no other process receives on 'c'\n"
        "m:3:38: warning: 1 edge can never fire, as no other process sends on 'd'");
  CHECK(verdict_warnings_on(talking("chan c;", {"sync c!", "sync c?"}, {"sync c!"})) ==
        "m:2:38: warning: 1 edge can never fire, as no other process receives on 'c'");
  CHECK(verdict_warnings_on(talking("broadcast chan c, d;", {"sync c!"}, {"sync d?"})) ==
        "m:3:38: warning: 1 edge can never fire, as no other process sends on 'd'");
  CHECK(verdict_warnings_on(talking("chan c[3];", {"sync c[0]!"}, {"sync c[0]?", "sync c[1]?", "sync c[2]?"})) ==
        "m:3:62: warning: 2 edges can never fire, as no other process sends on 'c[1]' or 1 more channel");
}

TEST_CASE("an edge that has a partner for some index gets no warning") {
  CHECK(verdict_warnings_on(talking("chan c[3]; int[0,2] i;", {"sync c[i]!"}, {"sync c[1]?"})).empty());
  CHECK(verdict_warnings_on(talking("chan c[3];", {"select i : int[0,2]; sync c[i]!"}, {"sync c[1]?"})).empty());
}

TEST_CASE("the warnings on channels take at most four lines, and a conversion gives them too") {
  const Workspace workspace;
  write_file("m.xta",
             "chan a[500], b, c, d, e;\nprocess P(const int[0,499] id) { state l; init l; trans\n"
             "l -> l { sync a[id]!; },\nl -> l { sync b!; },\nl -> l { sync c?; },\nl -> l { sync d!; },\n"
             "l -> l { sync e?; }; }\nsystem P;");
  const std::string lines =
      "m.xta:3:1: warning: 500 edges can never fire, as no other process receives on 'a[0]' or 499 more channels\n"
      "m.xta:4:1: warning: 500 edges can never fire, as no other process receives on 'b'\n"
      "m.xta:5:1: warning: 500 edges can never fire, as no other process sends on 'c'\n"
      "m.xta:6:1: warning: 1000 edges can never fire, as no other process takes part on 'd' or 1 more channel\n";
  CHECK_CONTAINS(tacert("convert m.xta --network -o out.xml").err, lines);
  CHECK_CONTAINS(tacert("transform pur m.xta --network -o out.xml").err, lines);
}

TEST_CASE("what UPPAAL 3 groups in another way has today's meaning, and a warning") {
  const auto [update, value, warning] = GENERATE(table<std::string, int, std::string>({
      {"r = (not two == 1)", 0, "'not' binds like '!', as in today's UPPAAL; in UPPAAL 3 it also covers the '=='"},
      {"r = (not no && no)", 0, "it also covers the '&&'"},
      {"r = (not no ? 2 : 3)", 2, "it also covers the '?'"},
      {"r = (no and no || two)", 1, "'and' binds like '&&', as in today's UPPAAL; in UPPAAL 3 it binds less tightly"},
      {"r = (two || no and no)", 1, "less tightly than '||'"},
      {"r = (two imply no || two)", 1, "'imply' binds like '||'"},
      {"r = two and two", 1, "less tightly than '=' and '?:'"},
      {"r = (two or no ? 2 : 3)", 2, "'or' binds like '||'"},
      {"r = (two ? 2 : no or no)", 2, "less tightly than '=' and '?:'"},
      {"two ? r : no = 1", 0, "in UPPAAL 3 it assigns to the whole '?:'"},
      {"r = 1 /* see http://a.b */", 1, "in UPPAAL 3 the '//' before that hides it"},
      {"r = (not (two == 1))", 1, ""},
      {"r = ((not two) == 1)", 0, ""},
      {"r = (!two == 1)", 0, ""},
      {"r = (not no and two == 2 && not no)", 1, ""},
      {"r = (no and no or no || two)", 1, ""},
      {"r = (no || two imply (no || two) and two)", 1, ""},
      {"r = two ? no or two : 3", 1, ""},
      {"two ? r : (no = 1)", 0, ""},
      {"r = 1 /* see http://a.b\n */", 1, ""},
  }));
  const std::string text = xta("int[0,3] r, no, two = 2;", "assign " + update + ";");
  INFO(update);
  CHECK(after(read(text), "tau") == fmt::format("(b, r={}, no=0, two=2)", value));
  CHECK(verdict_warnings_on(text).empty() == warning.empty());
  CHECK_CONTAINS(verdict_warnings_on(text), warning);
}

TEST_CASE("a file of a later release gets no warning about UPPAAL 3") {
  const std::string model = labelled("", "<label kind='guard'>not i == 1</label>");
  const std::string doctype = "<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' 'flat-1_1.dtd'>";
  CHECK_CONTAINS(verdict_warnings_on(doctype + model), "m:3:67: warning: 'not' binds like '!'");
  CHECK(verdict_warnings_on(with(doctype, "1_1", "1_2") + model).empty());
}

TEST_CASE("EXPECT: in a comment takes in all up to the next blank") {
  const auto [term, value, warning] = GENERATE(table<std::string, int, std::string>({
      {"1 /* EXPECT:T*/ + 1 /* end */", 1, "m:2:63: warning: this comment goes on"},
      {"1 /*EXPECT:*/+1/**/ */ + 2", 3, "this comment goes on"},
      {"1 /* EXPECT:T*/ + 1", 2, "finds no end to this comment"},
      {"1 /* EXPECT:T */ + 1 /* end */", 2, ""},
      {"1 /* expect:T*/ + 1 /* end */", 2, ""},
  }));
  const std::string text = xta("int[0,3] r;", "assign r = " + term + ";");
  CHECK(after(read(text), "tau") == fmt::format("(b, r={})", value));
  CHECK(verdict_warnings_on(text).empty() == warning.empty());
  CHECK_CONTAINS(verdict_warnings_on(text), warning);
}

TEST_CASE("a label of an unknown kind is passed over with a warning") {
  const std::string text = labelled("<label kind='guard'>false</label>", "<label kind='asignment'>i = 1 @</label>");
  CHECK(after(read(text), "tau") == "(a, i=0)");
  CHECK(verdict_warnings_on(text) ==
        "m:2:32: warning: a label of kind 'guard' has no effect on a location, here or in UPPAAL\n"
        "m:3:47: warning: a label of kind 'asignment' has no effect on a transition, here or in UPPAAL; did you mean "
        "'assignment'?");
  CHECK_CONTAINS(refusal(labelled("", "<label>i = 1</label>")), "m.tck:3:47: in template 'P': a label needs");
  CHECK_CONTAINS(refusal(labelled("", "<label kind='update'>i = 1</label>")), "live sequence charts");
}

}  // namespace tacert::test
