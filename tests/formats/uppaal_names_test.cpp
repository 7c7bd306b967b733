#include "support/catch.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

Verdict verdict_on(const std::string& source, const std::string& target) {
  return compare(shared(read(source)), shared(read(target))).verdict();
}

}  // namespace

TEST_CASE("where two things want one name, the order of their declarations does not decide") {
  const auto [first, second, use_first, use_second] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"struct { int f; } s;", "int s_f;", "assign s.f = 1;", "assign s_f = 1;"},
          {"struct { int g; } s_f;", "struct { int f_g; } s;", "assign s_f.g = 1;", "assign s.f_g = 1;"},
          {"int v[2] = {0, 2};", "int v_0;", "assign v[0] = 1;", "assign v_0 = 1;"},
          {"int n$;", "int n#;", "assign n$ = 1;", "assign n# = 1;"},
          {"clock end;", "clock end_;", "guard end > 1; assign end = 0;", "guard end > 1; assign end_ = 0;"},
          {"broadcast chan c[2];", "broadcast chan c_0;", "sync c[0]!;", "sync c_0!;"},
          {"broadcast chan tau;", "", "sync tau!;", ""},
      }));
  INFO(first << second);
  CHECK(verdict_on(xta(first + second, use_first), xta(second + first, use_first)) == Verdict::proved);
  CHECK(verdict_on(xta(first + second, use_first), xta(second + first, use_second)) == Verdict::refuted);
}

TEST_CASE("what is written as a plain name keeps it, and the other gets a warning") {
  const std::string text = xta("struct { int f; } s; int s_f, s_f_2;", "assign s.f = 1;");
  CHECK(after(read(text), "tau") == "(b, s_f_3=1, s_f=0, s_f_2=0)");
  CHECK(warnings_on(text) == "m.tck:1:19: warning: 's.f' is called 's_f_3', since 's_f' is taken");
}

TEST_CASE("locations and processes that want one name are told apart in any order") {
  const auto automaton = [](const std::string& states) {
    return "process P() { state " + states + "; init l$; trans l$ -> l_ {}; } system P;";
  };
  CHECK(after(read(automaton("l$, l_")), "tau") == "(l_)");
  CHECK(after(read(automaton("l_, l$")), "tau") == "(l_)");
  const std::string templates =
      "process P(const int[1,1] k) { int n = 1; state a; init a; } process P_1() { int n; state a; init a; }";
  CHECK(after(read(templates + "system P, P_1;"), "") == "(a_a, P_1_2_n=1, P_1_n=0)");
  CHECK(after(read(templates + "system P_1, P;"), "") == "(a_a, P_1_n=0, P_1_2_n=1)");
}

TEST_CASE("a location's name hides a global one from where UPPAAL's parser meets it") {
  const std::string global = "bool done = true; process P() { bool is_done() { return done; } state ";
  CHECK_CONTAINS(refusal(global + "a, done; init a; trans a -> a { assign done = 0; }; } system P;"),
                 "'done' is the location");
  CHECK_CONTAINS(refusal(global + "done, a { done }; init a; } system P;"), "'done' is the location");
  CHECK(after(read(global + "a { done }, done; init a; trans a -> done { guard is_done(); }; } system P;"), "tau") ==
        "(done, done=1)");
  CHECK_CONTAINS(refusal("process P() { int a; state a; init a; } system P;"), "duplicate name 'a'");
}

TEST_CASE("a name in a parameter's type is the global one, not an earlier parameter") {
  CHECK(read("const int n = 2; process P(const int[0,0] n, const int[0,n] k) { state a; init a; } system P;")
            .process_names.size() == 3);
}

}  // namespace tacert::test
