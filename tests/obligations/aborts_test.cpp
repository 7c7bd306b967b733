// no-new-aborts, through the program.

#include <fmt/core.h>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/forgery.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

/// A model in which `GUARD` keeps an evaluation valid, and changes nothing else.
struct Guarded {
  const char* name;
  const char* text;
  const char* guard;
  /// Where and why it aborts without.
  const char* reason;

  std::string source() const { return with(text, "GUARD", guard); }
  std::string target() const { return with(text, "GUARD", "true"); }
};

constexpr std::array<Guarded, 12> guarded_models{{
    {"an update", "int[0,3] n; process P() { state A; init A;\ntrans A -> A { guard GUARD; assign n++; }; } system P;",
     "n < 3", "target:2: in the target, the update `n++` gives n=4, outside its range [0,3]"},
    {"a guard",
     "int[0,2] i; bool a[2]; process P() { state A, B; init A; trans A -> A { guard i < 2; assign i++; },\n"
     "A -> B { guard GUARD && !a[i]; }; } system P;",
     "i < 2", "target:2: in the target, the guard `true && !a[i]` has the index 2, but a has the cells 0 to 1"},
    {"a guard with a disjunction",
     "int[0,2] i; bool a[2]; clock x; process P() { state A, B; init A; trans A -> A { guard i < 2; assign i++; },\n"
     "A -> B { guard GUARD && (!a[i] || x > 1); }; } system P;",
     "i < 2", "target:2: in the target, the guard"},
    {"a division",
     "int[0,1] d = 1; int q; process P() { state A; init A;\ntrans A -> A { guard GUARD; assign q = 4 / d, d = 0; }; } "
     "system P;",
     "d > 0", "target:2: in the target, the update `q = 4 / d, d = 0` divides by zero"},
    {"an invariant",
     "int[0,2] i; const int limit[2] = {1, 2}; clock x; process P() { state A,\nB { x <= limit[i] }; init A;\n"
     "trans A -> A { guard i < 2; assign i++; }, A -> B { guard GUARD; }; } system P;",
     "i < 2", "target:2: in the target, the invariant `x <= limit[i]`"},
    {"a negative clock",
     "int[-1,0] k; clock x; process P() { state A; init A;\ntrans A -> A { guard GUARD; assign x = k, k = -1; }; } "
     "system P;",
     "k == 0", "gives x=-1, but a clock cannot be negative"},
    {"an argument",
     "int[0,3] n; void f(int[0,1] v) {} process P() { state A; init A; trans A -> A { guard n < 3; assign n++; },\n"
     "A -> A { guard GUARD; assign f(n); }; } system P;",
     "n < 2", "target:2: in the target, the update `f(n)`"},
    {"the index of a channel that nobody listens to any more",
     "int[0,2] i; chan c[2]; process P() { state A; init A;\ntrans A -> A { guard GUARD; sync c[i]!; assign i = i == 0 "
     "? 1 : 2; }; }\n"
     "process Q(const int[0,1] k) { state A, B; init A; trans A -> B { sync c[k]?; }; } system P, Q;",
     "i < 2",
     "P at target:2: in the target, the guard `true` or the index of the channel needs i to be at most 1, but it is 2"},
    {"the index of a receiver's channel",
     "int[0,2] i; broadcast chan c[2]; process P() { state A; init A; trans A -> A { sync c[0]!; }, A -> A { sync "
     "c[1]!; },\n"
     "A -> A { guard i < 2; assign i++; }; }\nprocess Q() { state A; init A; trans A -> A { guard GUARD; sync c[i]?; "
     "}; } system P, Q;",
     "i < 2", "target:3"},
    {"the partner's update",
     "int[0,3] n; chan c; process P() { state A; init A; trans A -> A { guard GUARD; sync c!; }; }\n"
     "process Q() { state A; init A; trans A -> A { sync c?; assign n++; }; } system P, Q;",
     "n < 3", "Q at target:2"},
    {"a value that is handed on",
     "int[0,3] n, m; int[0,2] got; chan c; process P() { state A; init A; trans A -> A { guard n < 3; assign n++; },\n"
     "A -> A { guard GUARD; sync c!; assign m = n; }; }\n"
     "process Q() { state A; init A; trans A -> A { sync c?; assign got = m; }; } system P, Q;",
     "n < 3", "gives got=3, outside its range [0,2]"},
    {"the invariant of a process that stands by",
     "int[0,2] i; bool a[2]; process P() { state A; init A; trans A -> A { guard GUARD && i < 2; assign i++; }; }\n"
     "process Q() { state A { !a[i] }; init A; } system P, Q;",
     "i < 1", "Q at target:2"},
}};

