#include "cli/two_models.hpp"

#include "checks/warnings.hpp"
#include "io/files.hpp"

namespace tacert {

TwoModels::TwoModels(const Options& options, const std::string& model, const Loading& loading)
    : source(load_network(load_text(model), loading)),
      target(options.target.empty() ? source : load_network(load_text(options.target), loading)),
      options_(options) {
  if (!options.map.empty()) map_.emplace(map_text_.emplace(load_text(options.map)));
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
