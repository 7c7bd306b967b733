#include "cli/results.hpp"
#include "driver/claims.hpp"

namespace tacert {
namespace {

void compare_models(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const auto source = std::make_shared<const Automaton>(load_model(load_text(model), loading));
  Claim claim = comparison_claim(options.theorem, source,
                                 options.target.empty() ? *source : load_model(load_text(options.target), loading));
  apply_map_option(options, claim);
  results.add(claim, shared_checker(options).check(claim, loading.budget));
}

}  // namespace

Status run_compare(const Options& options) { return Results::of_each_model(options, compare_models); }

}  // namespace tacert
