#include "cli/model_output.hpp"
#include "cli/worker.hpp"

namespace tacert {
namespace {

Status convert_model(const Options& options, Worker& /*worker*/) {
  if (options.output != "-" && !has_known_extension(options.output)) {
    throw InputError(options.output, {}, "the extension must be .tck, .xml, .dot, .svg or .tex");
  }
  const auto model = load_for_output(options, loading_for(options));
  if (const auto* flat = std::get_if<Automaton>(&model)) {
    write_model(options, *flat, {*flat, namesake_map(*flat, *flat)});
  } else {
    const auto& network = std::get<Network>(model);
    write_model(options, network, network, namesake_map(network, network));
  }
  return Status::proved;
}

}  // namespace

Status run_convert(const Options& options) { return run_in_worker(options, convert_model); }

}  // namespace tacert
