#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "hunt/random_networks.hpp"
#include "loading/loading.hpp"
#include "product/product.hpp"
#include "support/catch.hpp"
#include "writers/tchecker/writer.hpp"
#include "writers/uppaal/writer.hpp"

namespace tacert {
namespace {

Network load(const std::string& text) { return load_network({"m", text}); }

struct Output {
  std::string text;
  std::string warnings;
  /// Empty if it was written.
  std::string refusal;
};

template <class Model>
Output output_of(void (*writer)(std::ostream&, const Model&, const Warn&), const Model& model) {
  Output output;
  std::ostringstream out;
  try {
    writer(out, model, [&](const std::string& line) { output.warnings += line + "\n"; });
  } catch (const InputError& error) {
    output.refusal = error.what();
  }
  output.text = out.str();
  return output;
}

Output tck(const Network& network) { return output_of(write_tchecker, network); }
Output xml(const Network& network) { return output_of(write_uppaal, network); }

template <class Model>
std::string exactly(const Model& model) {
  std::ostringstream out;
  write_tchecker_exactly(out, model);
  return out.str();
}

/// All but the system's name and the order of the declarations.
template <class Model>
std::multiset<std::string> content(const Model& model) {
  std::multiset<std::string> lines;
  std::istringstream text(exactly(model));
  for (std::string line; std::getline(text, line);) {
    if (!line.starts_with("system:")) lines.insert(line);
  }
  return lines;
}

/// Gives the XML.
std::string check_xml_round_trip(const Network& network) {
  const Output output = xml(network);
  REQUIRE(output.refusal.empty());
  const Network back = load(output.text);
  CHECK(back.process_names == network.process_names);
  CHECK(content(back) == content(network));
  return output.text;
}

std::string read_refusal(const std::string& text) try {
  load(text);
  return "";
} catch (const InputError& error) {
  return error.what();
}

/// P, Q, R and S, each with a loop on a and one on b. `rest` starts on line 22.
std::string four(const std::string& rest) {
  std::string text = "system:s\nevent:a\nevent:b\nclock:1:x\nint:1:0:3:0:i\n";
  for (const char* name : {"P", "Q", "R", "S"})
    text += fmt::format("process:{0}\nlocation:{0}:l{{initial:}}\nedge:{0}:l:l:a\nedge:{0}:l:l:b\n", name);
  return text + rest;
}

/// S goes from a to b with the first labels, and R with the second. They are on lines 2 and 3.
std::string pair(const std::string& declarations, const std::string& first, const std::string& second) {
  return fmt::format(
      "clock x; int[0,3] i; {}\nprocess S() {{ state a, b; init a; trans a -> b {{ {} }}; }}\n"
      "process R() {{ state a, b; init a; trans a -> b {{ {} }}; }}\nsystem S, R;",
      declarations, first, second);
}

/// Two instances of a drawn template, with these queries.
std::string drawn(const std::vector<std::string>& formulas) {
  std::string queries;
  for (const std::string& formula : formulas)
    queries += "<query><formula><![CDATA[" + formula + "]]></formula><comment>why &amp; how</comment></query>\n";
  return R"(<nta><declaration>const int N = 2; typedef int[1,N] id_t; int[0,3] n, row[2], late[id_t];
struct { int f; } s; bool f() { return n == 0; }</declaration>
<template><name>P</name><parameter>const id_t id</parameter><declaration>clock x;</declaration>
<location id="a" x="10" y="-20"><name>idle</name><label kind="invariant">x &lt;=
  N // soon</label></location><location id="b" x="300" y="40"><name>busy</name></location><init ref="a"/>
<transition><source ref="a"/><target ref="b"/><label kind="guard">x>id and f()</label>
<label kind="assignment">x := 0, /* once */ n++</label><nail x="111" y="222"/></transition></template>
<system>system P;</system><queries>
)" + queries +
         "</queries></nta>";
}

std::string ring(std::size_t size) {
  return fmt::format(
      "const int N = {}; chan c[N]; broadcast chan go; process P(const int[0,N-1] i) {{ clock x; state a, b; init a;"
      "trans a -> b {{ sync c[i]?; assign x = 0; }}, b -> a {{ sync c[(i + 1) % N]!; }},"
      "a -> a {{ guard i == 0; sync go!; }}, b -> b {{ guard i > 0; sync go?; assign x = 0; }}; }} system P;",
      size);
}

}  // namespace

TEST_CASE("one process without syncs is written as the automaton is") {
  const Automaton product = flatten(load(four("sync:P@a:Q@b{colour:red}\n")));
  const Network network = as_network(product);
  CHECK(exactly(network) == exactly(product));
  CHECK(tck(network).text == output_of(write_tchecker, product).text);
  CHECK(xml(network).text == output_of(write_uppaal, product).text);
}

