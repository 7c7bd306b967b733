// Edits whose effect depends on what a network can reach.

#include "io/files.hpp"
#include "parsing/read_file.hpp"
#include "stored/json.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"
#include "support/program.hpp"
#include "support/tables.hpp"

namespace tacert::test {

TEST_CASE("edits that depend on what is reached are decided with no flag") {
  const Workspace workspace("edits");
  CHECK(check_rows() == 9);
}

TEST_CASE("lemmas for any number of processes make a certificate, whatever the number of jobs") {
  const Workspace workspace("edits");
  for (const char* name : {"fischer.xta", "fischer-true-guard.xta"}) replace_in(name, "N = 20", "N = 4");
  // A wide counter keeps the search from ending.
  for (const char* name : {"fischer.xta", "fischer-true-guard.xta"}) {
    replace_in(name, "int owner;", "int owner, turns;");
    replace_in(name, "assign owner = 0;", "assign owner = 0, turns++;");
  }
  REQUIRE(tacert("compare fischer.xta fischer-true-guard.xta --certificate one --jobs 1").code == 0);
  REQUIRE(tacert("compare fischer.xta fischer-true-guard.xta --certificate two --jobs 2").code == 0);
  CHECK(read_json("one/invariant.json").contains("lemmas"));
  CHECK(read_file("one/manifest.json") == read_file("two/manifest.json"));
  CHECK(tacert("recheck one --solver z3").code == 0);
}

TEST_CASE("a lemma on a term that may have no value is stored") {
  const Workspace workspace("edits");
  // The wide counter keeps the search from ending.
  const std::string source =
      "int turns; int[0,1] list[2]; int[0,2] i;\nprocess P(const int[0,1] me) { state a, b; init a;\n"
      "  trans a -> a { assign turns++; }, a -> b { guard i < 2 && list[i] == 0; }, b -> a { GUARD },\n"
      "  a -> a { guard turns < 0; assign i = 2 * me, list[1] = 1; }; }\nsystem P;\n";
  for (const auto& [name, guard] : {std::pair("old.xta", ""), std::pair("new.xta", "guard list[i] == 0;")}) {
    write_file(name, source);
    replace_in(name, "GUARD", guard);
  }
  REQUIRE(tacert("compare old.xta new.xta --max-product 1 --certificate proof").code == 0);
  CHECK_CONTAINS(read_file("proof/invariant.json"), "list[i]");
  CHECK(tacert("recheck proof --solver z3").code == 0);
}

TEST_CASE("a lemma can say that the cells of an array keep their values") {
  const Workspace workspace("edits");
  const std::string source =
      "int[0,2000000000] turns; int[0,1] flag[3]; int[0,2] i;\nprocess P(const int[0,1] me) { state a, b; init a;\n"
      "  trans a -> a { assign turns++, i = (i + 1) % 3; }, b -> b { assign flag[i] = 1; },\n"
      "  a -> a { guard flag[i] == 1; }; }\nsystem P;\n";
  write_file("old.xta", source);
  write_file("new.xta", source);
  replace_in("new.xta", "flag[i] == 1;", "flag[i] == 1; assign i = 0;");
  CHECK(tacert("compare old.xta new.xta --max-product 1").code == 0);
}

TEST_CASE("a broadcast is not tried with each set of its receivers") {
  const Workspace workspace("edits");
  const std::string source =
      "broadcast chan c; clock x;\nprocess S() { state a { x <= 1 }, b; init a; trans a -> b { sync c!; }, b -> b { "
      "guard x >= 2; }; }\n"
      "process R(const int[1,60] me) { state a; init a; trans a -> a { guard x > me; sync c?; }; }\nsystem S, R;\n";
  write_file("old.xta", source);
  write_file("new.xta", source);
  replace_in("new.xta", "x >= 2", "x > 2");
  CHECK(tacert("compare old.xta new.xta").code == 1);
}

TEST_CASE("a query that is hard for the solver does not keep the search from starting") {
  const Workspace workspace("edits");
  const std::string source =
      "int[1,30000] a = 1, b = 1, c = 1; clock x;\nprocess P() { state l; init l;\n"
      "  trans l -> l { guard a * a / 7 * a + b * b / 5 * b == c * c * c + 977; assign a++, b++, c++; },\n"
      "  l -> l { guard x >= 1; }; }\nsystem P;\n";
  write_file("old.xta", source);
  write_file("new.xta", source);
  replace_in("new.xta", "977", "977 && a * b != c * c + 1");
  replace_in("new.xta", "x >= 1", "x > 1");
  CHECK(tacert("compare old.xta new.xta").code == 1);
}

TEST_CASE("a run from a directed or random search has no step that it can do without") {
  const Workspace workspace("edits");
  const ProcessResult result = tacert("compare spool.xta spool-slow-cooling.xta --json");
  const Json run = Json::parse(result.out).at("counterexample").at("run");
  // One client submits, starts and finishes, and the spool must flush before time passes.
  CHECK(std::ranges::count_if(run, [](const Json& step) { return step.contains("action"); }) == 4);
}

TEST_CASE("unknown names the edges that are open, what was tried and what to try") {
  // No lemma says that the integer stays even, and it has too many values to list.
  const std::string source =
      "int[0,2000000000] n;\nprocess P(const int[0,1] me) { state a, b; init a;\n"
      "  trans a -> a { assign n += 2; },\n    a -> b { guard n == 1999999999; },\n    b -> a { guard n > 7; }; "
      "}\nsystem P;\n";
  const std::string target = with(with(source, "1999999999", "1999999997"), "n > 7", "n > 9");
  const Claim claim = comparison_claim({}, load_network({"old.xta", source}), load_network({"new.xta", target}));
  const Outcome outcome = checker().check(claim, {}, Patience::none);
  CHECK(outcome.verdict() == Verdict::unknown);
  CHECK_CONTAINS(outcome.reason, "new.xta:4: the edge P_0.a -> b (`n == 1999999997`)");
  CHECK_CONTAINS(outcome.reason, "new.xta:5: the edge P_0.b -> a (`n > 9`)");
  CHECK_CONTAINS(outcome.reason, "symbolic states found no run on which the two differ; no lemmas were found");
  CHECK_CONTAINS(outcome.reason, "Try the same models with fewer processes");
  CHECK(outcome.reason.find("quer") == std::string::npos);
}

}  // namespace tacert::test
