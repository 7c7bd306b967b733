// What is written in TChecker's format must run in `tck-reach`, which tests clocks last and aborts on a value out of
// range.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "interpreter/evaluator.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"
#include "support/random_programs.hpp"
#include "terms/printer.hpp"
#include "writers/tchecker/definedness_conditions.hpp"

namespace tacert::test {
namespace {

/// Converts `text`, and checks that the result is proved against it. `out` is the written file.
ProcessResult converted_for_tchecker(const std::string& text, const std::string& flags = "") {
  const Workspace workspace;
  write_file("in", text);
  ProcessResult result = tacert("convert in -o out.tck " + flags);
  REQUIRE(result.code == 0);
  result.out = read_file("out.tck");
  INFO(result.out);
  CHECK(tacert("compare in out.tck").code == 0);
  return result;
}

/// The edges of S and R, each with these labels, are on lines 2 and 3.
std::string sender_and_receiver(const std::string& channel, const std::string& sender, const std::string& receiver) {
  return fmt::format(
      "clock x; int[0,3] n, m; {}\nprocess S() {{ state a; init a; trans a -> a {{ {} }}; }}\n"
      "process R() {{ state a; init a; trans a -> a {{ {} }}; }}\nsystem S, R;",
      channel, sender, receiver);
}

constexpr const char* timed_counter =
    "int[0,3] n; clock x, y;\n"
    "process P() { state a; init a; trans a -> a { guard x >= 1 && y <= 3; assign n++, x = 0; }; }\n"
    "process Q() { state a { y <= 9 }; init a; }\nsystem P, Q;";

}  // namespace

TEST_CASE("the condition for an update to succeed always has a value, and agrees with the interpreter") {
  RandomPrograms programs(3);
  const Variables& variables = programs.variables();
  const auto set_clock = [](const ClockAssignment& each) { return each.from || each.offset >= 0; };
  std::array<int, 2> outcomes{};
  int too_large = 0;
  for (int round = 0; round < 1'000; ++round) {
    const Expr guard = programs.guard();
    const Update effect = programs.update(3);
    const std::optional<Expr> found = success_condition(effect, conjuncts(guard));
    if (!found) {
      ++too_large;
      continue;
    }
    const Expr condition = *found;
    const Expr tested = with_definedness_tests(guard, 0).value();
    INFO(to_text(guard) << " gives " << to_text(tested) << " and " << to_text(condition));
    for (int trial = 0; trial < 20; ++trial) {
      Valuation valuation = programs.valuation();
      const bool is_enabled = satisfies(variables, valuation, guard);
      REQUIRE((decide(variables, valuation, tested) == is_enabled));
      if (!is_enabled) continue;
      const std::optional<bool> predicted = decide(variables, valuation, condition);
      const bool succeeds = execute(variables, valuation, effect, set_clock);
      REQUIRE((predicted == succeeds));
      ++outcomes.at(succeeds ? 1 : 0);
    }
  }
  CHECK(std::min(outcomes[0], outcomes[1]) > 1'000);
  CHECK(too_large < 10);
}

TEST_CASE("a guard that tests a clock gets the range conditions that it lacks") {
  const auto [labels, attributes] = GENERATE(table<std::string, std::string>({
      {"guard x <= 3; assign n++;", "{provided:x<=3&&n<=2 :"},
      {"guard x <= 3; assign n--, m = n + 2;", "{provided:x<=3&&n>=1&&n<=2 :"},
      {"guard x <= 3; assign v[n] = 1;", "{provided:x<=3&&n<2 :"},
      {"guard x <= 3; assign m = 3 / n;", "{provided:x<=3&&n!=0 :"},
      {"guard x <= 3; assign x = n - 1;", "{provided:x<=3&&n>=1 :"},
      {"guard x <= 3; assign clear();", "{provided:x<=3&&!(if 0<n&&1<n&&2<n then 1 else 0) :"},
      {"guard x < 1 || x > 2; assign n++;", "{provided:x>2&&n<=2 :"},
      {"guard x <= 3 && v[n] == 0;", "{provided:x<=3&&n<2&&v[n]==0}"},
      {"guard v[n] == 0 && x <= 3; assign v[n] = 1;", "{provided:v[n]==0&&x<=3 :"},
      {"guard x <= 3 && n < 3; assign n++;", "{provided:x<=3&&n<3 :"},
      {"guard x <= 3; assign n = 0, n++, m = n;", "{provided:x<=3 :"},
      {"assign n++;", "{do:n=n+1}"},
  }));
  const ProcessResult result = converted_for_tchecker(xta(
      "clock x; int[0,3] n, m; int[0,1] v[2]; void clear() { int i = 0; while (i < n) { v[i] = 0; i++; } }", labels));
  CHECK_CONTAINS(result.out, attributes);
  CHECK(result.err.empty());
}

TEST_CASE("the range condition is written by each command on each route, and changes no step") {
  const Workspace workspace;
  write_file("in.xta", timed_counter);
  const std::string route = GENERATE(" --flat", " --network");
  for (const std::string conversion : {"inv", "urg", "pur"}) {
    REQUIRE(tacert(fmt::format("transform {} in.xta -o out.tck{}", conversion, route)).code == 0);
    CHECK_CONTAINS(read_file("out.tck"), "&&n<=2 : do:n=n+1");
    CHECK(tacert(fmt::format("certify {} in.xta --target out.tck", conversion)).code == 0);
  }
  REQUIRE(tacert("convert in.xta -o out.tck" + route).code == 0);
  CHECK_CONTAINS(read_file("out.tck"), "{provided:x>=1&&y<=3&&n<=2 : do:n=n+1;x=0}");
  CHECK(tacert("compare in.xta out.tck --scope all").code == 0);
  CHECK(tacert("compare out.tck in.xta").code == 0);
  CHECK(tacert("convert out.tck -o -" + route).out == read_file("out.tck"));
  CHECK_CONTAINS(written(read(timed_counter)), "{provided:x>=1&&y<=3 : do:n=n+1;x=0}");
}

TEST_CASE("a partner's clock guard counts, and a write that the condition does not read is no hindrance") {
  const ProcessResult result = converted_for_tchecker(
      sender_and_receiver("chan c;", "guard x <= 3; sync c!; assign m = 1;", "sync c?; assign n++;"), "--network");
  CHECK_CONTAINS(result.out, "{provided:n<=2 : do:n=n+1}");
  CHECK(result.err.empty());
}

TEST_CASE("where a participant can have no range condition there is a warning, and the product has the condition") {
  const auto [text, reason, in_product] = GENERATE(table<std::string, std::string, std::string>({
      {sender_and_receiver("broadcast chan c;", "guard x <= 3; sync c!;", "sync c?; assign n++;"),
       "a weakly synchronised edge can have no guard", "{provided:x<=3&&n<=2 :"},
      {sender_and_receiver("chan c;", "guard x <= 3; sync c!; assign n = m;", "sync c?; assign n++;"),
       "an earlier participant of the sync writes", "{provided:x<=3&&m<=2 :"},
      {sender_and_receiver("chan c;", "guard x <= 3; sync c!; assign n = m;", "guard n < 3; sync c?; assign n++;"),
       "an earlier participant of the sync writes", "{provided:x<=3&&n<3&&m<=2 :"},
  }));
  const ProcessResult network = converted_for_tchecker(text, "--network");
  CHECK_THAT(network.err, has_part("in:3:38: warning: 'tck-reach' may abort here on") && has_part(reason));
  CHECK_THAT(network.out, !has_part("<=2"));
  const ProcessResult product = converted_for_tchecker(text);
  CHECK_CONTAINS(product.out, in_product);
  CHECK(product.err.empty());
}

TEST_CASE("a loop with no evident bound gets a warning in the place of its condition") {
  const Workspace workspace;
  write_file("in", xta("clock x; int n, m; void f() { while (n != m) n++; }", "guard x <= 3; assign f();"));
  const ProcessResult result = tacert("convert in -o -");
  CHECK_CONTAINS(result.out, "{provided:x<=3 :");
  CHECK_THAT(result.err, has_part("in:2:41: warning: 'tck-reach' may abort") && has_part("no evident bound"));
}

TEST_CASE("an invariant is not evaluated out of range after a step that a clock forbids") {
  const std::string text =
      "clock x, y; int[0,3] n; int[1,2] d[2] = {1, 1};\nprocess P() { state a { x <= d[n] }; init a; }\n"
      "process Q() { state a; init a; trans a -> a { guard y < 0; assign n = 3; }; }\nsystem P, Q;";
  CHECK_CONTAINS(converted_for_tchecker(text, GENERATE("--flat", "--network")).out, "invariant:n<2&&x<=d[n]}");
}

TEST_CASE("no sync is written with one participant") {
  const Workspace workspace;
  write_file("in.xta", sender_and_receiver("broadcast chan c;", "sync c!;", "assign n = 1;"));
  REQUIRE(tacert("transform pur in.xta --network -o pure.tck").code == 0);
  CHECK(tacert("certify pur in.xta --target pure.tck --max-product 1").code == 0);
  REQUIRE(tacert("convert in.xta --network -o out.tck").code == 0);
  CHECK(tacert("compare in.xta out.tck --max-product 1 --scope all").code == 0);
  CHECK(tacert("compare out.tck in.xta --max-product 1").code == 0);
  CHECK_THAT(read_file("out.tck") + read_file("pure.tck"), has_part("edge:S:a:a:c") && !has_part("sync:"));
  CHECK_CONTAINS(written(load_network(load_text("in.xta"))), "sync:S@c\n");
}

TEST_CASE("an event that is taken both alone and with others gets a partner that never joins") {
  const std::string text =
      "system:s\nevent:a\nevent:never\nprocess:P\nlocation:P:l{initial:}\nedge:P:l:l:a\nprocess:Q\n"
      "location:Q:l{initial:}\nedge:Q:l:l:a\nsync:P@a\nsync:P@a?\nsync:P@a:Q@a\n";
  const std::string out = converted_for_tchecker(text, "--network").out;
  CHECK(out.substr(out.find("sync:")) == "sync:P@a:Q@a\nevent:never_2\nsync:P@a:Q@never_2?\n");
  CHECK(warnings_on(out).empty());
}

TEST_CASE("a use of clocks that tck-reach does not explore gets one warning") {
  const auto [labels, warning] = GENERATE(table<std::string, std::string>({
      {"guard x - y > 1;", "refuses it as a diagonal constraint"},
      {"guard x < y; }, b -> a { guard x - y == 2;", "refuses it as a diagonal constraint"},
      {"assign x = y - 1;", "aborts on a negative one"},
      {"assign f();", "a loop sets a clock"},
  }));
  const std::string text = xta("clock x, y; int[0,3] n; void f() { while (n > 0) { x = n; n--; } }", labels);
  const std::string err = converted_for_tchecker(text).err;
  CHECK_THAT(err, has_part("in:2:41: warning: ") && has_part(warning));
  CHECK(std::count(err.begin(), err.end(), '\n') == 1);
}

TEST_CASE("transform warns of a clock difference on each route") {
  const Workspace workspace;
  write_file("in.xta",
             "clock x, y, z;\nprocess P() { state a, b { x - y <= 1 }; init a; trans a -> b { assign x = z; }; }\n"
             "process Q() { state a; init a; }\nsystem P, Q;");
  const std::string route = GENERATE(" --flat", " --network");
  CHECK_CONTAINS(tacert("transform urg in.xta" + route).err, "diagonal constraint");
}

}  // namespace tacert::test
