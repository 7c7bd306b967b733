#include <fmt/core.h>

#include "cli/results.hpp"
#include "driver/claims.hpp"
#include "formats/escape.hpp"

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
      results.add(claim, check_as_written(checker, claim, loading.budget));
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
  const Status status = Results::of_each_model(options, certify_model);
  if (options.models.size() == 2) {
    const std::string& first = options.models[0];
    const std::string& second = options.models[1];
    const char* conversion = options.conversions.size() == 1 ? name_of(options.conversions[0]) : "CONVERSION";
    print_message(
        fmt::format("hint: each of the two models was checked against tacert's own result. If {1} is your "
                    "conversion of {0}, run\n  tacert certify {2} {3} --target {4}",
                    first, second, conversion, shell_word(first), shell_word(second)));
  }
  return status;
}

}  // namespace tacert
