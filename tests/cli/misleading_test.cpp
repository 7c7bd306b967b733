// Proofs that would say less than they seem to.

#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/program.hpp"
#include "support/tables.hpp"

namespace tacert::test {
namespace {

ProcessResult equiv_on_texts(const std::string& source, const std::string& target, const std::string& flags = "") {
  write_file("source", source);
  write_file("target", target);
  return tacert("equiv source target " + flags);
}

}  // namespace

TEST_CASE("each row of misleading/expected.tsv holds") {
  const Workspace workspace("misleading");
  CHECK(check_rows() == 15);
}

TEST_CASE("a warning goes under the verdict, and into the JSON, the report and the certificate") {
  const Workspace workspace("misleading");
  const auto [arguments, words] = GENERATE(table<std::string, std::string>({
      {"compare bounded-guard-lost.xta bounded.xta", "after 3 steps, the source has an invalid evaluation"},
      {"compare start-false.tck start-urgent.tck",
       "start-false.tck:5:1: warning: the invariant of l0 is false at time 0"},
      {"equiv start-urgent.tck start-false.tck", "the invariant of l0 is false at time 0"},
      {"compare open.xta open-changed.xta", "coin"},
      {"equiv verdict.xta verdict-swapped.xta", "whether they are in Error, Ok"},
  }));
  const ProcessResult result = tacert(arguments + " --report page.html --certificate proof");
  CHECK(result.code == 0);
  CHECK_CONTAINS(warnings_under(result), words);
  CHECK(result.out.find("proved: ") < result.out.find(words));
  CHECK_CONTAINS(nlohmann::json::parse(tacert(arguments + " --json").out).at("warnings").dump(), words);
  CHECK_CONTAINS(read_file("page.html"), words);
  const ProcessResult confirmed = tacert("recheck proof");
  CHECK(confirmed.code == 0);
  CHECK_CONTAINS(confirmed.out, words);
}

TEST_CASE("a false initial invariant gets no warning once a semantics is named") {
  const Workspace workspace("misleading");
  for (const char* arguments : {"compare start-false.tck start-urgent.tck --source-semantics baseline",
                                "equiv start-false.tck start-urgent.tck --target-semantics baseline",
                                "certify pur start-false.tck", "compare start-urgent.tck start-urgent.tck"}) {
    const ProcessResult result = tacert(arguments);
    CHECK(result.code == 0);
    CHECK(warnings_under(result).empty());
  }
}

TEST_CASE("a proof about two models without a state says so") {
  const Workspace workspace("misleading");
  CHECK_CONTAINS(warnings_under(tacert(
                     "equiv start-false.tck start-false.tck --source-semantics strict --target-semantics strict")),
                 "start-false.tck:5:1: warning: this invariant does not hold at time 0, so neither model has a state");
}

TEST_CASE("an integer that only one side declares meta gets a warning if they write it differently") {
  const Workspace workspace;
  const std::string plain =
      "int[0,3] err; process P() { state s, e; init s; trans s -> e { assign err = 1; }; } system P;";
  CHECK(warnings_under(compared(plain, "meta " + plain)).empty());
  CHECK_CONTAINS(warnings_under(compared(plain, "meta " + with(plain, "err = 1", "err = 0"))),
                 "source:1:10: warning: 'err' is not compared, since the target declares it meta");
  CHECK_CONTAINS(warnings_under(compared("meta " + plain, with(plain, "err;", "err = 2;"))), "'err' is not compared");
  const std::string both_ways = with(plain, "}; }", "}, e -> s { assign err = 2; }; }");
  const std::string swapped = with(with(plain, "err = 1", "err = 2"), "}; }", "}, e -> s { assign err = 1; }; }");
  CHECK_CONTAINS(warnings_under(compared("meta " + both_ways, swapped)), "'err' is not compared");
}

TEST_CASE("equiv names what it did not observe, however late it differs, and how to observe it") {
  const Workspace workspace;
  const std::string source =
      "int[0,40] n; int[0,2] result; chan go;\n"
      "process P() { state A, Ok, Error; init A; trans A -> A { guard n < 40; assign n++; },\n"
      "  A -> Ok { guard n == 40; sync go!; assign result = 1; }; }\n"
      "process Q() { state W, D; init W; trans W -> D { sync go?; }; }\nsystem P, Q;";
  const std::string with_clock = with(source, "chan go;", "chan go; clock unused;");

  const std::string other_value = with(with_clock, "result = 1", "result = 2");
  const std::string on_value = warnings_under(equiv_on_texts(source, other_value));
  CHECK_CONTAINS(on_value,
                 "source:1:23: warning: after the same delays and actions, the two can differ in the value of result");
  CHECK_CONTAINS(on_value, "add --observe result\n");
  CHECK(equiv_on_texts(source, other_value, "--observe result").code == 1);

  CHECK_CONTAINS(warnings_under(equiv_on_texts(source, with(with_clock, "A -> Ok", "A -> Error"))),
                 "are in P.Error, P.Ok.");

  const ProcessResult alike = equiv_on_texts(source, with_clock);
  CHECK(alike.code == 0);
  CHECK(warnings_under(alike).empty());
}

TEST_CASE("a refutation that starts with an invalid evaluation names that as the cause") {
  const Workspace workspace("misleading");
  const ProcessResult narrowed = tacert("equiv range.xta range-too-narrow.xta --certificate proof");
  CHECK_CONTAINS(narrowed.out,
                 "range-too-narrow.xta:4: in the target, the update `g = 6` gives g=6, outside its range [0,5]");
  CHECK(narrowed.out.find(".xta:6") == std::string::npos);
  CHECK(tacert("recheck proof").code == 0);

  CHECK_CONTAINS(
      tacert("equiv range-too-narrow.xta range.xta").out,
      "refuted: The cause is an invalid evaluation. After [req, done], the source is in `C`, where it cannot do `tau`, "
      "while the target can.\n  range-too-narrow.xta:4: in the source, the update `g = 6` gives g=6");
  const std::string source = read_file("range-too-narrow.xta");
  const std::string out = compared(with(source, "assign g = 6", "assign g = 2"), with(source, "g = 1", "g = 7")).out;
  CHECK_CONTAINS(out, "The cause is an invalid evaluation.");
  CHECK_CONTAINS(out, "in the target, the update `g = ");
}

TEST_CASE("a report quotes a guard as the file has it") {
  const Workspace workspace("misleading");
  for (const char* command : {"compare", "equiv"}) {
    const std::string out = tacert(command + std::string(" mask.xta mask-bracketed.xta")).out;
    CHECK_CONTAINS(out, "(if x>1 && (f & 6 == 6))");
    CHECK_CONTAINS(out, "(if x>1 && ((f & 6) == 6))");
    CHECK(out.find('%') == std::string::npos);
  }
}

}  // namespace tacert::test
