// From the names that `--observe` gives to the integers and labels of a claim.

#include <fmt/format.h>

#include <algorithm>

#include "loading/uppaal_extras.hpp"
#include "matching/matcher.hpp"

namespace tacert {
namespace {

bool is_declared(const BySide<Party>& parties, const std::string& name) {
  return std::ranges::any_of(both_sides, [&](Side side) {
    return parties[side].network.variables.find(name.substr(0, name.find('['))) != nullptr;
  });
}

bool means_queries(const BySide<Party>& parties, const std::string& name) {
  return name == "queries" && !is_declared(parties, name);
}

/// An array whose cells start differently is a variable for each, and they have one name here.
std::pair<std::string, std::string> whole_local(const Network& network, Variable variable) {
  auto [owner, name] = local_name(network, variable->name);
  return {owner, name.substr(0, name.find('['))};
}

/// The labels of the file would be observed along with those that stand for locations.
void prepare_labels(Network& network, bool keeps_own) {
  for (Process& process : network.processes) {
    for (Location& location : process.locations) {
      if (!keeps_own) location.labels.clear();
      if (std::ranges::any_of(location.labels, [](const std::string& each) { return each.starts_with(location_mark); }))
        throw InputError(
            network.file, network.position(location.origin),
            fmt::format("a label that starts with '{}' cannot be observed beside locations", location_mark));
    }
  }
}

}  // namespace

void require_plain_instances(const Visibility& visibility, const Network& model) {
  const auto has_brackets = [](const std::string& name) { return name.find('(') != std::string::npos; };
  if (std::ranges::none_of(visibility.observe, has_brackets) && std::ranges::none_of(visibility.hide, has_brackets))
    return;
  for (const auto& [written, own] : renamed_processes(model)) {
    if (!has_brackets(written)) continue;
    throw InputError(model.file, {1, 1},
                     fmt::format("the process {} is called {} here, so --observe and --hide need tacert's names for "
                                 "the processes, without brackets",
                                 written, own));
  }
}

bool Matcher::names_location(const std::string& name) const {
  if (name.find('.') == std::string::npos || is_declared(parties_, name)) return false;
  const NamePattern pattern("--observe", name);
  return std::ranges::any_of(both_sides, [&](Side side) {
    const Party& party = parties_[side];
    const auto has_it = [&](ProcessId id) {
      return std::ranges::any_of(party.network.processes[id].locations, [&](const Location& each) {
        return pattern.matches_location(party.own_name(id), each.name);
      });
    };
    return !party.network.processes.ids().where(has_it).empty();
  });
}

bool Matcher::observes_locations() const {
  return std::ranges::any_of(naming_.visibility.observe, [&](const std::string& name) {
    return means_queries(parties_, name) ? !read_by_queries(network(Side::source)).locations.empty()
                                         : names_location(name);
  });
}

void Matcher::find_observed(CommonVariables& variables) {
  const Visibility& visibility = naming_.visibility;
  claim_.observed.labels = std::ranges::count(visibility.observe, "labels") > 0;
  if (claim_.observed.labels && is_declared(parties_, "labels"))
    claim_.notes.emplace_back(
        "The variable `labels` is not what --observe labels means. To observe it, give labels[0].");
  if (observes_locations()) {
    for (const Side side : both_sides) prepare_labels(parties_[side].network, claim_.observed.labels);
    claim_.observed.labels = true;
  }
  for (const std::string& name : visibility.observe) {
    if (means_queries(parties_, name)) {
      observe_queries(variables);
    } else if (names_location(name)) {
      const NamePattern pattern("--observe", name);
      const auto matches = [&](Side, const std::string& process, const std::string& location) {
        return pattern.matches_location(process, location);
      };
      if (observe_locations(matches, !pattern.has_star()) == 0 && !visibility.allows_missing) {
        throw InputError(network(Side::source).file, {1, 1},
                         fmt::format("cannot observe '{}': no such location has a partner in the other model", name));
      }
    } else if (name != "labels") {
      observe_integers(name, variables);
    }
  }
  std::set<Cell> known;
  std::erase_if(claim_.observed.integers, [&](const BySide<Cell>& each) { return !known.insert(each.source).second; });
}

void Matcher::observe_integers(const std::string& name, CommonVariables& variables) {
  const Network& source = network(Side::source);
  const bool is_plain = name.find_first_of(".*") == std::string::npos;
  if (is_declared(parties_, name) || (is_plain && !naming_.visibility.allows_missing)) {
    std::ranges::copy(variables.integers_named(name), std::back_inserter(claim_.observed.integers));
    return;
  }
  const NamePattern pattern("--observe", name);
  const std::size_t before = claim_.observed.integers.size();
  for (const Declaration& each : source.variables.declarations()) {
    const auto [owner, local] = whole_local(source, each.variable);
    const bool fits =
        pattern.matches(each.variable->name) || (!owner.empty() && pattern.matches_location(owner, local));
    if (fits && !(each.variable.is_clock() && pattern.has_star())) observe_as_written(each.variable, variables);
  }
  if (claim_.observed.integers.size() > before || naming_.visibility.allows_missing) return;
  throw InputError(
      source.file, {1, 1},
      fmt::format("cannot observe '{}': no location has that name, and no integer of the source{}", name,
                  name.ends_with(']')
                      ? "; for one cell give the name that reports have for it, as a[0], a_0 or P_a[0], counted from 0"
                      : suggestion_for(name, places_of({&source, &network(Side::target)}))));
}

/// The user means it as UPPAAL does. A namesake by tacert's names may be a global in one file and a local in the other.
void Matcher::observe_as_written(Variable variable, CommonVariables& variables) {
  const Network& source = network(Side::source);
  const Network& target = network(Side::target);
  const std::vector<BySide<Cell>> cells = variables.integers_named(variable->name);
  auto ours = whole_local(source, variable);
  const std::string head = ours.second.substr(0, ours.second.find('.'));
  // `P.n` may be a local in one file and a field in the other.
  const bool has_other_head = ours.first.empty() ? head != ours.second && processes_as_written(target).contains(head)
                                                 : declares(target, "", ours.first);
  if (partners_.contains(ours.first)) ours.first = partners_.at(ours.first);
  const Pairing& pairing = variables.pairing();
  // A target that has no such name, as a product has none, cannot mean something else by it.
  if ((has_other_head || declares(target, ours.first, head)) &&
      whole_local(target, cells.at(0).target.variable) != ours &&
      pairing.namesake(Side::source, pairing.find(Side::source, variable->name).value())) {
    throw InputError(
        source.file, source.variables.find(variable->name)->position,
        fmt::format("cannot observe '{0}': its namesake in the target is declared in another place; if that "
                    "is its partner, give the line 'variable {0} -> {0}' in a file with --map",
                    variable->name));
  }
  std::ranges::copy(cells, std::back_inserter(claim_.observed.integers));
}

void Matcher::observe_queries(CommonVariables& variables) {
  const Network& source = network(Side::source);
  const ReadByQueries read = read_by_queries(source);
  if (!read.has_queries && !naming_.visibility.allows_missing)
    throw InputError(source.file, {1, 1}, "cannot observe its queries: the file holds none");
  std::vector<std::string> clocks;
  for (const std::string& name : read.variables) {
    const Declaration* declared = source.variables.find(name);
    if (declared != nullptr && declared->variable.is_clock()) clocks.push_back(name);
    if (declared != nullptr && !declared->variable.is_clock()) observe_as_written(declared->variable, variables);
  }
  if (!clocks.empty()) {
    claim_.notes.push_back(fmt::format("The queries read the clock `{}`{}, and no clock is observed.", clocks[0],
                                       clocks.size() == 1 ? "" : fmt::format(" and {} more", clocks.size() - 1)));
  }
  const auto is_read = [&](Side side, const std::string& process, const std::string& location) {
    return side == Side::source && read.locations.contains({process, location});
  };
  observe_locations(is_read, true);
}

std::size_t Matcher::observe_locations(const IsWanted& is_wanted, bool is_needed) {
  std::size_t count = 0;
  for (const ProcessId id : network(Side::source).processes.ids()) {
    const BySide<std::string> owners{parties_.source.own_name(id), parties_.target.own_name(id)};
    std::vector<std::pair<Side, LocationId>> wanted;
    for (const Side side : both_sides) {
      for (const LocationId l : network(side).processes[id].locations.ids()) {
        if (is_wanted(side, owners[side], network(side).location(id, l).name)) wanted.emplace_back(side, l);
      }
    }
    if (wanted.empty()) continue;
    const Process own = locations(Side::source, id);
    Pairing pairing(NameKind::location, {names_of(own.locations), parties_.target.locations[id]},
                    network(Side::source).is_lone() ? BySide<std::string>() : owners);
    if (!has_idle_[id]) {
      given_.pair(pairing, owners);
      guess(pairing, {.parties = parties_, .processes{{id, id}}, .expected = &own});
    }
    for (const auto& [side, l] : wanted) count += label_pair(id, pairing, side, l, is_needed) ? 1U : 0U;
  }
  return count;
}

bool Matcher::label_pair(ProcessId process, const Pairing& locations, Side side, LocationId l, bool is_needed) {
  const std::optional<std::size_t> partner = locations.partner(side, l.index);
  if (!partner && is_needed) {
    const Location& own = network(side).location(process, l);
    throw InputError(
        network(side).file, network(side).position(own.origin),
        fmt::format("cannot observe '{}.{}': the {} has no partner for it; {}", parties_[side].own_name(process),
                    own.name, name_of(other(side)),
                    has_idle_[process] ? "observe just what both have, or give the model without that process first"
                                       : claim_.names.remedy()));
  }
  if (!partner) return false;
  const BySide<LocationId> pair = with_other(side, l, LocationId(*partner));
  const std::string label = location_mark + parties_.source.own_name(process) + "." +
                            network(Side::source).location(process, pair.source).name;
  if (std::ranges::count(network(Side::source).location(process, pair.source).labels, label) > 0) return true;
  for (const Side each : both_sides)
    parties_[each].network.processes[process].locations[pair[each]].labels.push_back(label);
  NameMatch all;
  locations.list_pairs(all);
  for (NamePair& each : all.pairs) {
    each.is_observed = each.source == locations.full_name(Side::source, pair.source.index);
    if (each.is_observed) claim_.names.pairs.push_back(each);
  }
  return true;
}

}  // namespace tacert
