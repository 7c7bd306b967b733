#include "model/analysis.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "terms/printer.hpp"

namespace tacert::test {
namespace {

const Variables& variables() {
  static const Variables all = model("int:1:0:3:0:i\nint:2:0:3:0:v\nlocation:P:l{initial:}\n")->variables;
  return all;
}

}  // namespace

TEST_CASE("clock constraints take one form, however they are spelt") {
  const auto [spelt, form] = GENERATE(table<std::string, std::string>({
      {"3<x", "x > 3"},
      {"x<y", "x - y < 0"},
      {"x+1<=y", "x - y <= -1"},
      {"2*26>x", "x < 52"},
      {"x<=i+1", "x <= i + 1"},
      {"1<x<=2", "x > 1 && x <= 2"},
      {"(1 && (x <= 781))", "x <= 781"},
      {"x-x<1", "true"},
      {"-3/2==-1 && -3%2==-1", "true"},
  }));
  CHECK(to_text(formula(spelt, variables())) == form);
}

TEST_CASE("simplification keeps an operand that may have no value") {
  CHECK(formula("i==1&&0", variables()).is_false());
  CHECK(to_text(negation(formula("v[i]==1&&0", variables()))) == "v[i] != 1 || true");
}

TEST_CASE("convexity is told from the form") {
  for (const char* convex : {"x<1&&y>2&&x-y==1", "i!=2&&x<=i", "!(i==1&&x>5)"})
    CHECK(is_convex(formula(convex, variables())));
  for (const char* other : {"x!=3", "!(x>1&&x<2)", "!(i==1&&x==5)"})
    CHECK_FALSE(is_convex(formula(other, variables())));
}

}  // namespace tacert::test
