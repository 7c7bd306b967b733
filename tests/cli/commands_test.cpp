#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

using nlohmann::json;

json json_of(const std::string& arguments) { return json::parse(tacert(arguments + " --json").out); }

}  // namespace

TEST_CASE("every row of expected.tsv holds") {
  const auto [folder, least] = GENERATE(table<std::string, int>({{"cases", 37}, {"faults", 17}, {"converters", 14}}));
  const Workspace workspace(folder);
  std::ifstream rows("expected.tsv");
  std::string row;
  std::getline(rows, row);
  int count = 0;
  for (; std::getline(rows, row); ++count) {
    INFO(row);
    const std::size_t tab = row.find('\t');
    const std::string verdict = row.substr(tab + 1, row.find('\t', tab + 1) - tab - 1);
    const ProcessResult result = tacert(row.substr(0, tab) + " --json");
    std::istringstream lines(result.out);
    for (std::string line; std::getline(lines, line);) CHECK(json::parse(line)["verdict"] == verdict);
    CHECK(result.code == std::map<std::string, int>{{"proved", 0}, {"refuted", 1}, {"error", 2}}.at(verdict));
  }
  CHECK(count >= least);
}

TEST_CASE("an invariant with a premise is written for TChecker as one location for each case") {
  const Workspace workspace("faults");
  const ProcessResult converted = tacert("convert imply-invariant.xml -o -");
  CHECK_THAT(converted.out, has_part("p0{initial:}") && has_part("p0_case1{invariant:t<=5}"));
  CHECK_CONTAINS(converted.err, "1 location has an invariant with a premise");
  const std::string conversion = GENERATE("inv", "pur");
  REQUIRE(tacert("transform " + conversion + " imply-invariant.xml -o out.tck --map-out out.map").code == 0);
  CHECK(tacert("certify " + conversion + " imply-invariant.xml --target out.tck --map out.map").code == 0);
}

TEST_CASE("the 2014 error shows as the word [a], where there is a word") {
  const Workspace workspace;
  const std::string conversion = GENERATE("inv-original", "urg-original");
  const json report = json_of("certify " + conversion + " example1.tck");
  CHECK(report["format"] == 1);
  CHECK(report["source"] == "example1.tck");
  CHECK(report["conversion"] == conversion);
  CHECK(report["counterexample"]["obligation"] == "initial-states");
  CHECK(report["counterexample"]["run"] == R"([{"state": {"location": "l0", "clocks": {"x": "0"}, "ints": {}}}])"_json);
  CHECK(report["counterexample"]["distinguishing"] == R"({"word": [{"action": "a"}], "accepted_by": "source"})"_json);
  CHECK(json_of("certify " + conversion + " stuck-start.tck")["counterexample"]["distinguishing"].is_null());
  CHECK_CONTAINS(tacert("certify " + conversion + " stuck-start.tck").out, "Only the map has failed");
}

TEST_CASE("the text report says what fails, why, and where") {
  const Workspace workspace;
  const std::string start = tacert("certify inv-original example1.tck").out;
  CHECK_CONTAINS(start, "The source starts in (l0, x=0), which the map sends to l0_u, but the target starts in l0_d.");
  CHECK_CONTAINS(start, "the source can do `a` at time 0 and the target cannot");
  CHECK(start.find('\x1b') == std::string::npos);
  CHECK_CONTAINS(tacert("compare deep.tck deep-strict.tck").out,
                 "deep-strict.tck:11: in the target, the guard y > 40 is false");
  const std::string zero = tacert("compare urgent.tck urgent-by-invariant.tck").out;
  CHECK_CONTAINS(zero, "urgent.tck:7: in the source, l0 is urgent");
  CHECK_CONTAINS(zero, "only the delay of length 0 differs");
  CHECK_THAT(tacert("certify inv urgent.tck").out, has_part("proved: ") && !has_part("Note"));
}

TEST_CASE("a run in a network names the processes that move, and their lines") {
  const Workspace workspace;
  write_file("a.tck", read_file(example("crossing.tck")));
  write_file("b.tck", read_file("a.tck"));
  replace_in("b.tck", "x>=3", "x>3");
  CHECK_CONTAINS(tacert("compare a.tck b.tck").out, "Train at a.tck:17, Gate at a.tck:25");
}

TEST_CASE("a failure that needs no run gives its states") {
  const Workspace workspace;
  const json merged = json_of("compare base.tck base.tck --map merge.map")["counterexample"];
  CHECK(merged["obligation"] == "injective");
  CHECK(merged["run"].is_null());
  CHECK(merged["states"].size() == 3);
  CHECK(
      json_of(
          "compare example1.tck example1.tck --target-semantics strict")["counterexample"]["distinguishing"]["word"] ==
      json::array());
}

TEST_CASE("what transform writes is certified as anyone's conversion") {
  const Workspace workspace;
  const std::string conversion = GENERATE("inv", "urg", "pur");
  REQUIRE(tacert("transform " + conversion + " two-starts.tck -o out.tck --map-out out.map").code == 0);
  CHECK(tacert("transform " + conversion + " -", {}, read_file("two-starts.tck")).out == read_file("out.tck"));
  CHECK(tacert("certify " + conversion + " two-starts.tck --target out.tck --map out.map").code == 0);
  const ProcessResult own_map = tacert("certify " + conversion + " two-starts.tck --target out.tck");
  CHECK(own_map.code == 0);
  CHECK(own_map.out.find("reset-pred") == std::string::npos);
  CHECK(tacert("certify " + conversion + " two-starts.tck --target two-starts.tck").code == 1);
}

