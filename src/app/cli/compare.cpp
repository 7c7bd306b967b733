#include "checks/comparison.hpp"
#include "cli/two_models.hpp"

namespace tacert {
namespace {

Claim claim_against_target(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const TwoModels models(options, model, loading);
  try {
    Claim claim = options.conversions.empty()
                      ? comparison_claim(options.theorem, models.source, models.target, models.naming(), loading)
                      : foreign_claim(options.conversions[0], models.source, models.target, models.naming(), loading);
    models.keep(claim.names, results);
    models.warn_of_false_starts(claim);
    return claim;
  } catch (const VariablesDiffer& error) {
    models.keep(error.names(), results);
    if (!options.conversions.empty()) throw;
    throw InputError(std::string(error.what()) +
                     "\n`tacert equiv` decides whether two models behave alike, whatever their variables.");
  }
}

}  // namespace

void check_against_target(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const auto [claim, outcome] =
      check_against_file(shared_checker(options), claim_against_target(options, model, loading, results), loading);
  results.add(claim, outcome);
}

Status run_compare(const Options& options) { return Results::of_each_model(options, check_against_target); }

}  // namespace tacert
