#include "cli/results.hpp"
#include "driver/claims.hpp"

namespace tacert {

Status run_compare(const Options& options) {
  Results results(options);
  const std::string& model = options.models[0];
  try {
    const Loading loading = results.loading();
    const auto source = std::make_shared<const Automaton>(load_model(load_text(model), loading));
    Claim claim = comparison_claim(options.theorem, source,
                                   options.target == model ? *source : load_model(load_text(options.target), loading));
    apply_map_option(options, claim);
    results.add(claim, shared_checker(options).check(claim, loading.budget));
  } catch (const std::exception&) {
    results.add_exception(model, {std::nullopt});
  }
  return results.finish();
}

}  // namespace tacert
