#include <fmt/core.h>

#include <algorithm>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

/// Outside comments, which UPPAAL does not split into words.
std::size_t longest_word(const std::string& text) {
  std::size_t longest = 0;
  std::size_t length = 0;
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (text.compare(index, 10, "// tacert-") == 0) index = text.find('\n', index);
    length = is_letter(text[index]) || is_digit(text[index]) ? length + 1 : 0;
    longest = std::max(longest, length);
  }
  return longest;
}

}  // namespace

TEST_CASE("an equation on clocks in an invariant is written as bounds") {
  const auto [invariant, bounds, has_lower] = GENERATE(table<std::string, std::string, bool>({
      {"x == 0", "x &lt;= 0", false},
      {"x == i", "x &lt;= i &amp;&amp; x &gt;= i", true},
      {"x - y == 0", "x - y &lt;= 0 &amp;&amp; x - y &gt;= 0", true},
      {"i == 1 imply x == 0", "i != 1 || x &lt;= 0", false},
      {"i == 1 imply x == 2", "i != 1 || x &lt;= 2 &amp;&amp; x &gt;= 2", true},
  }));
  const Workspace workspace;
  write_file("m.xta", "clock x, y; int[0,2] i; process P() { state a { " + invariant + " }; init a; } system P;");
  const std::string messages = tacert("convert m.xta -o out.xml").err;
  CHECK((messages.find("may reject a lower bound") != std::string::npos) == has_lower);
  CHECK_CONTAINS(read_file("out.xml"), ">" + bounds + "</label>");
  CHECK(tacert("compare m.xta out.xml --scope all").code == 0);
}

TEST_CASE("no written name is over utap's limit, and each is read back") {
  const Workspace workspace;
  const std::string route = GENERATE("--flat", "--network");
  const std::string model = GENERATE(
      std::string("broadcast chan tick; process S() { state a; init a; trans a -> a { sync tick!; }; }\n"
                  "process Node(const int[1,250] id) { state a; init a; trans a -> a { sync tick?; }; }\n"
                  "system S, Node;"),
      fmt::format("chan {0}c, {0}d[2]; bool {0}i, {0}j; void f() {{ int {0}k = 2; while ({0}k > 0) {0}k--; }}\n"
                  "process {0}P() {{ clock x; state {0}a, {0}b; init {0}a;\n"
                  "  trans {0}a -> {0}b {{ sync {0}c!; assign {0}i = 1, f(); }}, -> {0}a {{ sync {0}d[1]?; }}; }}\n"
                  "process {0}Q() {{ state a; init a; trans a -> a {{ sync {0}c?; }}, -> a {{ sync {0}d[1]!; }}; }}\n"
                  "system {0}P, {0}Q;",
                  std::string(4'000, 'n')));
  write_file("m.xta", model);
  REQUIRE(tacert("convert m.xta -o out.xml " + route).code == 0);
  CHECK(longest_word(read_file("out.xml")) <= 4'000);
  CHECK(tacert("compare m.xta out.xml").code == 0);
}

TEST_CASE("a query indexes a scalar that is written as an array of one cell") {
  const Workspace workspace;
  write_file("m.xml",
             "<nta><declaration>int[0,1] one[1], other[1]; int[0,1] k;</declaration><template><name>P</name>"
             "<parameter>int[0,1] &amp;r, int[0,1] &amp;s</parameter><location id='a'/><init ref='a'/><transition>"
             "<source ref='a'/><target ref='a'/><label kind='assignment'>one[k] = 1</label></transition></template>"
             "<system>P1 = P(one[0], other[0]); P2 = P(k, k); system P1, P2;</system>"
             "<queries><query><formula>A[] P1.r == P1.s</formula></query></queries></nta>");
  REQUIRE(tacert("convert m.xml --network -o out.xml").code == 0);
  CHECK_THAT(read_file("out.xml"), has_part("int[0,1] one[1] = {0};\nint[0,1] other = 0;") &&
                                       has_part("<formula>A[] one[0] == other</formula>"));
}

}  // namespace tacert::test
