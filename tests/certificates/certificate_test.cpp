#include "certificates/certificate.hpp"

#include "certificates/manifest.hpp"
#include "certificates/recheck.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/forgery.hpp"
#include "support/models.hpp"
#include "support/program.hpp"
#include "support/random_networks.hpp"
#include "support/random_programs.hpp"

namespace tacert::test {
namespace {

namespace fs = std::filesystem;

void store(const Claim& claim, const Outcome& outcome) {
  CertificateFolder folder("proof");
  folder.write("", claim, outcome);
  folder.list("");
  folder.commit();
}

void store(const Claim& claim) { store(claim, checker().check(claim)); }

Claim against(const std::string& target) { return claim_of(case_model("base.tck"), *case_model(target)); }

std::string judgement(SolverProgram solver = SolverProgram::cvc5) {
  const Recheck result = recheck("proof", solver).at(0);
  return name_of(result.confirmation) + (": " + result.summary);
}

/// And with the digest in the heading of each query file.
void forge_throughout(const std::string& name, const std::string& old, const std::string& replacement) {
  const std::string before = certificate::digest_of(read_file("proof/" + name));
  forge(name, old, replacement);
  for (const auto& entry : fs::directory_iterator("proof")) {
    if (entry.path().extension() == ".smt2")
      forge(entry.path().filename(), before, certificate::digest_of(read_file("proof/" + name)));
  }
}

}  // namespace

TEST_CASE("both solvers confirm proofs and refutations") {
  const Workspace workspace;
  store(against(GENERATE("base-split.tck", "base-dead-edge.tck", "base-gap.tck")));
  CHECK_CONTAINS(judgement(SolverProgram::cvc5), "confirmed");
  CHECK_CONTAINS(judgement(SolverProgram::z3), "confirmed");
}

TEST_CASE("cvc5 confirms certificates with integers, arrays and loops") {
  const Workspace workspace;
  RandomPrograms programs(9, GENERATE(2, 17));
  for (int count = 0; count < 4; ++count) {
    store(conversion_claim(checker(), Conversion::inv, programs.automaton()));
    CHECK_CONTAINS(judgement(), "confirmed: the verdict proved");
  }
}

TEST_CASE("stored certificates of format 1 are still confirmed") {
  const auto [name, count] =
      GENERATE(table<std::string, std::size_t>({{"conversions", 3}, {"unreachable", 1}, {"refuted", 1}}));
  const std::vector<Recheck> results = recheck(TACERT_ROOT "/tests/format-1/" + name, SolverProgram::cvc5);
  CHECK(results.size() == count);
  for (const Recheck& result : results) {
    INFO(result.folder << ": " << result.summary);
    CHECK(result.confirmation == Confirmation::confirmed);
    CHECK_CONTAINS(result.notes.at(0), "(format 1) come from other encodings");
  }
}

TEST_CASE("the stored queries are today's, or else the encodings have a new revision") {
  // After raising `encoding_revision`, keep this folder under another name and write it anew.
  const std::string name = GENERATE("conversion", "lemmas", "symbolic-states", "open-loop", "relation-lemmas",
                                    "related-states", "weak-relation", "observer", "unmatched-run");
  for (const Recheck& result : recheck(TACERT_ROOT "/tests/format-3/current/" + name, SolverProgram::cvc5)) {
    INFO(result.folder << ": " << result.summary);
    CHECK(result.confirmation == Confirmation::confirmed);
    CHECK(std::ranges::none_of(result.notes,
                               [](const std::string& each) { return each.starts_with("The stored queries"); }));
  }
}

TEST_CASE("stored certificates of format 2 are still confirmed") {
  const std::string name = GENERATE("conversions", "network-proved", "network-refuted", "relation", "strategy");
  const std::vector<Recheck> results = recheck(TACERT_ROOT "/tests/format-2/" + name, SolverProgram::cvc5);
  CHECK(results.size() == (name == "conversions" ? 2 : 1));
  for (const Recheck& result : results) {
    INFO(result.summary);
    CHECK(result.confirmation == Confirmation::confirmed);
  }
}

TEST_CASE("stored certificates of an earlier encoding are still confirmed") {
  const std::string name = GENERATE("3/conversion", "3/lemmas", "3/symbolic-states", "3/open-loop", "4/open-loop",
                                    "4/relation-lemmas", "4/related-states");
  const Recheck result = recheck(TACERT_ROOT "/tests/format-3/encoding-" + name, SolverProgram::cvc5).at(0);
  CHECK(result.confirmation == Confirmation::confirmed);
}

TEST_CASE("stored certificates about aborts are still confirmed") {
  const std::string name = GENERATE("abort-excluded", "abort-run", "abort-strategy");
  const Recheck result = recheck(TACERT_ROOT "/tests/format-3/" + name, SolverProgram::cvc5).at(0);
  CHECK(result.confirmation == Confirmation::confirmed);
  CHECK_CONTAINS(result.summary, "aborts compared");
}

TEST_CASE("certificates of random networks are confirmed") {
  const Workspace workspace;
  std::size_t with_focus = 0;
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    const auto texts = random_twins(seed);
    const Claim claim =
        comparison_claim({}, load_network({"source", texts.first}), load_network({"target", texts.second}));
    const Outcome outcome = checker().check(claim);
    if (outcome.verdict() == Verdict::unknown) continue;
    with_focus += outcome.map_proof()->focus.empty() ? 0U : 1U;
    store(claim, outcome);
    CHECK_CONTAINS(judgement(SolverProgram::z3), std::string("confirmed: the verdict ") + name_of(outcome.verdict()));
  }
  CHECK(with_focus > 0);
}

