#include "writers/tchecker/writer.hpp"

#include <fmt/core.h>

#include <sstream>

#include "matching/map_file.hpp"
#include "product/product.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random_programs.hpp"

namespace tacert::test {
namespace {

const char* const head = "system:m\nevent:a\nclock:1:x\nint:2:0:3:0:v\nprocess:P\nlocation:P:l{initial:}\n";

std::string wide(const std::string& text, bool big_endian) {
  std::string bytes;
  for (const char c : text) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

std::string with_line_ends(const std::string& text, const std::string& end) {
  std::string result;
  for (const char c : text) result += c == '\n' ? end : std::string(1, c);
  return result;
}

}  // namespace

TEST_CASE("a bad declaration is refused with its place and cause") {
  const auto [line, message] = GENERATE(table<std::string, std::string>({
      {"edge:P:l:l:a{provided:z<1}", "7:23: undeclared clock or integer 'z'"},
      {"edge:P:l:m:a", "7:10: undeclared location 'm'"},
      {"edge:P:l:l:b", "7:12: undeclared event 'b'"},
      {"edge:Q:l:l:a", "7:6: undeclared process 'Q'"},
      {"edge:P:l:a", "7:1: expected 'edge:PROCESS:SOURCE:TARGET:EVENT'"},
      {"location:P:l", "7:12: duplicate location 'l', first declared on line 6"},
      {"int:1:0:1:0:x", "7:13: duplicate variable 'x'"},
      {"event:a", "7:7: duplicate event 'a'"},
      {"process:Q", "7:9: process 'Q' has no initial location"},
      {"edge:P:l:l:a{provided:x<99999999999999999999}", "7:25: the constant 99999999999999999999 overflows"},
      {"edge:P:l:l:a{provided:x<2147483648}", "7:25: the constant 2147483648 overflows"},
      {"edge:P:l:l:a{provided:x<65536*65536}", "7:30: the constant overflows"},
      {"int:1:0:4294967296:0:i", "7:9: the constant 4294967296 overflows"},
      {"int:1:0:3:4:i", "7:11: the initial value is out of range"},
      {"int:1000000:0:3:0:i", "7:1: an array of 1000000 cells is over the array size limit"},
      {"location:P:m{invariant:x!=3}", "7:24: the invariant is not convex"},
      {"location:P:m{initial:false}", "7:22: 'initial' takes no value"},
      {"location:P:m{initial}", "7:14: the attribute 'initial' needs a colon"},
      {"location:P:m{initial:\nevent:b", "7:13: this '{' has no matching '}'"},
      {"location:P:m{} junk", "7:16: expected the end of the line"},
      {"edge:P:l:l:a{provided:x<1||x>2}", "7:26: TChecker has no disjunction '||'"},
      {"edge:P:l:l:a{provided:true}", "7:23: TChecker writes true as 1"},
      {"edge:P:l:l:a{provided:x<1.5}", "7:25: '1.5' is not a whole number"},
      {"edge:P:l:l:a{provided:2*x<1}", "7:24: a clock cannot be used in a product"},
      {"edge:P:l:l:a{provided:x+x<1}", "7:26: clocks cannot be added"},
      {"edge:P:l:l:a{provided:v==1}", "7:23: the array 'v' needs an index"},
      {"edge:P:l:l:a{do:v[0]=x}", "7:17: an integer cannot take the value of a clock"},
      {"edge:P:l:l:a{do:if x<1 then nop end}", "7:20: a clock test inside an update is not supported"},
      {"edge:P:l:l:a{provided:" + std::string(5000, '(') + "}", "nesting depth limit"},
      {"locaton:P:m", "7:1: unknown declaration 'locaton'; did you mean 'location'?"},
      {"edge:P:l:l:a{provided:($1=1,$1=2,$1)}", "7:29: duplicate subterm '$1'"},
      {"edge:P:l:l:a{provided:($1=1,$1)&&$1}", "7:34: expected a variable or a number, found '$1'"},
      {"# none\rlocation:P:m", "7:7: not supported: a carriage return without a line feed in a comment"},
      {"# none\r\rlocation:P:m", "7:7: not supported: a carriage return without a line feed in a comment"},
      {"sync:P@a:P@a", "7:10: a process can take part in a 'sync' only once"},
      {"edge:P:l:l:a{provided:x<1}\nsync:P@a?", "7:1: a weakly synchronised edge cannot have a guard"},
  }));
  CHECK_CONTAINS(refusal(head + line + "\n"), message);
}

TEST_CASE("a file that is no model is refused") {
  CHECK_CONTAINS(refusal(""), "m.tck:1:1: the file is empty");
  CHECK_CONTAINS(refusal("# only a comment\n"), "m.tck:1:1: the file is empty");
  CHECK_CONTAINS(refusal("system:m\n"), "m.tck:1:1: the model has no process");
  CHECK_CONTAINS(refusal(std::string("abc\0def", 7)), "m.tck:1:4: a NUL character");
}

TEST_CASE("attributes repeat, and braces are optional") {
  const auto automaton = model(
      "location:P:l0{initial: : invariant:x<=3 : invariant: y<2 : labels:p, q} # a comment\n"
      "location:P:l1\n"
      "location:P:l2{committed:}\n"
      "edge:P:l0:l1:a{do:x=1 : provided:x>1 : do:y=x+2;x=0; : provided:y>0}\n");
  CHECK_CONTAINS(
      written(*automaton),
      "location:P:l0{initial: : invariant:x<=3&&y<2 : labels:p,q}\nlocation:P:l1{}\nlocation:P:l2{committed:}\n"
      "edge:P:l0:l1:a{provided:x>1&&y>0 : do:x=1;y=2+x;x=0}\n");
}

TEST_CASE("a file reads the same however it was saved") {
  const std::string text = std::string(head) + "edge:P:l:l:a{provided:x<=2 : do:x=0}\n";
  const std::string saved =
      GENERATE_COPY("\xEF\xBB\xBF" + text, "\xFF\xFE" + wide(text, false), "\xFE\xFF" + wide(text, true),
                    wide(text, false), with_line_ends(text, "\r\n"), with_line_ends(text, "\r"),
                    with_line_ends(text, " \t\n\t"), text.substr(0, text.size() - 1), "# caf\xE9\n" + text,
                    with_line_ends("# c\n" + text, "\r\r\n"), text + "# c\r\r");
  CHECK(written(read(saved)) == written(read(text)));
}

TEST_CASE("a term that can overflow gets a warning, and a local counts with the values it is given") {
  const auto [attribute, term] = GENERATE(table<std::string, std::string>({
      {"provided:x<w+1", "w+1"},
      {"provided:s*s*s%7==0", "s*s*s"},
      {"do:local t=s*s;w=t*s", "t*s"},
      {"do:local t=1;while w>0 do t=2*t;w=w/2 end", "2*t"},
      {"do:local t;if s>0 then t=w end;w=t+1", "t+1"},
      {"provided:(-1-w)%s==0", "(-1-w)%s"},
      {"provided:w%s+(-1-w)%2==0", ""},
      {"provided:s*s+1>w/2+5", ""},
      {"do:local t=s;w=t*t", ""},
      {"do:local k;while k<3 do s=2*k-1;k=k+1 end", ""},
  }));
  const std::string warnings = warnings_on(std::string(head) + "int:1:-9999:9999:0:s\nint:1:0:2147483647:0:w\n" +
                                           "edge:P:l:l:a{" + attribute + "}\n");
  INFO(attribute);
  CHECK(warnings.empty() == term.empty());
  if (!term.empty()) CHECK_THAT(warnings, has_part("m.tck:9:") && has_part("'" + term + "' can overflow 32 bits"));
}

TEST_CASE("an unknown attribute warns once and is kept") {
  std::vector<std::string> warnings;
  const Loading loading{[&](const std::string& line) { warnings.push_back(line); }};
  const Automaton automaton =
      load_model({"m.tck", std::string(head) + "location:P:m{invarient:x<1}\nlocation:P:n{invarient:x<2}\n"}, loading);
  REQUIRE(warnings.size() == 1);
  CHECK(warnings[0] ==
        "m.tck:7:14: warning: unknown location attribute 'invarient' has no effect; did you mean 'invariant'?");
  CHECK_CONTAINS(written(automaton), "location:P:n{invarient:x<2}");
}

TEST_CASE("edges whose every sync lacks a partner get a warning that goes under the verdict") {
  const std::string two =
      std::string(head) +
      "event:b\nedge:P:l:l:a\nedge:P:l:l:a{do:x=0}\nprocess:Q\nlocation:Q:q{initial:}\nedge:Q:q:q:b\n";
  const Network network = load_network({"m.tck", two + "sync:P@a:Q@a\n"});
  CHECK(
      network.warnings ==
      std::vector<std::string>{"m.tck:8:1: warning: 2 edges of 'P@a' can never fire, since each 'sync' with it needs a "
                               "partner that has no edge, such as 'Q@a' on line 13"});
  CHECK(network.verdict_warnings == network.warnings);
  CHECK(flatten(network).verdict_warnings == network.warnings);
  CHECK_CONTAINS(warnings_on(two + "sync:Q@a:P@a?\n"), "2 edges of 'P@a' can never fire");
  for (const char* syncs : {"", "sync:P@a\n", "sync:P@a:Q@a?\n", "sync:P@a:Q@a\nsync:P@a:Q@b\n", "sync:P@b:Q@a\n"}) {
    INFO(syncs);
    CHECK(warnings_on(two + syncs).empty());
  }
}

TEST_CASE("many edges without a partner get few warnings") {
  std::string text = std::string(head) + "process:Q\nlocation:Q:q{initial:}\n";
  for (int event = 0; event < 50; ++event)
    text += fmt::format("event:e{0}\nedge:P:l:l:e{0}\nsync:P@e{0}:Q@e{0}\n", event);
  const std::vector<std::string> warnings = load_network({"m.tck", text}).verdict_warnings;
  REQUIRE(warnings.size() == 4);
  CHECK_CONTAINS(warnings[2], "m.tck:16:1: warning: 1 edge of 'P@e2' can never fire");
  CHECK_CONTAINS(warnings[3], "m.tck:19:1: warning: 47 more edges can never fire");
}

TEST_CASE("what is written reads back as the same automaton") {
  RandomPrograms programs(1);
  for (int count = 0; count < 200; ++count) {
    const Automaton automaton = programs.automaton();
    const Automaton again = read(written(automaton));
    INFO(written(automaton));
    for (const LocationId id : automaton.locations.ids())
      REQUIRE(again.locations[id].invariant == automaton.locations[id].invariant);
    for (const EdgeId id : automaton.edges.ids()) {
      REQUIRE(again.edges[id].guard == automaton.edges[id].guard);
      REQUIRE(again.edges[id].update == automaton.edges[id].update);
    }
  }
}

TEST_CASE("the writer keeps to what TChecker's programs load") {
  std::ostringstream out;
  write_tchecker(out,
                 *model("int:1:0:1:0:p.i\nlocation:P:l{initial: : invariant:0}\n"
                        "edge:P:l:l:a{provided:!(p.i==0&&p.i==1) : do:local t;x=y-1 : do:local t;t=1}\n"),
                 [](const std::string&) {});
  CHECK_CONTAINS(out.str(), "{provided:!(if p_i==0&&p_i==1 then 1 else 0) : do:local t;x=(-1)+y;local t_2;t_2=1}");
}

TEST_CASE("names without their dots do not depend on the order of declaration") {
  const std::string one = "int:1:0:1:0:a.b_c\n";
  const std::string other = "int:1:0:2:0:a_b.c\n";
  std::ostringstream out;
  write_tchecker(out, *model(GENERATE_COPY(one + other, other + one) + "location:P:l{initial:}\n"),
                 [](const std::string&) {});
  CHECK_THAT(out.str(), has_part("int:1:0:1:0:a_b_c\n") && has_part("int:1:0:2:0:a_b_c_2\n"));
}

TEST_CASE("map files are read, written and refused") {
  const auto source = held(*case_model("base.tck"));
  const auto map_of = [&](const std::string& text) {
    std::ostringstream out;
    write_map(out, read_map({"f.map", text}, *source, *source), *source, *source);
    return out.str().substr(out.str().find('\n') + 1);
  };
  CHECK(map_of("l0->l1 when x > 1 # first\r\n\nl0 -> ?") == "l0 -> l1 when x>1\nl0 -> ?\nl1 -> l1\n");
  CHECK_THROWS_WITH(map_of("l0 -> l9"),
                    has_part("f.map:1:7: the target (") && has_part("has no location 'l9'; correct or remove"));
  CHECK_THROWS_WITH(map_of("l9 -> l0"), has_part("f.map:1:1: the source ("));
  CHECK_THROWS_WITH(map_of("l0 -> l0 if x>1"), has_part("f.map:1:10: expected 'when CONDITION'"));
  CHECK_THROWS_WITH(map_of("l0 -> l0 when z>1"), has_part("f.map:1:15: undeclared clock"));
  CHECK_THROWS_WITH(map_of("l0"), has_part("f.map:1:1: expected 'SOURCE -> TARGET'"));
}

}  // namespace tacert::test