ProcessResult checked_by(const std::string& command, const std::string& source, const std::string& target) {
  write_file("source", source);
  write_file("target", target);
  return tacert(command + " source target --certificate proof");
}

void require_free_of_aborts(const ProcessResult& result) {
  INFO(result.out << result.err);
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "no-new-aborts        proved");
  CHECK(result.out.find("warning") == std::string::npos);
  CHECK_CONTAINS(tacert("recheck proof").out, "confirmed: the verdict proved stands");
}

}  // namespace

TEST_CASE("an UPPAAL target that aborts where the source does not is refuted") {
  const Workspace workspace;
  for (const Guarded& model : guarded_models) {
    for (const char* command : {"compare", "compare --flat", "equiv", "equiv --flat"}) {
      const ProcessResult result = checked_by(command, model.source(), model.target());
      INFO(model.name << ", " << command << "\n" << result.out << result.err);
      CHECK(result.code == 1);
      CHECK_CONTAINS(result.out, "has an invalid evaluation, on which UPPAAL aborts");
      if (command == std::string_view("compare")) CHECK_CONTAINS(result.out, model.reason);
      CHECK_CONTAINS(tacert("recheck proof --solver z3").out, "confirmed: the verdict refuted stands");
    }
  }
}

TEST_CASE("an abort that the source has too is no difference, but gets a warning") {
  const Workspace workspace;
  for (const Guarded& model : guarded_models) {
    for (const std::string& target : {model.source(), model.target()}) {
      const ProcessResult result = checked_by("compare", model.target(), target);
      INFO(model.name << "\n" << result.out << result.err);
      CHECK(result.code == 0);
      CHECK_CONTAINS(result.out, "the source has an invalid evaluation");
      CHECK(result.out.find("the target may have") == std::string::npos);
      CHECK(tacert("recheck proof --solver z3").code == 0);
    }
  }
}

TEST_CASE("an abort that no run reaches does not count") {
  const Workspace workspace;
  const char* text = GENERATE(
      // Time keeps n below 3.
      "int[0,3] n; clock x, y; process P() { state A; init A;\n"
      "trans A -> A { guard GUARD && x >= 1 && y <= 3; assign n++, x = 0; }; } system P;",
      // The partner tests it.
      "int[0,3] n; chan c; process P() { state A; init A; trans A -> A { guard GUARD; sync c!; assign n++; }; }\n"
      "process Q() { state A; init A; trans A -> A { guard n < 3; sync c?; }; } system P, Q;",
      // The partner stops in time.
      "int[0,3] n; chan c; process P() { state A; init A; trans A -> A { guard GUARD; sync c!; assign n++; }; }\n"
      "process Q() { state A, B, C; init A; trans A -> B { sync c?; }, B -> C { sync c?; }; } system P, Q;",
      // A committed process goes first.
      "int[0,3] n; process P() { state A; init A; trans A -> A { guard GUARD; assign n++, n--; }; }\n"
      "process Q() { state A, B; commit B; init A; trans A -> B { assign n = 3; }, B -> A { assign n = 0; }; } system "
      "P, Q;");
  for (const char* command : {"compare", "compare --flat", "equiv"})
    require_free_of_aborts(checked_by(command, with(text, "GUARD", "n < 3"), with(text, "GUARD", "true")));
}

TEST_CASE("on scope all, aborts still count in reachable states only") {
  const Workspace workspace;
  const char* text =
      "int[0,3] n; process P() { state A, B; init A; trans A -> B { guard GUARD; assign n++; }; } system P;";
  require_free_of_aborts(checked_by("compare --scope all", with(text, "GUARD", "n < 3"), with(text, "GUARD", "true")));
  CHECK(checked_by("compare --scope all", guarded_models[0].source(), guarded_models[0].target()).code == 1);
}

TEST_CASE("for equiv, aborts are part of the game") {
  const Workspace workspace;
  // B and C behave alike, so the map by names is an isomorphism. But only the other relation has no new abort.
  const std::string text =
      "int[0,0] n; process P() { state A, B, C; init A; trans A -> B {}, A -> C {}, BAD -> A { assign n++; }; } system "
      "P;";
  const std::string source = with(text, "BAD", "B");
  const std::string target = with(text, "BAD", "C");
  CHECK(checked_by("compare", source, target).code == 1);
  for (const std::string& each : {target, "clock x; " + target}) {
    const ProcessResult result = checked_by("equiv", source, each);
    CHECK(result.code == 0);
    CHECK_CONTAINS(result.out, "no-new-aborts        proved");
    CHECK(tacert("recheck proof").code == 0);
  }
  // The source's C has no partner then.
  CHECK(checked_by("equiv", source, with(target, "trans ", "trans B -> A { assign n++; }, ")).code == 1);
  CHECK(tacert("recheck proof").code == 0);
}