TEST_CASE("a network keeps its syncs and attributes in TChecker's format") {
  const std::string text = tck(load(four("process:T{size:2}\nlocation:T:l{initial:}\nsync:Q@a:P@b?{k:v}\n"))).text;
  CHECK_CONTAINS(text, "process:S\n");
  CHECK_CONTAINS(text, "process:T{size:2}\n");
  CHECK_CONTAINS(text, "sync:Q@a:P@b?{k:v}\n");
}

TEST_CASE("a disjunction of clock constraints is split for the tools, and kept in the exact form") {
  const Network network = load(pair("", "guard x < 1 || x > 2;", ""));
  for (const Output& output : {tck(network), xml(network)}) {
    CHECK(load(output.text).processes.front().edges.size() == 2);
    CHECK(content(flatten(load(output.text))) == content(flatten(network)));
  }
  CHECK_CONTAINS(exactly(network), "tacert_provided:");
  CHECK(exactly(load(exactly(network))) == exactly(network));
}

TEST_CASE("what TChecker cannot state is refused by name, but has an exact form") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {pair("urgent chan c[2];", "sync c[1]!;", "sync c[1]?;"),
       "m:2:41: TChecker cannot express the urgency of the channel 'c[1]' of process 'S'"},
      {pair("broadcast chan c;", "sync c!;", "guard i > 0; sync c?;"),
       "m:3:41: TChecker cannot express a guard on a weakly synchronised edge, here on the channel 'c' from location "
       "'a' of process 'R'"},
      {four("location:Q:m{invariant:!(i==1&&x>2)}\n"),
       "m:22:1: TChecker cannot express the disjunction in the invariant in location 'm' of process 'Q'"},
      {four("sync:P@a:Q@a\nsync:Q@a:P@a\n"), "m:23:1: TChecker cannot express a second sync of the same participants"},
  }));
  const Network network = load(text);
  const Output output = tck(network);
  CHECK_CONTAINS(output.refusal, message);
  CHECK_CONTAINS(output.refusal, "--flat writes the product instead");
  CHECK(output.text.empty());
  CHECK(exactly(load(exactly(network))) == exactly(network));
}

TEST_CASE("the attributes of the exact form lift no other refusal") {
  CHECK_CONTAINS(read_refusal(four("edge:Q:l:l:a{provided:i>0}\nsync:P@a:Q@a?\n")), "cannot have a guard");
  CHECK_CONTAINS(read_refusal(four("edge:Q:l:l:a{provided:i>0 : tacert_provided:i<2}\nsync:P@a:Q@a?\n")),
                 "cannot have a guard");
  CHECK_CONTAINS(read_refusal(four("edge:Q:l:l:a{provided:x!=1}\n")), "no disjunction");
  CHECK_CONTAINS(read_refusal(four("edge:Q:l:l:a{tacert_provided:x>1}\nsync:P@a:Q@a{tacert_urgent:}\n")),
                 "m:22:1: an edge of an urgent 'sync' cannot test a clock");
  CHECK(load(four("edge:Q:l:l:a{tacert_provided:x>1}\nsync:P@a:Q@a?{tacert_urgent:}\n")).syncs.at(0).urgent);
}

TEST_CASE("syncs that channels can state come back with their names") {
  const std::string syncs = GENERATE(
      "", "sync:P@a\n", "sync:Q@a:P@a\n", "sync:P@a:Q@a\nsync:R@a:S@a\n", "sync:P@a:Q@b\nsync:P@b:R@b\n",
      "sync:P@a:R@a\nsync:P@a:S@b\nsync:Q@b:R@a\nsync:Q@b:S@b\n", "sync:R@a:P@b?:S@a?\n",
      "sync:P@a:Q@b?:R@b?\nsync:Q@a:R@b?\n", "sync:P@a:Q@b{tacert_urgent:}\n", "event:idle\nsync:P@idle:Q@a\n",
      "event:unused\n", "event:tau\nedge:P:l:l:tau\nedge:Q:l:l:tau\nedge:R:l:l:tau\nsync:P@tau:Q@tau\n",
      "event:a_recv\nedge:R:l:l:a_recv\nsync:P@a:Q@b\n",
      "event:x\nevent:chan\nevent:e.f\nlocation:P:x\nlocation:Q:P\nedge:P:l:x:x\nedge:Q:l:P:chan\nedge:R:l:l:e.f\n"
      "process:i\nlocation:i:select{initial:}\nsync:P@x:Q@chan\n");
  CAPTURE(syncs);
  check_xml_round_trip(load(four(syncs)));
}

