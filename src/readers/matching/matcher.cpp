#include "matching/matcher.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "loading/uppaal_extras.hpp"
#include "matching/products.hpp"
#include "matching/transients.hpp"
#include "product/product.hpp"
#include "terms/names.hpp"

namespace tacert {
namespace {

/// A target that only has fewer locations, or more, has no trouble with names.
void list_unmatched_locations(const Pairing& locations, NameMatch& match) {
  NameMatch found;
  for (const Side side : both_sides) {
    for (std::size_t thing = 0; thing < locations.names(side).size(); ++thing) {
      if (locations.is_free(side, thing)) locations.list_unmatched(side, thing, found);
    }
  }
  if (found.differs_in(NameKind::location))
    match.unmatched.insert(match.unmatched.end(), found.unmatched.begin(), found.unmatched.end());
}

/// It has no edge, so it changes nothing that its network does.
ProcessId add_idle(Party& party, const std::string& name, const std::string& location) {
  Network& network = party.network;
  if (network.is_lone()) {  // it may be a product, whose origins name other processes
    network.process_names = {party.own_name(lone)};
    for (Origin& origin : network.origins) {
      for (Origin::Part& part : origin.parts) part.process = lone;
    }
  }
  network.process_names.push_back(name);
  party.processes.push_back(name);
  party.locations.push_back({location});
  party.moves.push_back(false);
  return network.processes.add({{{.name = location, .initial = true}}, {}});
}

template <class Names>
void put_in_order(Names& names, const std::vector<ProcessId>& order) {
  Names all = std::exchange(names, {});
  for (const ProcessId id : order) names.push_back(std::move(all.at(id.index)));
}

std::string open_channels_text(BySide<const Network*> models) {
  constexpr std::size_t most_listed = 8;
  const BySide<std::vector<std::string>> open{opened_channels(*models.source), opened_channels(*models.target)};
  if (open.source.empty() && open.target.empty()) return "--open changes nothing, as each channel has a partner.";
  BySide<std::string> lists;
  for (const Side side : both_sides) lists[side] = open[side].empty() ? "none" : first_names(open[side], most_listed);
  return "The environment may join a channel without a partner at any time. " +
         (lists.source == lists.target ? fmt::format("Both sides have these: {}.", lists.source)
                                       : fmt::format("The source has {}; the target {}.", lists.source, lists.target));
}

/// `P(1)` is not called `P_1` in a file that has a template of that name too.
void pair_as_written(Pairing& processes, BySide<const Network*> models) {
  if (renamed_processes(*models.source).empty() && renamed_processes(*models.target).empty()) return;
  const std::map<std::string, std::string>& theirs = processes_as_written(*models.target);
  for (const auto& [written, name] : processes_as_written(*models.source)) {
    const auto source = processes.find(Side::source, name);
    const auto target = theirs.contains(written) ? processes.find(Side::target, theirs.at(written)) : std::nullopt;
    if (source && target) processes.pair_over_namesakes({*source, *target}, Pairing::Cause::namesake);
  }
}

bool is_urgent_under_condition(const Process& process) {
  return std::ranges::any_of(process.locations, [](const Location& each) { return each.urgent->op != Op::truth; });
}

}  // namespace

Matcher::Matcher(const Network& source, const Network& target, const Naming& naming, const Loading& loading,
                 Matching how)
    : naming_(naming),
      loading_(loading),
      parties_{Party(target.is_lone() ? flat_if_lone(source, loading.max_product, loading.budget) : source),
               Party(source.is_lone() ? flat_if_lone(target, loading.max_product, loading.budget) : target)},
      given_(naming.map),
      declared_(naming.map != nullptr ? source.variables : Variables()) {
  for (const Network* each : {&source, &target}) require_plain_instances(naming_.visibility, *each);
  claim_.matching = std::move(how);
  if (naming.nouns) claim_.nouns = *naming.nouns;
  claim_.names.guessing = static_cast<bool>(naming.guess);
  claim_.is_open = naming_.visibility.open;
  if (claim_.is_open) claim_.notes.push_back(open_channels_text({&source, &target}));
  // These speak of the processes, which a product does not have.
  if (naming_.visibility.hides() || observes_locations()) {
    place_partners(pair_processes());
  } else if (const auto product = as_product(parties_, given_)) {
    join_names(*product, nullptr);
  } else if (const Pairing processes = pair_processes(); const auto merged = as_merged(parties_, processes)) {
    join_names(*merged, &processes);
  } else {
    place_partners(processes);
  }
  pair_variables();
  share_events(parties_, pair_events(), given_, naming_.guess, claim_.names);
}

void Matcher::guess(Pairing& pairing, Surroundings surroundings) {
  if (naming_.guess) pairing.pair_guessed(naming_.guess(pairing, surroundings));
}

Pairing Matcher::pair_processes() {
  Pairing processes(NameKind::process, {parties_.source.processes, parties_.target.processes});
  given_.pair(processes);
  pair_as_written(processes, {&network(Side::source), &network(Side::target)});
  const BySide<std::vector<ProcessId>> movers{parties_.source.movers(), parties_.target.movers()};
  const auto is_free = [&](ProcessId id) { return processes.is_free(Side::source, id.index); };
  bool is_any_paired = false;
  for (const ProcessId id : parties_.source.moves.ids()) is_any_paired |= !is_free(id);
  // The name of a side's only process plays no part.
  if (!is_any_paired && movers.source.size() < 2 && movers.target.size() < 2) {
    const auto only = [&](Side side) { return movers[side].empty() ? 0 : movers[side][0].index; };
    processes.pair(only(Side::source), only(Side::target), Pairing::Cause::namesake);
  }
  guess(processes, {parties_});
  processes.list_pairs(claim_.names);
  // A process that only chooses its start has nothing but its locations to be known by.
  const auto only_starts = [&](Side side, ProcessId id) {
    return processes.is_free(side, id.index) && parties_[side].network.processes[id].edges.empty();
  };
  for (const ProcessId id : movers.source) {
    for (const ProcessId theirs : only_starts(Side::source, id) ? movers.target : std::vector<ProcessId>()) {
      if (!is_free(id) || !only_starts(Side::target, theirs) ||
          parties_.source.locations[id] != parties_.target.locations[theirs])
        continue;
      processes.pair(id.index, theirs.index, Pairing::Cause::joined);
      claim_.names.pairs.push_back(
          {NameKind::process, parties_.source.own_name(id), parties_.target.own_name(theirs), NamePair::Cause::joined});
    }
  }
  for (const ProcessId id : parties_.source.moves.ids()) {
    if (const auto partner = processes.partner(Side::source, id.index))
      partners_.emplace(parties_.source.own_name(id), parties_.target.own_name(ProcessId(*partner)));
  }
  return processes;
}

/// `processes` are those that have partners, where others are merged.
void Matcher::join_names(const Joining& joining, const Pairing* processes) {
  const std::string cause = joining.flattened
                                ? fmt::format("the {} is taken for a product of the {}'s processes",
                                              name_of(other(*joining.flattened)), name_of(*joining.flattened))
                                : "processes without a partner are taken to be merged into others";
  if (loading_.route == Route::network)
    throw InputError(network(Side::target).file, {1, 1}, "--network needs a partner for each process, but " + cause);
  claim_.notes.push_back(
      fmt::format("Locations and actions are matched by the names of the two products, since {}.", cause));
  if (processes != nullptr) {
    parties_.target.processes = processes->source_names_for_target();
    parties_.target.events = pair_events().source_names_for_target();
    for (const ProcessId id : parties_.source.moves.ids()) {
      if (const auto partner = processes->partner(Side::source, id.index))
        pair_locations({id, ProcessId(*partner)}, locations(Side::source, id));
    }
    claim_.names.unmatched.clear();
  }
  given_.keep_for_parts();
  join(parties_, joining, given_, claim_.names, loading_);
}

void Matcher::place_partners(const Pairing& processes) {
  BySide<std::vector<std::string>> alone;
  std::vector<ProcessId> order;
  FreshNames names;
  parties_.target.processes = processes.source_names_for_target();
  const auto idle_partner = [&](Side side, ProcessId id) {
    const Party& party = parties_[side];
    if (party.moves[id]) processes.list_unmatched(side, id.index, claim_.names);
    alone[side].push_back(party.own_name(id));
    std::string name = alone[side].back();
    while (processes.find(other(side), name) || names.is_taken(name)) name += '_';
    names.reserve(name);
    return add_idle(parties_[other(side)], name, start_of(party.network.processes[id]));
  };
  const BySide<std::size_t> counts{processes.names(Side::source).size(), processes.names(Side::target).size()};
  for (std::size_t source = 0; source < counts.source; ++source) {
    const auto partner = processes.partner(Side::source, source);
    order.push_back(partner ? ProcessId(*partner) : idle_partner(Side::source, ProcessId(source)));
    has_idle_.push_back(!partner);
  }
  std::vector<ProcessId> paired = order;
  std::erase_if(paired, [&](ProcessId id) { return id.index >= counts.target; });
  if (!std::ranges::is_sorted(paired))
    claim_.notes.emplace_back("The two declare their processes in different orders. They are matched by their names.");
  for (std::size_t target = 0; target < counts.target; ++target) {
    if (processes.partner(Side::target, target)) continue;
    idle_partner(Side::target, ProcessId(target));
    order.emplace_back(target);
    has_idle_.push_back(true);
  }
  for (const Side side : both_sides) {
    claim_.matching.declared[side].resize(counts[side]);
    if (alone[side].empty() || naming_.visibility.hides()) continue;
    claim_.notes.push_back(fmt::format("Processes that only the {} has get a partner that does nothing: {}.",
                                       name_of(side), fmt::join(alone[side], ", ")));
  }
  for (std::size_t place = 0; place < order.size(); ++place) {
    if (place < counts.source) claim_.matching.declared.source[place] = ProcessId(place);
    if (order[place].index < counts.target) claim_.matching.declared.target[order[place].index] = ProcessId(place);
  }
  Party& target = parties_.target;
  target.network = in_order(std::move(target.network), order);
  put_in_order(target.processes, order);
  put_in_order(target.locations, order);
  put_in_order(target.moves, order);
}

void Matcher::pair_variables() {
  CommonVariables& variables = variables_.emplace(BySide<Network*>{&parties_.source.network, &parties_.target.network},
                                                  given_.mention(NameKind::variable), claim_.matching.scope);
  given_.pair(variables.pairing());
  const bool has_own = claim_.matching.sharing == Sharing::own_variables;
  const std::vector<std::string>& observe = naming_.visibility.observe;
  if (has_own && observe.empty()) return;
  variables.pair_dotted(claim_.notes);
  if (naming_.visibility.hides() || !observe.empty()) variables.pair_as_written(partners_);
  const auto is_no_integer = [&](const std::string& name) { return name == "labels" || names_location(name); };
  guess(variables.pairing(), {parties_, &variables, !std::ranges::all_of(observe, is_no_integer)});
  find_observed(variables);
  if (has_own) {
    variables.pairing().list_pairs(claim_.names);
    std::set<std::string> names;
    for (const BySide<Cell>& each : claim_.observed.integers)
      names.insert({each.source.name(), each.source.variable->name});
    std::erase_if(claim_.names.pairs, [&](const NamePair& each) {
      return each.kind == NameKind::variable && !names.contains(each.source);
    });
    return;
  }
  if (claim_.observed.integers.empty()) variables.part_unlike_transients();
  variable_faults_ = variables.unify(claim_.names, claim_.notes);
  if (variable_faults_) return;
  for (BySide<Cell>& each : claim_.observed.integers) {
    const Expr common = variables.in_source(cell(each.source));
    each.source = each.target = {common.variable(), common[0]->value};
  }
}

Pairing Matcher::pair_events() {
  Pairing events(NameKind::action, {parties_.source.events, parties_.target.events});
  given_.pair(events);
  guess(events, {parties_});
  events.list_pairs(claim_.names);
  return events;
}

Process Matcher::locations(Side side, ProcessId process) const {
  Process named{network(side).processes[process].locations, {}};
  for (const LocationId id : named.locations.ids())
    named.locations[id].name = parties_[side].locations[process][id.index];
  return named;
}

void Matcher::pair_locations(ProcessId process, const Process& expected) {
  has_paired_locations_ = true;
  if (!has_idle_.has(process) || !has_idle_[process]) pair_locations({process, process}, expected);
}

void Matcher::pair_locations(BySide<ProcessId> processes, const Process& expected) {
  const BySide<std::string> owners{parties_.source.own_name(processes.source),
                                   parties_.target.own_name(processes.target)};
  std::vector<std::string>& names = parties_.target.locations[processes.target];
  Pairing locations(NameKind::location, {names_of(expected.locations), std::move(names)},
                    network(Side::source).is_lone() ? BySide<std::string>() : owners);
  given_.pair(locations, owners);
  guess(locations, {.parties = parties_, .processes = processes, .expected = &expected});
  locations.list_pairs(claim_.names);
  list_unmatched_locations(locations, claim_.names);
  names = locations.source_names_for_target();
}

/// Throws for a line of the map that has paired nothing, and `VariablesDiffer`.
void Matcher::conclude() {
  NameMatch& names = claim_.names;
  if (claim_.matching.sharing == Sharing::own_variables) {
    names.forget(NameKind::location);
  } else {
    given_.require_all_used({network(Side::source).file, network(Side::target).file}, has_paired_locations_);
  }
  std::set<std::string> observed;
  for (const NamePair& each : names.pairs) {
    if (each.is_observed) observed.insert(each.line());
  }
  std::erase_if(names.pairs, [&](const NamePair& each) { return !each.is_observed && observed.contains(each.line()); });
  std::ranges::stable_sort(names.pairs, {}, &NamePair::kind);
  if (variable_faults_) {
    std::string message =
        *variable_faults_ + "\nThe map keeps clocks and integers as they are, so both files must declare them alike.";
    if (!names.unmatched.empty()) {
      message += fmt::format(" Only one side has these names; {}:\n  {}", names.remedy(),
                             fmt::join(names.unmatched_lists(), "\n  "));
    }
    throw VariablesDiffer(message, std::move(names));
  }
}

Claim Matcher::finish(Criterion criterion, NetworkMap map) {
  conclude();
  const bool has_own = claim_.matching.sharing == Sharing::own_variables;
  const bool has_states = naming_.map != nullptr && naming_.map->gives_states() && !has_own;
  if (has_states) {
    for (const ProcessId id : map.ids())
      map[id] = namesake_map(locations(Side::source, id), locations(Side::target, id));
  }
  claim_.criterion = criterion;
  claim_.map = std::move(map);
  Network& source = parties_.source.network;
  Network& target = parties_.target.network;
  std::multimap<std::string, std::string> renamed;
  for (std::size_t index = 0; index < parties_.target.events.size(); ++index)
    renamed.emplace(target.actions.at(index), parties_.target.events[index]);
  target = (has_own ? align_actions : align)(std::move(target), source);
  if (naming_.visibility.hides())
    claim_.hiding = hiding_of(naming_.visibility, {&source, &target}, renamed, claim_.names);
  claim_.source = std::make_shared<const Network>(std::move(source));
  claim_.target = std::make_shared<const Network>(std::move(target));

  // A lone process has the locations that no edge leads to, and may be urgent under a condition. No network does
  // either.
  const BySide<std::vector<ProcessId>>& own = claim_.matching.declared;
  const auto is_flat_only = [&](Side side) {
    return own[side].size() == 1 &&
           (claim_.matching.scope == Scope::all || is_urgent_under_condition(claim_.process(side, own[side][0])));
  };
  const bool maps_products = has_states && naming_.map->is_for_product_of(*claim_.source);
  if (!claim_.is_flat() && (maps_products || std::ranges::any_of(both_sides, is_flat_only))) {
    if (claim_.hiding)
      throw InputError(claim_.target->file, {1, 1}, "these two can be compared only as products, which hide no steps");
    if (loading_.route == Route::network) {
      throw InputError(claim_.target->file, {1, 1},
                       maps_products ? "--network needs a map of processes, but this one relates the products: start "
                                       "its lines with PROCESS.LOCATION"
                                     : "--network cannot compare a single process with a network here");
    }
    claim_ = products_of(claim_, loading_).claim;
  }
  if (has_own) return std::move(claim_);
  if (has_states) {
    std::erase_if(claim_.names.unmatched, [](const UnmatchedName& each) { return each.kind == NameKind::location; });
    claim_.map = naming_.map->states(std::move(claim_.map), *claim_.source, *claim_.target, declared_);
    for (StateMap& each : claim_.map) {
      for (std::vector<MapCase>& cases : each) {
        for (MapCase& one : cases) one.when = variables_.value().in_source(one.when);
      }
    }
  }
  return without_transients(std::move(claim_));
}

}  // namespace tacert