TEST_CASE("an invariant that may have no value is stored as a premise") {
  const Workspace workspace;
  const std::string source =
      "system:s\nevent:a\nint:1:0:2:1:i\nclock:2:z\nprocess:P\nlocation:P:l0{initial: : invariant:z[i]<1}\n"
      "location:P:l1\nprocess:Q\nlocation:Q:l0{initial:}\nlocation:Q:l1\nedge:Q:l0:l1:a{do:i=2}\n";
  const Claim claim = comparison_claim({}, load_network({"source", source}),
                                       load_network({"target", source + "edge:P:l0:l1:a{provided:z[i]>1}\n"}));
  store(claim);
  CHECK_CONTAINS(read_file("proof/invariant.json"), "z[i]");
  CHECK_CONTAINS(judgement(SolverProgram::z3), "confirmed: the verdict proved");
}

TEST_CASE("a proof does not rest on the range of a local, which is not stored") {
  const Workspace workspace;
  const auto source = std::make_shared<const Network>(
      load_network({"source",
                    "int[0,1] i, a[3]; void set(int[0,1] k) { a[k] = 1; }\n"
                    "process P() { state l; init l; trans l -> l { assign set(i), i = 1 - i; }; }\n"
                    "process Q() { state m { a[2] == 0 }; init m; }\nsystem P, Q;\n"}));
  store(conversion_claim(checker(), Conversion::inv, source));
  CHECK_CONTAINS(judgement(SolverProgram::z3), "confirmed: the verdict proved");
}

TEST_CASE("a forged certificate of a network is rejected") {
  const Workspace workspace;
  SECTION("a proof, with another sync") {
    fs::copy(TACERT_ROOT "/tests/format-2/network-proved", "proof");
    forge("target.tck", "Q@s?", "Q@s");
  }
  SECTION("a proof, with other processes in focus") {
    fs::copy(TACERT_ROOT "/tests/format-2/network-proved", "proof");
    edit_manifest([](Json& manifest) { manifest.erase("concerned"); });
  }
  SECTION("a run in which a receiver stays out") {
    fs::copy(TACERT_ROOT "/tests/format-2/network-refuted", "proof");
    edit_manifest([](Json& manifest) {
      for (Json& each : manifest["obligations"]) {
        if (each.contains("counterexample")) each["counterexample"]["run"].back()["participants"].erase("Q");
      }
    });
  }
  CHECK_CONTAINS(judgement(), "rejected");
}

