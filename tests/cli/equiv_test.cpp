#include <fmt/core.h>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"
#include "writers/json_values.hpp"

namespace tacert::test {
namespace {

/// One process with the events a and b. `body` has its locations and edges, without the process's name.
std::string lone_model(const std::string& declarations, const std::vector<std::string>& body) {
  std::string text = "system:m\nevent:a\nevent:b\n" + declarations + "process:P\n";
  for (std::string line : body) text += line.insert(line.find(':'), ":P") + "\n";
  return text;
}

/// Each verdict must come with a certificate that cvc5 confirms.
Json equiv_of(const std::string& source, const std::string& target, const std::string& flags = "") {
  write_file("s.tck", source);
  write_file("t.tck", target);
  const ProcessResult result = tacert("equiv s.tck t.tck --json --certificate proof --report page.html " + flags);
  INFO(result.out << result.err);
  if (result.code < 2) CHECK(tacert("recheck proof").code == 0);
  return Json::parse(result.out);
}

/// Far too many processes for a product.
std::string blinkers(const std::string& last_guard, const std::string& last_label = "lit") {
  std::string text = "system:m\nevent:a\n";
  for (int index = 0; index < 40; ++index) {
    text += fmt::format(
        "clock:1:x{0}\nprocess:P{0}\nlocation:P{0}:off{{initial:}}\nlocation:P{0}:on{{labels:{2}}}\n"
        "edge:P{0}:off:on:a{{provided:x{0}{1}}}\n",
        index, index == 39 ? last_guard : ">=1", index == 39 ? last_label : "lit");
  }
  return text;
}

}  // namespace

TEST_CASE("a strategy is told in sentences, with the lines of both files") {
  const Workspace workspace("converters");
  const ProcessResult result = tacert("equiv choose-late.tck choose-early.tck --report page.html");
  CHECK(result.code == 1);
  for (const std::string& text : {result.out, read_file("page.html")}) {
    CHECK_THAT(text, has_part("If the target follows to (left, y=0) by choose-early.tck:12:") &&
                         has_part("If the target follows to (right, y=0) by choose-early.tck:13:") &&
                         has_part("choose-late.tck:13: the source takes this edge") && !has_part("Distinguishing"));
  }
  CHECK_CONTAINS(result.out, "After `a`, the target may be in `left`, where it can never do `c`");
  CHECK_CONTAINS(tacert("equiv urgent.tck urgent-as-clock-wrong.tck").out, "Distinguishing word: [wait 51, a, b]");
}

TEST_CASE("a refutation has the fewest actions, and its shortest branch comes first") {
  const Workspace workspace;
  const std::vector<std::string> chain{"location:l0{initial:}", "location:l1",  "location:l2", "location:l3",
                                       "edge:l0:l1:a",          "edge:l1:l2:a", "edge:l2:l3:a"};
  std::vector<std::string> more = chain;
  more.insert(more.end(), {"edge:l3:l3:b", "edge:l1:l1:b{provided:x>7}"});
  const Json result = equiv_of(lone_model("", chain), lone_model("clock:1:x\n", more));
  CHECK(dumped(result["counterexample"]["distinguishing"]["word"]) ==
        R"([{"action":"a"},{"delay":"8"},{"action":"b"}])");

  // The target's `a` has two answers: one is stuck after a further `a`, and the other at once.
  std::vector<std::string> loop{"location:l0{initial:}", "edge:l0:l0:a"};
  equiv_of(lone_model("", {"location:l0{initial:}", "location:late", "location:soon", "edge:l0:late:a",
                           "edge:late:soon:a", "edge:l0:soon:a"}),
           lone_model("", loop));
  write_file("t.tck", lone_model("", loop));
  const std::string story = tacert("equiv s.tck t.tck").out;
  CHECK(story.find("If the source follows to (soon)") < story.find("If the source follows to (late)"));
  CHECK_CONTAINS(story, "If the source follows to (late)");
}

TEST_CASE("compare suggests equiv only where that could prove more") {
  const Workspace workspace("converters");
  CHECK_CONTAINS(tacert("compare spare-clock.tck spare-clock-removed.tck").err, "`tacert equiv`");
  write_file("renamed.tck", read_file("urgent.tck"));
  replace_in("renamed.tck", "location:P:p2{}", "location:P:p2{}\nlocation:P:p3");
  replace_in("renamed.tck", "p1:p2:b", "p1:p3:b");
  CHECK_THAT(tacert("compare urgent.tck renamed.tck").out,
             has_part("nly the map has failed") && has_part("`tacert equiv`"));
  CHECK(tacert("equiv urgent.tck renamed.tck").code == 0);
  write_file("timed.tck", read_file("urgent-as-clock.tck"));
  replace_in("timed.tck", "invariant:z<=0", "urgent:");
  CHECK_THAT(tacert("compare timed.tck urgent-as-clock.tck").out, has_part("length 0") && has_part("`tacert equiv`"));
  CHECK(tacert("equiv timed.tck urgent-as-clock.tck").code == 0);
  CHECK_THAT(tacert("compare urgent-as-clock.tck urgent-as-clock-wrong.tck").out,
             has_part("refuted") && !has_part("equiv"));
}

TEST_CASE("equal names of variables imply nothing") {
  const Workspace workspace;
  const auto verdict = [](const std::string& declarations, const std::string& edge) {
    return equiv_of(lone_model("clock:1:x\nint:1:0:3:0:i\n",
                               {"location:l{initial:}", "edge:l:l:a{provided:x>=2&&i<3 : do:x=0;i=i+1}"}),
                    lone_model(declarations, {"location:l{initial:}", "edge:l:l:a{" + edge + "}"}))["verdict"];
  };
  CHECK(verdict("clock:1:i\nint:1:-3:0:0:x\n", "provided:i>=2 : do:i=0;x=x-1") == "proved");
  CHECK(verdict("clock:1:i\nint:1:-4:0:0:x\n", "provided:i>=2 : do:i=0;x=x-1") == "refuted");
  CHECK(verdict("clock:20:c\nint:1:0:3:0:k\n", "provided:c[k]>=2 : do:k=k+1;c[k]=0") == "proved");
  CHECK(verdict("clock:20:c\nint:1:0:3:0:k\n", "provided:c[k]>=2 : do:c[k]=0;k=k+1") == "refuted");
  CHECK(verdict("clock:1:x\nclock:1:y\nint:1:0:3:0:k\n", "provided:(x>=2+k*3) : do:k=k+1;y=0;x=y+k*3") == "proved");
  CHECK(verdict("clock:1:x\nint:1:0:6:0:k\n", "provided:x>=2 : do:x=0;local n;while n<2 do k=k+1;n=n+1 end") ==
        "proved");
}

TEST_CASE("timing can keep the integers of a relation few") {
  const Workspace workspace;
  const auto counter = [](const char* clock, const char* bound) {
    return lone_model(
        fmt::format("clock:1:{}\nclock:1:t\nint:1:0:2000000000:0:n\n", clock),
        {"location:l{initial:}", fmt::format("edge:l:l:a{{provided:{0}>=1&&t<={1} : do:{0}=0;n=n+1}}", clock, bound)});
  };
  CHECK(equiv_of(counter("x", "5"), counter("y", "5"), "--observe n")["verdict"] == "proved");
  CHECK(equiv_of(counter("x", "5"), counter("y", "6"))["verdict"] == "refuted");
}

TEST_CASE("an integer that decides nothing costs nothing") {
  const Workspace workspace;
  const std::string plain = lone_model("", {"location:l{initial:}", "edge:l:l:a"});
  const auto logging = [](const std::string& update) {
    return lone_model("int:1:0:2000000000:0:n\nint:1:0:3:0:labels\n",
                      {"location:l{initial:}", "edge:l:l:a{do:" + update + "}"});
  };
  const Json idle = equiv_of(logging("n=(n+1)%2000000000"), plain, "--observe labels");
  CHECK(idle["verdict"] == "proved");
  CHECK_CONTAINS(dumped(idle["notes"]), "give labels[0]");
  CHECK(equiv_of(logging("local i;while i<400 do n=(n*31+i)%97;i=i+1 end"), plain)["verdict"] == "proved");
  CHECK(equiv_of(logging("n=(n+1)%2000000000;labels=n"), plain)["verdict"] == "refuted");
}

TEST_CASE("integers and labels count only if they are observed") {
  const Workspace workspace;
  const auto writing = [](const std::string& array, const std::string& update, const std::string& label) {
    return lone_model(
        "clock:1:x\nint:2:0:3:0:" + array + "\n",
        {"location:l0{initial:}", "location:l1{labels:" + label + "}", "edge:l0:l1:a{do:" + update + "}"});
  };
  const std::string source = writing("v", "v[0]=1;v[1]=2", "good");
  const std::string other_value = writing("v", "v[0]=1;v[1]=3", "good");
  const std::string other_label = writing("v", "v[0]=1;v[1]=2", "bad");
  CHECK(equiv_of(source, other_value, "--observe v[0],labels")["verdict"] == "proved");
  CHECK_CONTAINS(equiv_of(source, other_value, "--observe v")["message"].get<std::string>(),
                 "v[1] is 2 in the source but 3 in the target");
  CHECK(equiv_of(source, other_label, "--observe v")["verdict"] == "proved");
  CHECK_CONTAINS(equiv_of(source, other_label, "--observe labels")["message"].get<std::string>(),
                 "the source has good (s.tck:8) and the target bad (t.tck:8)");

  const std::string swapped = writing("w", "w[0]=2;w[1]=1", "good");
  write_file("cells.map", "variable v[0] -> w[1]\nvariable v[1] -> w[0]\n");
  CHECK(equiv_of(source, swapped, "--observe v --map cells.map")["verdict"] == "proved");
  std::string wider = writing("V", "V[0]=1;V[1]=2", "good");
  wider.replace(wider.find(":3:"), 3, ":9:");
  CHECK(equiv_of(source, wider, "--observe v --guess-names")["verdict"] == "proved");
  write_file("forgotten.map", "v -> w\n");
  CHECK_CONTAINS(dumped(equiv_of(source, swapped, "--map forgotten.map")["notes"]), "lines of states play no part");
  CHECK(equiv_of(source, swapped, "--observe w --guess-names")["verdict"] == "refuted");
  const auto [name, cause] = GENERATE(table<std::string, std::string>({{"v", "s.tck:5:1: 'v' is an integer array"},
                                                                       {"x", "it is a clock"},
                                                                       {"v[2]", "its cells go from 0 to 1"},
                                                                       {"lables", "did you mean 'labels'"}}));
  const Json refused = equiv_of(source, swapped, "--observe " + name);
  CHECK(refused["verdict"] == "error");
  CHECK_CONTAINS(refused["message"].get<std::string>(), cause);
}

TEST_CASE("an observed integer is guessed by its spelling before its range") {
  const Workspace workspace;
  const auto setting = [](const std::string& declarations, const std::string& update) {
    return lone_model(declarations, {"location:l{initial:}", "edge:l:l:a{do:" + update + "}"});
  };
  const Json result =
      equiv_of(setting("int:1:0:3:0:level\n", "level=1"),
               setting("int:1:0:9:0:P_level\nint:1:0:3:0:tmp\n", "P_level=2;tmp=1"), "--observe level --guess-names");
  CHECK(result["verdict"] == "refuted");
  CHECK(result["names"][0]["target"] == "P_level");
}

TEST_CASE("networks are settled without their products") {
  const Workspace workspace;
  const Json same = equiv_of(blinkers(">=1"), blinkers(">=1 && x39>=0"), "--observe labels");
  CHECK(same["verdict"] == "proved");
  CHECK(same["route"] == "network");
  const Json different = equiv_of(blinkers(">=1"), blinkers(">1"));
  CHECK(different["verdict"] == "refuted");
  CHECK(different["counterexample"]["distinguishing"]["word"].size() == 2);
  CHECK(equiv_of(blinkers(">=1"), blinkers(">=1", "dark"), "--observe labels")["verdict"] == "refuted");
  const Json spare = equiv_of(blinkers(">=1"), blinkers(">=1") + "clock:1:spare\n");
  CHECK(spare["verdict"] == "proved");
  CHECK(spare["related_pairs"] == 80);
}

TEST_CASE("a side without an initial state is bisimilar only to another such") {
  const Workspace workspace;
  const std::string none = lone_model("clock:1:x\n", {"location:l{initial: : invariant:x>1}"});
  const std::string stuck = lone_model("", {"location:l{initial: : urgent:}"});
  CHECK(equiv_of(none, stuck)["verdict"] == "proved");
  CHECK_CONTAINS(tacert("equiv s.tck t.tck --source-semantics strict").out,
                 "s.tck:6: in the source, the invariant x > 1");
  CHECK_CONTAINS(equiv_of(none, stuck, "--source-semantics strict")["message"].get<std::string>(),
                 "the source has none");
  CHECK(equiv_of(none, lone_model("", {"location:l{initial: : invariant:0}"}),
                 "--source-semantics strict --target-semantics strict")["verdict"] == "proved");
}

TEST_CASE("a loop beyond the unrolling, or the time limit, leaves bisimilarity unknown") {
  const Workspace workspace;
  const std::string plain = lone_model("", {"location:l{initial:}", "edge:l:l:a"});
  const Json looping = equiv_of(
      lone_model("int:1:0:1:0:i\n", {"location:l{initial:}", "edge:l:l:a{do:local n;while n<600 do n=n+1 end;i=1}"}),
      plain);
  CHECK(looping["verdict"] == "unknown");
  CHECK_CONTAINS(looping["message"].get<std::string>(), "over 512 iterations");
  const std::string counting = lone_model("int:1:0:2000000000:0:n\n", {"location:l{initial:}", "edge:l:l:a{do:n=n+1}"});
  CHECK(equiv_of(counting, plain, "--timeout 0.3")["verdict"] == "unknown");
}

TEST_CASE("hunt same --equiv accepts a rewrite that keeps the behaviour, and finds one that does not") {
  const Workspace workspace;
  const std::string adds_clock = "sed '/^system/a clock:1:spare'";
  CHECK_CONTAINS(tacert("hunt same --count 30 --exec", {adds_clock}).err, "give --equiv");
  CHECK(tacert("hunt same --equiv --count 30 --exec", {adds_clock}).code == 0);
  const ProcessResult found = tacert("hunt same --equiv --count 100 --exec", {adds_clock + " {in} | sed 's/?//g'"});
  CHECK(found.code == 1);
  CHECK_THAT(found.out, has_part("strong timed bisimilarity") && has_part("cannot follow"));
  CHECK(tacert("hunt inv --equiv").code == 2);
}

}  // namespace tacert::test
