// A certificate is confirmed if the judge, given its evidence, says all that its manifest says.

#include <fmt/core.h>

#include <algorithm>

#include "obligations/obligations.hpp"
#include "stored/stored_claim.hpp"

namespace tacert::certificate {
namespace {

void require_as_stated(const ObligationResult& result, const Json& entry) {
  const std::string name = name_of(result.obligation);
  const auto stated = word_from<Verdict>(entry.at("verdict"));
  require(entry.at("assumes_invariant") == result.assumes_invariant, manifest_file,
          name + " may not assume an invariant");
  require(entry.contains("counterexample") == (stated == Verdict::refuted), manifest_file,
          fmt::format("the verdict of {} is {}, but it has {} counterexample", name, name_of(stated),
                      stated == Verdict::refuted ? "no" : "a"));
  require(stated != Verdict::refuted || result.obligation != Obligation::reset_pred, manifest_file,
          "a refuted reset-pred refutes no isomorphism");
  require(stated == result.verdict, manifest_file,
          stated == Verdict::proved ? name + " rests on loop-bound or reachable-invariant, which is not proved"
                                    : "the counterexample to " + name + " does not replay");
}

}  // namespace

Outcome confirm(Judge& judge, const Stored& stored, const Json& manifest) {
  const auto verdict = word_from<Verdict>(manifest.at("verdict"));
  const bool is_strategy = is_against_bisimilarity(stored.evidence);
  require(verdict != Verdict::unknown, manifest_file, "the verdict is unknown, which nothing can confirm");
  require(!stored.question.criterion.bisimilarity || is_strategy == (verdict == Verdict::refuted), manifest_file,
          "only a strategy refutes bisimilarity, and it proves nothing");
  const Json& entries = manifest.at("obligations");
  const auto is_named = [](Obligation each, const Json& entry) { return entry.at("name") == name_of(each); };
  require(std::ranges::equal(obligations_of(stored.question, stored.evidence), entries, is_named), manifest_file,
          "the obligations are not those of the theorem");

  Outcome outcome = judge.judge(stored.evidence);
  const bool is_run = std::holds_alternative<Frozen<UnmatchedRun>>(stored.evidence);
  require(!is_strategy || outcome.verdict() == verdict, is_run ? run_file : strategy_file,
          is_run ? "the run does not replay, or is not excluded" : "the strategy does not replay");
  for (std::size_t index = 0; index < entries.size(); ++index)
    require_as_stated(outcome.obligations()[index], entries.at(index));
  require(outcome.verdict() == verdict, manifest_file,
          fmt::format("the verdict is {}, but its obligations give {}", name_of(verdict), name_of(outcome.verdict())));
  require(manifest.at("distinguishing").is_null() || outcome.word(), manifest_file,
          "the distinguishing word does not tell the two sides apart");
  return outcome;
}

}  // namespace tacert::certificate
