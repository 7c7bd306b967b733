#include "certificates/recheck.hpp"
#include "io/files.hpp"
#include "paper/general.hpp"
#include "support/catch.hpp"
#include "support/forgery.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

constexpr const char* stored_theorems = TACERT_ROOT "/tests/format-2/theorems";

void copy_stored_theorems() {
  std::filesystem::copy(stored_theorems, "proof", std::filesystem::copy_options::recursive);
}

Recheck recheck_of_inv() {
  return recheck_theory("proof/theorem-5.5.smt2", theory(TheoryId::inv), SolverProgram::cvc5);
}

}  // namespace

TEST_CASE("theorems proves each statement, and cvc5 and Z3 confirm the folder") {
  const Workspace workspace;
  const ProcessResult result = tacert("theorems --out proof");
  CHECK(result.code == 0);
  CHECK_THAT(result.out, has_part("12 of 12 statements are proved") && has_part("cvc5 confirms 15 of 15"));
  const ProcessResult again = tacert("recheck proof --solver z3");
  CHECK(again.code == 0);
  CHECK_CONTAINS(again.out, "confirmed: Theorem 5.5, for all automata: ");
  CHECK(again.err == "15 of 15 are confirmed.\n");
}

TEST_CASE("the stored theorems are confirmed, so their text has not changed within a revision") {
  const std::vector<Recheck> results = recheck(stored_theorems, SolverProgram::cvc5);
  CHECK(results.size() == 13);
  for (const Recheck& result : results) {
    INFO(result.folder << ": " << result.summary);
    CHECK(result.confirmation == Confirmation::confirmed);
  }
}

TEST_CASE("a theorem has the obligations that certify asks of a model") {
  const auto pair = GENERATE(std::pair(Conversion::inv, TheoryId::inv), std::pair(Conversion::urg, TheoryId::urg),
                             std::pair(Conversion::pur, TheoryId::pur));
  const Theory general = theory(pair.second);
  std::vector<Formula> asked;
  const Outcome outcome = certify(pair.first, case_model("example1.tck"));
  for (const ObligationResult& each : outcome.obligations()) asked.emplace_back(name_of(each.obligation));
  std::vector<Formula> proved;
  if (std::ranges::count(hypotheses_of(general), "reset-pred") > 0) proved.emplace_back("reset-pred");
  for (const Goal& goal : general.goals) proved.push_back(goal.conclusion);
  CHECK(proved == asked);
}

TEST_CASE("what the rule for relations assumes beyond its conditions is proved on cells") {
  const std::vector<Goal> proved = theory(TheoryId::relation_updates).goals;
  std::vector<Formula> assumed = hypotheses_of(theory(TheoryId::relations));
  std::erase_if(assumed, [](Formula each) { return each.find("-R") != Formula::npos; });
  CHECK(assumed.size() == 2);
  for (const Formula each : assumed) CHECK(std::ranges::count(proved, each, &Goal::conclusion) == 1);
}

TEST_CASE("no proof assumes that the model is small") {
  for (const Theory& each : all_theories()) {
    for (const TheoryQuery& question : questions_of(each)) {
      if (!question.expects_sat()) CHECK_THAT(question.term(), !has_part("small"));
    }
  }
}

TEST_CASE("Z3's countermodels are automata that the checker refutes") {
  const TheoryId id = GENERATE(TheoryId::inv_original, TheoryId::urg_original, TheoryId::pur_map_as_printed);
  const GeneralResult result = prove(checker(), theory(id));
  REQUIRE(result.countermodel);
  const auto& [text, check] = result.countermodel.value_or(GeneralResult::Countermodel());
  const bool is_map = id == TheoryId::pur_map_as_printed;
  CHECK(verdict_of(check.outcome, is_map ? Obligation::map_total : Obligation::initial_states) == "refuted");
  CHECK(check.outcome.word().has_value() != is_map);
  for (const Conversion corrected : {Conversion::inv, Conversion::urg, Conversion::pur})
    CHECK(certify(corrected, shared(read(text))).verdict() == Verdict::proved);
}

TEST_CASE("a statement is not proved if it is false, empty, or lists an idle hypothesis") {
  Theory changed = theory(TheoryId::inv);
  SECTION("INV as printed, which drops urgency, on any automaton") {
    changed.definitions.add("(define-fun Lu* ((p Location*)) Bool ((_ is copy) p))");
  }
  SECTION("hypotheses that contradict each other") {
    changed.definitions.add("(define-fun zero-delay () Bool (not (forall ((v Valuation)) (= v v))))");
  }
  SECTION("a hypothesis that is not needed") { changed.goals[0].hypotheses.emplace_back("zero-delay"); }
  SECTION("a fallacy that is true") { changed.fallacy = Goal{"injective"}; }
  CHECK(prove(checker(), changed).verdict() == Verdict::refuted);
}

