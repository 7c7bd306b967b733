#include <fmt/core.h>

#include "checks/own_conversions.hpp"
#include "cli/control_codes.hpp"
#include "cli/supervisor.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

void certify_own_result(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const Originals originals{{read_file(model), std::nullopt}};
  OwnConversions own(shared_checker(options), load_for_claim({model, originals.models.source.value()}, loading),
                     loading);
  for (const Conversion conversion : options.conversions) {
    try {
      const auto text = options.map.empty() ? std::nullopt : std::optional(load_text(options.map));
      const auto map = text ? std::optional<MapFile>(*text) : std::nullopt;
      results.add(own.check(conversion, map ? &*map : nullptr), originals);
    } catch (const std::exception&) {
      results.add_setback(setback_in_flight());
    }
  }
}

}  // namespace

Status run_certify(const Options& options) {
  const bool several = options.models.size() > 1 || options.conversions.size() > 1;
  if (several && (!options.target.empty() || !options.map.empty())) {
    throw InputError("tacert: --target and --map go with one model and one conversion");
  }
  if (!options.target.empty()) return check_each_model(options, check_against_target);
  if (options.guess_names || !options.map_output.empty())
    throw InputError("tacert: --guess-names and --map-out go with --target; tacert's own result has its own names");
  const Status status = check_each_model(options, certify_own_result);
  if (options.models.size() == 2) {
    const std::string& first = options.models[0];
    const std::string& second = options.models[1];
    const char* conversion = options.conversions.size() == 1 ? name_of(options.conversions[0]) : "CONVERSION";
    print_message(fmt::format(
        "hint: each of the two models was checked against tacert's own result. If {1} is your "
        "conversion of {0}, run\n  tacert certify {2} {3} --target {4}",
        first, second, conversion, shell_word(controls_spelled_out(first)), shell_word(controls_spelled_out(second))));
  }
  return status;
}

}  // namespace tacert
