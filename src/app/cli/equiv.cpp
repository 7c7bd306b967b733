#include "checks/equivalence.hpp"
#include "cli/two_models.hpp"

namespace tacert {
namespace {

void check_bisimilar(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const TwoModels models(options, model, loading);
  Checked checked = check_equivalence(shared_checker(options), options.criterion, models.source, models.target,
                                      models.naming(), loading);
  models.keep(checked.claim.names, results);
  models.warn_of_false_starts(checked.claim);
  results.add(checked, models.originals);
}

}  // namespace

Status run_equiv(const Options& options) { return check_each_model(options, check_bisimilar); }

}  // namespace tacert
