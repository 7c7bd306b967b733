// What large certificates cost is measured by scripts/bench.

#include <fmt/core.h>

#include "io/files.hpp"
#include "solver/z3_solver.hpp"
#include "support/catch.hpp"
#include "support/forgery.hpp"
#include "support/program.hpp"

namespace tacert::test {

TEST_CASE("a query has the same text wherever it stands in a long script") {
  const Workspace workspace;
  const auto last_query = [](std::size_t first) {
    std::string model = "system:m\nevent:a\nclock:1:x\nprocess:P\nlocation:P:end{initial:}\n";
    for (std::size_t index = first; index <= 2 * queries_per_encoder + 9; ++index)
      model += fmt::format("location:P:l{0}\nedge:P:l{0}:end:a{{provided:x>{0} : do:x=0}}\n", index);
    write_file("long.tck", model);
    REQUIRE(tacert("compare long.tck long.tck --certificate proof").code == 0);
    CHECK(tacert("recheck proof --solver z3").code == 0);
    const std::string script = read_file("proof/action-preservation.smt2");
    return script.substr(script.rfind("; At "));
  };
  CHECK(last_query(0) == last_query(2 * queries_per_encoder + 9));
}

TEST_CASE("a certificate's JSON may be wide, but not deep") {
  const Workspace workspace;
  std::string clocks;
  for (int index = 0; index < 500; ++index) clocks += fmt::format("clock:1:c{}\n", index);
  for (const char* file : {"base.tck", "base-gap.tck"}) replace_in(file, "process:", clocks + "process:");
  REQUIRE(tacert("compare base.tck base-gap.tck --certificate proof").code == 1);
  CHECK_CONTAINS(tacert("recheck proof --solver z3").out, "confirmed: the verdict refuted stands");

  REQUIRE(tacert("certify urg urgent.tck --certificate proof").code == 0);
  forge("preconditions.json", read_file("proof/preconditions.json"),
        std::string(200'000, '[') + std::string(200'000, ']'));
  const ProcessResult result = tacert("recheck proof --solver z3");
  CHECK(result.code == 1);
  CHECK_CONTAINS(result.out, "it is nested too deeply");
}

}  // namespace tacert::test
