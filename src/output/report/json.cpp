#include "report/json.hpp"

#include "report/aborts.hpp"
#include "report/narrative.hpp"
#include "report/phrases.hpp"
#include "report/relation_story.hpp"
#include "writers/json_values.hpp"

namespace tacert {
namespace {

Json head(const std::string& source, std::optional<Conversion> conversion, const char* verdict) {
  return {{"format", 1},
          {"source", source},
          {"conversion", conversion ? Json(name_of(*conversion)) : Json()},
          {"verdict", verdict}};
}

/// For a network: each step in the user's terms, and what it changes.
void add_labels(Json& json, const Claim& claim, const Counterexample& found) {
  if (found.mismatch) json["step"]["label"] = label_text(found.mismatch->step.label, claim);
  const std::optional<Run>& run = found.witness.run;
  for (std::size_t index = 0; run && index < run->steps.size(); ++index) {
    const Step& step = run->steps[index];
    const Changes changes = changes_of(index == 0 ? run->start : run->steps[index - 1].reached, step, *claim.source);
    json["run"][index + 1]["label"] = label_text(step.label, claim);
    json["run"][index + 1]["changes"] = {{"locations", changes.locations}, {"values", changes.values}};
  }
}

Json counterexample_json(const Claim& claim, const Counterexample& found) {
  const Witness& witness = found.witness;
  Json json = json_of(witness, claim);
  const auto on_side = [&](Side side, const State& state) {
    Json entry = json_of(state, claim.network(side));
    entry["side"] = name_of(side);
    return entry;
  };
  json["states"] = Json::array({on_side(witness.side, witness.state)});
  for (const State& state : found.related) json["states"].push_back(on_side(other(witness.side), state));
  if (found.mismatch) json["step"]["taken_by"] = name_of(found.mismatch->side);
  if (!claim.is_flat()) add_labels(json, claim, found);
  if (const auto& abort = found.abort) {
    json["abort"] = {{"line", position_of(*claim.target, *abort).line},
                     {"cause", abort_text(claim, Side::target, *abort)}};
  }
  json["zero_delay_only"] = found.witness.zero_delay_only;
  return json;
}

Json report_json(const Claim& claim, const Outcome& outcome) {
  const Narrative narrative = narrate(claim, outcome);
  Json json = head(claim.source->file, claim.conversion, name_of(outcome.verdict()));
  json["target"] = claim.target->file;
  json["own_target"] = claim.own_target;
  json["source_semantics"] = name_of(claim.criterion.source);
  json["target_semantics"] = name_of(claim.criterion.target);
  json["scope"] = name_of(claim.criterion.scope);
  json["obligations"] = Json::array();
  for (const ObligationResult& result : outcome.obligations()) {
    Json entry{{"name", name_of(result.obligation)},
               {"verdict", name_of(result.verdict)},
               {"queries", result.queries},
               {"sites", result.sites}};
    if (!result.reason.empty()) entry["reason"] = result.reason;
    json["obligations"].push_back(std::move(entry));
  }
  Json refutation;
  if (const Counterexample* found = outcome.counterexample()) refutation = counterexample_json(claim, *found);
  if (const auto* strategy = outcome.strategy()) refutation["strategy"] = json_of(*strategy, claim);
  if (const auto* unmatched = outcome.unmatched_run()) {
    refutation = json_of(*unmatched, claim);
    for (std::size_t index = 1; index < narrative.run.size(); ++index)
      refutation["run"][index]["hidden"] = narrative.hidden_rows.contains(index);
  }
  if (!refutation.is_null()) {
    refutation["distinguishing"] = outcome.word() ? json_of(*outcome.word(), claim) : Json();
    refutation["reasons"] = narrative.reasons;
  }
  json["counterexample"] = std::move(refutation);
  if (claim.criterion.bisimilarity) {
    json["observed"] = json_of(claim.observed);
    json["observed"]["labels"] = observes_own_labels(claim);
    json["observed"]["locations"] = observed_locations(claim);
    json["simulation"] = claim.criterion.simulation;
    json["hidden"] = hidden_names(claim);
    json["kept"] = claim.hiding && claim.hiding->channels ? Json(kept_names(claim)) : Json();
    const std::optional<std::size_t> pairs = related_pairs(outcome);
    json["related_pairs"] = pairs ? Json(*pairs) : Json();
  }
  json["message"] = narrative.summary;
  json["notes"] = narrative.notes;
  if (!narrative.advice.empty()) json["notes"].push_back(narrative.advice);
  json["names"] = json_of(claim.names.pairs);
  json["unmatched"] = Json::array();
  for (const UnmatchedName& each : claim.names.unmatched)
    json["unmatched"].push_back({{"kind", name_of(each.kind)}, {"side", name_of(each.side)}, {"name", each.name}});
  json["warnings"] = claim.warnings();
  json["route"] = claim.is_flat() ? "flat" : "network";
  return json;
}

}  // namespace

std::string json_report(const Claim& claim, const Outcome& outcome) { return dumped(report_json(claim, outcome)); }

std::string json_failure(const std::string& source, std::optional<Conversion> conversion,
                         std::optional<Verdict> verdict, const std::string& message,
                         const std::vector<std::string>& warnings) {
  Json json = head(source, conversion, verdict ? name_of(*verdict) : "error");
  json["obligations"] = Json::array();
  json["counterexample"] = nullptr;
  json["message"] = message;
  json["warnings"] = warnings;
  return dumped(json);
}

std::string json_semantics(Verdict verdict, const std::vector<Checked>& comparisons,
                           const std::vector<Conversion>& mends) {
  Json json = head(comparisons.front().claim.source->file, std::nullopt, name_of(verdict));
  json["comparisons"] = Json::array();
  for (const Checked& each : comparisons) json["comparisons"].push_back(report_json(each.claim, each.outcome));
  json["mended_by"] = texts_of(mends, name_of<Conversion>);
  json["warnings"] = comparisons.front().claim.warnings();
  return dumped(json);
}

}  // namespace tacert
