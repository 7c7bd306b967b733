#include <fmt/core.h>

#include "support/catch.hpp"
#include "support/models.hpp"

namespace tacert::test {

// Counting up to the limit would end inside a turn or a call, and so name another place.
TEST_CASE("a range or a call that cannot fit is refused at its own place, before it is expanded") {
  std::string calls = "int v; void f0() { v++; }";
  for (int level = 1; level <= 26; ++level) calls += fmt::format("void f{0}() {{ f{1}(); f{1}(); }}", level, level - 1);
  const auto [declarations, labels, blamed] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {"int v;", "select far : int[0,2999], j : int[0,2999]; guard v == far + j;", "far :"},
      {"int v;", "guard forall (far : int[0,2999]) forall (j : int[0,2999]) v + far != j;", "far :"},
      {"int p[5000], q[5000];", "select far : int[0,29999]; assign p = q;", "far :"},
      {"int v, p[5000], q[5000];", "select far : int[0,29999]; guard v == far % 7 && v > 0; assign p = q;", "far :"},
      {"int v, q[3000];", "select far : int[0,9999]; guard v > 0 && forall (j : int[0,2999]) q[j] <= far;", "far :"},
      {"int q[3000]; void f() { for (far : int[0,2999]) if (q[far] > 0) for (j : int[0,2999]) q[j] = 0; }",
       "assign f();", "far :"},
      {calls, "assign f26( );", "f26( )"},
  }));
  const std::string text = xta(declarations, labels);
  const std::size_t offset = text.find(blamed);
  const std::size_t line_end = text.rfind('\n', offset);
  CHECK_THAT(refusal(text),
             has_part("over the expansion size limit") &&
                 has_part(fmt::format(":{}: ", line_end == std::string::npos ? offset + 1 : offset - line_end)));
}

TEST_CASE("a range is not refused for work that only its first turns have") {
  const std::string heavy = "(forall (j : int[0,999]) v + i != j)";
  const std::string labels =
      GENERATE_COPY("guard i < 3 && " + heavy + ";", "guard (v > 0 && i < 3) && " + heavy + ";",
                    "guard i < 3 ? " + heavy + " : false;", "guard i < 3; assign v = " + heavy + ";",
                    std::string("assign by_test(i);"), std::string("assign by_return(i);"),
                    std::string("guard in_guard(i);"), std::string("guard counting(i < 3 ? 900 : 1);"),
                    std::string("guard forall (j : int[0, i < 3 ? 999 : 0]) v + i != j;"),
                    std::string("assign by_size(i < 3 ? 2000 : 1);"));
  INFO(labels);
  const std::string functions =
      "int v; void by_test(int i) { if (i < 3) v = " + heavy +
      "; } void by_return(int i) { if (i >= 3) return; v = " + heavy +
      "; }"
      "bool counting(int n) { int s = 0, t; for (t = 0; t < n; t++) s = t; return s > v; }"
      "void by_size(const int n) { int cells[n]; v = cells[0]; }"
      "bool in_guard(int i) { int k = i, s = 0, t; if (k < 3) for (t = 0; t < 900; t++) s = t; return s > v; }";
  CHECK(read(xta(functions, "select i : int[0,9999]; " + labels)).edges.size() >= 3);
}

TEST_CASE("a range is not refused for a test that is open in its first turns only") {
  const std::string labels = GENERATE("guard i < 3 && p == q; assign A = B;", "assign by_value(i < 2 ? v : 0);",
                                      "assign by_reference(i < 2 ? v : 0);", "assign by_range(i - 2);");
  INFO(labels);
  const std::string declarations =
      "int v, p[2], q[2], A[1000], B[1000]; void by_value(int k) { if (k > 0) A = B; }"
      "void by_reference(const int &k) { if (k > 0) A = B; } void by_range(int[0,9999] k) { if (k == 0) A = B; }";
  CHECK(read(xta(declarations, "select i : int[0,9999]; " + labels)).edges.size() >= 3);
}

TEST_CASE("a template is not refused for the size of its first instances") {
  CHECK_CONTAINS(refusal("int v; process P(const int[0,399] id) { const int K = id < 2 ? 9999 : 0; state a, b; init a;"
                         "trans a -> b { select i : int[0,K]; guard v == i; }; } system P;"),
                 "over the product size limit");
}

}  // namespace tacert::test
