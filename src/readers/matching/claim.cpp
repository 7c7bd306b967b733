#include "matching/claim.hpp"

#include <unordered_set>

namespace tacert {
namespace {

std::vector<std::string> gathered(const Claim& claim, std::vector<std::string> Header::*list) {
  std::vector<std::string> lines;
  std::unordered_set<std::string_view> seen;
  for (const auto* own : {&(*claim.source.*list), &(*claim.target.*list), &claim.own_warnings}) {
    for (const std::string& line : *own) {
      if (seen.insert(line).second) lines.push_back(line);
    }
  }
  return lines;
}

}  // namespace

std::vector<std::string> Claim::warnings() const { return gathered(*this, &Header::warnings); }

std::vector<std::string> Claim::verdict_warnings() const { return gathered(*this, &Header::verdict_warnings); }

std::vector<ProcessId> without_partner(const Claim& claim) {
  const auto is_alone = [&](ProcessId id) {
    return claim.process(Side::source, id).edges.empty() != claim.process(Side::target, id).edges.empty();
  };
  return claim.processes().where(is_alone);
}

std::optional<std::string> lemma_lines(const Claim& claim, const Outcome& outcome) {
  const RelationLemmas* lemmas = outcome.verdict() == Verdict::proved ? outcome.relation_lemmas() : nullptr;
  return lemmas == nullptr ? std::nullopt : std::optional(hint_lines(*lemmas, claim));
}

Criterion criterion_of(Conversion conversion) {
  switch (conversion) {
    case Conversion::inv:
    case Conversion::inv_original:  // Theorem 5.5:  TS′(TA) ≅ᵣ TS(INV(TA))
      return {Semantics::permissive, Semantics::baseline, Scope::reachable, false};
    case Conversion::urg:
    case Conversion::urg_original:  // Theorem 5.6:  TS(TA) ≅ TS′(URG(TA))
      return {Semantics::baseline, Semantics::permissive, Scope::all, false};
    case Conversion::pur: break;
  }
  // The corrigendum's last:  TS(TA) ≅ᵣ TS(PUR(TA)), and every reachable state satisfies its invariant.
  return {Semantics::baseline, Semantics::baseline, Scope::reachable, true};
}

Criterion criterion_per_process(Conversion conversion) {
  Criterion criterion = criterion_of(conversion);
  criterion.scope = Scope::reachable;
  return criterion;
}

bool is_theorem_of(Conversion conversion, const Question& question) {
  Criterion stated = question.criterion;
  stated.no_new_aborts = false;
  return stated == criterion_of(conversion) || (!question.is_flat() && stated == criterion_per_process(conversion));
}

}  // namespace tacert
