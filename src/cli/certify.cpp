#include "cli/results.hpp"
#include "driver/claims.hpp"

namespace tacert {
namespace {

void certify_model(const Options& options, const std::string& model, Results& results) {
  const Loading loading = results.loading();
  Checker& checker = shared_checker(options);
  SharedAutomaton source;
  try {
    source = std::make_shared<const Automaton>(load_model(load_text(model), loading));
  } catch (const std::exception&) {
    return results.add_exception(model, {options.conversions.begin(), options.conversions.end()});
  }
  for (const Conversion conversion : options.conversions) {
    try {
      Claim claim = options.target.empty()
                        ? conversion_claim(checker, conversion, source, loading.budget)
                        : foreign_claim(conversion, source, load_model(load_text(options.target), loading));
      apply_map_option(options, claim);
      results.add(claim, checker.check(claim, loading.budget));
    } catch (const std::exception&) {
      results.add_exception(model, {conversion});
    }
  }
}

}  // namespace

Status run_certify(const Options& options) {
  const bool several = options.models.size() > 1 || options.conversions.size() > 1;
  if (several && (!options.target.empty() || !options.map.empty())) {
    throw InputError("tacert: --target and --map go with one model and one conversion");
  }
  Results results(options);
  for (const std::string& model : options.models) certify_model(options, model, results);
  return results.finish();
}

}  // namespace tacert