TEST_CASE("two models are compared by names, not by order") {
  const Workspace workspace;
  const std::string rest = "process:P\nlocation:P:l{initial:}\nedge:P:l:l:a{provided:x<1}\n";
  write_file("a.tck", "system:m\nevent:a\nclock:1:x\nclock:1:y\n" + rest);
  write_file("b.tck", "system:m\nevent:c\nevent:a\nclock:1:y\nclock:1:x\n" + rest);
  CHECK(tacert("compare a.tck b.tck --scope all").code == 0);
  write_file("b.tck", read_file("b.tck") + "edge:P:l:l:c\n");
  CHECK(json_of("compare a.tck b.tck")["counterexample"]["distinguishing"] ==
        R"({"word": [{"action": "c"}], "accepted_by": "target"})"_json);
  const ProcessResult clocks = tacert("compare a.tck base.tck");
  CHECK(clocks.code == 2);
  CHECK_CONTAINS(clocks.err, "a.tck:4:1: 'y' is a clock here but is not declared in base.tck");
}

TEST_CASE("semantics says where the readings part, and what mends it") {
  const Workspace workspace;
  CHECK(tacert("semantics base.tck").code == 0);
  const ProcessResult start = tacert("semantics example1.tck");
  CHECK(start.code == 1);
  CHECK_CONTAINS(start.out, "tacert transform pur");
  CHECK(json_of("semantics clean-start.tck")["mended_by"] == json{"inv", "urg"});
  CHECK(tacert("semantics -", {}, tacert("transform pur example1.tck").out).code == 0);
  CHECK(tacert("semantics -", {}, tacert("transform inv clean-start.tck").out).code == 0);
  CHECK(tacert("semantics -", {}, tacert("transform urg clean-start.tck").out).code == 0);
}

TEST_CASE("every model is tried, and the status is the worst") {
  const Workspace workspace;
  write_file("bad model.txt", "system:m\nlocation:P:l\n");
  const ProcessResult result = tacert("certify inv-original --json example1.tck", {"bad model.txt", "base.tck"});
  CHECK(result.code == 2);
  std::vector<std::string> verdicts;
  std::istringstream lines(result.out);
  for (std::string line; std::getline(lines, line);) verdicts.push_back(json::parse(line)["verdict"]);
  CHECK(verdicts == std::vector<std::string>{"refuted", "error", "proved"});
  CHECK_CONTAINS(result.err, "bad model.txt:2:10: undeclared process 'P'");
  CHECK_CONTAINS(result.err, "Summary of 3 models: 1 proved, 1 refuted, 1 not read.");
  CHECK(tacert("certify inv-original base.tck example1.tck").code == 1);
}

TEST_CASE("a time limit gives unknown") {
  const Workspace workspace;
  replace_in("deep.tck", "y>=40", "y>=2000000000");
  replace_in("deep-strict.tck", "y>40", "y>2000000000");
  const ProcessResult result = tacert("compare deep.tck deep-strict.tck --timeout 0.2 --json");
  CHECK(result.code == 3);
  CHECK(json::parse(result.out)["verdict"] == "unknown");
  CHECK_CONTAINS(result.out, "the time limit was reached");
}

TEST_CASE("bad usage has status 2 and changes no file") {
  const Workspace workspace;
  write_file("out.tck", "precious");
  const auto before = listing();
  for (const char* arguments :
       {"", "frobnicate", "certify", "certify nothing base.tck", "certify inv missing.tck", "certify inv .",
        "certify inv base.tck --timeout 0", "certify inv base.tck --timeout soon", "certify inv base.tck --jobs -1",
        "certify all base.tck --target base.tck", "compare base.tck base.tck --scope some", "transform all base.tck",
        "transform inv out.tck -o out.tck", "transform inv merge.map -o out.tck",
        "transform inv base.tck -o out.tck --map-out missing/out.map",
        "transform inv base.tck -o out.tck --map-out ./out.tck", "convert base.tck -o out.pdf"}) {
    INFO(arguments);
    const ProcessResult result = tacert(arguments);
    CHECK(result.code == 2);
    CHECK(result.out.empty());
    CHECK_FALSE(result.err.empty());
  }
  CHECK(read_file("out.tck") == "precious");
  CHECK(listing() == before);
}

TEST_CASE("paper, --help and --version need no files") {
  const ProcessResult paper = tacert("paper");
  CHECK(paper.code == 0);
  CHECK_CONTAINS(paper.out, "9 of 9 results match the corrigendum.");
  CHECK_CONTAINS(tacert("certify --help").out, "Examples:");
  CHECK(tacert("--version").out.starts_with("tacert "));
}

TEST_CASE("the conversions of every example are proved") {
  std::vector<std::string> models;
  for (const auto& entry : std::filesystem::directory_iterator(example(""))) {
    if (entry.path().extension() == ".tck" || entry.path().extension() == ".xml") models.push_back(entry.path());
  }
  REQUIRE(models.size() > 2);
  CHECK(tacert("certify all", models).code == 0);
}

}  // namespace tacert::test
