// `transform` and `convert`: the commands that write a model.

#include "cli/model_output.hpp"

#include <sstream>

#include "checks/own_conversions.hpp"
#include "checks/writable.hpp"
#include "cli/results.hpp"
#include "conversions/copies.hpp"
#include "io/files.hpp"
#include "matching/map_file.hpp"
#include "tactics/flattening.hpp"
#include "writers/drawing/drawing.hpp"
#include "writers/tchecker/writer.hpp"
#include "writers/uppaal/writer.hpp"

namespace tacert {
namespace {

enum class Format : std::uint8_t { tchecker, uppaal, dot, svg, tikz };

std::string extension_of(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = is_letter(c) ? static_cast<char>(c | ' ') : c;
  return extension;
}

std::optional<Format> format_of(const std::string& path) {
  static const std::map<std::string, Format> formats{{".tck", Format::tchecker},
                                                     {".xml", Format::uppaal},
                                                     {".dot", Format::dot},
                                                     {".svg", Format::svg},
                                                     {".tex", Format::tikz}};
  const auto found = formats.find(extension_of(path));
  return found == formats.end() ? std::nullopt : std::optional(found->second);
}

void write_both(const Options& options, const Writer& map, const Writer& model) {
  const std::array<std::pair<std::string, Writer>, 2> outputs{
      {{options.map_output, map}, {options.output.empty() ? "-" : options.output, model}}};
  std::list<Staged> files;
  for (const auto& [path, writer] : outputs) {
    if (path == "-") {
      // A writer may refuse halfway, and a pipe would take the first half for a model.
      std::ostringstream whole;
      writer(whole);
      print_file(std::move(whole).str());
    } else if (!path.empty()) {
      files.emplace_back(path, Staged::Kind::file).write(writer);
    }
  }
  uninterrupted([&] {
    for (Staged& file : files) file.commit();
  });
}

/// The model of `transform` or `convert`: its product, unless the network is asked for or the product does not fit.
std::variant<Automaton, Network> load_for_output(const Options& options, const Loading& loading) {
  const Budget::InForce in_force(loading.budget);
  Network network = load_network(load_text(options.models[0]), loading);
  const bool is_drawing = format_of(options.output) >= Format::dot;
  if (options.route == Route::network && !network.is_lone()) {
    if (is_drawing)
      throw InputError(options.output, {}, "a drawing shows one automaton; --network goes with .tck and .xml");
    return network;
  }
  const auto product = [&] { return flatten(network, loading.max_product, loading.budget); };
  if (options.route == Route::flat || is_drawing || network.is_lone()) return product();
  if (auto flat = unless_too_large(product)) return std::move(*flat);
  return network;
}

/// Writes the automaton to `--output`, in the format of its extension (else TChecker's), or to standard output;
/// and its map from `source` to `--map-out`. Either both files appear or neither does.
void write_model(const Options& options, const Automaton& source, Converted converted) {
  if (is_tchecker_path(options.output)) warn_if_misnamed(options.output, ModelFormat::tchecker);
  const Format format = format_of(options.output).value_or(Format::tchecker);
  if (format < Format::dot) {  // a drawing can show any location as it is
    const ModelFormat written = format == Format::uppaal ? ModelFormat::uppaal : ModelFormat::tchecker;
    converted = writable_as(written, std::move(converted), shared_checker(options), print_message);
  }
  const Automaton& automaton = converted.automaton;
  const auto map = [&](std::ostream& out) {
    write_map(out, {converted.map}, as_network(locations_of(source)), as_network(locations_of(automaton)));
  };
  write_both(options, map, [&](std::ostream& out) { write_for_path(options.output, out, automaton); });
}

void write_model(const Options& options, const Network& source, const Network& target, const NetworkMap& map) {
  if (options.route != Route::network)
    print_message(source.file + ": note: the product is over its size limit, so the network is written per process");
  const bool is_xml = format_of(options.output) == Format::uppaal;
  if (!is_xml) warn_if_misnamed(options.output, ModelFormat::tchecker);
  const auto model = [&](std::ostream& out) {
    is_xml ? write_uppaal(out, target, print_message) : write_tchecker(out, target, print_message);
  };
  write_both(
      options, [&](std::ostream& out) { write_map(out, map, source, target); }, model);
}

/// Converting per process is wrong for some networks, so nothing is written without a proof.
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
    print_message(source->file + ": note: the conversion per process is proved on reachable states only");
  return Status::proved;
}

}  // namespace

bool is_tchecker_path(const std::string& path) {
  return format_of(path).value_or(Format::tchecker) == Format::tchecker;
}

void warn_if_misnamed(const std::string& path, ModelFormat format) {
  const bool is_xml = format == ModelFormat::uppaal;
  const Format own = is_xml ? Format::uppaal : Format::tchecker;
  const std::string start = path + ": warning: this file gets " + (is_xml ? "UPPAAL's XML" : "TChecker's format");
  if (extension_of(path) == ".xta" || extension_of(path) == ".ta") {
    print_message(start + "; for UPPAAL, choose the extension .xml");
  } else if (format_of(path).value_or(own) != own) {
    print_message(start + ", whatever its extension");
  }
}

void write_for_path(const std::string& path, std::ostream& out, const Automaton& automaton) {
  switch (format_of(path).value_or(Format::tchecker)) {
    case Format::tchecker: write_tchecker(out, automaton, print_message); break;
    case Format::uppaal: write_uppaal(out, automaton, print_message); break;
    case Format::dot: out << dot_of(automaton, Selection::all_of(automaton)); break;
    case Format::svg: out << svg_of(automaton, Selection::all_of(automaton)); break;
    case Format::tikz: out << tikz_of(automaton); break;
  }
}

Status run_transform(const Options& options, Worker& worker) {
  const Loading loading = loading_for(options);
  worker.end_after(loading.budget);
  auto model = load_for_output(options, loading);
  if (auto* network = std::get_if<Network>(&model))
    return transform_per_process(options, std::move(*network), loading, worker);
  Network flat = as_network(std::get<Automaton>(std::move(model)));
  const unsigned unrolling = unrolling_to_convert(shared_checker(options), flat, loading.budget).value_or(0);
  const Automaton source = as_automaton(std::move(flat));
  Converted converted = convert(options.conversions[0], source, unrolling, loading.budget);
  worker.hold();
  write_model(options, source, std::move(converted));
  return Status::proved;
}

Status run_convert(const Options& options, Worker& /*worker*/) {
  if (options.output != "-" && !format_of(options.output))
    throw InputError(options.output, {}, "the extension must be .tck, .xml, .dot, .svg or .tex");
  const auto model = load_for_output(options, loading_for(options));
  if (const auto* flat = std::get_if<Automaton>(&model)) {
    write_model(options, *flat, {*flat, namesake_map(*flat, *flat)});
  } else {
    const auto& network = std::get<Network>(model);
    write_model(options, network, network, namesake_map(network, network));
  }
  return Status::proved;
}

}  // namespace tacert
