#include "cli/model_output.hpp"
#include "cli/results.hpp"
#include "cli/worker.hpp"

namespace tacert {
namespace {

Status transform_model(const Options& options, Worker& /*worker*/) {
  const Loading loading = loading_for(options);
  const Automaton source = load_model(load_text(options.models[0]), loading);
  const unsigned unrolling = shared_checker(options).unrolling_for(source, loading.budget);
  write_model(options, source, convert(options.conversions[0], source, unrolling, loading.budget));
  return Status::proved;
}

}  // namespace

Status run_transform(const Options& options) { return run_in_worker(options, transform_model); }

}  // namespace tacert
