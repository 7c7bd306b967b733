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

std::pair<std::string, std::string> local_name(const Header& model, const std::string& variable) {
  const auto& extras = model.uppaal_extras;
  if (!extras || !extras->local_names.contains(variable)) return {};
  return {extras->owners.contains(variable) ? extras->owners.at(variable) : "", extras->local_names.at(variable)};
}

bool declares(const Header& model, const std::string& process, const std::string& name) {
  const auto& extras = model.uppaal_extras;
  return extras && extras->declared.contains(process) && extras->declared.at(process).contains(name);
}

std::map<std::string, std::string> processes_as_written(const Header& model) {
  return model.uppaal_extras ? model.uppaal_extras->process_names : std::map<std::string, std::string>();
}

std::map<std::string, std::string> renamed_processes(const Header& model) {
  return model.uppaal_extras ? model.uppaal_extras->renamed_processes : std::map<std::string, std::string>();
}

std::vector<std::string> opened_channels(const Header& model) {
  return model.uppaal_extras ? model.uppaal_extras->opened : std::vector<std::string>();
}

}  // namespace tacert
