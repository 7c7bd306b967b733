// `--hide`, `--keep`, `--open`, observed locations and `refines`, as a user meets them.

#include <tacert/tacert.hpp>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/forgery.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

/// The files of tests/edits, and edits of them with four processes.
struct HidingWorkspace : Workspace {
  HidingWorkspace() : Workspace("edits") {
    const std::string fischer = with(read_file("fischer.xta"), "N = 20", "N = 4");
    const std::string lazy =
        with(with(fischer, "waiting, critical;", "claiming, waiting, critical;"), "asking -> waiting { assign x = 0,",
             "asking -> claiming { assign x = 0; }, claiming -> waiting { assign");
    write_file("fischer", fischer);
    write_file("patient", with(fischer, "x > K", "x > K + 1"));
    write_file("split-lazily", lazy);
    write_file("split", with(lazy, "init idle;", "commit claiming; init idle;"));

    const std::string spool = with(read_file("spool.xta"), "N = 20", "N = 4");
    const std::string monitor = with(spool, "system Client, Spool;",
                                     "process Log() { clock t; state none, some; init none; trans none -> some { sync "
                                     "printed?; assign t = 0; }; } system Client, Spool, Log;");
    write_file("spool", spool);
    write_file("monitor", monitor);
    write_file("nosy-monitor", with(monitor, "some;", "some { t <= 9 };"));
    for (const auto& each : std::filesystem::directory_iterator(TACERT_ROOT "/tests/misleading")) {
      if (each.path().extension() == ".xta") std::filesystem::copy(each.path(), ".");
    }
  }
};

}  // namespace

TEST_CASE("edits that add steps get their verdicts, and recheck confirms each") {
  const HidingWorkspace workspace;
  const std::vector<std::tuple<std::string, int, std::string>> rows{
      {"equiv token.xta token-split.xta --hide test", 0,
       "weak timed bisimilarity: baseline source, baseline target, hiding test"},
      {"equiv token.xta token-split-stuck.xta --hide test", 1, "hiding test"},
      {"equiv token.xta token-decides-early.xta --hide test", 1, "hiding test"},
      {"refines token.xta token-decides-early.xta --hide test", 0, "weak timed simulation of the source by the target"},
      {"refines token-decides-early.xta token.xta --hide test", 0, "hiding test"},
      {"equiv spool monitor --hide Log", 0, "hiding Log"},
      {"equiv spool nosy-monitor --hide Log", 1, "hiding Log"},
      {"equiv fischer split --hide tau --observe P_*.critical", 0, "observing P_1.critical (and 3 more like it)"},
      {"equiv fischer split-lazily --hide tau --observe P_*.critical", 1, "hiding tau"},
      {"equiv verdict.xta verdict-swapped.xta --observe P.Error", 1, "observing P.Error"},
      {"equiv open.xta open-changed.xta --open", 1, "strong timed bisimilarity"},
      {"refines patient fischer", 0, "timed simulation"},
      {"refines fischer patient", 1, "timed simulation"},
      {"refines spool two-apart.xta --keep printed", 0, "keeping printed"},
      {"refines spool three-apart.xta --keep printed", 1, "keeping printed"},
      {"refines bounded-guard-lost.xta bounded.xta", 1, "timed simulation"}};
  for (const auto& [arguments, status, stated] : rows) {
    const ProcessResult result = tacert(arguments + " --certificate proof");
    const ProcessResult again = tacert("recheck proof");
    INFO(arguments << "\n" << result.out << result.err << again.out << again.err);
    CHECK(result.code == status);
    CHECK(again.code == 0);
    CHECK_CONTAINS(again.out, stated);
  }
}

TEST_CASE("recheck rejects a certificate that hides more, or claims more, than was checked") {
  const HidingWorkspace workspace;
  REQUIRE(tacert("refines token.xta token-decides-early.xta --hide test --certificate proof").code == 0);
  SECTION("both directions") {
    edit_manifest([](Json& manifest) { manifest["theorem"].erase("simulation"); });
  }
  SECTION("nothing hidden") {
    edit_manifest([](Json& manifest) { manifest["theorem"].erase("hiding"); });
  }
  SECTION("other names than its inputs") {
    edit_manifest([](Json& manifest) { manifest["inputs"]["hide"] = Json::array({"fire"}); });
  }
  SECTION("an answer that is no path") { forge("relation.json", "\"from\":[0]", "\"from\":[2]"); }
  CHECK(tacert("recheck proof").code == 1);
}

