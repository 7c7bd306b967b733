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

TEST_CASE("no answer is kept where an edit removes an abort, but they are where there is none") {
  const Workspace workspace;
  const auto with_update = [](const std::string& update, const Replacements& edits) {
    std::string text = read_file(example("mutex.xml"));
    text.replace(text.find(">owner = 0<"), 11, ">owner = 0, " + update + "<");
    return review_of(text.replace(text.find("int owner"), 9, "int owner; int[0,1] n, m"), edits);
  };
  const Json mended = with_update(
      "n++", {{R"(<label kind="assignment" x="8")", R"(<label kind="guard">n == 0</label><label kind="assignment")"}});
  CHECK(mended["verdict"] == "proved");
  CHECK(mended["queries"][0]["kept"] == false);
  CHECK(with_update("n++, n--", {{"n--", "n--, x = 0"}})["queries"][0]["kept"] == true);
}

TEST_CASE("the cells that a resized array keeps are observed") {
  const Workspace workspace;
  const std::pair<std::string, std::string> writing{">owner = 0<", ">owner = 0, a[0] = 1<"};
  CHECK(kept_after({{"int a[2]", "int a[3]"}}, {"A[] a[0] == 0"}) == "proved -");
  CHECK(kept_after({{"int a[2]", "int a[3]"}, writing}, {"A[] a[0] == 0"}) == "refuted -");
  // The first cell is no longer a[0], so the two are not taken for one.
  CHECK(kept_after({{"int a[2]", "int a[int[-1,1]]"}, {">owner = 0<", ">owner = 0, a[-1] = 1<"}}, {"A[] a[0] == 0"}) ==
        "proved -");
  CHECK_CONTAINS(tacert("diff old new").out, "the queries read a, which the new model lacks or has in another shape");
  CHECK(tacert("equiv old new --observe a[0]").code == 2);
}

TEST_CASE("an edit is not harmless for a check that could observe less") {
  const Workspace workspace;
  std::string text = read_file(example("mutex.xml"));
  text.replace(text.find("int owner"), 9, "const int A = 1, B = 2; int v[A + B]; int owner");
  text.replace(text.find("A[] not"), 7, "A[] v[0] == 0 or not");
  const Json review =
      review_of(text, {{"A = 1", "A = 2"}, {"B = 2", "B = 1"}, {">owner = 0<", ">owner = 0, v[0] = 1<"}});
  CHECK(edit_lines(review) ==
        "harmless declaration A 6 6\nharmless declaration B 6 6\nchanges update critical -> idle 28 28\n");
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
