#include <fmt/core.h>

#include <csignal>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {

TEST_CASE("the output is the same for any number of jobs") {
  const Workspace workspace;
  std::string model = "system:m\nevent:a\nclock:1:x\nprocess:P\nlocation:P:l0{initial:}\n";
  for (int index = 1; index <= 2'100; ++index) {  // enough distinct queries for a second thread
    model += fmt::format("location:P:l{0}\nedge:P:l0:l{0}:a{{provided:x<={0}}}\n", index);
  }
  write_file("a.tck", model);
  write_file("b.tck", model + "edge:P:l7:l0:a{provided:x>3&&x<4}\n");
  const ProcessResult one = tacert("compare a.tck b.tck --json --jobs 1");
  CHECK(one.code == 1);
  CHECK(tacert("compare a.tck b.tck --json --jobs 4").out == one.out);
}

TEST_CASE("an interrupt ends the work and leaves no file") {
  const Workspace workspace;
  replace_in("deep.tck", "y>=40", "y>=2000000000");
  replace_in("deep-strict.tck", "y>40", "y>2000000000");
  const auto before = listing();
  // The signal comes once the scratch folders are there.
  const char* script = R"sh("$0" compare deep.tck deep-strict.tck --certificate proof --report r.html &
    until ls -d .tacert-*-1 >/dev/null 2>&1; do sleep 0.01; done; kill -INT $!; wait $!)sh";
  CHECK(run_process({"sh", "-c", script, TACERT_PROGRAM}, "", std::chrono::minutes(2)).code == 128 + SIGINT);
  CHECK(listing() == before);
}

TEST_CASE("the recipe for GNU parallel resumes from its job log", "[.parallel]") {
  const Workspace workspace;
  const std::string page = read_file(TACERT_ROOT "/docs/performance.md");
  const std::size_t start = page.find("\nparallel ");
  const std::string recipe = page.substr(start, page.find('\n', start + 1) - start);
  const auto results_after = [&](const std::string& models) {
    write_file("models.txt", models);
    run_process({"sh", "-c", R"(PATH="${0%/*}:$PATH" HOME=$PWD; )" + recipe, TACERT_PROGRAM}, "",
                std::chrono::minutes(2));
    const std::string results = read_file("results.jsonl");
    return std::count(results.begin(), results.end(), '\n');
  };
  write_file("a b.tck", read_file("base.tck"));
  CHECK(results_after("a b.tck\nmerge.map\n") == 6);
  CHECK(results_after("a b.tck\nmerge.map\nurgent.tck\n") == 9);
}

}  // namespace tacert::test
