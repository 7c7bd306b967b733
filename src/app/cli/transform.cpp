#include "checks/own_conversions.hpp"
#include "cli/model_output.hpp"
#include "cli/results.hpp"
#include "cli/worker.hpp"

namespace tacert {
namespace {

/// Converting apart is wrong for some networks, so nothing is written without a proof.
Status transform_per_process(const Options& options, Network network, const Loading& loading, Worker& worker) {
  Checker& checker = shared_checker(options);
  const auto source = std::make_shared<const Network>(std::move(network));
  const Claim per_process = options.route == Route::network
                                ? conversion_claim(checker, options.conversions[0], source, loading.budget)
                                : proved_per_process(checker, options.conversions[0], source, loading.budget);
  if (options.route == Route::network) {
    const auto [claim, outcome] = checker.decide(per_process, loading);
    if (outcome.verdict() != Verdict::proved) {
      worker.hold();
      // A pipe must not take the report for a model.
      if (options.output.empty() || options.output == "-") {
        print_message(text_report(claim, outcome, Palette()));
      } else {
        print_result(text_report(claim, outcome, palette()));
      }
      print_message(outcome.verdict() == Verdict::refuted
                        ? "tacert: nothing is written. --flat converts the product, for which the theorem is stated."
                        : "tacert: nothing is written.");
      return status_of(outcome.verdict());
    }
  }
  worker.hold();
  write_model(options, *source, *per_process.target, per_process.map);
  if (per_process.criterion != criterion_of(options.conversions[0]))
    print_message(source->file + ": note: the conversion apart is proved on reachable states only");
  return Status::proved;
}

Status transform_model(const Options& options, Worker& worker) {
  const Loading loading = loading_for(options);
  worker.end_after(loading.budget);
  auto model = load_for_output(options, loading);
  if (auto* network = std::get_if<Network>(&model))
    return transform_per_process(options, std::move(*network), loading, worker);
  Network flat = as_network(std::get<Automaton>(std::move(model)));
  const unsigned unrolling = shared_checker(options).unrolling_for(flat, loading.budget);
  const Automaton source = as_automaton(std::move(flat));
  Converted converted = convert(options.conversions[0], source, unrolling, loading.budget);
  worker.hold();
  write_model(options, source, std::move(converted));
  return Status::proved;
}

}  // namespace

Status run_transform(const Options& options) { return run_in_worker(options, transform_model); }

}  // namespace tacert
