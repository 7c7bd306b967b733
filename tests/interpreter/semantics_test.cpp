#include "support/catch.hpp"
#include "support/models.hpp"

namespace tacert::test {

TEST_CASE("the three semantics differ in false invariants only") {
  const auto start = case_model("example1.tck");
  CHECK(after(*start, "a 3/2", Semantics::baseline) == "(l1, x=3/2)");
  CHECK(after(*start, "a", Semantics::permissive) == "(l1, x=0)");
  CHECK(after(*start, "", Semantics::strict).empty());

  const auto entry = case_model("clean-start.tck");
  CHECK(after(*entry, "2 a", Semantics::permissive) == "(l1, x=2, y=0)");
  CHECK(after(*entry, "2 a", Semantics::baseline).empty());
  CHECK(after(*entry, "2 a", Semantics::strict).empty());
}

TEST_CASE("urgency and a false invariant allow not even the delay 0") {
  CHECK(after(*case_model("urgent.tck"), "0").empty());
  CHECK(after(*case_model("example1.tck"), "0").empty());
  CHECK(after(*case_model("example1.tck"), "2").empty());
  CHECK(after(*case_model("urgent-by-invariant.tck"), "0") == "(l0, x=0)");
}

TEST_CASE("statements run in order, and one that fails disables the edge") {
  const auto [statements, reached] = GENERATE(table<std::string, std::string>({
      {"i=-3/2;v[0]=-3%2+1", "x=1, y=1, i=-1, v=[0,0]"},
      {"i=7/-2;v[1]=7%-2", "x=1, y=1, i=-3, v=[0,1]"},
      {"i=1;v[i]=i+1;x=v[1]", "x=2, y=1, i=1, v=[0,2]"},
      {"x=2+y;y=x-1", "x=3, y=2, i=0, v=[0,0]"},
      {"if i==0 then i=2 else i=3 end", "x=1, y=1, i=2, v=[0,0]"},
      {"local k; while k<2 do v[k]=k+1; k=k+1 end", "x=1, y=1, i=0, v=[1,2]"},
      {"local t[2]; t[1]=100; i=(if t[1]>t[0] then t[1]/50 else 0)", "x=1, y=1, i=2, v=[0,0]"},
      {"if i!=0&&1/i==1 then i=1 end", "x=1, y=1, i=0, v=[0,0]"},
      {"i=4;i=0", ""},
      {"v[2]=0", ""},
      {"i=1/i", ""},
      {"x=y-2", ""},
  }));
  const auto automaton =
      model("int:1:-3:3:0:i\nint:2:0:3:0:v\nlocation:P:l{initial:}\nedge:P:l:l:a{do:" + statements + "}\n");
  CHECK(after(*automaton, "1 a") == (reached.empty() ? "" : "(l, " + reached + ")"));
}

}  // namespace tacert::test