TEST_CASE("a forged folder of theorems is rejected") {
  const Workspace workspace;
  copy_stored_theorems();
  std::string cause;
  SECTION("a weaker goal") {
    forge("theorem-5.5.smt2", "(= (waits* (f l v) v d) (waits l v d))", "true");
    cause = "theorem-5.5.smt2: this is not the text of the theorem";
  }
  SECTION("another revision") {
    const Json revision = GENERATE(Json(0), Json(theories_revision + 1), Json("1"), Json(1.5), Json());
    edit_manifest([&](Json& manifest) { manifest["theorems"]["revision"] = revision; });
    cause = "is unknown to this version";
  }
  SECTION("a later revision without the theorems that it added") {
    edit_manifest([](Json& manifest) { manifest["theorems"]["revision"] = 2; });
    cause = "does not list each of the theorems once";
  }
  SECTION("a lemma left out") {
    edit_manifest([](Json& manifest) { manifest["theorems"]["names"].erase(3); });
    cause = "does not list each of the theorems once";
  }
  SECTION("one theorem in the place of another") {
    edit_manifest([](Json& manifest) { manifest["theorems"]["names"][1] = "theorem-5.5"; });
    cause = "does not list each of the theorems once";
  }
  SECTION("a countermodel left out") {
    edit_manifest([](Json& manifest) { manifest["certificates"].erase(1); });
    cause = "it does not list urg-original-countermodel";
  }
  SECTION("a proof in the place of a countermodel") {
    REQUIRE(tacert("certify inv example1.tck --certificate proof/inv-original-countermodel").code == 0);
    cause = "inv-original-countermodel: this is no certificate of a refutation";
  }
  SECTION("a proof for one model in the place of a theorem") {
    std::filesystem::remove("proof/theorem-5.5.smt2");
    REQUIRE(tacert("certify inv example1.tck --certificate proof/theorem-5.5.smt2").code == 0);
    edit_manifest([](Json& manifest) {
      manifest.erase("theorems");
      manifest["files"] = Json::object();
      manifest["certificates"] = Json::array({"theorem-5.5.smt2"});
    });
    cause = "it names a certificate like the file of a theorem";
  }
  SECTION("files that are vouched for, but not as theorems") {
    std::filesystem::copy(TACERT_ROOT "/tests/format-2/relation", "proof/inner");
    edit_manifest([](Json& manifest) {
      manifest.erase("theorems");
      manifest["certificates"] = Json::array({"inner"});
    });
    cause = "the manifest lists it, but not as a theorem or an obligation";
  }
  SECTION("theorems beside a single certificate") {
    const Json stored = Json::parse(read_file("proof/manifest.json"));
    std::filesystem::copy(TACERT_ROOT "/tests/format-2/relation", "proof",
                          std::filesystem::copy_options::overwrite_existing | std::filesystem::copy_options::recursive);
    const bool lists_them = GENERATE(false, true);
    edit_manifest([&](Json& manifest) {
      manifest["files"].update(stored["files"]);
      if (lists_them) manifest["theorems"] = stored["theorems"];
    });
    cause = lists_them ? "only a collection can hold theorems" : "but not as a theorem or an obligation";
  }
  const ProcessResult result = tacert("recheck proof --solver z3");
  CHECK(result.code == 1);
  CHECK_CONTAINS(result.out, cause);
}

TEST_CASE("recheck names a theorem that it did not check, and asks for a folder") {
  const Workspace workspace;
  copy_stored_theorems();
  write_file("proof/mine.smt2", "(check-sat)\n");
  CHECK_CONTAINS(tacert("recheck proof --solver z3").out, "the file 'mine.smt2', which its manifest does not list");
  const ProcessResult file = tacert("recheck proof/theorem-5.5.smt2");
  CHECK(file.code == 2);
  CHECK_CONTAINS(file.err, "give the folder");
}

TEST_CASE("the name of a certificate cannot pass for a verdict") {
  const Workspace workspace;
  copy_stored_theorems();
  const std::string name = "x\nconfirmed: anything";
  std::filesystem::copy(TACERT_ROOT "/tests/format-2/relation", "proof/" + name);
  edit_manifest([&](Json& manifest) { manifest["certificates"].push_back(name); });
  CHECK_CONTAINS(tacert("recheck proof --solver z3").out, "\nproof/x?confirmed: anything\n");
}

TEST_CASE("only the expected answers confirm a theorem") {
  const Workspace workspace;
  copy_stored_theorems();
  const auto [answers, expected] = GENERATE(table<std::string, Confirmation>({
      {"unsat unsat unsat unsat sat unsat sat sat", Confirmation::confirmed},
      {"unsat unsat unsat unsat unsat unsat unsat unsat", Confirmation::rejected},
      {"unsat unsat sat unsat sat unsat sat sat", Confirmation::rejected},
      {"unsat unsat unsat unsat sat unsat sat unknown", Confirmation::undecided},
      {"unsat unsat unsat unsat sat unsat sat", Confirmation::undecided},
  }));
  const FakeSolver solver("cat >/dev/null; printf '%s\\n' " + answers);
  CHECK(recheck_of_inv().confirmation == expected);
}

TEST_CASE("without cvc5, theorems --out says once what to do, and that works") {
  const Workspace workspace;
  {
    const FakeSolver none("");
    const ProcessResult result = tacert("theorems --out proof");
    CHECK(result.code == 3);
    CHECK_CONTAINS(result.out, "cvc5 confirms 0 of 15");
    CHECK(result.err.find("not confirmed") == result.err.rfind("not confirmed"));
    CHECK_THAT(result.err, has_part("and 14 more are not confirmed") && has_part("`tacert recheck --solver z3`"));
  }
  CHECK(tacert("recheck --solver z3 proof").code == 0);
}

TEST_CASE("theorems --out leaves a folder with other files alone") {
  const Workspace workspace;
  const std::vector<std::string> before = listing();
  const ProcessResult result = tacert("theorems --out .");
  CHECK(result.code == 2);
  CHECK(result.out.empty());
  CHECK(listing() == before);
}

}  // namespace tacert::test
