// Edits whose effect depends on what a network can reach.

#include "io/files.hpp"
#include "parsing/read_file.hpp"
#include "stored/json.hpp"
#include "support/catch.hpp"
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

TEST_CASE("a run from a directed or random search has no step that it can do without") {
  const Workspace workspace("edits");
  const ProcessResult result = tacert("compare spool.xta spool-slow-cooling.xta --json");
  const Json run = Json::parse(result.out).at("counterexample").at("run");
  // One client submits, starts and finishes, and the spool must flush before time passes.
  CHECK(std::ranges::count_if(run, [](const Json& step) { return step.contains("action"); }) == 4);
}

TEST_CASE("unknown names the edge that is open, what was tried and what to try") {
  const Workspace workspace("edits");
  // No lemma says that the integer stays even, and it has too many values to list.
  const std::string source =
      "int[0,2000000000] n;\nprocess P(const int[0,1] me) { state a; init a;\n"
      "  trans a -> a { assign n += 2; },\n    a -> a { guard n == 1999999999; }; }\nsystem P;\n";
  write_file("old.xta", source);
  write_file("new.xta", source);
  replace_in("new.xta", "1999999999", "1999999997");
  const ProcessResult result = tacert("compare old.xta new.xta --timeout 1");
  CHECK(result.code == 3);
  const std::string verdict = result.out.substr(result.out.find("\nunknown:"));
  CHECK_CONTAINS(verdict, "new.xta:4: the edge P_0.a -> a (`n == 1999999997`)");
  CHECK_CONTAINS(verdict, "the time limit was reached");
  CHECK_CONTAINS(verdict, "a longer --timeout");
  CHECK(verdict.find("quer") == std::string::npos);
}

}  // namespace tacert::test
