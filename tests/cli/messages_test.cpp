#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

using nlohmann::json;

const std::string two_locations =
    "system:m\nevent:a\nclock:1:x\nint:1:0:99:0:i\nprocess:P\nlocation:P:l0{initial:}\nlocation:P:l1\n";

/// The edge for `index` is on line 8 + `index`.
std::string parallel_edges(const char* labels) {
  std::string text = two_locations;
  for (int index = 0; index < 40; ++index) text += "edge:P:l0:l1:a{" + fmt::format(fmt::runtime(labels), index) + "}\n";
  return text;
}

std::vector<std::string> reasons_of(const std::string& arguments) {
  return json::parse(tacert(arguments + " --json").out)["counterexample"]["reasons"];
}

}  // namespace

TEST_CASE("each verdict says if the target is tacert's own, and two models get a hint") {
  const Workspace workspace;
  const std::string own = "The target is tacert's own result.";
  CHECK_CONTAINS(tacert("certify urg base.tck").out, own);
  CHECK_CONTAINS(tacert("certify urg-original example1.tck").out, own);
  CHECK(json::parse(tacert("certify urg base.tck --json").out)["own_target"] == true);
  CHECK(json::parse(tacert("certify urg base.tck --target base.tck --json").out)["own_target"] == false);
  CHECK_THAT(tacert("certify urg base.tck --target base.tck").out, !has_part("own result"));

  write_file("it's mine.tck", read_file("base-gap.tck"));
  const ProcessResult two = tacert("certify urg base.tck", {"it's mine.tck"});
  CHECK(two.code == 0);
  CHECK_CONTAINS(two.err, R"(tacert certify urg base.tck --target 'it'\''s mine.tck')");
  CHECK(tacert("certify urg base.tck").err.empty());
  CHECK(tacert("certify urg base.tck urgent.tck example1.tck").err.empty());
}

TEST_CASE("where the map has no image, the report names what is missing") {
  const Workspace workspace;
  CHECK_THAT(tacert("certify inv example1.tck --target example1.tck").out,
             has_part("the target has no location 'l0_u'") && has_part("--map"));
  write_file("a.tck", two_locations + "edge:P:l0:l1:a\n");
  write_file("b.tck", two_locations.substr(0, two_locations.size() - 3) + "done\nedge:P:l0:done:a\n");
  CHECK_THAT(tacert("compare a.tck b.tck").out,
             has_part("no location 'l1'") && has_part("'l1 -> NAME' in a file with --map"));
  write_file("m.map", "l1 -> done when x<1\n");
  CHECK_CONTAINS(tacert("compare a.tck b.tck --map m.map").out, "no line of the map for l1 holds there");
  write_file("m.map", "l1 -> ?\n");
  CHECK_CONTAINS(tacert("compare a.tck b.tck --map m.map").out, "the map sends l1 to ? there");
}

TEST_CASE("of many parallel edges, the nearest miss comes first and is drawn") {
  const Workspace workspace;
  const auto [labels, old, changed, nearest] = GENERATE(table<const char*, std::string, std::string, std::string>({
      {"provided:x>={0}&&x<{0}+1", "x>=30&", "x>30&", "b.tck:38: in the target, the guard x > 30 is false"},
      {"provided:x>=1 : do:i={0}", "x>=1 : do:i=30}", "x>=1 : do:i=77}", "b.tck:38: in the target, this edge leads to"},
      {"provided:x=={0} : do:i={0}", "x==30 ", "x==30&&i>5 ", "b.tck:38: in the target, the guard i > 5 is false"},
  }));
  write_file("a.tck", parallel_edges(labels));
  write_file("b.tck", read_file("a.tck"));
  replace_in("b.tck", old, changed);
  const std::vector<std::string> reasons = reasons_of("compare a.tck b.tck --report r.html");
  REQUIRE(reasons.size() == 5);
  CHECK_CONTAINS(reasons[1], nearest);
  CHECK(reasons[4] == "in the target, 37 more edges with this action come no nearer");
  const std::string page = read_file("r.html");
  const std::size_t edge = page.find("id=\"target0_e30\"");
  REQUIRE(edge != std::string::npos);
  CHECK_CONTAINS(page.substr(edge, page.find("</g>", edge) - edge), "stroke-dasharray");
}

