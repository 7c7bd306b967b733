#include "cli/two_models.hpp"

#include "checks/warnings.hpp"
#include "guessing/guess_names.hpp"
#include "io/files.hpp"

namespace tacert {

TwoModels::TwoModels(const Options& options, const std::string& model, const Loading& loading)
    : originals{{read_file(model), std::nullopt}, std::nullopt, options.observe},
      source(load_network({model, originals.models.source.value()}, loading)),
      target(options.target.empty()
                 ? source
                 : load_network({options.target, originals.models.target.emplace(read_file(options.target))}, loading)),
      options_(options) {
  if (!options.map.empty()) map_.emplace(map_text_.emplace(options.map, originals.map.emplace(read_file(options.map))));
  if (options.certificate.empty()) {
    originals = {};
  } else if (options.target.empty()) {
    originals.models.target = originals.models.source;
  }
}

Naming TwoModels::naming() const {
  return {map_ ? &*map_ : nullptr, options_.guess_names ? Guess(guess_names) : Guess(), options_.observe};
}

void TwoModels::warn_of_false_starts(Claim& claim) const {
  if (options_.names_semantics || claim.conversion) return;
  for (const Network* each : {&source, &target}) {
    if (auto line = warning_of_false_start(*each)) claim.own_warnings.push_back(std::move(*line));
  }
}

void TwoModels::keep(const NameMatch& names, Results& results) const {
  if (options_.map_output.empty()) return;
  const std::string text = MapFile::keeping(names, naming().map);
  if (options_.map_output == "-") return results.print(text);
  Staged file(options_.map_output, Staged::Kind::file);
  file.write(text);
  file.commit();
}

}  // namespace tacert