TEST_CASE("equiv finds an abort that needs a delay, whatever the variables") {
  const Workspace workspace;
  const ProcessResult result = checked_by("equiv",
                                          "int[0,1] n; clock x; process P() { state A; init A; trans A -> A { guard x "
                                          "> 2 && n < 1; assign n++, x = 0; }; } system P;",
                                          "int[0,1] left = 1; clock y; process P() { state B; init B;\ntrans B -> B { "
                                          "guard y > 2; assign left--, y = 0; }; } system P;");
  CHECK(result.code == 1);
  CHECK_CONTAINS(result.out, "target:2: in the target, the update `left--, y = 0` gives left=-1");
  CHECK_CONTAINS(result.out, "Both wait 3.");
  CHECK(tacert("recheck proof").code == 0);
}

TEST_CASE("a new abort is found in a network whose product does not fit") {
  const Workspace workspace;
  const std::string text =
      "process P(const int[1,60] id) { int[0,2] n; state A, B; init A;\n"
      "trans A -> B { guard GUARD; assign n++; }, B -> A {}; } system P;";
  for (const char* command : {"compare", "equiv"}) {
    const ProcessResult result =
        checked_by(command, with(text, "GUARD", "n < 2"), with(text, "GUARD", "id == 37 || n < 2"));
    CHECK(result.code == 1);
    CHECK_CONTAINS(result.out, "P_37 at target:2: in the target, the update `n++` gives P_37_n=3");
  }
}

TEST_CASE("a TChecker target that aborts gets a warning") {
  const Workspace workspace;
  const std::string text =
      "system:s\nevent:a\nint:1:0:3:0:n\nprocess:P\nlocation:P:l{initial:}\nedge:P:l:l:a{provided:GUARD : do:n=n+1}\n";
  for (const char* command : {"compare", "equiv"}) {
    const ProcessResult result = checked_by(command, with(text, "GUARD", "n<3"), with(text, "GUARD", "n<4"));
    CHECK(result.code == 0);
    CHECK_CONTAINS(
        result.out,
        "target:6:1: warning: after 3 steps, the target has an invalid evaluation and the source has none: the "
        "update gives n=4");
    CHECK(result.out.find("no-new-aborts") == std::string::npos);
    CHECK(tacert("recheck proof").code == 0);
  }
}

TEST_CASE("an abort that stays open leaves the verdict, with a warning that names the line") {
  const Workspace workspace;
  const auto [text, guard] = GENERATE(table<std::string, std::string>({
      // It is two billion steps away.
      {"int[0,2000000000] n; process P() { state A; init A;\ntrans A -> A { guard GUARD; assign n++; }; } system P;",
       "n < 2000000000"},
      // UPPAAL need not evaluate the guard of a receiver while nothing sends.
      {"int[0,2] i; bool a[2]; chan c; process P() { state A, B; init A; trans A -> A { sync c!; }, A -> B { assign i "
       "= 2; }; }\n"
       "process Q() { state A; init A; trans A -> A { guard GUARD && !a[i]; sync c?; }; } system P, Q;",
       "i < 2"},
  }));
  for (const char* command : {"compare", "equiv"}) {
    const ProcessResult result = checked_by(command, with(text, "GUARD", guard), with(text, "GUARD", "true"));
    INFO(result.out << result.err);
    CHECK(result.code == 0);
    CHECK_CONTAINS(result.out, "target:2:");
    CHECK_CONTAINS(result.out, "warning: the target may have an invalid evaluation here");
    CHECK(tacert("recheck proof").code == 0);
  }
}

TEST_CASE("an abort that the source need not make hides none of the target") {
  const Workspace workspace;
  const std::string text =
      "int[0,3] i = 3; int a[3]; process P() { state A; commit A; init A;\ntrans A -> A { guard GUARD; assign i++; }; "
      "}\n"
      "process Q() { state A; init A; trans A -> A { guard a[i] == 0; }; } system P, Q;";
  for (const char* command : {"compare", "compare --flat", "equiv"}) {
    CHECK_CONTAINS(checked_by(command, with(text, "GUARD", "i < 3"), with(text, "GUARD", "true")).out,
                   "warning: at the start, the target has an invalid evaluation: the update `i++` gives i=4");
  }
}

