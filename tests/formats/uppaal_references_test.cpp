#include "support/catch.hpp"
#include "support/models.hpp"

namespace tacert::test {

TEST_CASE("?:, assignments and prefix ++ yield references") {
  const std::string declarations =
      "int[0,9] i = 1, j = 2; int[0,9] v[2]; struct { int[0,9] f; } s, t; const int[0,9] two = 2;"
      "void seven(int[0,9] &p) { p = 7; } int late(const int[0,9] &p) { i = 5; return p; }"
      "void turn(int[0,9] &p) { i = 0; p = 7; } int own(int[0,9] p, int[0,9] q) { (i ? p : q) = 8; return p; }";
  const auto [statements, values] = GENERATE(table<std::string, std::string>({
      {"(i ? i : j) = 0", "i=0, j=2, v=[0,0], s_f=0, t_f=0"},
      {"((i ? i : j) = 0) += 3", "i=3, j=2, v=[0,0], s_f=0, t_f=0"},
      {"i ? i = 4 : j = 6", "i=4, j=2, v=[0,0], s_f=0, t_f=0"},
      {"i ? i : j = 6", "i=1, j=2, v=[0,0], s_f=0, t_f=0"},
      {"(i ? v[i] : v[j])++", "i=1, j=2, v=[0,1], s_f=0, t_f=0"},
      {"(i ? t : s).f = 3, s = j ? t : s", "i=1, j=2, v=[0,0], s_f=3, t_f=3"},
      {"++++i, (j = 3) *= 2", "i=3, j=6, v=[0,0], s_f=0, t_f=0"},
      {"++v[v[0]] += 2", "i=1, j=2, v=[3,0], s_f=0, t_f=0"},
      {"seven(++i), seven(v[0] = 1)", "i=7, j=2, v=[7,0], s_f=0, t_f=0"},
      {"turn(i ? j : v[j])", "i=0, j=7, v=[0,0], s_f=0, t_f=0"},
      {"j = late(j ? i : j)", "i=5, j=5, v=[0,0], s_f=0, t_f=0"},
      {"j = late(j ? i : two)", "i=5, j=5, v=[0,0], s_f=0, t_f=0"},
      {"j = late(i = 3), v[0] = late(--i)", "i=5, j=5, v=[5,0], s_f=0, t_f=0"},
      {"j = late(j ? i : 2)", "i=5, j=1, v=[0,0], s_f=0, t_f=0"},
      {"j = late(true ? i : 2)", "i=5, j=1, v=[0,0], s_f=0, t_f=0"},
      {"j = late(i++)", "i=5, j=1, v=[0,0], s_f=0, t_f=0"},
      {"j = own(1, 2)", "i=1, j=8, v=[0,0], s_f=0, t_f=0"},
      {"j = (i ? i-- : 4) + i", "i=0, j=1, v=[0,0], s_f=0, t_f=0"},
      {"seven(i ? v[j] : i)", ""},
      {"i ? v[j] : i", ""},
  }));
  INFO(statements);
  const Automaton model = read(xta(declarations, "assign " + statements + ";"));
  const std::string expected = values.empty() ? "" : "(b, " + values + ")";
  CHECK(after(model, "tau") == expected);
  CHECK(after(read(written(model)), "tau") == expected);
}

TEST_CASE("?: chooses between clocks") {
  const auto [chosen, spelled] = GENERATE(table<std::string, std::string>({
      {"guard (c ? x : y) > 1;", "guard c && x > 1 || !c && y > 1;"},
      {"guard 2 <= (c ? x : y) + 1 - z;", "guard c && x - z >= 1 || !c && y - z >= 1;"},
      {"guard (c ? x : 3) < (d ? y : z);", "guard c ? (d ? x < y : x < z) : (d ? y > 3 : z > 3);"},
      {"assign (c ? x : y) = 0;", "assign one();"},
      {"assign reset(c ? x : y);", "assign one();"},
      {"assign x = c ? 0 : x, y = c ? y : 0;", "assign one();"},
  }));
  const std::string declarations =
      "clock x, y, z; bool c, d; void reset(clock &k) { k = 0; } void one() { if (c) x = 0; else y = 0; }";
  INFO(chosen);
  CHECK(
      compare(shared(read(xta(declarations, chosen))), shared(read(xta(declarations, spelled))), {.scope = Scope::all})
          .verdict() == Verdict::proved);
}

TEST_CASE("?: chooses between channels") {
  const std::string sync = GENERATE("(on ? c : d[1])!", "on ? c : d[1]!");
  const auto sender = [&](const char* on) {
    return read(xta("broadcast chan c, d[2]; bool on = " + std::string(on) + ";", "sync " + sync + ";"));
  };
  CHECK(after(sender("true"), "c") == "(b, on=1)");
  CHECK(after(sender("true"), "d_1").empty());
  CHECK(after(sender("false"), "d_1") == "(b, on=0)");
  CHECK(after(sender("false"), "c").empty());
}

TEST_CASE("a value parameter that ?: may assign is a variable of its process") {
  CHECK(
      after(
          read("bool c; process P(int[1,1] p, int[0,3] q) { state a; init a; trans a -> a { assign (c ? p : q)++; }; }"
               "Q = P(1, 2); system Q;"),
          "tau") == "(a, c=0, p=1, q=3)");
}

}  // namespace tacert::test
