#include "checks/comparison.hpp"
#include "cli/two_models.hpp"

namespace tacert {
namespace {

Claim claim_against_target(const Options& options, const TwoModels& models, const Loading& loading, Results& results) {
  try {
    Claim claim = options.conversions.empty()
                      ? comparison_claim(options.criterion, models.source, models.target, models.naming(), loading)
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
  auto models = std::make_unique<TwoModels>(options, model, loading);
  Claim claim = claim_against_target(options, *models, loading, results);
  const Originals originals = std::move(models->originals);
  models.reset();  // the claim has its own copies
  results.add(check_against_file(shared_checker(options), std::move(claim), loading), originals);
}

Status run_compare(const Options& options) { return check_each_model(options, check_against_target); }

}  // namespace tacert
