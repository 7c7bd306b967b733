#include "loading/uppaal_extras.hpp"

#include "uppaal/extras.hpp"

namespace tacert {

ReadByQueries read_by_queries(const Header& model) {
  ReadByQueries all;
  if (!model.uppaal_extras) return all;
  for (const uppaal::Query& each : model.uppaal_extras->queries) {
    all.has_queries |= !each.formula.empty();
    all.variables.insert(each.variables.begin(), each.variables.end());
    all.locations.insert(each.locations.begin(), each.locations.end());
  }
  return all;
}

std::string owner_of(const Header& model, const std::string& variable) {
  const auto& extras = model.uppaal_extras;
  return extras && extras->owners.contains(variable) ? extras->owners.at(variable) : "";
}

std::vector<std::string> opened_channels(const Header& model) {
  return model.uppaal_extras ? model.uppaal_extras->opened : std::vector<std::string>();
}

}  // namespace tacert