TEST_CASE("syncs that no channel gives are refused by name") {
  const auto [rest, message] = GENERATE(table<std::string, std::string>({
      {"sync:P@a:Q@a:R@a\n", "m:22:1: UPPAAL has no channel for the sync of 'P@a': it has 3 strong participants"},
      {"sync:P@a:Q@a:R@a?\n", "two strong participants beside weak ones"},
      {"sync:P@a?:Q@a?\n", "no strong participant"},
      {"sync:P@a?:Q@a\n", "the strong participant is not the first"},
      {"sync:P@a:R@a?:Q@a?\n", "its weak participants are in another"},
      {"sync:P@a:Q@a\nsync:Q@a:R@a\n", "'Q@a' would both send and receive"},
      {"sync:P@a:Q@a\nsync:P@a:R@a?\n", "only one of them is a broadcast"},
      {"sync:P@a:Q@a\nsync:P@a:R@a{tacert_urgent:}\n", "only one of them is urgent"},
      {"sync:P@a:Q@a\nsync:P@b:Q@a\n", "'P@a' and 'P@b' would be on one channel"},
      {"sync:P@a:R@a\nsync:P@a:S@a\nsync:Q@a:R@a\n", "would also join 'Q@a' with 'S@a'"},
      {"sync:P@a:R@a?:S@a?\nsync:Q@a:R@a?\n", "would also join 'Q@a' with 'S@a'"},
      {"location:Q:m{initial:}\n", "m:22:1: UPPAAL cannot express several initial locations"},
      {"edge:Q:l:l:a{tacert_provided:x>1}\nsync:P@a:Q@a?{tacert_urgent:}\n",
       "a clock guard on the urgent channel 'a' (location 'l' of process 'Q')"},
  }));
  const Output output = xml(load(four(rest)));
  CHECK_CONTAINS(output.refusal, message);
  CHECK_CONTAINS(output.refusal, "--flat");
  CHECK(output.text.empty());
}

TEST_CASE("comments on actions cannot change what an edited file does") {
  const std::string channels = "chan c; broadcast chan d;\n";
  CHECK(load(pair(channels + "// tacert-alone: d\n", "sync d!;", "sync d?;")).syncs.size() == 1);
  CHECK(load(pair("urgent broadcast chan d;\n// tacert-alone: d\n", "sync d!;", "")).syncs.size() == 1);
  CHECK_CONTAINS(read_refusal(pair(channels + "// tacert-action: c! is tau\n", "sync c!; }, b -> a {", "sync c?;")),
                 "give process 'S' the action 'tau' twice");
}

TEST_CASE("channels keep their kinds and their arrays") {
  const auto [declaration, channel, written] = GENERATE(table<std::string, std::string, std::string>({
      {"urgent chan c;", "c", "urgent chan c;"},
      {"urgent broadcast chan c[4];", "c[i]", "urgent broadcast chan c[4];"},
      {"chan c[1];", "c[0]", "chan c[1];"},
      {"chan c[int[1,2]][3];", "c[2][1]", "chan c[3][2];"},
      {"chan c[int[-1,0]];", "c[-1]", "chan c_0;"},
      {"chan end;", "end", "chan end;"},
  }));
  const Network network = load(pair(declaration, "sync " + channel + "!;", "sync " + channel + "?;"));
  CHECK_CONTAINS(check_xml_round_trip(network), written);
}

TEST_CASE("the reader tells which end of which channel an action is") {
  const Network network = load(pair("chan grant[int[1,2]][2];", "sync grant[2][0]!;", "sync grant[2][0]?;"));
  CHECK(network.channel_ends.at("grant_2").channel == "grant[2][0]");
  CHECK(network.channel_ends.at("grant_2").sends);
  CHECK(network.channel_ends.at("grant_2_recv").channel == "grant[2][0]");
  CHECK_FALSE(network.channel_ends.at("grant_2_recv").sends);
}

TEST_CASE("the reader keeps the text of labels, on one line") {
  const Network network = load(drawn({}));
  const Process& process = network.processes.back();
  CHECK(network.origins[process.locations.front().origin].condition == "x <= N");
  CHECK(network.origins[process.edges.front().origin].condition == "x>id and f()");
  CHECK(network.origins[process.edges.front().origin].update == "x := 0, n++");

  const Network text = load(pair("", "guard x<1 ||\n i == 2; assign i++;", ""));
  CHECK(text.origins[text.processes.front().edges.front().origin].condition == "x<1 || i == 2");
  CHECK(text.origins[text.processes.front().edges.front().origin].update == "i++");
}

