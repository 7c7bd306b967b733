// What holds however the work ends. How soon it ends is measured by scripts/bench.

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> verdicts_in(const std::string& output) {
  std::vector<std::string> verdicts;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) verdicts.push_back(nlohmann::json::parse(line)["verdict"]);
  return verdicts;
}

/// Makes `compare deep.tck deep-strict.tck` search for as long as it is let.
void make_endless() {
  replace_in("deep.tck", "y>=40", "y>=2000000000");
  replace_in("deep-strict.tck", "y>40", "y>2000000000");
}

}  // namespace

TEST_CASE("work that cannot watch its deadline is ended, and the next model is tried") {
  const Workspace workspace;
  // Nothing ever writes to the pipe, so opening it never returns.
  const ProcessResult result =
      shell(R"(mkfifo stuck; "$0" certify all stuck base.tck --timeout 3 --json --certificate proofs)");
  CHECK(result.code == 3);
  CHECK(verdicts_in(result.out) ==
        std::vector<std::string>{"unknown", "unknown", "unknown", "proved", "proved", "proved"});
  CHECK_CONTAINS(result.out, "the time limit was reached");
  CHECK(tacert("recheck proofs --solver z3").code == 0);
}

TEST_CASE("a spent budget stops the UPPAAL reader itself") {
  const SourceText text("long.xta", xta("int v;", "select i : int[0,99999]; guard v + i > 3;"));
  const Budget spent(std::chrono::milliseconds(0), {});
  CHECK_THROWS_WITH(load_model(text, {.budget = spent}), Budget::spent);
}

// The sanitizers reserve more address space than any cap leaves.
#ifndef __SANITIZE_ADDRESS__
TEST_CASE("running out of memory is unknown, at any cap and in any thread") {
  const Workspace workspace;
  std::string model = "system:m\nevent:a\nclock:1:x\nprocess:P\nlocation:P:l0{initial:}\n";
  for (int index = 1; index <= 2'500; ++index) {  // enough distinct queries for a second thread
    model += fmt::format("location:P:l{0}{{invariant:x<={0}}}\nedge:P:l0:l{0}:a\n", index);
  }
  write_file("wide.tck", model);
  std::map<int, int> runs_by_status;
  for (int cap = 48; cap <= 600; cap += cap / 5) {
    const ProcessResult result =
        shell(fmt::format(R"(ulimit -v {}; exec "$0" certify inv wide.tck --json --jobs 3)", cap * 1024));
    INFO(cap << " MiB: " << result.err);
    REQUIRE(result.end == ProcessResult::End::exited);
    if (result.code == 127) continue;  // the system could not load the program
    ++runs_by_status[result.code];
    CHECK(verdicts_in(result.out) == std::vector<std::string>{result.code == 0 ? "proved" : "unknown"});
    if (result.code != 0) CHECK_CONTAINS(result.out, "the memory ran out");
  }
  CHECK(runs_by_status[0] > 0);
  CHECK(runs_by_status[3] > 2);
  CHECK(runs_by_status.size() == 2);
}
#endif

TEST_CASE("work that is killed, or that crashes after its deadline, is unknown") {
  const Workspace workspace;
  make_endless();
  const auto [flags, ending, status] = GENERATE(table<std::string, std::string, int>({
      {"", "kill -KILL $worker", 3},
      {"", "kill -ILL $worker", 4},
      {"--timeout 1.5", "sleep 0.3; kill -STOP $worker; sleep 1.6; kill -ILL $worker; kill -CONT $worker", 3},
  }));
  const ProcessResult result = shell(R"sh(ulimit -c 0; "$0" compare deep.tck deep-strict.tck --json )sh" + flags +
                                     R"sh( &
    until worker=$(grep -ls "^PPid:.$!$" /proc/[0-9]*/status | cut -d/ -f3); [[ $worker ]] || ! kill -0 $!; do sleep 0.01; done
    )sh" + ending + "; wait $!");
  CHECK(result.code == status);
  CHECK(verdicts_in(result.out) == std::vector<std::string>{status == 3 ? "unknown" : "error"});
}

