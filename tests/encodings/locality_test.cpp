// A query holds only what matters to it, and says the same as if it held everything.

#include <fmt/core.h>

#include <sstream>

#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random_programs.hpp"
#include "writers/scripts.hpp"

namespace tacert::test {
namespace {

std::string queries_of(const Claim& claim) {
  const Outcome outcome = checker().check(claim);
  REQUIRE(outcome.verdict() == Verdict::proved);
  const Budget unlimited;
  QuerySource queries(claim, unlimited);
  Scripts scripts(claim, outcome.evidence(), queries);
  std::ostringstream text;
  for (const ObligationResult& result : outcome.obligations()) scripts.write(text, result.obligation, unlimited);
  return text.str();
}

SharedAutomaton with_updates(const std::vector<std::string>& updates) {
  std::string text = "int:100:0:3:0:v\nint:1:-1:100:0:i\nint:1:0:99:0:j\nclock:50:c\nlocation:P:l{initial:}\n";
  for (const std::string& each : updates) text += "edge:P:l:l:a{do:" + each + "}\n";
  return model(text);
}

Verdict on_all_states(const SharedAutomaton& source, const SharedAutomaton& target) {
  return compare(source, target, {.scope = Scope::all}).verdict();
}

}  // namespace

TEST_CASE("the queries do not grow with unused variables, or with the size of an array") {
  const auto queries = [](int cells, const std::string& unused) {
    const std::string text = fmt::format(
        "int:{}:0:3:0:v\nint:1:0:9:0:i\n{}location:P:l{{initial: : invariant:x<=5&&v[i]<=2}}\n"
        "edge:P:l:l:a{{provided:v[i]==0 : do:v[i]=1;i=i+1}}\n",
        cells, unused);
    return queries_of(conversion_claim(checker(), Conversion::inv, *model(text)));
  };
  CHECK(queries(1'000, "") == queries(1'000, "clock:500:c\nint:5000:0:9:1:w\n"));
  CHECK(queries(1'001, "").size() == queries(9'001, "").size());
}

TEST_CASE("the range of a variable is assumed wherever it is read") {
  const auto guarded = [](const std::string& guard) {
    return model("int:100:1:3:1:v\nint:1:0:99:0:i\nclock:50:c\nlocation:P:l{initial:}\nedge:P:l:l:a{provided:" + guard +
                 "}\n");
  };
  CHECK(on_all_states(guarded("1"), guarded("v[v[i]]>=1&&v[7]<=3&&c[v[i]]>=0&&x>=0&&i<100")) == Verdict::proved);
  CHECK(on_all_states(guarded("1"), guarded("v[v[i]]>=2")) == Verdict::refuted);
  CHECK(on_all_states(guarded("1"), guarded("c[i]>=0")) == Verdict::refuted);
}

TEST_CASE("a start differs by an integer that nothing reads") {
  const auto starting = [](int value) {
    return model(fmt::format("int:40:0:3:{}:v\nlocation:P:l{{initial:}}\n", value));
  };
  CHECK(verdict_of(compare(starting(1), starting(2)), Obligation::initial_states) == "refuted");
  CHECK(compare(starting(2), starting(2)).verdict() == Verdict::proved);
}

TEST_CASE("updates of a large array are compared in every cell that they may write") {
  const auto [ours, theirs, verdict] = GENERATE(table<std::string, std::string, Verdict>({
      {"v[j]=1;v[5]=1", "v[5]=1;v[j]=1", Verdict::proved},
      {"v[j]=1;v[5]=2", "v[5]=2;v[j]=1", Verdict::refuted},
      {"v[i]=1;v[j]=2", "v[j]=2;v[i]=1", Verdict::refuted},
      {"v[i]=1;v[j]=2", "v[j]=2;if i!=j then v[i]=1 end", Verdict::proved},
      {"v[j]=v[j]", "nop", Verdict::proved},
      {"v[i]=v[i];x=0", "x=0", Verdict::refuted},
      {"v[j]=1", "v[99-j]=1", Verdict::refuted},
      {"if j==70 then v[j]=1 end", "if j==70 then v[70]=1 end", Verdict::proved},
      {"if j==70 then v[j]=1 else v[j]=2 end", "v[j]=2", Verdict::refuted},
      {"c[j/2]=0;x=0+c[3]", "if j/2==3 then x=0 else x=0+c[3] end;c[j/2]=0", Verdict::proved},
      {"c[j/2]=0;x=0+c[3]", "x=0+c[3];c[j/2]=0", Verdict::refuted},
  }));
  INFO(ours << " against " << theirs);
  CHECK(on_all_states(with_updates({ours}), with_updates({theirs})) == verdict);
  CHECK(on_all_states(with_updates({"nop", ours}), with_updates({theirs, "v[3]=v[3]"})) == verdict);
}

TEST_CASE("an array gets the same verdicts as a function and cell by cell") {
  const auto verdicts = [](Integer cells) {
    RandomPrograms programs(5, cells);
    std::vector<Verdict> all;
    for (int count = 0; count < 40; ++count) {
      const Automaton source = programs.automaton();
      Automaton target = source;
      target.edges.front().update = sequence({target.edges.front().update, programs.update(1)});
      all.push_back(on_all_states(shared(source), shared(target)));
    }
    return all;
  };
  const std::vector<Verdict> small = verdicts(16);
  CHECK(verdicts(17) == small);
  CHECK(std::count(small.begin(), small.end(), Verdict::proved) > 5);
  CHECK(std::count(small.begin(), small.end(), Verdict::refuted) > 5);
}

TEST_CASE("many parallel edges are compared in batches, and none is lost between them") {
  constexpr int count = 70;
  const auto [whole, halves] = GENERATE(table<std::string, std::vector<std::string>>({
      {"provided:x>={0}&&x<{1}", {"provided:x>{0}&&x<{1}", "provided:x=={0}"}},
      {"provided:i=={0}", {"provided:{0}==i&&x>1", "provided:i>={0}&&i<{1}&&x<=1"}},
      {"do:i={0}", {"provided:x>1 : do:i=0;i={0}", "provided:x<=1 : do:i={0}"}},
  }));
  const auto edges = [](const std::vector<std::string>& labels, int missing) {
    std::string text = "int:1:0:99:0:i\nlocation:P:l{initial:}\n";
    for (int index = 0; index < count; ++index) {
      for (const std::string& label : labels) {
        if (index != missing || &label != &labels.back())
          text += "edge:P:l:l:a{" + fmt::format(fmt::runtime(label), index, index + 1) + "}\n";
      }
    }
    return model(text);
  };
  const Outcome same = compare(edges({whole}, -1), edges(halves, -1), {.scope = Scope::all});
  CHECK(same.verdict() == Verdict::proved);
  CHECK(same.obligations().back().queries > 4);
  for (const int missing : {0, 39, count - 1}) {
    CHECK(on_all_states(edges({whole}, -1), edges(halves, missing)) == Verdict::refuted);
    CHECK(on_all_states(edges(halves, missing), edges({whole}, -1)) == Verdict::refuted);
  }
}

}  // namespace tacert::test
