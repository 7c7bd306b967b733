#include "loading/uppaal_extras.hpp"

#include "uppaal/extras.hpp"

namespace tacert {
namespace {

const UppaalExtras& extras_of(const Header& model) {
  static const UppaalExtras none;
  return model.uppaal_extras ? *model.uppaal_extras : none;
}

}  // namespace

ReadByQueries read_by_queries(const Header& model) {
  ReadByQueries all;
  for (const uppaal::Query& each : extras_of(model).queries) {
    all.has_queries |= !each.formula.empty();
    all.variables.insert(each.variables.begin(), each.variables.end());
    all.locations.insert(each.locations.begin(), each.locations.end());
  }
  return all;
}

std::pair<std::string, std::string> local_name(const Header& model, const std::string& variable) {
  const UppaalExtras& extras = extras_of(model);
  if (!extras.local_names.contains(variable)) return {};
  return {extras.owners.contains(variable) ? extras.owners.at(variable) : "", extras.local_names.at(variable)};
}

bool declares(const Header& model, const std::string& process, const std::string& name) {
  const auto& declared = extras_of(model).declared;
  return declared.contains(process) && declared.at(process).contains(name);
}

std::string without_process(const Header& model, const std::string& channel) {
  const std::size_t dot = channel.find('.');
  return extras_of(model).process_names.contains(channel.substr(0, dot)) ? channel.substr(dot + 1) : channel;
}

bool declares_channel(const Header& model, const Header& other, const std::string& channel) {
  std::string pattern = without_process(other, channel);
  const std::string process = pattern == channel ? "" : channel.substr(0, channel.find('.'));
  for (std::size_t open = pattern.find('['); open != std::string::npos; open = pattern.find('[', open + 1))
    pattern.erase(open + 1, pattern.find(']', open) - open - 1);
  const UppaalExtras& extras = extras_of(model);
  const auto owners = extras.channels.find(pattern);
  return owners != extras.channels.end() &&
         (owners->second.contains(process) || (!process.empty() && !extras.process_names.contains(process)));
}

const std::map<std::string, std::string>& processes_as_written(const Header& model) {
  return extras_of(model).process_names;
}

const std::map<std::string, std::string>& renamed_processes(const Header& model) {
  return extras_of(model).renamed_processes;
}

std::vector<std::string> opened_channels(const Header& model) { return extras_of(model).opened; }

}  // namespace tacert