TEST_CASE("a forged relation is rejected by the solver") {
  const Workspace workspace;
  fs::copy(TACERT_ROOT "/tests/format-2/relation", "proof");
  // With another encoding the stored queries do not give the forgery away.
  edit_manifest([](Json& manifest) { manifest["encoding"] = 0; });
  const auto [file, old, replacement] = GENERATE(table<std::string, std::string, std::string>({
      {"starts-related", "p1{", "p1{initial: : "},
      {"delays-matched", "z<=0", "z<=1"},
      {"actions-matched", "t>=1", "t>1"},
      {"observations-agree", "labels:done", "labels:other"},
  }));
  forge_throughout("target.tck", old, replacement);
  CHECK_CONTAINS(judgement(), "rejected: " + file + ".smt2: cvc5 finds query");
}

TEST_CASE("recheck says when the stored processes are not paired by their names") {
  const Workspace workspace;
  const auto network = [](const std::string& first, const std::string& second) {
    return "system:m\nevent:a\n" + one_step(first, "a") + one_step(second, "a");
  };
  write_file("s.tck", network("P", "Q"));
  write_file("t.tck", network("Q", "P"));
  write_file("swap.map", "process P -> Q\nprocess Q -> P\n");
  REQUIRE(tacert("equiv s.tck t.tck --certificate proof").code == 0);
  CHECK_THAT(tacert("recheck proof").out, !has_part("by their order"));
  REQUIRE(tacert("equiv s.tck t.tck --map swap.map --certificate proof").code == 0);
  CHECK_CONTAINS(tacert("recheck proof").out, "by their order, not their names: the source's P is the target's Q");
}

TEST_CASE("a forged strategy is rejected") {
  const Workspace workspace;
  fs::copy(TACERT_ROOT "/tests/format-2/strategy", "proof");
  SECTION("an answer that it overlooks") { forge("target.tck", "edge:", "edge:P:left:end:c\nedge:"); }
  SECTION("a step that is none") { forge("source.tck", "x>=1", "x>1"); }
  SECTION("as a proof") {
    edit_manifest([](Json& manifest) { manifest["verdict"] = "proved"; });
  }
  CHECK_CONTAINS(judgement(), "rejected");
}

TEST_CASE("a map that fails does not refute bisimilarity") {
  const Workspace workspace;
  fs::copy(TACERT_ROOT "/tests/format-2/network-refuted", "proof");
  edit_manifest([](Json& manifest) { manifest["theorem"]["bisimilarity"] = json_of(Observed()); });
  CHECK_CONTAINS(judgement(), "rejected: manifest.json: only a strategy refutes bisimilarity");
}

TEST_CASE("a forged claim of an older format is rejected by today's queries") {
  const Workspace workspace;
  fs::copy(TACERT_ROOT "/tests/format-1/unreachable", "proof");
  SECTION("model, but not the headings") {
    forge("target.tck", "x<1", "x<2");
    CHECK_CONTAINS(judgement(), "rejected: map-total.smt2: these are not the queries");
    return;
  }
  SECTION("model") { forge_throughout("target.tck", "x<1", "x<2"); }
  SECTION("map") { forge_throughout("states.map", "l1 -> l1", "l1 -> l0"); }
  SECTION("invariant") { forge("invariant.json", "x>=1", "x>=2"); }
  SECTION("invariant that excludes nothing") { forge("invariant.json", "x>=1", "x>=0"); }
  CHECK_THAT(judgement(), has_part("rejected") && has_part("satisfiable, so the obligation does not hold"));
}

