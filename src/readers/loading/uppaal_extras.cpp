#include "loading/uppaal_extras.hpp"

#include <algorithm>

#include "uppaal/extras.hpp"

namespace tacert {
namespace {

const UppaalExtras& extras_of(const Header& model) {
  static const UppaalExtras none;
  return model.uppaal_extras ? *model.uppaal_extras : none;
}

/// A channel as `P(1).done[0]`, taken apart.
struct ChannelName {
  ChannelName(const Header& model, const std::string& written) : cell(written) {
    const std::size_t dot = written.find('.');
    // A global record has a dot too.
    if (dot != std::string::npos && owners(model, written.substr(dot + 1)).contains(written.substr(0, dot))) {
      process = written.substr(0, dot);
      cell = written.substr(dot + 1);
    }
  }

  static std::string without_indices(std::string name) {
    for (std::size_t open = name.find('['); open != std::string::npos; open = name.find('['))
      name.erase(open, name.find(']', open) - open + 1);
    return name;
  }

  static const std::set<std::string>& owners(const Header& model, const std::string& name) {
    static const std::set<std::string> none;
    const auto& channels = extras_of(model).channels;
    const auto found = channels.find(without_indices(name));
    return found == channels.end() ? none : found->second;
  }

  bool keeps_scope_in(const Header& model) const { return owners(model, cell).contains(process); }

  /// In any shape, and in its own scope or one that it may have moved to.
  bool is_declared_in(const Header& model, const Header& own) const {
    const std::set<std::string>& before = owners(own, cell);
    const bool is_global_or_renamed = !extras_of(model).process_names.contains(process);
    return std::ranges::any_of(owners(model, cell), [&](const std::string& owner) {
      return owner == process || owner.empty() || (is_global_or_renamed && !before.contains(owner));
    });
  }

  std::string process;
  std::string cell;
};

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

bool are_distinct_channels(const Header& one, const std::string& its, const Header& other, const std::string& theirs) {
  const ChannelName first(one, its);
  const ChannelName second(other, theirs);
  if (ChannelName::without_indices(first.cell) != ChannelName::without_indices(second.cell))
    return first.is_declared_in(other, one) && second.is_declared_in(one, other);
  const bool is_shadowed =
      first.process.empty() != second.process.empty() && first.keeps_scope_in(other) && second.keeps_scope_in(one);
  return is_shadowed ||
         (first.cell != second.cell && std::ranges::count(first.cell, '[') == std::ranges::count(second.cell, '['));
}

const std::map<std::string, std::string>& processes_as_written(const Header& model) {
  return extras_of(model).process_names;
}

const std::map<std::string, std::string>& renamed_processes(const Header& model) {
  return extras_of(model).renamed_processes;
}

std::vector<std::string> opened_channels(const Header& model) { return extras_of(model).opened; }

}  // namespace tacert
