#include "diff/reports.hpp"
#include "diff/wording.hpp"
#include "writers/json_values.hpp"

namespace tacert {
namespace {

Json review_head(const BySide<std::string>& files, const char* verdict, ModelRelation relation,
                 const std::string& message) {
  return {{"format", 1},
          {"old", files.source},
          {"new", files.target},
          {"verdict", verdict},
          {"relation", name_of(relation)},
          {"message", message},
          {"edits", Json::array()},
          {"queries", Json::array()}};
}

Json edit_json(const Edit& edit, EditEffect effect) {
  Json json{{"kind", edit.part ? name_of(*edit.part) : name_of(edit.element)},
            {"template", edit.owner.empty() ? Json() : Json(edit.owner)},
            {"subject", edit.subject}};
  for (const Side side : both_sides) {
    const std::string prefix = side == Side::source ? "old" : "new";
    const auto& version = edit.versions[side];
    json[prefix + "_line"] = version ? Json(version->line) : Json();
    json[prefix + "_text"] = version ? Json(version->text) : Json();
  }
  json["effect"] = name_of(effect);
  json["finding"] = nullptr;
  return json;
}

Json finding_json(const Finding& finding) {
  const Explanation& explanation = finding.explanation;
  Json run = Json::array();
  for (const Narrative::Row& row : explanation.run) {
    Json& step = run.emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column) step[Narrative::headings.at(column)] = row.at(column);
  }
  return {{"effect", name_of(finding.effect)},
          {"message", explanation.summary},
          {"reasons", explanation.reasons},
          {"side", explanation.side == Side::source ? "old" : "new"},
          {"run", std::move(run)}};
}

}  // namespace

std::string review_json(const Review& review) {
  Json json = review_head(review.files, name_of(review.verdict), review.relation, headline(review));
  const Table<EditId, EditEffect> effects = review.effects();
  for (const EditId id : review.edits.ids()) json["edits"].push_back(edit_json(review.edits[id], effects[id]));
  for (const QueryAnswer& each : review.queries) {
    json["queries"].push_back({{"formula", each.formula},
                               {"line", each.line},
                               {"kept", !each.doubt},
                               {"reason", each.doubt ? Json(*each.doubt) : Json()}});
  }
  json["findings"] = Json::array();
  for (const Finding& finding : review.findings) {
    for (const EditId id : finding.edits) json["edits"][id.index]["finding"] = json["findings"].size();
    json["findings"].push_back(finding_json(finding));
  }
  for (const Side side : both_sides) {
    const auto& verdict = review.refines[side];
    json[side == Side::source ? "old_refines_new" : "new_refines_old"] = verdict ? Json(name_of(*verdict)) : Json();
  }
  json["observe"] = review.visibility.observe;
  json["hide"] = review.visibility.hide;
  json["keep"] = review.visibility.keep;
  json["names"] = json_of(review.pairs);
  json["commands"] = review.commands;
  json["warnings"] = review.remarks;
  for (const std::string& each : review.warnings) json["warnings"].push_back(each);
  return dumped(json);
}

std::string unreviewed_json(const BySide<std::string>& files, std::optional<Verdict> verdict,
                            const std::string& message) {
  return dumped(review_head(files, verdict ? name_of(*verdict) : "error", ModelRelation::unknown, message));
}

}  // namespace tacert
