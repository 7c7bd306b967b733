#include "support/catch.hpp"
#include "support/models.hpp"

// The choices that the manual lists where UPPAAL's reference is silent.

namespace tacert::test {

TEST_CASE("the last free parameter of a template changes fastest") {
  const Network network =
      load_network({"m", "process P(const int[0,1] i, const int[0,1] j) { state a; init a; } system P;"});
  CHECK(network.process_names == std::vector<std::string>{"P_0_0", "P_0_1", "P_1_0", "P_1_1"});
}

TEST_CASE("a scalar starts at the first element of its set") {
  CHECK(after(read(xta("typedef scalar[3] set_t; set_t s;", "")), "tau") == "(b, s=0)");
}

TEST_CASE("the declaration of a channel makes it urgent, and a parameter does not") {
  const std::string rest =
      "broadcast chan c; process P(urgent broadcast chan &u) { state a, b; init a; trans a -> b { sync u!; }; }"
      "Q = P(c); system Q;";
  CHECK(after(read("clock x;" + rest), "1") == "(a, x=1)");
  CHECK(after(read("clock x; urgent " + rest), "1").empty());
}

}  // namespace tacert::test
