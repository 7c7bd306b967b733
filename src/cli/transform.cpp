#include "cli/model_output.hpp"
#include "cli/results.hpp"
#include "cli/terminal.hpp"

namespace tacert {

Status run_transform(const Options& options) {
  const Loading loading = loading_for(options);
  const Automaton source = load_model(load_text(options.models[0]), loading);
  const unsigned unrolling = shared_checker(options).unrolling_for(source, loading.budget);
  write_model(options, source, convert(options.conversions[0], source, unrolling, loading.budget));
  return Status::proved;
}

}  // namespace tacert
