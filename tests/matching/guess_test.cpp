#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

using nlohmann::json;

/// The guessed pairs, as a map file has them.
std::string pairs_of(const ProcessResult& result) {
  const json report = json::parse(result.out);
  std::string lines;
  for (const json& each : report.at("names")) {
    CHECK(each["guessed"] == true);
    lines += each["kind"].get<std::string>() + " " + each["source"].get<std::string>() + " -> " +
             each["target"].get<std::string>() + "\n";
  }
  return lines;
}

}  // namespace

TEST_CASE("a guess does not depend on whether the proof succeeds") {
  const Workspace workspace("converters");
  const ProcessResult right = tacert("compare table.xml table.utot.tck --guess-names --json");
  const ProcessResult wrong = tacert("compare table.xml table-transposed.tck --guess-names --json");
  CHECK(right.code == 0);
  CHECK(wrong.code == 1);
  CHECK(pairs_of(right) == pairs_of(wrong));
  CHECK_THAT(pairs_of(right), has_part("variable g_1 -> g_0_1\n") && has_part("action put -> put_emit\n"));
}

TEST_CASE("guessed pairs are listed, stored, and written for --map") {
  const Workspace workspace("converters");
  const std::string compare = "compare table.xml table.utot.tck ";
  const ProcessResult result = tacert(compare + "--guess-names --map-out kept.map --certificate c --report r.html");
  CHECK_THAT(result.out, has_part("under") && has_part("action put -> put_emit"));
  CHECK_CONTAINS(read_file("r.html"), "action put -&gt; put_emit");
  const ProcessResult rechecked = tacert("recheck c --solver z3");
  CHECK(rechecked.code == 0);
  CHECK_CONTAINS(rechecked.out, "renamed by 5 pairs of names");
  CHECK_CONTAINS(read_file("c/manifest.json"), "put_emit");
  CHECK(tacert(compare + "--map kept.map").code == 0);
  write_file("kept.map",
             with(with(read_file("kept.map"), "g_1 -> g_0_1", "g_1 -> g_1_0"), "g_2 -> g_1_0", "g_2 -> g_0_1"));
  CHECK(tacert(compare + "--map kept.map").code == 1);
  CHECK(tacert(compare + "--guess-names --map-out table.xml").code == 2);
  CHECK(tacert(compare + "--guess-names --certificate c --map-out c/states.map").code == 2);
}

TEST_CASE("the habits of other tools are guessed") {
  const Workspace workspace;
  const auto [source, target, pair] = GENERATE(table<std::string, std::string, std::string>({
      {xta("clock x, y;", "guard x > 1 && y < 2;"),
       "system:m\nevent:tau\nclock:1:P_y\nclock:1:P_x\nprocess:P\nlocation:P:a{initial:}\nlocation:P:b{}\n"
       "edge:P:a:b:tau{provided:P_x>1&&P_y<2}",
       "variable x -> P_x"},
      {"process P(const int[1,2] pid) { clock x; state a; init a; trans a -> a { guard x > pid; }; } system P;",
       "system:m\nevent:tau\nclock:1:P_pid_2_x\nclock:1:P_pid_1_x\n"
       "process:P_pid_2\nlocation:P_pid_2:a{initial:}\nedge:P_pid_2:a:a:tau{provided:P_pid_2_x>2}\n"
       "process:P_pid_1\nlocation:P_pid_1:a{initial:}\nedge:P_pid_1:a:a:tau{provided:P_pid_1_x>1}\n",
       "variable P_1_x -> P_pid_1_x"},
      {"system:m\nevent:a\n" + with(one_step("P", "a"), ":l", ":_id"),
       "system:m\nevent:a\n" + with(one_step("P", "a"), ":l", ":id"), "location _id1 -> id1"},
  }));
  const ProcessResult result = compared(source, target, "--guess-names --json");
  INFO(result.out);
  CHECK(result.code == 0);
  CHECK_CONTAINS(pairs_of(result), pair);
}

