#include <fmt/format.h>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

/// One process that repeats this update.
std::string repeating(const std::string& declarations, const std::string& update) {
  return fmt::format(
      "{} int[0,3] a = 1, b = 2;\nprocess P() {{ state s; init s; trans s -> s {{ assign {}; }}; }}\nsystem P;",
      declarations, update);
}

/// S sends on c, and each R receives once.
std::string passing(const std::string& declarations, const std::string& sent, const std::string& received,
                    int receivers = 2) {
  return fmt::format(
      "{} int[0,2] v;\n"
      "process S() {{ state s; init s; trans s -> s {{ sync c!; assign v = (v + 1) % 3, {}; }}; }}\n"
      "process R(const int[1,{}] id) {{ int[0,3] got; state l, m; init l; trans l -> m {{ sync c?; assign {}; }}; }}\n"
      "system S, R;",
      declarations, sent, receivers, received);
}

bool counts_as_state(const std::string& text) {
  const Network network = load_network({"m", text});
  CHECK(network.verdict_warnings.empty() == network.variables.declarations().at(0).transient);
  return !network.verdict_warnings.empty();
}

}  // namespace

TEST_CASE("a meta variable is no part of the state where an update writes it first") {
  const auto [declarations, update, is_state] = GENERATE(table<std::string, std::string, bool>({
      {"meta int[0,3] t;", "t = a, a = b, b = t", false},
      {"meta int[0,3] t;", "a = b", false},
      {"meta int[0,3] t;", "b = t, t = a", true},
      {"meta int[0,3] t;", "t++", true},
      {"meta int[0,3] t;", "a > 1 ? (t = 1) : (t = 2), b = t", false},
      {"meta int[0,3] t;", "a > 1 && (t = 1), b = t", true},
      {"meta int[0,3] t;", "a > 1 && (t = 1), a > 1 && (b = t)", false},
      {"meta int[0,3] t;", "a > 1 && (t = 1), a = b, a > 1 && (b = t)", true},
      {"meta int[0,3] t; void f(int k) { if (k > 1) { t = 1; return; } t = 2; }", "f(a), b = t", false},
      {"meta int[0,3] t; void f(int k) { if (k > 1) return; t = 2; }", "f(a), b = t", true},
      {"meta int[0,3] t; void f(int k) { while (k > 0) { t = k; k--; } }", "f(a), b = t", true},
      {"meta int[0,3] t; int f(int k) { int n; while (k > 0) { t = k; n += t; k--; } return n; }", "b = f(a) % 3",
       false},
      {"meta int[0,3] t[4];", "t[0] = a, b = t[0]", false},
      {"meta int[0,3] t[4];", "t[0] = a, b = t[1]", true},
      {"meta int[0,3] t[4];", "t[a] = 1, b = t[a]", false},
      {"meta int[0,3] t[4];", "t[a] = 1, b = t[0]", true},
      {"meta int[0,3] t[4];", "t[a] = 1, a = b, b = t[a]", true},
      {"meta int[0,3] t[4]; void f() { int k; for (k = 0; k < 4; k++) t[k] = k; }", "f(), b = t[a]", false},
      {"meta int[0,3] t[4]; void f() { int k; for (k = 0; k < 3; k++) t[k] = k; }", "f(), b = t[a]", true},
      {"meta int[0,3] t[4]; void f(int n) { int k; t[k] = 1; while (k < n) { t[k] = t[k]; k++; } }", "f(a)", true},
      {"typedef struct { int f, g; } s_t; meta s_t t; s_t u;", "t = u, u.f = t.g, u.g = t.f", false},
      {"typedef struct { int f, g; } s_t; meta s_t t;", "t.g = 1, a = t.f", true},
  }));
  INFO(declarations << update);
  CHECK(counts_as_state(repeating(declarations, update)) == is_state);
}

TEST_CASE("a meta variable may be passed on in a sync, but not by a receiver that may stay out") {
  CHECK_FALSE(counts_as_state(passing("meta int[0,3] t; chan c;", "t = v", "got = t")));
  CHECK_FALSE(counts_as_state(passing("meta int[0,3] t; broadcast chan c;", "t = v", "got = t")));
  CHECK(counts_as_state(passing("meta int[0,3] t; chan c;", "v = t", "t = got")));
  CHECK(counts_as_state(passing("meta int[0,3] t; broadcast chan c;", "v = v", "id == 1 ? (t = 1) : (got = t)")));
  const std::string model = passing("meta int[0,3] t; chan c;", "t = v", "got = t");
  CHECK(counts_as_state(with(model, "sync c?", "guard t == 1; sync c?")));
  CHECK(counts_as_state(with(model, "state l, m;", "state l, m { t < 2 };")));
  CHECK(counts_as_state(with(model, "trans s -> s", "trans s -> s { sync c!; }, s -> s")));
  CHECK(warnings_on(with(model, "t = v", "v = v")) ==
        "m.tck:1:15: warning: the meta variable 't' may be read in a step that has not written it yet, so it counts as "
        "part of the state here, though not in UPPAAL");
}

