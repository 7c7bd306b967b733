// What matching may take for granted on reachable states, but not on all.

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/program.hpp"
#include "writers/json_values.hpp"

namespace tacert::test {
namespace {

const std::string preamble = "system:m\nevent:a\nevent:b\nclock:1:x\n";
const std::string unassigned = preamble + "int:1:0:1:0:k\n";

}  // namespace

TEST_CASE("on all states an integer that is never assigned is no constant") {
  const Workspace workspace;
  const std::string others = GENERATE(std::string(), one_step("Q", "b"));
  const std::string flags = GENERATE("", " --flat", " --guess-names");
  const std::string tested = unassigned + one_step("P", "a", "provided:k==0") + others;
  const std::string without = preamble + one_step("P", "a") + others;
  const std::string untested = unassigned + one_step("P", "a") + others;
  CHECK(compared(tested, without, flags).code == 0);
  CHECK(compared(tested, untested, "--scope all" + flags).code == 1);
  CHECK(compared(without, untested, "--scope all" + flags).code == 2);
  const ProcessResult result = compared(tested, without, "--scope all" + flags);
  CHECK(result.code == 2);
  CHECK_THAT(result.err, has_part("source:5:1: 'k' is an integer from 0 to 1") && has_part("any value of its range"));
  CHECK(compared(with(tested, "0:1:0:k", "0:0:0:k"), without, "--scope all" + flags).code == 0);
}

TEST_CASE("on all states a cell without a partner is no constant either") {
  const Workspace workspace;
  const std::string array = preamble + "int:2:0:1:0:v\n" + one_step("P", "a", "provided:v[0]==0&&v[1]==0");
  const std::string scalar = unassigned + one_step("P", "a", "provided:k==0");
  CHECK(compared(array, scalar, "", "variable v[0] -> k").code == 0);
  CHECK(compared(array, scalar, "--scope all", "variable v[0] -> k").code == 2);
}

TEST_CASE("on all states a guess gives an unassigned integer a partner") {
  const Workspace workspace;
  const std::string source = unassigned + one_step("P", "a", "provided:k==0");
  const ProcessResult result = compared(source, with(with(source, ":k\n", ":mode\n"), "k==", "mode=="),
                                        "--scope all --guess-names --map-out pairs.map");
  CHECK(result.code == 0);
  CHECK_CONTAINS(read_file("pairs.map"), "variable k -> mode");
}

TEST_CASE("Theorem 5.6 is not proved by taking an integer as a constant") {
  const Workspace workspace;
  write_file("source", unassigned + one_step("P", "a", "provided:k==0"));
  write_file("target", preamble + one_step("P", "a"));
  CHECK(tacert("certify urg source --target target").code == 2);
  CHECK(tacert("certify inv source --target target").code == 0);
  for (const std::string output : {"out.tck", "out.xml"}) {
    REQUIRE(tacert("transform urg source -o " + output).code == 0);
    CHECK_THAT(tacert("certify urg source --target " + output).out, has_part("on all states") && has_part("proved:"));
  }
}

TEST_CASE("URG of a network settles for the reachable states, where an integer is a constant") {
  const Workspace workspace;
  const std::string target = preamble + one_step("P", "a") + one_step("Q", "b");
  write_file("source", unassigned + one_step("P", "a", "provided:k==0") + one_step("Q", "b"));
  write_file("target", target);
  const std::string command = "certify urg source --target target";
  const Json result = Json::parse(tacert(command + " --json --certificate proof").out);
  CHECK(result["verdict"] == "proved");
  CHECK(result["scope"] == "reachable");
  CHECK_CONTAINS(tacert(command).out, "both models would have to declare it");
  CHECK_CONTAINS(tacert("recheck proof --solver z3").out, "proved stands");
  CHECK(tacert(command + " --flat").code == 2);
  // The constant excuses no other difference in states that no run reaches.
  write_file("target", target + "location:Q:extra\nedge:Q:l1:extra:b{provided:x<0}\n");
  CHECK(tacert(command).code == 1);
}

TEST_CASE("on all states a network has the same locations whatever it is compared with") {
  const Workspace workspace;
  const std::string bare = preamble + one_step("P", "a");
  const std::string orphan = "location:P:orphan\n";
  const std::string still = "process:I\nlocation:I:i{initial:}\n";
  CHECK(compared(bare + orphan + still, bare + still, "--scope all").code == 0);
  CHECK(compared(bare + orphan + still, bare, "--scope all").code == 0);
  CHECK(compared(bare + orphan, bare + still, "--scope all").code == 1);
  CHECK(compared(bare + orphan, bare + orphan + still, "--scope all").code == 1);
  CHECK(compared(bare + orphan, bare + orphan + still).code == 0);
}

}  // namespace tacert::test
