// `certify`, `compare`, `equiv` and `refines`: the commands that decide a claim about a source and a target.

#include <fmt/core.h>

#include "checks/comparison.hpp"
#include "checks/own_conversions.hpp"
#include "checks/warnings.hpp"
#include "cli/supervisor.hpp"
#include "guessing/guess_names.hpp"
#include "io/files.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

/// A model and the target of the options, with what pairs their names.
struct TwoModels {
  TwoModels(const Options& given, const std::string& model, const Loading& loading)
      : options(given),
        originals{{read_file(model), std::nullopt}, std::nullopt, options.visibility},
        source(load_network({model, originals.models.source.value()}, loading)),
        target(options.target.empty() ? source : load_network(read(options.target, originals.models.target), loading)),
        naming(options.map.empty() ? std::nullopt : std::optional(read(options.map, originals.map)),
               options.guess_names, options.visibility) {
    if (options.certificate.empty()) {
      originals = {};
    } else if (options.target.empty()) {
      originals.models.target = originals.models.source;
    }
  }

  static SourceText read(const std::string& path, std::optional<std::string>& original) {
    return {path, original.emplace(read_file(path))};
  }

  /// Unless the user or a theorem has chosen the semantics.
  void warn_of_false_starts(Claim& claim) const {
    if (options.names_semantics || claim.conversion) return;
    for (const Network* each : {&source, &target}) {
      if (auto line = warning_of_false_start(*each)) claim.own_warnings.push_back(std::move(*line));
    }
  }

  /// Writes the pairs, if `--map-out` asks for them.
  void keep(const NameMatch& names, Results& results, const std::optional<std::string>& lemmas = {}) const {
    if (options.map_output.empty()) return;
    const std::string text = MapFile::keeping(names, naming.map, lemmas);
    if (options.map_output == "-") return results.print(text);
    Staged file(options.map_output, Staged::Kind::file);
    file.write(text);
    file.commit();
  }

  const Options& options;
  Originals originals;
  Network source;
  Network target;
  GivenNaming naming;
};

Claim claim_against_target(const Options& options, const TwoModels& models, const Loading& loading, Results& results) {
  try {
    Claim claim = options.conversions.empty()
                      ? comparison_claim(options.criterion, models.source, models.target, models.naming, loading)
                      : foreign_claim(options.conversions[0], models.source, models.target, models.naming, loading);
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

/// By the theorem of the options' conversion, or else by their own criterion.
void check_against_target(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  auto models = std::make_unique<TwoModels>(options, model, loading);
  Claim claim = claim_against_target(options, *models, loading, results);
  const Originals originals = std::move(models->originals);
  models.reset();  // the claim has its own copies
  results.add(check_against_file(shared_checker(options), std::move(claim), loading), originals);
}

void check_bisimilar(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const TwoModels models(options, model, loading);
  Checked checked = check_equivalence(shared_checker(options), options.criterion, models.source, models.target,
                                      models.naming, loading);
  models.keep(checked.claim.names, results,
              options.map_output.empty() ? std::nullopt : lemma_lines(checked.claim, checked.outcome));
  models.warn_of_false_starts(checked.claim);
  results.add(checked, models.originals);
}

void certify_own_result(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const Originals originals{{read_file(model), std::nullopt}};
  OwnConversions own(shared_checker(options), load_for_claim({model, originals.models.source.value()}, loading),
                     loading);
  for (const Conversion conversion : options.conversions) {
    try {
      const GivenNaming naming(map_text_for(options), false);
      results.add(own.check(conversion, naming.map), originals);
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

Status run_compare(const Options& options) { return check_each_model(options, check_against_target); }

Status run_equiv(const Options& options) { return check_each_model(options, check_bisimilar); }

}  // namespace tacert
