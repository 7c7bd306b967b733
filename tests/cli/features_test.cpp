// Stopwatches, priorities and statistical models in each command.

#include "io/files.hpp"
#include "parsing/read_file.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/program.hpp"
#include "support/tables.hpp"

namespace tacert::test {
namespace {

/// The scheduler stops the clock that the task reads, and a higher process stands in the way of both.
const std::string scheduled =
    "clock work; broadcast chan done, tick; bool on = true; chan priority default < tick;\n"
    "process Task() { state busy { work <= 3 }, idle; init busy; trans busy -> idle { guard work >= 3; sync done!; }; "
    "}\n"
    "process Scheduler() { clock t; state s { work' == on && t <= 2 }; init s;\n"
    "  trans s -> s { guard t == 2; sync tick!; assign t = 0, on = !on; }; }\n"
    "process Alarm() { clock z; state a, b; init a; trans a -> b { guard z >= 5; }; }\n"
    "system Task, Scheduler < Alarm;";

}  // namespace

TEST_CASE("each row of features/expected.tsv holds") {
  const Workspace workspace("features");
  CHECK(check_rows() == 11);
}

TEST_CASE("verdicts on stopwatches and priorities have certificates that recheck confirms") {
  const Workspace workspace("features");
  write_file("scheduled.xta", scheduled);
  write_file("late.xta", with(scheduled, "guard work >= 3;", "guard work >= 3 && on;"));
  write_file("level.xta", with(scheduled, " < Alarm", ", Alarm"));
  write_file("spare.xta", with(with(scheduled, "bool on", "bool seen, on"), "t = 0,", "t = 0, seen = true,"));
  const auto [arguments, status] = GENERATE(table<std::string, int>({
      {"compare stopwatch.xta stopwatch-lost.xta", 1},
      {"equiv stopwatch.xta stopwatch-by-variable.xta", 0},
      {"equiv stopwatch-lost.xta stopwatch-by-variable.xta", 1},
      {"compare priority.xta priority-as-guard.xta", 0},
      {"equiv priority.xta priority-lost.xta", 1},
      {"certify all scheduled.xta", 0},
      {"certify inv scheduled.xta --network", 0},
      {"compare scheduled.xta late.xta --max-product 1", 0},
      {"compare scheduled.xta level.xta --max-product 1", 1},
      {"equiv scheduled.xta spare.xta --max-product 1", 0},
  }));
  INFO(arguments);
  CHECK(tacert(arguments + " --certificate proof --report page.html").code == status);
  CHECK(tacert("recheck proof").code == 0);
}

TEST_CASE("written XML keeps rates and priorities, and TChecker's format refuses them") {
  const Workspace workspace("features");
  write_file("scheduled.xta", scheduled);
  for (const std::string route : {" --flat", " --network"}) {
    REQUIRE(tacert("convert scheduled.xta -o out.xml" + route).code == 0);
    CHECK(tacert("compare scheduled.xta out.xml").code == 0);
    REQUIRE(tacert("transform inv scheduled.xta -o inv.xml" + route).code == 0);
    CHECK(tacert("certify inv scheduled.xta --target inv.xml").code == 0);
    CHECK_CONTAINS(tacert("convert stopwatch.xta -o out.tck" + route).err, "TChecker cannot express stopwatches");
    CHECK_CONTAINS(tacert("convert priority.xta -o out.tck" + route).err, "TChecker cannot express priorities");
  }
  CHECK_THAT(read_file("out.xml"), has_part("chan priority default &lt; tick;") && has_part("Scheduler &lt; Alarm;"));
  REQUIRE(tacert("transform pur stopwatch.xta -o out.dot").code == 0);
  CHECK_CONTAINS(read_file("out.dot"), "work' == 0");
}

TEST_CASE("a process's query allows for the rates that others set") {
  const Workspace workspace;
  // The two guards are the same only if both clocks always run.
  const auto model = [](const std::string& guard, const std::string& rate) {
    return "clock x, y; process P() { state a { x - y <= 0 && y - x <= 1 }, b; init a; trans a -> b { guard " + guard +
           "; }; } process Q() { state q { " + rate + " }; init q; } system P, Q;";
  };
  CHECK(compared(model("x >= 1", "true"), model("y >= 1", "true"), "--max-product 1").code == 0);
  CHECK(compared(model("x >= 1", "x' == 0"), model("y >= 1", "x' == 0"), "--max-product 1").code == 1);
  CHECK(tacert("equiv source target --max-product 1").code == 1);
  // It does not matter who stops a clock.
  const std::string moved = with(model("x >= 1", "true"), "x - y <= 0", "x' == 0 && x - y <= 0");
  CHECK(compared(model("x >= 1", "x' == 0"), moved, "--max-product 1").code == 0);
}

TEST_CASE("a rate that is not valid is an abort, and so are two that conflict") {
  const Workspace workspace;
  const auto model = [](const std::string& invariant) {
    return "clock x; int[0,2] n = 1; process P() { state a, b { " + invariant +
           " }; init a; trans a -> b { assign n = 2; }; } process Q() { state q { x' == 1 }; init q; } system P, Q;";
  };
  const ProcessResult conflict = compared(model("true"), model("x' == 0"));
  CHECK(conflict.code == 1);
  CHECK_CONTAINS(conflict.out, "leaves x with two rates");
  const ProcessResult both = compared(model("x' == n"), model("x' == n"));
  CHECK(both.code == 0);
  CHECK_CONTAINS(warnings_under(both), "gives x the rate 2");
}

TEST_CASE("only the order of priorities counts, and an edit under a higher step is harmless") {
  const Workspace workspace;
  CHECK(compared(scheduled, with(scheduled, "default < tick;", "default < spare < tick;").insert(0, "chan spare;"),
                 "--max-product 1")
            .code == 0);
  const auto model = [](const std::string& update) {
    return "int[0,2] n; process P() { state a; init a; trans a -> a { guard n == 0; assign " + update +
           "; }; } process Q() { state q; init q; trans q -> q { guard n == 0; assign n = 1; }; } system P < Q;";
  };
  CHECK(compared(model("n = 1"), model("n = 2"), "--max-product 1").code == 0);
  // A verifier need not run the update of a blocked step.
  const ProcessResult blocked = compared(model("n = 1"), model("n = 3"));
  CHECK(blocked.code == 0);
  CHECK_CONTAINS(warnings_under(blocked), "may have an invalid evaluation");
}

TEST_CASE("a proof says what it has not compared, and more loudly where that differs") {
  const Workspace workspace;
  const std::string model =
      "const int W = 9; const double K = 1.5; hybrid clock h; double d; double f() { return 2.5; }\n"
      "process P() { state a { h' == K ; 1 : 4 }, b; branchpoint p; init a;\n"
      "  trans a -> p { assign d = f(); }, p -> a { probability 1; }, p -> b { probability W; }; } system P;";
  const std::string same = warnings_under(compared(model, with(model, "probability W;", "probability  W /* nine */;")));
  CHECK_THAT(same, has_part("weights of branches are left out") && has_part("exponential rates are left out") &&
                       has_part("doubles and hybrid clocks are left out") && !has_part("DIFFER"));
  const auto [old, replacement, what] = GENERATE(table<std::string, std::string, std::string>({
      {"probability 1;", "probability 2;", "weights of branches"},
      {"W = 9", "W = 8", "weights of branches"},
      {"p -> a { probability 1; }, p -> b", "p -> b { probability 1; }, p -> a", "weights of branches"},
      {"1 : 4", "1 : 5", "exponential rates"},
      {" ; 1 : 4", "", "exponential rates"},
      {"K = 1.5", "K = 1.25", "doubles and hybrid clocks"},
      {"h' == K", "h' == -K", "doubles and hybrid clocks"},
      {"return 2.5", "return 3.5", "doubles and hybrid clocks"},
  }));
  const ProcessResult result = compared(model, with(model, old, replacement));
  CHECK(result.code == 0);
  CHECK_CONTAINS(warnings_under(result), "the two files DIFFER in their " + what);
  CHECK_CONTAINS(warnings_under(tacert("equiv source target")), "DIFFER in their " + what);
  CHECK_CONTAINS(tacert("convert source -o out.xml").err, "the " + what + " are lost");
}

TEST_CASE("any edit to what is left out is told of, also by recheck, and no other") {
  const Workspace workspace;
  const std::string model =
      "typedef double real; typedef int[0,1] few; real d, g, u[2], v[2]; int[0,1] n; int one = 1, two = 2; broadcast "
      "chan c, e;\n"
      "void pay(int k) { if (n > 0) d = k; else d = g++; }\n"
      "process P(const double r, int &w) { clock x; state a { x <= 3 ; r }, b; branchpoint p, q; init a;\n"
      "  trans a -> p { sync c!; }, a -> q { sync e!; }, p -> a { probability w; }, p -> b { select i : few; },\n"
      "  q -> a {}, q -> b {}, b -> a { guard n == 0; assign d += 1, d *= 2, pay(n), u = v, x = 0; },\n"
      "  b -> a { guard n == 1; assign x = 0; }; } A = P(1, one); B = P(2, one); system A, B;";
  const auto [old, replacement, what] = GENERATE(table<std::string, std::string, std::string>({
      {"d += 1, d *= 2", "d *= 2, d += 1", "doubles"},
      {"d += 1", "d += 1, d += 1", "doubles"},
      {"if (n > 0)", "if (n == 0)", "doubles"},
      {"pay(n)", "pay(n + 1)", "doubles"},
      {"u = v", "v = u", "doubles"},
      {"d = g++", "d = ++g", "doubles"},
      {"(1, one)", "(1, two)", "weights"},
      {"broadcast chan c", "broadcast chan spare, c", ""},
      {"typedef double", "typedef hybrid clock", "doubles"},
      {"P(1, one); B = P(2", "P(2, one); B = P(1", "doubles"},
      {"a -> p { sync c!; }, a -> q", "a -> q { sync c!; }, a -> p", "weights"},
      {"int[0,1] few", "int[0,5] few", "weights"},
      {"q -> a {},", "q -> a {}, q -> a {},", "weights"},
      {"a -> p { sync c!; }, a -> q { sync e!; }", "a -> q { sync e!; }, a -> p { sync c!; }", ""},
      {"x <= 3", "3 >= x", ""},
      {"guard n == 1", "guard n > 0", ""},
  }));
  INFO(replacement);
  const ProcessResult result = compared(model, with(model, old, replacement), "--certificate proof");
  REQUIRE(result.code == 0);
  const ProcessResult again = tacert("recheck proof --source source --target target");
  for (const std::string& text : {warnings_under(result), again.out + again.err})
    CHECK((text.find("DIFFER in their " + what) == std::string::npos) == what.empty());
}

TEST_CASE("a refutation says which process stops a clock, and which level blocks a step") {
  const Workspace workspace("features");
  CHECK_CONTAINS(compared(scheduled, with(scheduled, "work' == on && ", "")).out, "Scheduler.s does not stop work");
  CHECK_CONTAINS(compared(with(scheduled, "work' == on && ", ""), scheduled).out, "Scheduler.s stops work");
  CHECK_CONTAINS(compared(with(scheduled, " < Alarm", ", Alarm"), scheduled).out, "higher priority by its processes");
  CHECK_CONTAINS(tacert("compare priority-lost.xta priority.xta").out, "higher priority by its channel");
}

TEST_CASE("under priorities the guard of an edge without a partner need not be evaluated, on any route") {
  const Workspace workspace;
  const auto model = [](const std::string& guard, const std::string& receiver) {
    return "int[0,1] n; chan a; chan priority a < default; process P() { state l; init l; trans l -> l { guard " +
           guard + "; sync a!; }, l -> l {}; } process Q() { state l, m; init l; trans m -> m { " + receiver +
           " }; } system P, Q;";
  };
  const std::string receiver = GENERATE("", "sync a?;");
  const std::string route = GENERATE("", "--flat", "--max-product 1");
  CHECK(compared(model("n > 0", receiver), model("1 / n > 0", receiver), route).code == 0);
  // Nor does the reference say that it is above an edge without a channel.
  const auto open = [&](const std::string& guard) { return with(model(guard, ""), "a < default", "a"); };
  CHECK(compared(open("n > 0"), open("1 / n > 0"), route).code == 0);
  // Nothing is above it here.
  const auto level = [&](const std::string& guard) {
    return with(model(guard, receiver), "a < default", "a, default");
  };
  CHECK(compared(level("n > 0"), level("1 / n > 0"), route).code == 1);
}

TEST_CASE("a rate's clock that names no cell once the names are paired is bad input") {
  const Workspace workspace;
  const ProcessResult result = compared(
      "clock c0, c1; process P() { state a, b { c1' == 0 }; init a; trans a -> b { guard c0 >= 1; }; } system P;",
      "clock c[2]; int[0,5] k = 5; process P() { state a, b { c[k]' == 0 }; init a; trans a -> b { guard c[0] >= 1; }; "
      "} system P;",
      "--guess-names");
  CHECK(result.code == 2);
  CHECK_CONTAINS(result.err, "an array of clocks is used with a computed index");
}

TEST_CASE("a conversion does without a bound on loops that is hard to find, if no invariant depends on them") {
  const Workspace workspace;
  write_file("sorting.xta",
             "int[0,40] q[40]; clock x; void sort() { int i, j, t; for (i = 1; i < 40 && q[i] != 0; i++)"
             " for (j = i; j > 0 && q[j] > q[j - 1]; j--) { t = q[j]; q[j] = q[j - 1]; q[j - 1] = t; } }"
             "process P() { state a { x <= 2 }; init a; trans a -> a { assign sort(), x = 0; }; } system P;");
  const ProcessResult result = tacert("certify inv sorting.xta --certificate proof");
  CHECK(result.code == 0);
  CHECK_THAT(result.out, !has_part("loop-bound"));
  CHECK(tacert("recheck proof").code == 0);
}

TEST_CASE("tacert theorems says what it covers of rates and priorities") {
  const Workspace workspace;
  CHECK_THAT(tacert("theorems").out, has_part("\nRates: ") && has_part("\nPriorities: "));
}

}  // namespace tacert::test
