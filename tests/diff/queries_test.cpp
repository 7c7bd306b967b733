// Which queries `diff` says keep their answers.

#include "diff/reviews.hpp"
#include "terms/escape.hpp"

namespace tacert::test {
namespace {

/// `k` for each query that is kept, and `-` for the others.
std::string kept_after(const Replacements& edits, const std::vector<std::string>& formulas,
                       const std::string& flags = "") {
  std::string text = read_file(example("mutex.xml"));
  text.replace(text.find("N = 4"), 5,
               "N = 2; const int LIMIT = 2; int a[2]; bool is_free() { return a[0] == 0; } const int M = 0");
  text.erase(text.find("<query>"));
  for (const std::string& each : formulas) text += "<query><formula>" + escaped_markup(each) + "</formula></query>";
  const Json review = review_of(text + "</queries></nta>", edits, flags);
  std::string marks;
  for (const Json& each : review["queries"]) marks += each["kept"] == true ? 'k' : '-';
  return review["verdict"].get<std::string>() + " " + marks;
}

Replacements split_through_committed(const std::string& first, const std::string& second) {
  return {{"<init", R"(<location id="half"><name>half</name><committed/></location><init)"},
          {R"(<source ref="id1"/><target ref="id2"/>)",
           R"(<source ref="id1"/><target ref="half"/><label kind="assignment">)" + first +
               R"(</label></transition><transition><source ref="half"/><target ref="id2"/>)"},
          {"x = 0, owner = me", second}};
}

const std::string mutual_exclusion = "A[] not (P(1).critical && P(2).critical)";

}  // namespace

TEST_CASE("strong bisimilarity keeps each symbolic query that reads no clock") {
  const Workspace workspace;
  const Replacements needless_reset{{">owner = 0<", ">owner = 0, x = 0<"}};
  CHECK(kept_after(needless_reset, {mutual_exclusion, "A[] not deadlock", "P(1).asking --> P(1).waiting",
                                    "E<> forall (i : int[1,N]) P(i).idle", "sup: owner"}) == "proved kkkkk");
  CHECK(kept_after(needless_reset, {"E<> P(1).idle && P(1).x > 5", "Pr[<=9](<> P(1).idle)", "control: A<> P(1).idle",
                                    "E<> P(1).idle under fast", "// only a comment"}) == "proved ----");
  CHECK(kept_after({{"x &gt; K", "K &lt; x"}}, {"E<> P(1).idle && P(1).x > 5"}) == "proved k");
  CHECK(kept_after(needless_reset, {mutual_exclusion, "E<> owner == 1"}, "--observe owner") == "proved -k");
}

TEST_CASE("no query is kept without a proof, or if only the new file has it") {
  const Workspace workspace;
  CHECK(kept_after({{"x &gt; K", "x &gt; K + 1"}}, {mutual_exclusion}) == "refuted -");
  CHECK(kept_after({{"owner == 1", "owner == 2"}}, {"E<> owner == 1"}) == "proved k-");
}

TEST_CASE("a query must be run again if an edit changes what its text means") {
  const Workspace workspace;
  const std::vector<std::string> formulas{"A[] owner <= LIMIT", "E<> is_free()", "A[] a[1] == 0", "E<> owner == 1"};
  CHECK(kept_after({{"LIMIT = 2", "LIMIT = 1"}}, formulas) == "proved -kkk");
  CHECK(kept_after({{"a[0] == 0; }", "a[0] == 1; }"}}, formulas) == "proved k-kk");
  CHECK(kept_after({{"int a[2]", "int a[int[-1,0]]"}}, formulas) == "proved k--k");
  CHECK(kept_after({{"int owner", "int[0,N] owner"}}, formulas) == "proved kkkk");
  CHECK(kept_after({{">critical<", ">inside<"}}, {mutual_exclusion, "E<> P(1).idle"}) == "proved -k");
  CHECK(kept_after({{"int a[2]; bool is_free() { return a[0] == 0; }", ""}}, formulas) == "proved k--k");
}

TEST_CASE("with a hidden committed location, only queries that cannot see it are kept") {
  const Workspace workspace;
  CHECK(kept_after(split_through_committed("x = 0", "owner = me"),
                   {mutual_exclusion, "E<> owner == 1", "A[] P(1).idle || P(1).asking || P(1).waiting || P(1).critical",
                    "A[] not deadlock", "A<> P(1).critical"}) == "proved kk---");
  CHECK(kept_after(split_through_committed("owner = -1", "x = 0, owner = me"), {mutual_exclusion, "A[] owner >= 0"}) ==
        "proved k-");
}

}  // namespace tacert::test