TEST_CASE("locations stay where they were drawn, and a copy goes beside its original") {
  Network network = load(drawn({"E<> P(1).busy", "E<> P(2).busy"}));
  auto& locations = network.processes.front().locations;
  locations.push_back(locations.back());
  locations.back().name = "busy_u";
  CHECK(xml(network).warnings.empty());
  network.processes.front().edges.front().target = LocationId(locations.size() - 1);
  const Output output = xml(network);
  CHECK_CONTAINS(output.text, R"(<location id="id1" x="300" y="40">)");
  CHECK_CONTAINS(output.text, R"(<location id="id2" x="368" y="108">)");
  CHECK_CONTAINS(output.text, R"(<location id="id3" x="10" y="-20">)");
  CHECK_CONTAINS(output.text, R"(<nail x="111" y="222"/>)");
  CHECK(output.warnings ==
        "m:9:1: warning: the query 'E<> P(1).busy' names 'P_1.busy', but not its copy 'P_1.busy_u'\n");
}

TEST_CASE("a query is kept in the written names") {
  const auto [formula, written] = GENERATE(table<std::string, std::string>({
      {"A[] not deadlock", "A[] not deadlock"},
      {"P(1).idle --> P( 2 ).x == n", "P_1.idle --&gt; P_2.x == n"},
      {"A[] forall (k : id_t) row[k - 1] != N + P(2).id", "A[] forall (k : int[1,2]) row[k - 1] != 2 + 2"},
      {"sup: n // largest", "sup: n // largest"},
  }));
  const Output output = xml(load(drawn({formula})));
  CHECK_CONTAINS(output.text, "<formula>" + written + "</formula>\n      <comment>why &amp; how</comment>");
  CHECK_CONTAINS(output.text, "<name>P_2</name>\n    <declaration>clock x;");
  CHECK(output.warnings.empty());
}

TEST_CASE("a query is dropped for a name that does not survive") {
  const auto [formula, name] = GENERATE(table<std::string, std::string>({
      {"E<> f()", "f"},
      {"E<> s.f == 1", "s"},
      {"E<> late[1] == 1", "late"},
      {"E<> P(1).n == 1", "P(1).n"},
      {"A[] forall (k : id_t) P(k).idle", "P(k)"},
      {"A[] (exists (n : id_t) n > 1) && n > 1", "n"},
      {"A[] forall (P_1 : id_t) P(1).idle", "P(1).idle"},
      {"Pr[<=10](<> P(1).busy)", "Pr"},
      {"E<> P(1", "(1"},
  }));
  const Output output = xml(load(drawn({formula})));
  CHECK_CONTAINS(output.warnings, "m:9:1: warning: the query '" + formula + "' is dropped, since '" + name + "'");
  CHECK(output.text.find("<queries>") == std::string::npos);
}

TEST_CASE("a variable that another process reads leaves its template") {
  Network network = load(drawn({"E<> P(1).x > P(2).x"}));
  network.processes.back().locations.back().invariant = network.processes.front().locations.front().invariant;
  CHECK_CONTAINS(check_xml_round_trip(network), "P_1_x &gt; P_2.x");
}

TEST_CASE("a variable of a template does not hide a global one in the written file") {
  check_xml_round_trip(
      load("clock x; process P(const int[0,1] k) { int x; state a; init a; trans a -> a { assign x++; }; }"
           "system P;"));
}

TEST_CASE("over a thousand processes are read, and written in both formats") {
  const Network network = load(ring(1'001));
  CHECK(exactly(load(tck(network).text)) == exactly(network));
  check_xml_round_trip(network);
  CHECK_CONTAINS(read_refusal("process P(const int[0,10000] i) { state a; init a; } system P;"), "10000 processes");
}

TEST_CASE("random networks come back from each writer") {
  const Sketch::Writer writer = GENERATE(random_uppaal, random_tchecker);
  std::size_t crossed = 0;
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    const std::string text = Sketch(writer, seed, {}).sample().text;
    CAPTURE(text);
    Network network = load(text);
    CHECK(exactly(load(exactly(network))) == exactly(network));
    // With positions, Graphviz is not started.
    for (Origin& origin : network.origins) origin.spots = {{}};
    const Output as_tck = tck(network);
    const Output as_xml = xml(network);
    if (as_tck.refusal.empty()) CHECK(content(flatten(load(as_tck.text))) == content(flatten(network)));
    if (as_xml.refusal.empty()) CHECK(content(load(as_xml.text)) == content(network));
    CHECK((writer == random_uppaal ? as_xml : as_tck).refusal.empty());
    if (as_tck.refusal.empty() && as_xml.refusal.empty()) ++crossed;
  }
  CHECK(crossed >= 5);
}

}  // namespace tacert