TEST_CASE("recheck takes no product for a network in which a process is hidden") {
  const Workspace workspace;
  const std::string early =
      "broadcast chan a; clock x; process P() { state A; init A; trans A -> A {}; }\n"
      "process Q() { state A, B; init A; trans A -> B { guard x >= 1; sync a!; }; } system P, Q;";
  write_file("early", early);
  write_file("late", with(early, "x >= 1", "x >= 2"));
  REQUIRE(tacert("equiv early late --flat --certificate flat").code == 1);
  // The one process of a product is called P too.
  REQUIRE(tacert("equiv flat/source.tck flat/target.tck --hide P --certificate proof").code == 0);
  forge("source.orig", read_file("proof/source.orig"), read_file("early"));
  forge("target.orig", read_file("proof/target.orig"), read_file("late"));
  const ProcessResult result = tacert("recheck proof");
  CHECK(result.code == 1);
  CHECK_CONTAINS(result.out, "products cannot hide steps");
}

TEST_CASE("--open opens just the channels on which no two processes meet, and none under priorities") {
  const Workspace workspace;
  const std::string model =
      "broadcast chan c; chan stop; process P() { state A; init A; trans A -> A { sync c!; }, A -> A { sync c?; }; }\n"
      "process Q() { state A, B; init A; trans A -> A { sync c?; }, A -> B { sync stop?; }; } system P, Q;";
  write_file("model", model);
  write_file("deaf", with(model, ", A -> A { sync c?; }; }", "; }"));
  write_file("ranked", with(model, "chan stop;", "chan stop; chan priority default < stop;"));
  const ProcessResult result = tacert("equiv model deaf --open");
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "Both sides have these: stop.");
  CHECK_CONTAINS(result.out, "1 edge can never fire, as no other process sends on 'c'");
  CHECK_CONTAINS(tacert("equiv model deaf").out, "give --open");
  write_file("none", with(model, "stop", "none"));
  CHECK_CONTAINS(tacert("equiv none none --open").out, "Both sides have these: none.");
  CHECK_CONTAINS(tacert("equiv ranked ranked --open").err, "ranked:1:24: --open cannot open this channel");
}

TEST_CASE("the local of an only process is observed with that of its partner in a network") {
  const Workspace workspace;
  const std::string alone = "process P() { int n; state A, B; init A; trans A -> B { assign n = 1; }; } system P;";
  const std::string watched = with(alone, "system P;", "process Log() { state A; init A; } system P, Log;");
  write_file("alone", alone);
  write_file("watched", watched);
  write_file("global", "int n; void set() { n = 1; } " + with(watched, "assign n = 1", "assign set()"));
  CHECK(tacert("equiv alone watched --hide Log --observe P.n").code == 0);
  CHECK(tacert("equiv alone global --hide Log --observe P.n").code == 1);
  write_file("shadowed",
             "int n; void set() { n = 1; } " + with(with(alone, "int n;", "const int n = 7;"), "n = 1", "set()"));
  CHECK_CONTAINS(tacert("equiv alone shadowed --observe P.n").err, "declared in another place");
  CHECK_CONTAINS(tacert("equiv alone alone --observe P.n[0]").err, "counted from 0");
  // Whatever tacert calls it beside a global.
  for (const std::string global : {"int n; ", "int P_n; "}) {
    write_file("same", global + alone);
    write_file("other", global + with(alone, "n = 1", "n = 2"));
    CHECK(tacert("equiv same alone --observe P.n").code == 0);
    CHECK(tacert("equiv same other --observe P.n").code == 1);
    CHECK(tacert("equiv other watched --hide Log --observe *.n").code == 1);
  }
}