TEST_CASE("a false claim gains nothing by passing for an older one") {
  const Workspace workspace;
  store(against("base-gap.tck"));
  const std::string key = GENERATE("format", "encoding");
  edit_manifest([&](Json& manifest) {
    manifest[key] = 1;
    manifest["verdict"] = manifest["obligations"].back()["verdict"] = "proved";
  });
  forge("action-preservation.smt2", "(check-sat)", "(assert false)(check-sat)");
  CHECK_CONTAINS(judgement(), "rejected: action-preservation.smt2: cvc5 finds query 1 satisfiable");
}

TEST_CASE("a collection says which of its folders its manifest does not list") {
  const Workspace workspace;
  REQUIRE(tacert("certify all base.tck --certificate proof").code == 0);
  CHECK_THAT(tacert("recheck proof").out, !has_part("Note"));
  fs::copy("proof/inv", "proof/smuggled");
  CHECK_CONTAINS(tacert("recheck proof").out, "proof holds the folder 'smuggled', which its manifest does not list");
}

TEST_CASE("a changed or missing file is named") {
  const Workspace workspace;
  store(against("base-dead-edge.tck"));
  const std::string name = GENERATE("source.tck", "target.tck", "states.map", "invariant.json", "map-total.smt2");
  write_file("proof/" + name, read_file("proof/" + name) + "\n");
  CHECK_CONTAINS(judgement(), "rejected: " + name + ": the file has changed");
  fs::remove("proof/" + name);
  CHECK_CONTAINS(judgement(), "rejected: " + name + ": the file is missing");
}

TEST_CASE("a forgery with the right digests is caught by deriving the queries again") {
  const Workspace workspace;
  store(against("base-dead-edge.tck"));
  SECTION("model") { forge("target.tck", "x<1", "x<2"); }
  SECTION("map") { forge("states.map", "l1 -> l1", "l1 -> l0"); }
  SECTION("query") { forge("action-preservation.smt2", "(check-sat)", "(assert false)(check-sat)"); }
  SECTION("invariant") { forge("invariant.json", "x>=1", "x>=2"); }
  SECTION("semantics") {
    edit_manifest([](Json& manifest) { manifest["theorem"]["target_semantics"] = "strict"; });
  }
  CHECK_CONTAINS(judgement(), ".smt2: these are not the queries");
}

TEST_CASE("a changed verdict is caught") {
  const Workspace workspace;
  store(against("base-gap.tck"));
  SECTION("in the total alone") {
    edit_manifest([](Json& manifest) { manifest["verdict"] = "proved"; });
    CHECK_CONTAINS(judgement(), "rejected: manifest.json: the verdict is proved, but its obligations give refuted");
  }
  SECTION("throughout") {
    edit_manifest([](Json& manifest) { manifest["verdict"] = manifest["obligations"].back()["verdict"] = "proved"; });
    CHECK_CONTAINS(judgement(), "rejected: action-preservation.smt2: cvc5 finds query 1 satisfiable");
  }
  SECTION("by leaving the obligation out") {
    edit_manifest([](Json& manifest) {
      manifest["verdict"] = "proved";
      manifest["obligations"].erase(manifest["obligations"].size() - 1);
    });
    CHECK_CONTAINS(judgement(), "rejected: manifest.json: the obligations are not those of the theorem");
  }
  SECTION("by assuming an invariant that is not proved") {
    const std::string nowhere =
        R"([{"location": "l0", "assumed": true, "states": []}, {"location": "l1", "assumed": true, "states": []}])";
    write_file("proof/invariant.json", nowhere);
    const std::string closure = GENERATE("proved", "unknown");
    edit_manifest([&](Json& manifest) {
      manifest["files"]["invariant.json"] = certificate::digest_of(nowhere);
      manifest["encoding"] = 0;
      manifest["verdict"] = "proved";
      manifest["obligations"].back() = {
          {"name", "action-preservation"}, {"verdict", "proved"}, {"assumes_invariant", true}};
      manifest["obligations"].push_back(
          {{"name", "reachable-invariant"}, {"verdict", closure}, {"assumes_invariant", false}});
    });
    CHECK_THAT(judgement(), has_part("rejected") && has_part("reachable-invariant"));
  }
  SECTION("to refuted") {
    edit_manifest([](Json& manifest) { manifest["obligations"][0]["verdict"] = "refuted"; });
    CHECK_CONTAINS(judgement(), "has no counterexample");
  }
  SECTION("with a counterexample that is none") {
    edit_manifest([](Json& manifest) { manifest["obligations"].back()["counterexample"]["step"]["action"] = "b"; });
    CHECK_CONTAINS(judgement(), "does not replay");
  }
  SECTION("with a word that is none") {
    edit_manifest([](Json& manifest) { manifest["distinguishing"]["accepted_by"] = "target"; });
    CHECK_CONTAINS(judgement(), "does not tell the two sides apart");
  }
}

