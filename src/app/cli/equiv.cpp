#include "checks/equivalence.hpp"
#include "cli/two_models.hpp"

namespace tacert {
namespace {

void check_bisimilar(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const TwoModels models(options, model, loading);
  auto [claim, outcome] = check_equivalence(shared_checker(options), options.theorem, models.source, models.target,
                                            models.naming(), loading);
  models.keep(claim.names, results);
  models.warn_of_false_starts(claim);
  results.add(claim, outcome);
}

}  // namespace

Status run_equiv(const Options& options) { return Results::of_each_model(options, check_bisimilar); }

}  // namespace tacert