TEST_CASE("a certificate does not replace the folder of its own input") {
  const Workspace workspace;
  REQUIRE(tacert("certify inv example1.tck --certificate k").code == 0);
  fs::create_symlink("k/target.tck", "link.tck");
  const std::string before = read_file("k/manifest.json");
  for (const char* arguments :
       {"certify urg k/target.tck --certificate k", "certify urg link.tck --certificate ./k/",
        "certify inv example1.tck --map k/states.map --certificate k",
        "certify inv example1.tck --target k/target.tck --certificate k",
        "compare base.tck k/source.tck --certificate k", "certify urg - --certificate k < k/target.tck"}) {
    INFO(arguments);
    const ProcessResult result = shell(std::string("\"$0\" ") + arguments);
    CHECK(result.code == 2);
    CHECK_CONTAINS(result.err, "which a certificate replaces whole");
  }
  CHECK(read_file("k/manifest.json") == before);
  CHECK(tacert("certify urg k/target.tck --certificate k2").code == 0);
}

TEST_CASE("a certificate in the working directory leaves the shell in a folder that exists") {
  const Workspace workspace;
  const ProcessResult result = shell(R"sh(mkdir here && cd here && "$0" certify all ../base.tck --certificate . &&
    test -d inv && "$0" certify inv ../base.tck --certificate "$PWD" && ! test -e inv && "$0" recheck .)sh");
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "confirmed: the verdict proved stands");
}

TEST_CASE("a file or a dead link in the place of a folder is refused before any work") {
  const Workspace workspace;
  fs::create_symlink("nowhere", "link");
  for (const char* arguments : {"theorems --out base.tck", "theorems --out link", "paper --out link"}) {
    INFO(arguments);
    const ProcessResult result = tacert(arguments);
    CHECK(result.code == 2);
    CHECK(result.out.empty());
    CHECK_CONTAINS(result.err, "it exists and is not a folder");
  }
}

TEST_CASE("no output replaces the file on standard input, or the converter under test") {
  const Workspace workspace;
  const std::string before = read_file("base.tck");
  for (const char* arguments : {"transform inv - -o base.tck < base.tck", "certify inv - --report base.tck < base.tck",
                                "hunt urg --exec ./base.tck -o base.tck"}) {
    INFO(arguments);
    CHECK_CONTAINS(shell(std::string("\"$0\" ") + arguments).err, "also reads or writes that file");
  }
  CHECK(read_file("base.tck") == before);
  CHECK(shell(R"("$0" transform inv - -o other.tck < base.tck)").code == 0);
}

TEST_CASE("a closed pipe leaves no file") {
  const Workspace workspace;
  const auto before = listing();
  for (const char* arguments : {"transform inv base.tck --map-out out.map", "hunt inv --count 3 -o out.tck",
                                "certify inv base.tck --certificate proof"}) {
    // The reader is gone before the program starts.
    const ProcessResult result = shell(fmt::format(R"(exec 3> >(true); wait $!; "$0" {} >&3; exit $?)", arguments));
    CHECK(result.code == 141);
    CHECK(listing() == before);
  }
}

TEST_CASE("a later run removes what a killed one left, but not what a running one uses") {
  const Workspace workspace;
  make_endless();
  write_file("out.tck", "");
  write_file(".tacert-notes", "the user's own");
  const auto before = listing();
  const ProcessResult result = shell(R"sh("$0" compare deep.tck deep-strict.tck --certificate proof --report r.html &
    until ls -d .tacert-*-1 >/dev/null 2>&1; do sleep 0.01; done
    "$0" convert base.tck -o out.tck; kill -KILL $!; wait $!)sh");
  CHECK(result.code == 137);
  CHECK(listing().size() == before.size() + 2);
  // Its worker outlives it by a moment.
  shell(R"sh(for turn in {1..500}; do
    "$0" convert base.tck -o out.tck; ls -d .tacert-*-* >/dev/null 2>&1 || break; sleep 0.02; done)sh");
  CHECK(listing() == before);
}

}  // namespace tacert::test