TEST_CASE("a solver that is missing, crashes or does not say unsat is no pass") {
  const Workspace workspace;
  store(against("base-split.tck"));
  const auto [script, message] = GENERATE(table<std::string, std::string>({
      {"", "could not be started"},
      {"kill -KILL $$", "was killed by signal"},
      {"sed -n 's/(check-sat)/unknown/p'", "answers 'unknown'"},
      {"sed -n 's/(check-sat)/unsat/p'; exit 1", "ended with status 1"},
      {"sed -n 's/(check-sat)/unsat/p'; echo '(error)'", "answers '(error)'"},
      {"true", "gives 0 answers"},
  }));
  const FakeSolver fake(script);
  CHECK_THAT(judgement(), has_part("undecided") && has_part(message));
  CHECK(tacert("recheck proof").code == 3);
}

TEST_CASE("the same input gives the same bytes, and only a certificate is replaced") {
  const Workspace workspace;
  REQUIRE(tacert("certify inv-original two-starts.tck --certificate one").code == 1);
  REQUIRE(tacert("certify all base.tck two-starts.tck --certificate two").code == 0);
  CHECK(tacert("recheck two").code == 0);
  REQUIRE(tacert("certify inv-original ./two-starts.tck --certificate two/ --jobs 1").code == 1);
  for (const auto& entry : fs::directory_iterator("two"))
    CHECK(read_file(entry.path()) == read_file("one" / entry.path().filename()));
  CHECK(tacert("recheck two").code == 0);

  write_file("two/notes.txt", "mine");
  const auto before = listing();
  for (const char* folder : {"two", ".", "base.tck"})
    CHECK(tacert("certify inv example1.tck --certificate", {folder}).code == 2);
  CHECK(tacert("certify inv merge.map --certificate three").code == 2);
  CHECK(read_file("two/notes.txt") == "mine");
  CHECK(listing() == before);

  CHECK(tacert("recheck .").code == 2);
  replace_in("one/source.tck", "x>=1", "x>=0");
  CHECK(tacert("recheck one").code == 1);
  replace_in("one/manifest.json", "\"format\": 3", "\"format\": 4");
  CHECK_CONTAINS(tacert("recheck one").err, "format 4 is unknown");
}

TEST_CASE("paper --out links each claim to evidence that cvc5 confirms") {
  const Workspace workspace;
  const ProcessResult result = tacert("paper --out artifact");
  CHECK(result.code == 0);
  CHECK_THAT(result.out,
             has_part("cvc5 confirms 10 of 10") && has_part("cvc5 confirms 15 of 15") && has_part("fails map-total"));
  const std::string index = read_file("artifact/index.html");
  int links = 0;
  for (std::size_t at = index.find("href=\""); at != std::string::npos; at = index.find("href=\"", at + 1), ++links) {
    CHECK(fs::is_regular_file("artifact/" + index.substr(at + 6, index.find('"', at + 6) - at - 6)));
  }
  CHECK(links == 38);
}

}  // namespace tacert::test
