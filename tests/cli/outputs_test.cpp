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

TEST_CASE("an earlier certificate or report that stays is said not to be from this run") {
  const Workspace workspace;
  replace_in("deep.tck", "y>=40", "y>=2000000000");
  replace_in("deep-strict.tck", "y>40", "y>2000000000");
  const auto run = [](const char* command) { return shell(std::string(command) + " --certificate k --report r.html"); };
  const auto warning = [](const char* path, const char* kind) {
    return has_part(fmt::format("{}: warning: the earlier {} is still there; it is not from this run\n", path, kind));
  };
  CHECK_THAT(run(R"("$0" certify inv missing.tck)").err, !has_part("earlier"));
  for (int turn = 0; turn < 2; ++turn) CHECK(run(R"("$0" certify all base.tck)").err.empty());
  const std::string manifest = read_file("k/manifest.json");

  // Nothing ever writes to the pipe, so the worker has to be killed.
  const auto [command, status] = GENERATE(table<const char*, int>({
      {R"("$0" compare deep.tck deep-strict.tck --timeout 0.5)", 3},
      {R"(mkfifo stuck; "$0" equiv stuck base.tck --timeout 0.1 --json)", 3},
      {R"("$0" certify inv missing.tck)", 2},
      {R"("$0" certify all base.tck --target base.tck)", 2},
      {R"(ulimit -f 0; "$0" certify inv base.tck)", 2},
  }));
  const std::string page = read_file("r.html");
  const ProcessResult result = run(command);
  INFO(command);
  CHECK(result.code == status);
  CHECK_THAT(result.err, warning("k", "certificate"));
  CHECK(read_file("k/manifest.json") == manifest);
  // A check that stops by itself has a report, with the verdict unknown.
  CHECK(warning("r.html", "report").match(result.err) == (read_file("r.html") == page));
  CHECK_THAT(tacert("recheck k --solver z3").err, !has_part("earlier"));
}

TEST_CASE("so is an earlier model or map") {
  const Workspace workspace;
  for (int turn = 0; turn < 2; ++turn) CHECK(tacert("transform inv base.tck -o out.tck --map-out out.map").err.empty());
  CHECK_THAT(tacert("transform inv missing.tck -o out.tck --map-out out.map").err,
             has_part("out.tck: warning: the earlier file") && has_part("out.map: warning: the earlier map"));
  const ProcessResult clean = tacert("hunt inv --count 1 -o out.tck");
  CHECK(clean.code == 0);
  CHECK_CONTAINS(clean.err, "out.tck: warning: the earlier file");
}

}  // namespace tacert::test