TEST_CASE("a renaming by hand is guessed") {
  const Workspace workspace;
  const std::string source = R"(chan lower, raise; clock x;
    process Gate() {
      state up, goingDown, down, goingUp; init up;
      trans up -> goingDown { sync lower?; }, goingDown -> down {}, down -> goingUp { sync raise?; }, goingUp -> up {};
    }
    process Train(const int[1,3] id) {
      state far, near; init far;
      trans far -> near { guard x > id; sync lower!; }, near -> far { sync raise!; };
    }
    system Gate, Train;)";
  using Changes = std::vector<std::pair<std::string, std::string>>;
  std::string target = source;
  for (const auto& [old, replacement] :
       GENERATE(Changes{{"lower", "senken"}, {"raise", "heben"}},
                Changes{{"going", "move"}, {" up", " open"}, {" down", " closed"}},
                Changes{{"Train", "Trains"}, {"[1,3]", "[0,2]"}, {"> id", "> id + 1"}})) {
    target = with(target, old, replacement);
  }
  const ProcessResult result = compared(source, target, "--guess-names --map-out kept.map");
  INFO(result.out);
  CHECK(result.code == 0);
  CHECK(tacert("compare source target --map kept.map").code == 0);
}

TEST_CASE("copies under another name are guessed, and the written map serves for them") {
  const Workspace workspace;
  const std::string conversion = GENERATE("inv", "pur");
  REQUIRE(tacert("transform " + conversion + " example1.tck -o mine.tck").code == 0);
  write_file("mine.tck", with(read_file("mine.tck"), "_u", "_late"));
  const std::string certify = "certify " + conversion + " example1.tck --target mine.tck ";
  CHECK(tacert(certify).code == 1);
  const ProcessResult result = tacert(certify + "--guess-names --map-out mine.map --json");
  CHECK(result.code == 0);
  CHECK_CONTAINS(pairs_of(result), "location l0_u -> l0_late");
  CHECK(tacert(certify + "--map mine.map").code == 0);
}

TEST_CASE("a name that both sides have is not paired otherwise") {
  const Workspace workspace;
  const std::string head = "system:m\nevent:a\nevent:b\nclock:1:x\nclock:1:y\n";
  const std::string source = head + one_step("P", "a", "provided:x>1 : do:y=0");
  const std::string target =
      head + GENERATE(one_step("P", "b", "provided:x>1 : do:y=0"), one_step("P", "a", "provided:y>1 : do:x=0"));
  const ProcessResult result = compared(source, target, "--guess-names --json");
  CHECK(result.code == 1);
  CHECK(pairs_of(result).empty());
}

TEST_CASE("a guess pairs only variables of one type") {
  const Workspace workspace;
  const std::string source = "system:m\nevent:a\nint:1:0:3:0:n\n" + one_step("P", "a", "do:n=1");
  const std::string target = with(with(source, "0:n", "0:P_n"), "n=", "P_n=");
  CHECK(compared(source, target, "--guess-names").code == 0);
  CHECK(compared(source, with(target, "0:3", "0:4"), "--guess-names").code == 2);
}

TEST_CASE("the cells of an UPPAAL array that starts at 1 are paired as the file numbers them") {
  const Workspace workspace;
  const std::string source = xta("int[0,9] v[int[1,2]] = {4, 5};", "assign v[1] = v[2];");
  const std::string target =
      "system:m\nevent:tau\nint:1:0:9:4:v_1\nint:1:0:9:5:v_2\n"
      "process:P\nlocation:P:a{initial:}\nlocation:P:b{}\nedge:P:a:b:tau{do:v_1=v_2}";
  const ProcessResult result = compared(source, target, "--guess-names --json");
  CHECK(result.code == 0);
  CHECK(pairs_of(result) == "variable v_0 -> v_1\nvariable v_1 -> v_2\n");
  CHECK(compared(source, with(target, "v_1=v_2", "v_2=v_1"), "--guess-names").code == 1);
}

}  // namespace tacert::test