TEST_CASE("models that differ only in what they leave in a meta variable are the same") {
  const Workspace workspace;
  const std::string swap = "t = a, a = b, b = t";
  const std::string source = repeating("meta int[0,3] t;", swap);
  const std::string target = GENERATE_COPY(
      repeating("meta int[0,3] t;", swap + ", t = 0"), repeating("int[0,3] t;", swap + ", t = 0"),
      repeating("meta int[0,3] t = 3;", swap), repeating("meta int t;", swap),
      repeating("meta int[0,3] u[2];", "u[1] = b, b = a, a = u[1]"), repeating("", "a = a ^ b, b = a ^ b, a = a ^ b"));
  INFO(target);
  const ProcessResult result = compared(source, target, "--scope all --certificate proof");
  CHECK(result.code == 0);
  CHECK(result.err.empty());
  CHECK_CONTAINS(result.out, "are no part of the state: t");
  CHECK(tacert("recheck proof").code == 0);
  CHECK(tacert("compare target source").code == 0);
}

TEST_CASE("a meta variable still has its range, its effect on others, and its value where that is read") {
  const Workspace workspace;
  const std::string source = repeating("meta int[0,3] t;", "t = a, a = b, b = t");
  CHECK(compared(source, with(source, "b = t", "b = t, t = a + 2")).code == 1);
  CHECK(compared(source, with(source, "t = a", "t = b")).code == 1);
  const std::string positive = with(source, "[0,3] t", "[1,3] t = 1");
  CHECK(compared(positive, with(positive, "b = t", "b = t, t = 0")).code == 1);
  CHECK(compared(source, with(source, "b = t", "b = t, t = 0")).code == 0);
  CHECK(tacert("equiv source target --observe t").code == 1);
  CHECK(compared(source, with(repeating("int[0,3] t;", "t = a, a = b, b = t, t = 0"), "assign", "guard t != 3; assign"))
            .code == 1);
}

TEST_CASE("a meta variable that a sync passes on is left out of the comparison") {
  const Workspace workspace;
  const std::string channel = GENERATE("chan c;", "broadcast chan c;");
  const std::string flags = GENERATE("", "--flat", "--scope all");
  INFO(channel << flags);
  const std::string source = passing("meta int[0,3] t; " + channel, "t = v", "got = t");
  CHECK(compared(source, passing("meta int[0,3] t; " + channel, "t = 3 - v", "got = 3 - t"), flags).code == 0);
  CHECK(compared(source, passing(channel, "v = v", "got = v"), flags).code == 0);
  CHECK(compared(source, passing("meta int[0,3] t; " + channel, "t = v + 1", "got = t"), flags).code == 1);
}

TEST_CASE("without the product, only a broadcast leaves a difference in a meta variable open") {
  const Workspace workspace;
  const std::string source = passing("meta int[0,3] t; chan c;", "t = v", "got = t", 40);
  CHECK(compared(source, with(source, "got = t", "got = t, t = 0"), "--max-product 1").code == 0);
  const std::string broadcast = passing("meta int[0,3] t; broadcast chan c;", "t = v", "got = t");
  CHECK(compared(broadcast, broadcast, "--max-product 1").code == 0);
  CHECK(compared(broadcast, with(with(broadcast, "t = v", "t = 3 - v"), "got = t", "got = 3 - t"), "--max-product 1")
            .code == 3);
  CHECK(compared(broadcast, with(broadcast, "got = t", "got = 3 - t"), "--max-product 1").code == 1);
}

TEST_CASE("a one-sided meta is reported also where a constant narrows certify to the reachable states") {
  const Workspace workspace;
  const std::string constant = GENERATE("", "int[0,1] k;");
  INFO(constant);
  write_file("source.xta", passing(constant + "meta int[0,3] t; chan c;", "t = v", "got = t"));
  write_file("target.xta", passing("int[0,3] t; chan c;", "t = v", "got = t, t = 0"));
  const ProcessResult result = tacert("certify urg source.xta --target target.xta --certificate proof");
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "warning: 't' is not compared, since the source declares it meta");
  CHECK_CONTAINS(result.out, "are no part of the state: t");
  CHECK(tacert("recheck proof").code == 0);
}

TEST_CASE("written XML keeps meta, and what is written is proved against its source") {
  const Workspace workspace;
  const std::string route = GENERATE("--flat", "--network");
  write_file("m.xta", passing("meta int[0,3] t; struct { meta bool f; bool g; } r; chan c;", "t = v", "got = t"));
  for (const std::string file : {"out.xml", "out.tck"}) {
    REQUIRE(tacert(fmt::format("convert m.xta {} -o {}", route, file)).code == 0);
    CHECK(tacert("compare m.xta " + file).code == 0);
  }
  CHECK_THAT(read_file("out.xml"), has_part("meta int[0,3] t = 0;\nmeta int[0,1] r_f = 0;\nint[0,1] r_g = 0;"));
  REQUIRE(tacert(fmt::format("transform pur m.xta {} -o pure.xml", route)).code == 0);
  CHECK_CONTAINS(read_file("pure.xml"), "meta int[0,3] t");
  CHECK(tacert("certify pur m.xta --target pure.xml").code == 0);
}

}  // namespace tacert::test