TEST_CASE("what is observed does not depend on the names that tacert makes up") {
  const Workspace workspace;
  const auto process = [](const std::string& head, const std::string& locals, const std::string& update) {
    return "process " + head + " { " + locals + " state A, B; init A; trans A -> B { assign " + update + "; }; } ";
  };
  SECTION("a process without a partner leaves the locals of its namesake alone") {
    write_file("two", process("P()", "int n;", "n = 1") + process("Q()", "int n;", "n = 2") + "system Q, P;");
    write_file("one", process("P()", "int n;", "n = 2") + "process Z() { state A; init A; } system P, Z;");
    write_file("map", "process Q -> P\n");
    CHECK(tacert("equiv two one --map map --hide tau --observe P.n").code == 2);
    CHECK(tacert("equiv two one --map map --hide tau --observe Q.n").code == 0);
  }
  SECTION("a field is not the global that takes its name") {
    const std::string record = "struct { int x; int y; } s; ";
    write_file("alone", record + process("P()", "", "s.x = 1") + "system P;");
    write_file("unused", "int s_x; " + read_file("alone"));
    write_file("used", with(read_file("unused"), "s.x = 1", "s_x = 1"));
    CHECK(tacert("equiv alone unused --observe s_*").code == 0);
    CHECK(tacert("equiv alone used --observe s_*").code == 1);
  }
  SECTION("an instance is not the template that takes its name") {
    write_file("both", process("P(const int[0,1] i)", "int n;", "n = 1") + process("P_1()", "int n;", "n = 1") +
                           "system P, P_1;");
    CHECK_CONTAINS(tacert("equiv both both --observe P(1).n").err, "the process P(1) is called P_1_2 here");
    CHECK(tacert("equiv both both --hide *(1)").code == 2);
    write_file("alone", process("P(const int[0,1] i)", "int n;", "n = 1") + "system P;");
    write_file("changed", process("P(const int[0,1] i)", "int n;", "n = 1 - i") + process("P_1()", "int n;", "n = 1") +
                              "system P, P_1;");
    CHECK(tacert("equiv alone both --hide tau --observe P_1.n").code == 0);
    CHECK_CONTAINS(tacert("equiv alone both --hide P_1").err, "the processes of that name are no partners");
    write_file("renamed", with(read_file("both"), "P_1", "Q"));
    CHECK(tacert("compare both renamed --guess-names").code == 0);
    CHECK(tacert("equiv alone changed --hide tau --observe P_1.n").code == 1);
  }
  SECTION("a local is not the field of a record that has the name of its process") {
    write_file("local", process("P()", "int n;", "n = 1") + "system P;");
    write_file("field", "struct { int n; } P; int n; " + process("R()", "", "n = 1") + "system R;");
    CHECK_CONTAINS(tacert("equiv local field --observe P.n").err, "declared in another place");
  }
  SECTION("a product has the locals as globals") {
    write_file("two", process("P()", "int n;", "n = 1") + process("Q()", "int n;", "n = 2") + "system P, Q;");
    REQUIRE(tacert("convert two -o product.xml").code == 0);
    CHECK(tacert("equiv two product.xml --observe *.n").code == 0);
  }
}

TEST_CASE("a name that neither side has is an error") {
  const HidingWorkspace workspace;
  const auto [flags, message] = GENERATE(table<std::string, std::string>({
      {"--hide Lgo", "cannot hide 'Lgo'"},
      {"--hide Client", "write 'Client_*'"},
      {"--observe Client.idle", "write 'Client_*.idle'"},
      {"--observe Client(0).x", "it is a clock"},
      {"--hide Log.nowhere", "cannot hide 'Log.nowhere'"},
      {"--hide *o*", "a pattern has one '*'"},
      {"--keep Log", "cannot keep 'Log'"},
      {"--observe Spool.nowhere", "cannot observe 'Spool.nowhere'"},
      {"--observe queries", "queries"},
      {"--hide Log --flat", "--flat does not go with --hide"},
  }));
  const ProcessResult result = tacert("equiv spool monitor " + flags);
  CHECK(result.code == 2);
  CHECK_CONTAINS(result.err, message);
}

TEST_CASE("a proof says which queries carry over, and on what conditions") {
  const HidingWorkspace workspace;
  const auto said = [](const std::string& arguments) { return tacert(arguments).out; };
  const std::string strong = said("equiv token.xta token.xta --observe Tok.Out");
  CHECK_CONTAINS(strong, "Each symbolic query that reads only what is observed, or `deadlock`, has the same answer");
  CHECK(strong.find("not proved") == std::string::npos);
  CHECK_CONTAINS(said("equiv token.xta token-split.xta --hide test"), "Each `A[]` or `E<>` query");
  CHECK_CONTAINS(said("equiv token.xta token-split.xta --hide Tok.Mid"),
                 "that no state in a hidden committed location decides the query");
  CHECK_CONTAINS(said("refines token.xta token-decides-early.xta --hide test"),
                 "an `A[]` that holds of the target holds of the source");
  CHECK_CONTAINS(said("refines bounded.xta bounded-guard-lost.xta"),
                 "that the target aborts only where the source does");
  write_file("late", with(read_file("token.xta"), "state In,", "state In{age>=1},"));
  CHECK_CONTAINS(said("equiv late late"), "that the source starts under strict as it does here");
}

