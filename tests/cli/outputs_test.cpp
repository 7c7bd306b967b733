// What the user is told when an output is not written.

#include <fmt/core.h>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {

TEST_CASE("a full disk is reported with the path that the user gave, and leaves nothing") {
  const Workspace workspace;
  const auto before = listing();
  for (const char* arguments :
       {"convert base.tck -o out.tck", "transform inv base.tck -o out.tck", "transform inv base.tck --map-out out.tck",
        "compare base.tck base.tck --map-out out.tck", "compare base.tck base.tck --certificate out.tck",
        "certify all base.tck --certificate out.tck", "equiv base.tck base.tck --report out.tck",
        "theorems --out out.tck", "hunt inv-original -o out.tck"}) {
    INFO(arguments);
    const ProcessResult result = shell(fmt::format(R"(ulimit -f 0; "$0" {})", arguments));
    CHECK(result.code == 2);
    CHECK_CONTAINS("\n" + result.err, "\nout.tck: cannot write it: File too large\n");
    CHECK_THAT(result.err, !has_part(".tacert-"));
    CHECK(listing() == before);
  }
  CHECK(tacert("transform inv base.tck -o /dev/full").err == "/dev/full: cannot write it: No space left on device\n");
  CHECK(shell(R"("$0" transform inv base.tck >/dev/full)").err ==
        "tacert: cannot write to standard output: No space left on device\n");
}

TEST_CASE("a full temporary folder is named, and rejects no certificate") {
  const Workspace workspace;
  const ProcessResult hunted = shell(R"(ulimit -f 0; TMPDIR=/tmp "$0" hunt same --exec 'cat {in}')");
  CHECK(hunted.code == 2);
  CHECK(hunted.err == "/tmp: cannot write {in} and {out} there: File too large\n");

  REQUIRE(tacert("certify inv base.tck --certificate proof").code == 0);
  const ProcessResult rechecked = shell(R"(ulimit -f 0; "$0" recheck proof)");
  CHECK(rechecked.code == 3);
  CHECK_CONTAINS(rechecked.out, "cvc5 could not be given its input through a file in /tmp: File too large");
}

TEST_CASE("no output is a file named -") {
  const Workspace workspace;
  const auto before = listing();
  for (const char* arguments : {"certify inv base.tck --report -", "equiv base.tck base.tck --report=-",
                                "compare base.tck base.tck --certificate -", "paper --out -", "theorems --out -"}) {
    INFO(arguments);
    const ProcessResult result = tacert(arguments);
    CHECK(result.code == 2);
    CHECK(result.out.empty());
    CHECK_CONTAINS(result.err, "for one named -, write ./-");
  }
  for (const char* arguments : {"convert base.tck -o -", "transform inv base.tck -o -", "hunt inv-original -o -"})
    CHECK_CONTAINS(tacert(arguments).out, "system:");
  CHECK_CONTAINS(tacert("compare base.tck base.tck --map-out -").out, "SOURCE -> TARGET");
  CHECK(listing() == before);
  CHECK(tacert("certify inv base.tck --certificate ./-").code == 0);
  CHECK(tacert("recheck - --solver z3").code == 0);
}

}  // namespace tacert::test
