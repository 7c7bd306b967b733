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
  Claim claim = claim_against_target(options, model, loading, results);
  results.add(claim, check_as_written(shared_checker(options), claim, loading));
}

Status run_compare(const Options& options) { return Results::of_each_model(options, check_against_target); }

}  // namespace tacert