TEST_CASE("--observe queries stands for what the source's queries read") {
  const HidingWorkspace workspace;
  write_file("asked.xml", R"(<nta><declaration>int n, unread; clock x; bool is_full() { return n == 3; }</declaration>
    <template><name>P</name><parameter>const int[1,2] me</parameter>
      <location id="a"><name>A</name></location><location id="b"><name>B</name></location><init ref="a"/>
      <transition><source ref="a"/><target ref="b"/><label kind="assignment">n = 1, unread = 1</label></transition>
    </template><system>system P;</system><queries>
      <query><formula>A[] forall (i : int[1,2]) P(i).B imply !is_full()</formula></query>
      <query><formula>E&lt;&gt; x &gt; 5</formula></query></queries></nta>)");
  write_file("unread.xml", with(read_file("asked.xml"), "unread = 1", "unread = 2"));
  write_file("read.xml", with(read_file("asked.xml"), "n = 1", "n = 2"));
  const ProcessResult result = tacert("equiv asked.xml unread.xml --observe queries");
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "observing n, P_1.B, P_2.B)");
  CHECK_CONTAINS(result.out, "The queries read the clock `x`, and no clock is observed.");
  CHECK(tacert("equiv asked.xml read.xml --observe queries").code == 1);
}

TEST_CASE("reports mark the hidden steps") {
  const HidingWorkspace workspace;
  const ProcessResult result = tacert("equiv token.xta token-decides-early.xta --hide test --report page.html");
  CHECK_CONTAINS(result.out, "hidden");
  CHECK_CONTAINS(read_file("page.html"), R"(color:#767676">The target takes the hidden step <code>test</code>)");
  const Json json = Json::parse(tacert("refines spool three-apart.xta --keep printed --json").out);
  CHECK(json.at("verdict") == "refuted");
}

TEST_CASE("hunt asks for refinement, hides and observes") {
  const Workspace workspace;
  const std::string looser = "sed -E 's/provided: *([^:}]*)/provided:1/'";
  const std::string logging = R"(sed '$a event:log\nprocess:Log\nlocation:Log:l{initial:}\nedge:Log:l:l:log{}')";
  const std::string hunt = "hunt same --count 6 --without weak-syncs ";
  CHECK(tacert(hunt + "--equiv --exec", {looser}).code == 1);
  CHECK(tacert(hunt + "--equiv --exec", {logging}).code == 1);
  CHECK(tacert(hunt + "--refines --exec", {logging}).code == 0);
  const ProcessResult hidden = tacert(hunt + "--hide Log --observe *.* --json --exec", {logging});
  CHECK(hidden.code == 0);
  CHECK(Json::parse(hidden.out).at("tried") == 6);
  CHECK_CONTAINS(tacert(hunt + "--observe nothing --exec cat").err, "no model had anything that --observe names");
}

TEST_CASE("the public interface decides refinement, and hides, keeps and opens") {
  const auto model = [](const std::string& name) { return Model::read(TACERT_ROOT "/tests/" + name + ".xta"); };
  const Model token = model("edits/token");
  const Model early = model("edits/token-decides-early");
  const Semantics strict = Semantics::strict;
  CHECK(refines(token, strict, early, strict).verdict == Verdict::refuted);
  CHECK(refines(token, strict, early, strict, {.hide = {"test"}}).verdict == Verdict::proved);
  CHECK(refines(early, strict, token, strict, {.keep = {"fire"}}).verdict == Verdict::proved);
  CHECK(equiv(token, strict, early, strict, {.hide = {"test"}}).verdict == Verdict::refuted);
  CHECK_THROWS_AS(equiv(token, strict, early, strict, {.hide = {"nothing"}}), Error);
  CHECK(equiv(model("misleading/open"), strict, model("misleading/open-changed"), strict, {.open = true}).verdict ==
        Verdict::refuted);
}

}  // namespace tacert::test
