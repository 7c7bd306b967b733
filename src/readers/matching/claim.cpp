#include "matching/claim.hpp"

#include <fmt/format.h>

#include <unordered_set>

namespace tacert {
namespace {

/// An array counts as one name if all its cells are observed.
std::string observed_text(const Observed& observed) {
  std::unordered_map<Variable, Integer, Hash> cells;
  for (const auto& [own, partner] : observed.integers) cells[own.variable] += own.name() == partner.name() ? 1 : 0;
  std::vector<std::string> names;
  for (const auto& [own, partner] : observed.integers) {
    const bool is_whole = cells[own.variable] == own.variable->size;
    if (own.name() != partner.name()) {
      names.push_back(own.name() + " as " + partner.name());
    } else if (!is_whole || own.index == 0) {
      names.push_back(is_whole ? own.variable->name : own.name());
    }
  }
  if (observed.labels) names.emplace_back("the labels");
  return names.empty() ? "" : fmt::format(", observing {}", fmt::join(names, ", "));
}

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

std::string theorem_text(const Claim& claim) {
  if (claim.criterion.bisimilarity) {
    return fmt::format("strong timed bisimilarity: {} source, {} target{}", name_of(claim.criterion.source),
                       name_of(claim.criterion.target), observed_text(claim.observed));
  }
  constexpr std::array theorems{
      "Theorem 5.5: ", "Theorem 5.6: ", "The PUR theorem: ", "Theorem 5.5 as of 2014: ", "Theorem 5.6 as of 2014: "};
  return fmt::format("{}{} source, {} target, on {} states",
                     claim.conversion ? theorems.at(static_cast<std::size_t>(*claim.conversion)) : "",
                     name_of(claim.criterion.source), name_of(claim.criterion.target), name_of(claim.criterion.scope));
}

}  // namespace tacert
