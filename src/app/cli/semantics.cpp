#include <fmt/core.h>

#include "cli/supervisor.hpp"
#include "report/json.hpp"
#include "terms/state_maps.hpp"

namespace tacert {
namespace {

/// PUR mends a start that `strict` drops. INV and URG mend a step that only `permissive` takes, each in favour of
/// one reading; INV's result also starts within its invariants.
std::vector<Conversion> mends_for(const Checked& comparison) {
  if (comparison.outcome.verdict() != Verdict::refuted) return {};
  if (comparison.claim.criterion.target == Semantics::strict) return {Conversion::pur};
  return {Conversion::inv, Conversion::urg};
}

const char* advice(Conversion conversion) {
  if (conversion == Conversion::pur) return "makes UPPAAL and TChecker (strict) see what the baseline semantics sees";
  if (conversion == Conversion::inv) return "makes every semantics see what the permissive one sees";
  return "makes the permissive semantics see what the baseline one sees";
}

std::string text_of(const Checked& comparison) {
  const Criterion& criterion = comparison.claim.criterion;
  const Verdict verdict = comparison.outcome.verdict();
  constexpr std::array words{"agree", "differ", "unknown"};
  std::string text = fmt::format("{} and {}: {}\n", name_of(criterion.source), name_of(criterion.target),
                                 palette().as(verdict, words.at(static_cast<std::size_t>(verdict))));
  if (verdict == Verdict::proved) return text;
  const auto reading = [](Semantics semantics) { return fmt::format("the {} reading", name_of(semantics)); };
  text +=
      text_of(narrate(comparison.claim, comparison.outcome, {reading(criterion.source), reading(criterion.target)}));
  for (const Conversion conversion : mends_for(comparison)) {
    text += fmt::format("To mend it: `tacert transform {}` {}.\n", name_of(conversion), advice(conversion));
  }
  return text + "\n";
}

void compare_semantics(const Options& options, const std::string& file, const Loading& loading, Results& results) {
  const auto model =
      std::make_shared<const Network>(loading.route == Route::flat ? as_network(load_model(load_text(file), loading))
                                                                   : load_for_claim(load_text(file), loading));
  // If both agree with the baseline, they agree with each other.
  std::vector<Checked> comparisons;
  std::vector<Conversion> mends;
  Verdict verdict = Verdict::proved;
  for (const Semantics other : {Semantics::permissive, Semantics::strict}) {
    Claim claim(Question{model, model, namesake_map(*model, *model), {Semantics::baseline, other}});
    comparisons.push_back(shared_checker(options).decide(std::move(claim), loading));
    verdict = together(verdict, comparisons.back().outcome.verdict());
    for (const Conversion conversion : mends_for(comparisons.back())) mends.push_back(conversion);
    if (!options.json) results.print(text_of(comparisons.back()));
  }
  constexpr std::array conclusions{"The three semantics agree on the reachable behaviour of {}.\n",
                                   "The semantics differ on {}: it does not mean the same in every tool.\n",
                                   "It is unknown whether the semantics agree on {}.\n"};
  results.add(verdict, options.json
                           ? json_semantics(verdict, comparisons, mends) + "\n"
                           : fmt::format(fmt::runtime(conclusions.at(static_cast<std::size_t>(verdict))), model->file));
}

}  // namespace

Status run_semantics(const Options& options) { return check_each_model(options, compare_semantics); }

}  // namespace tacert