TEST_CASE("ranking the misses runs no loop whose guard is false") {
  const Workspace workspace;
  const std::string loop = "edge:P:l0:l1:a{provided:i==7 : do:while i!=14 do i=2*i end}\n";
  write_file("a.tck", two_locations + loop + "edge:P:l0:l1:a\n");
  write_file("b.tck", two_locations + loop + "edge:P:l0:l1:a{provided:x>0}\n");
  CHECK(reasons_of("compare a.tck b.tck").at(1) == "b.tck:9: in the target, the guard x > 0 is false");
}

TEST_CASE("no reason is given twice") {
  const Workspace workspace;
  write_file("a.tck", two_locations + "edge:P:l0:l1:a\n");
  write_file("b.tck", parallel_edges("provided:x>=1&&i<={0}"));
  CHECK(reasons_of("compare a.tck b.tck") ==
        std::vector<std::string>{"a.tck:8: the source takes this edge",
                                 "b.tck:8: in the target, the guard x >= 1 is false",
                                 "in the target, 39 more edges with this action come no nearer"});
}

TEST_CASE("a refutation leads with the value that differs, and leaves out the cells of an array that play no part") {
  const Workspace workspace;
  const std::string text =
      "int[0,1] list[20]; int[0,19] n;\nprocess P(const int[0,1] me) { state a, b; init a;\n"
      "trans a -> b { assign list[n] = 1; }, b -> a { guard list[n] == 1; }; }\nsystem P;\n";
  write_file("a.xta", text);
  write_file("b.xta", text);
  replace_in("b.xta", "list[n] = 1", "list[n] = 0");
  const std::string compared = tacert("compare a.xta b.xta").out;
  CHECK_CONTAINS(compared, ": tau`, list[0] is 1 in the source but 0 in the target. The step starts in (");
  for (const std::string& out : {compared, tacert("equiv a.xta b.xta").out})
    CHECK_THAT(out, has_part("list[0]=1") && !has_part("list[1]"));
}

TEST_CASE("two sides that differ only in names are not told that the behaviour differs") {
  const Workspace workspace;
  for (const char* name : {"a", "b"})
    write_file(name, fmt::format("system:s\nevent:{0}\nprocess:P\nlocation:P:l{{initial:}}\nedge:P:l:l:{0}\n", name));
  for (const char* arguments : {"compare a b", "equiv a b", "diff a b"})
    CHECK_THAT(tacert(arguments).out,
               !has_part("behaviour differs") && (has_part("may differ in names only") || has_part("same: ")));
}

TEST_CASE("help is a command, and a mistyped command gets a suggestion") {
  const ProcessResult help = tacert("help");
  CHECK(help.code == 0);
  CHECK(help.out == tacert("--help").out);
  CHECK(tacert("help certify").out == tacert("certify --help").out);
  for (const char* arguments : {"certfy inv m.tck", "help certfy"}) {
    const ProcessResult result = tacert(arguments);
    CHECK(result.code == 2);
    CHECK_CONTAINS(result.err, "unknown command 'certfy'; did you mean 'certify'?");
  }
}

TEST_CASE("hunt names a file only if it wrote one, in the format of its extension") {
  const Workspace workspace;
  CHECK_THAT(tacert("hunt inv-original").out, !has_part(".tck") && !has_part("written"));
  const auto [name, start] = GENERATE(table<std::string, std::string>(
      {{"f.tck", "system:"}, {"f.txt", "system:"}, {"f.xml", "<?xml"}, {"f.dot", "digraph"}}));
  const ProcessResult found = tacert("hunt inv-original -o " + name);
  CHECK(found.code == 1);
  CHECK_CONTAINS(found.out, "written to " + name);
  CHECK(read_file(name).starts_with(start));
  if (name != "f.dot") CHECK(tacert("certify inv-original " + name).code == 1);
  CHECK_CONTAINS(tacert("hunt inv-original -o f.xta").err, "this file gets TChecker's format");
  CHECK_THAT(tacert("hunt inv --count 3 -o none.tck").out, !has_part("none.tck"));
  CHECK_FALSE(std::filesystem::exists("none.tck"));
}

}  // namespace tacert::test
