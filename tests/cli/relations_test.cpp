// Edits that change a network's variables, with no product.

#include <fstream>

#include "parsing/read_file.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

using Replacements = std::vector<std::pair<std::string, std::string>>;

/// Writes `edited.xta`.
void edit(const std::string& original, const Replacements& replacements) {
  std::filesystem::copy_file(original, "edited.xta", std::filesystem::copy_options::overwrite_existing);
  for (const auto& [old, by] : replacements) replace_in("edited.xta", old, by);
}

ProcessResult confirmed(const std::string& files, int status, const std::string& flags = "") {
  ProcessResult result = tacert("equiv " + files + " --max-product 1 --certificate cert" + flags);
  INFO(result.out << result.err);
  CHECK(result.code == status);
  CHECK(tacert("recheck cert").code == 0);
  return result;
}

ProcessResult fischer_with(const Replacements& replacements, int status = 0, const std::string& flags = "") {
  edit("fischer.xta", replacements);
  return confirmed("fischer.xta edited.xta", status, flags);
}

void write_text(const std::string& name, const std::string& text) { std::ofstream(name) << text << '\n'; }

const Replacements::value_type& dead_reset() {
  static const Replacements::value_type replacement{"assign owner = 0;", "assign owner = 0, x = 0;"};
  return replacement;
}

}  // namespace

TEST_CASE("a proof by lemmas says what the two agree on") {
  const Workspace workspace("edits");
  const ProcessResult three = fischer_with({dead_reset(),
                                            {"clock x;", "clock x, spare;"},
                                            {"int owner;", "int owner; int[0,9] turns;"},
                                            {"owner == me;", "owner == me; assign turns = (turns + 1) % 10;"}});
  CHECK_CONTAINS(three.out, "The two agree on everything except `P_1_x` (and ");
  CHECK_CONTAINS(three.out, "which differs only in `idle`, `critical`, where its value decides nothing");
  CHECK_CONTAINS(three.out, "`turns`, which only the target has and which decides nothing");
  CHECK_CONTAINS(fischer_with({{"int owner;", "int[0,N] owner;"}}).out,
                 "The two agree on every location and every variable.");
}

TEST_CASE("linear relations between the sides are found, and --map-out gives them back as hints") {
  const Workspace workspace("edits");
  const ProcessResult result = fischer_with({dead_reset(),
                                             {"int owner;", "int owner = -1;"},
                                             {"owner == 0", "owner == -1"},
                                             {"owner == 0", "owner == -1"},
                                             {"owner = 0", "owner = -1"},
                                             {"owner = me", "owner = me - 1"},
                                             {"owner == me;", "owner == me - 1;"}},
                                            0, " --map-out found.map");
  CHECK_CONTAINS(result.out, "`owner`, for which `target.owner == source.owner - 1` holds");
  CHECK_CONTAINS(result.out, "the two can differ in the value of owner");
  const std::string found = read_file("found.map");
  CHECK_CONTAINS(found, "lemma target.owner == source.owner - 1\n");
  CHECK_CONTAINS(found,
                 "lemma source.P_1.asking && target.P_1.asking || source.P_1.waiting && target.P_1.waiting imply ");
  CHECK(confirmed("fischer.xta edited.xta", 0, " --map found.map").out.find("is not used") == std::string::npos);
  CHECK(tacert("equiv fischer.xta edited.xta --observe owner").code == 1);
}

TEST_CASE("a counter of processes may be added, or narrowed to their number") {
  const Workspace workspace("edits");
  edit("fischer.xta", {{"int owner;", "int owner; int inside;"},
                       {"const int N = ", "const int N = 14; const int M = "},
                       {"owner == me;", "owner == me; assign inside++;"},
                       {"assign owner = 0;", "assign owner = 0, inside--;"}});
  std::filesystem::rename("edited.xta", "counted.xta");
  edit("counted.xta", {{"int inside;", "int[0,N] inside;"}});
  CHECK_CONTAINS(confirmed("counted.xta edited.xta", 0).out, "pairs of locations");
  edit("counted.xta", {{" int inside;", ""}, {" assign inside++;", ""}, {", inside--", ""}});
  CHECK_CONTAINS(confirmed("edited.xta counted.xta", 0).out, "except `inside`");
}

TEST_CASE("a clock may start from another number") {
  const Workspace workspace("edits");
  const ProcessResult result = fischer_with({{"x = 0;", "x = 5;"},
                                             {"x = 0,", "x = 5,"},
                                             {"x = 0;", "x = 5;"},
                                             {"x <= K", "x <= K + 5"},
                                             {"x > K", "x > K + 5"}});
  CHECK_CONTAINS(result.out, "`target.P_1_x - source.P_1_x == 5` holds in `asking`, `waiting`");
}

TEST_CASE("beside a harmless edit, the headline is the mistake") {
  const Workspace workspace("edits");
  const ProcessResult lost =
      fischer_with({dead_reset(), {"assign x = 0, owner = me;", "assign owner = me;"}}, 1, " --report page.html");
  CHECK_CONTAINS(lost.out,
                 "The likely cause is the edge P_1.asking -> waiting, after which P_1_x is 0 in the source but ");
  CHECK_CONTAINS(lost.out, "earlier, the target takes this edge (do owner = me)");
  CHECK_CONTAINS(read_file("page.html"), "The run as a sequence chart");

  // The clocks differ from the first edge on, but it is the second that fails to set them alike.
  write_text("late.xta",
             "process P() { clock y; state a, b, c, d; init a;\n"
             "trans a -> b { guard y >= 1; }, b -> c { assign y = 0; }, c -> d { guard y >= 2; }; } system P;");
  edit("late.xta", {{"assign y = 0;", ""}, {"y >= 1;", "y >= 1; assign y = 0;"}});
  CHECK_CONTAINS(confirmed("late.xta edited.xta", 1).out, "The likely cause is the edge b -> c");

  edit("spool.xta", {{" jobs[N - 1] = 0;", ""}, {"i < N - 1;", "i < 2;"}});
  const ProcessResult shift = confirmed("spool.xta edited.xta", 1);
  CHECK_CONTAINS(shift.out, "The likely cause is the edge Spool.free -> busy, after which Spool_jobs[0] is ");
  CHECK_CONTAINS(shift.out, "Spool -> Client_");
}

