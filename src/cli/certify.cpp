#include "cli/results.hpp"
#include "driver/claims.hpp"

namespace tacert {
namespace {

void certify_model(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  Checker& checker = shared_checker(options);
  const auto source = std::make_shared<const Automaton>(load_model(load_text(model), loading));
  for (const Conversion conversion : options.conversions) {
    try {
      Claim claim = options.target.empty()
                        ? conversion_claim(checker, conversion, source, loading.budget)
                        : foreign_claim(conversion, source, load_model(load_text(options.target), loading));
      apply_map_option(options, claim);
      results.add(claim, checker.check(claim, loading.budget));
    } catch (const std::exception&) {
      results.add_exception();
    }
  }
}

}  // namespace

Status run_certify(const Options& options) {
  const bool several = options.models.size() > 1 || options.conversions.size() > 1;
  if (several && (!options.target.empty() || !options.map.empty())) {
    throw InputError("tacert: --target and --map go with one model and one conversion");
  }
  return Results::of_each_model(options, certify_model);
}

}  // namespace tacert
