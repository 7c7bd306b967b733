#include "cli/model_output.hpp"
#include "cli/worker.hpp"

namespace tacert {
namespace {

Status convert_model(const Options& options, Worker& /*worker*/) {
  if (options.output != "-" && !has_known_extension(options.output)) {
    throw InputError(options.output, {}, "the extension must be .tck, .xml, .dot, .svg or .tex");
  }
  const Automaton model = load_model(load_text(options.models[0]), loading_for(options));
  write_model(options, model, {model, namesake_map(model, model)});
  return Status::proved;
}

}  // namespace

Status run_convert(const Options& options) { return run_in_worker(options, convert_model); }

}  // namespace tacert