TEST_CASE("a refutation names the process that differs, among many") {
  const Workspace workspace("edits");
  edit("fischer.xta", {{"const int N = ", "const int N = 40; const int M = "}});
  std::filesystem::rename("edited.xta", "many.xta");
  edit("many.xta", {{"int owner;", "int[0,N-1] owner;"}});
  CHECK_CONTAINS(confirmed("many.xta edited.xta", 1).out, "on which UPPAAL aborts, in `P_40.asking`");
}

TEST_CASE("the cells of a queue need agree only below its length, and a clock can stand for urgency") {
  const Workspace workspace("edits");
  edit("spool.xta", {{" jobs[N - 1] = 0;", ""},
                     {"  id_t jobs[N];", "  clock z; id_t jobs[N];"},
                     {"flushing;\n  urgent flushing;", "flushing { z <= 0 };"},
                     {"sync finish?;", "sync finish?; assign z = 0;"}});
  const ProcessResult result = confirmed("spool.xta edited.xta", 0);
  CHECK_CONTAINS(result.out, "source.Spool_count <= 0 || target.Spool_jobs[0] == source.Spool_jobs[0]");
  CHECK_CONTAINS(result.out, "`Spool_z`, for which `target.Spool_z == 0` holds in `flushing`");
}

TEST_CASE("a process that was restructured is searched alone, or with a neighbour") {
  const Workspace workspace("edits");
  for (const char* target : {"relay-by-values.xta", "relay-moved-state.xta"}) {
    CAPTURE(target);
    CHECK_CONTAINS(confirmed(std::string("relay.xta ") + target, 0).out, "pairs of locations");
  }
}

TEST_CASE("where no lemmas are found, the search on whole states needs no product") {
  const Workspace workspace("edits");
  edit(example("spool.xta"), {{"N = 10", "N = 3"}});
  std::filesystem::rename("edited.xta", "shifted.xta");
  edit(example("spool-ring.xta"), {{"N = 10", "N = 3"}});
  CHECK_CONTAINS(confirmed("shifted.xta edited.xta", 0).out, "pairs of location vectors");
}

TEST_CASE("a wrong hint proves nothing, and is told where it fails") {
  const Workspace workspace("edits");
  edit("fischer.xta", {{"clock x;", "clock x, spare;"}, {"assign x = 0, owner = me;", "assign owner = me;"}});
  write_text("hints.map",
             "lemma false\nlemma source.P_1.waiting imply source.P_1.x == target.P_1.x\nlemma source.P_2_x <= 9\n"
             "lemma source.P_1.idle imply source.owner == 0\nlemma exists (i : int[0,20]) not source.owner != i");
  const ProcessResult result = tacert("equiv fischer.xta edited.xta --map hints.map");
  CHECK(result.code == 1);
  CHECK_CONTAINS(result.out, "hints.map:1:7: warning: this lemma is not used: it does not hold at the start");
  CHECK_CONTAINS(result.out,
                 "hints.map:2:7: warning: this lemma is not used: edited.xta:10: the edge P_1.asking -> waiting");
  CHECK_CONTAINS(result.out, "hints.map:3:7: warning: this lemma is not used: a delay in P_2.idle may break it");
  CHECK_CONTAINS(result.out,
                 "hints.map:4:7: warning: this lemma is not used: a step of another process may break it in P_1.idle");
  CHECK(result.out.find("hints.map:5") == std::string::npos);
}

TEST_CASE("a hint that is not well formed is refused at its place") {
  const Workspace workspace("edits");
  const std::vector<std::pair<std::string, std::string>> faults{
      {"owner == 0", ":1:7: write source.owner or target.owner"},
      {"source.ownr == 0", "has no variable or location 'ownr'"},
      {"source.P_1.idle -> source.owner == 0", ":1:23: in a lemma, an implication is written 'imply'"},
      {"forall (i : int[0,source.owner]) i > 0", ":1:25: a bound of a quantifier must be a number"},
      {"forall (i : int[0,2000000000]) i > 0", "too large"},
      {"source.P(1).x == 0", "P(1) is written P_1"},
      {"source.owner == ", "expected a name or a number, found the end of the line"},
      {"source.P_1_x * 2 == target.P_1_x", ":1:7: "},
      {"source.owner == 99999999999", "is no whole number of 32 bits"},
      {std::string(500, '('), "nesting depth"}};
  for (const auto& [lemma, message] : faults) {
    write_text("hints.map", "lemma " + lemma);
    // The map by names would settle this.
    const ProcessResult result = tacert("equiv fischer.xta fischer.xta --map hints.map");
    CHECK(result.code == 2);
    CHECK_CONTAINS(result.err, message);
  }
  write_text("hints.map", "lemma source.owner < 0");
  CHECK_CONTAINS(tacert("equiv fischer.xta fischer.xta --map hints.map").out, "were not needed, and were not checked");
  CHECK(tacert("compare fischer.xta fischer.xta --map hints.map").code == 0);
}

}  // namespace tacert::test