TEST_CASE("the guard of a sender counts even if nothing ever receives") {
  const Workspace workspace;
  const auto model = [](const char* sender, const char* receiver) {
    return fmt::format(
        "int[0,3] i = 3; int a[3]; chan c; process P() {{ state A; init A; trans A -> A {{ guard {}; sync c!; }}, A -> "
        "A {{ assign i = 3; }}; }}\n"
        "process Q() {{ state A; init A; trans A -> A {{ guard {}; sync c?; }}; }} system P, Q;",
        sender, receiver);
  };
  for (const char* command : {"compare", "compare --flat", "equiv"}) {
    CHECK(checked_by(command, model("a[i] == 0", "false"), model("a[i] == 0", "i < 3")).code == 0);
    CHECK(checked_by(command, model("i < 3 && a[i] == 0", "false"), model("a[i] == 0", "false")).code == 1);
    CHECK(tacert("recheck proof").code == 0);
  }
}

TEST_CASE("a refutation is confirmed although an invariant was tried before the run was found") {
  const Workspace workspace;
  const std::string text =
      "int[0,2] i; clock x; process P() { state A; init A; trans A -> A { guard GUARD; assign i++; }; }\n"
      "process Q() { state A, B { x <= 2 }; init A; trans A -> A {}; } system P, Q;";
  CHECK(checked_by("compare", with(text, "GUARD", "i < 2"), with(text, "GUARD", "true")).code == 1);
  CHECK(tacert("recheck proof").code == 0);
}

TEST_CASE("an abort after a thousand steps is refuted, at the line of its label") {
  const Workspace workspace;
  const std::string text =
      "int[0,1000] n; process P() { state A; init A; trans A -> A {\nguard GUARD;\nassign n++; }; } system P;";
  const ProcessResult result =
      checked_by("compare --json", with(text, "GUARD", "n < 1000"), with(text, "GUARD", "true"));
  const Json abort = Json::parse(result.out).at("counterexample").at("abort");
  CHECK(abort.at("line") == 3);
  CHECK(abort.at("cause") == "the update `n++` gives n=1001, outside its range [0,1000]");
}

TEST_CASE("certify --target refutes a conversion that is right but for an abort") {
  const Workspace workspace;
  write_file("source", guarded_models[0].source());
  write_file("target", guarded_models[0].target());
  for (const char* conversion : {"inv", "urg", "pur"}) {
    CHECK(tacert(fmt::format("certify {} source --target target --certificate proof", conversion)).code == 1);
    CHECK_CONTAINS(tacert("recheck proof").out, "no-new-aborts        refuted: the counterexample replays");
    CHECK(tacert(fmt::format("certify {} target --target source", conversion)).code == 0);
  }
}

TEST_CASE("what tacert writes has no new abort") {
  const Workspace workspace;
  // Only the clock tests, and a partner that never comes, keep a[i] from being read outside the array.
  write_file(
      "source",
      "int[0,2] i; bool a[2]; clock x; chan c;\n"
      "process P() { state A { x < 1 }, B { !a[i] }, C; init A; trans A -> A { guard i < 2; assign i++; },\n"
      "A -> C { guard x < 1 || a[i]; }, A -> C { guard x >= 1 && a[i] && x >= 2 || x > 7; }, A -> B { sync c!; }; }\n"
      "process Q() { state A; init A; trans A -> A { guard i < 2; sync c?; }; } system P, Q;");
  for (const char* route : {"--flat", "--network"}) {
    REQUIRE(tacert(fmt::format("convert source {} -o target.xml", route)).code == 0);
    require_free_of_aborts(tacert("compare source target.xml --certificate proof"));
    for (const char* conversion : {"inv", "urg"}) {
      REQUIRE(tacert(fmt::format("transform {} source {} -o target.xml", conversion, route)).code == 0);
      require_free_of_aborts(
          tacert(fmt::format("certify {} source --target target.xml --certificate proof", conversion)));
    }
  }
}

TEST_CASE("recheck takes no-new-aborts on no one's word") {
  const Workspace workspace;
  const Guarded& model = guarded_models[0];
  const auto drop_claim = [](Json& manifest) { manifest["theorem"].erase("no_new_aborts"); };

  SECTION("a refutation needs the theorem to claim it") {
    REQUIRE(checked_by(GENERATE("compare", "equiv"), model.source(), model.target()).code == 1);
    edit_manifest(drop_claim);
    CHECK(tacert("recheck proof").code == 1);
  }
  SECTION("a refutation needs a source that does not abort") {
    REQUIRE(checked_by("equiv", model.source(), model.target()).code == 1);
    forge("source.tck", "n<3", "n<4");
    CHECK_CONTAINS(tacert("recheck proof").out, "the strategy does not replay");
  }
  SECTION("a proof needs the queries") {
    REQUIRE(checked_by("compare", model.source(), model.target()).code == 1);
    edit_manifest([](Json& manifest) { manifest["verdict"] = manifest["obligations"].back()["verdict"] = "proved"; });
    CHECK_CONTAINS(tacert("recheck proof").out, "satisfiable, so the obligation does not hold");
  }
}

}  // namespace tacert::test
