#include "matching/joined_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "product/product.hpp"

namespace tacert {
namespace {

using NameSet = std::unordered_set<std::string>;

/// A product can have millions of locations.
constexpr std::size_t most_listed_joined = 1'000;

/// With each process in its first initial location, by the names that `given` has for them on the other side.
std::string joined_start(const Party& party, const std::vector<ProcessId>& processes, Side side,
                         const GivenNames& given) {
  std::vector<std::string_view> starts;
  starts.reserve(processes.size());
  for (const ProcessId id : processes)
    starts.push_back(given.location_across(side, party.own_name(id), start_of(party.network.processes[id])));
  return fmt::to_string(fmt::join(starts, "_"));
}

/// `P_a` for each event a of each of these processes P.
NameSet joined_events(const Party& party, const std::vector<ProcessId>& processes) {
  NameSet joined;
  for (const ProcessId id : processes) {
    for (const ActionId event : party.events_of(id))
      joined.insert(party.own_name(id) + "_" + party.events[event.index]);
  }
  return joined;
}

/// Whether `name` is one of `parts`, or starts with one and an underscore.
bool starts_with_any(const std::string& name, const NameSet& parts) {
  for (std::size_t end = name.find('_'); end != std::string::npos; end = name.find('_', end + 1)) {
    if (parts.contains(name.substr(0, end))) return true;
  }
  return parts.contains(name);
}

/// The process that may be the product of `side`. Any others must be idle, and have no partner.
std::optional<ProcessId> candidate(const BySide<Party>& parties, Side side, const GivenNames& given) {
  const Party& theirs = parties[other(side)];
  const std::vector<ProcessId> movers = theirs.movers();
  if (movers.size() > 1) return std::nullopt;
  const ProcessId flat = movers.empty() ? lone : movers[0];
  const NameSet names(parties[side].processes.begin(), parties[side].processes.end());
  const auto is_shared = [&](ProcessId id) {
    const std::string name = theirs.own_name(id);
    return id != flat && (names.contains(name) || given.mention(NameKind::process, other(side), name));
  };
  return std::ranges::any_of(theirs.moves.ids().all(), is_shared) ? std::nullopt : std::optional(flat);
}

/// The processes of which the start of `flat` joins the starts. A conversion may start in a copy NAME_u.
std::optional<std::vector<ProcessId>> joined_in_start(const Party& ours, const Process& flat, Side side,
                                                      const GivenNames& given) {
  NameSet starts;
  NameSet copied_starts;
  for (const Location& each : flat.locations) {
    if (!each.initial || given.mention(NameKind::location, other(side), each.name)) continue;
    starts.insert(each.name);
    copied_starts.insert(each.name.substr(0, each.name.rfind('_')));
  }
  const GivenNames none(nullptr);
  for (const NameSet* names : {&starts, &copied_starts}) {
    for (const GivenNames* lines : {&given, &none}) {
      for (const std::vector<ProcessId>& processes : {ours.moves.ids().all(), ours.movers()}) {
        if (processes.size() > 1 && names->contains(joined_start(ours, processes, side, *lines))) return processes;
      }
    }
  }
  return std::nullopt;
}

/// The processes of `side` that the names of the other side's `flat` are made of, if it is their product.
std::optional<std::vector<ProcessId>> flattened_in(const BySide<Party>& parties, Side side, ProcessId flat,
                                                   const GivenNames& given) {
  const Party& ours = parties[side];
  const Party& theirs = parties[other(side)];
  const std::vector<ProcessId> all = ours.moves.ids().all();
  const NameSet plain(ours.events.begin(), ours.events.end());
  const NameSet joined = joined_events(ours, all);
  bool has_plain_event = false;
  bool has_joined_event = false;
  for (const ActionId event : theirs.events_of(flat)) {
    const std::string& name = theirs.events[event.index];
    if (given.mention(NameKind::action, other(side), name)) continue;
    has_plain_event |= plain.contains(name);
    has_joined_event |= !plain.contains(name) && starts_with_any(name, joined);
  }
  const NameSet places(theirs.locations[flat].begin(), theirs.locations[flat].end());
  const bool has_plain_start =
      std::ranges::any_of(all, [&](ProcessId id) { return places.contains(joined_start(ours, {id}, side, given)); });
  // A location that is only spelled like a vector must not outweigh the events.
  const bool is_one_process = ours.movers().size() < 2;
  if (!has_plain_start && (has_joined_event || !has_plain_event || !is_one_process)) {
    if (auto named = joined_in_start(ours, theirs.network.processes[flat], side, given)) return named;
  }
  if (has_joined_event) return all;
  // With nothing in common, only lines or guesses about the product's names can pair the two.
  return is_one_process || has_plain_start || has_plain_event ? std::nullopt : std::optional(ours.movers());
}

/// Whether the other side's events or its start have the names of the processes `left_over` joined into them.
bool is_merged(const BySide<Party>& parties, Side side, const std::vector<ProcessId>& left_over,
               const Joining& joining) {
  if (left_over.empty()) return false;
  const GivenNames none(nullptr);
  const auto start = [&](Side of) { return joined_start(parties[of], joining.joined[of], of, none); };
  if (joining.joined[side].size() > joining.joined[other(side)].size() && start(side) == start(other(side)))
    return true;
  const NameSet parts = joined_events(parties[side], left_over);
  for (const std::string& name : joined_events(parties[other(side)], joining.joined[other(side)])) {
    if (starts_with_any(name, parts) && !parts.contains(name)) return true;
    for (std::size_t at = name.find('_'); at != std::string::npos; at = name.find('_', at + 1)) {
      if (starts_with_any(name.substr(at + 1), parts)) return true;
    }
  }
  return false;
}

/// The names of one side's product.
class Namer {
 public:
  Namer(const Party& party, const Product& product, const Joining& joining, Side side)
      : party_(party),
        product_(product),
        joined_(joining.joined[side]),
        is_one_automaton_(joining.flattened == other(side)),
        ranks_(party.moves.size(), SIZE_MAX) {
    order_ = joined_;
    for (const BySide<ProcessId>& each : joining.intact) order_.push_back(each[side]);
    for (std::size_t rank = 0; rank < order_.size(); ++rank) ranks_[order_[rank]] = rank;
  }

  std::vector<std::string> names(NameKind kind) const {
    const bool of_actions = kind == NameKind::action;
    if (party_.network.is_lone()) return of_actions ? party_.events : party_.locations[lone];
    return joined_names(of_actions ? product_.events.size() : product_.vectors.size(), [&](std::size_t index) {
      return of_actions ? parts(product_.events[ActionId(index)]) : parts(product_.vectors[LocationId(index)]);
    });
  }

  /// As `P@a:Q@b` or `P.l:Q.m`, in the file's own names.
  std::string text(NameKind kind, std::size_t index) const {
    const Network& network = party_.network;
    std::vector<std::string> texts;
    if (kind == NameKind::action) {
      if (network.is_lone()) return network.actions[ActionId(index)];
      for (const auto& [id, event] : product_.events[ActionId(index)])
        texts.push_back(party_.own_name(id) + "@" + network.actions[event]);
    } else {
      if (network.is_lone()) return network.location(lone, LocationId(index)).name;
      for (const ProcessId id : order_)
        texts.push_back(party_.own_name(id) + "." + network.location(id, product_.vectors[LocationId(index)][id]).name);
    }
    return fmt::to_string(fmt::join(texts, ":"));
  }

 private:
  /// No name has a colon, so it keeps the parts of an intact process from running into others.
  void add(NameParts& parts, ProcessId id, std::string_view name) const {
    if (ranks_[id] >= joined_.size()) parts.emplace_back(":");
    parts.push_back(name);
  }

  NameParts parts(Events taking) const {
    Budget::poll(taking.size());
    std::ranges::stable_sort(taking, {}, [&](const auto& each) { return ranks_[each.first]; });
    NameParts parts;
    for (const auto& [id, event] : taking) {
      if (!is_one_automaton_ || id != joined_[0]) add(parts, id, party_.processes[id.index]);
      add(parts, id, party_.events[event.index]);
    }
    return parts;
  }

  NameParts parts(const LocationVector& vector) const {
    Budget::poll(vector.size());
    NameParts parts;
    for (const ProcessId id : order_) add(parts, id, party_.locations[id][vector[id].index]);
    // The product also has locations that no run reaches, and in those an idle process may have moved.
    for (const ProcessId id : vector.ids()) {
      if (ranks_[id] == SIZE_MAX && !party_.network.location(id, vector[id]).initial)
        add(parts, id, party_.locations[id][vector[id].index]);
    }
    return parts;
  }

  const Party& party_;
  const Product& product_;
  const std::vector<ProcessId>& joined_;
  bool is_one_automaton_;
  std::vector<ProcessId> order_;
  Table<ProcessId, std::size_t> ranks_;
};

/// The lines of the map rename the parts of the network, so that its joined names become those of the other file.
void rename_parts(Party& party, Side side, const BySide<Product>& products, GivenNames& given, NameMatch& match) {
  const BySide<std::vector<std::string>> actions{products.source.automaton.actions, products.target.automaton.actions};
  const BySide<std::vector<std::string>> locations{names_of(products.source.automaton.locations),
                                                   names_of(products.target.automaton.locations)};
  given.rename(NameKind::process, side, party.processes, actions, match);
  given.rename(NameKind::action, side, party.events, actions, match);
  for (const ProcessId id : party.moves.ids()) {
    given.rename(NameKind::location, side, party.locations[id], locations, match,
                 with_other(side, party.own_name(id), party.processes[id.index]));
  }
}

void list_joined(NameKind kind, const BySide<Namer>& namers, const BySide<std::vector<std::string>>& names,
                 const GivenNames& given, NameMatch& match) {
  const std::size_t count = std::min(names.source.size(), most_listed_joined);
  std::unordered_map<std::string_view, std::size_t> sources;
  for (std::size_t source = 0; source < count; ++source) sources.emplace(names.source[source], source);
  for (std::size_t target = 0; target < names.target.size(); ++target) {
    const std::string& name = names.target[target];
    const auto source = sources.find(name);
    if (source == sources.end() || given.mention(kind, Side::source, name) || given.mention(kind, Side::target, name))
      continue;
    NamePair pair{kind, namers.source.text(kind, source->second), namers.target.text(kind, target),
                  NamePair::Cause::joined};
    if (pair.source != pair.target) match.pairs.push_back(std::move(pair));
  }
}

}  // namespace

std::optional<Joining> as_product(const BySide<Party>& parties, const GivenNames& given) {
  for (const Side side : both_sides) {
    const std::optional<ProcessId> flat =
        parties[side].network.is_lone() ? std::nullopt : candidate(parties, side, given);
    if (!flat) continue;
    if (auto named = flattened_in(parties, side, *flat, given))
      return Joining{with_other(side, std::move(*named), {*flat}), {}, side};
  }
  return std::nullopt;
}

std::optional<Joining> as_merged(const BySide<Party>& parties, const Pairing& processes) {
  const auto own_names = [&](Side side, ProcessId id) {
    const Party& party = parties[side];
    std::pair<NameSet, NameSet> names{{party.locations[id].begin(), party.locations[id].end()}, {}};
    for (const ActionId event : party.events_of(id)) names.second.insert(party.events[event.index]);
    return names;
  };
  BySide<std::vector<ProcessId>> left_over;
  for (const Side side : both_sides) {
    left_over[side] = parties[side].movers();
    std::erase_if(left_over[side], [&](ProcessId id) { return processes.partner(side, id.index).has_value(); });
  }
  if (left_over.source.empty() && left_over.target.empty()) return std::nullopt;
  Joining joining{left_over};
  for (const ProcessId id : parties.source.moves.ids()) {
    const auto partner = processes.partner(Side::source, id.index);
    if (!partner) continue;
    const BySide<ProcessId> pair{id, ProcessId(*partner)};
    if (own_names(Side::source, id) == own_names(Side::target, pair.target)) {
      joining.intact.push_back(pair);
    } else {
      for (const Side side : both_sides) joining.joined[side].push_back(pair[side]);
    }
  }
  for (const Side side : both_sides) std::ranges::sort(joining.joined[side]);
  const auto has_merged = [&](Side side) { return is_merged(parties, side, left_over[side], joining); };
  return std::ranges::any_of(both_sides, has_merged) ? std::optional(joining) : std::nullopt;
}

void join(BySide<Party>& parties, const Joining& joining, GivenNames& given, NameMatch& match, const Loading& loading) {
  BySide<Product> products{product_of(parties.source.network, loading.max_product, loading.budget),
                           product_of(parties.target.network, loading.max_product, loading.budget)};
  if (const auto side = joining.flattened) rename_parts(parties[*side], *side, products, given, match);
  const BySide<Namer> namers{{parties.source, products.source, joining, Side::source},
                             {parties.target, products.target, joining, Side::target}};
  BySide<std::vector<std::string>> actions{namers.source.names(NameKind::action),
                                           namers.target.names(NameKind::action)};
  BySide<std::vector<std::string>> locations{namers.source.names(NameKind::location),
                                             namers.target.names(NameKind::location)};
  list_joined(NameKind::action, namers, actions, given, match);
  list_joined(NameKind::location, namers, locations, given, match);
  for (const Side side : both_sides) {
    Network flat = as_network(std::move(products[side].automaton));
    flat.fuller_names = std::move(parties[side].network.fuller_names);
    parties[side] = Party(std::move(flat));
    parties[side].events = std::move(actions[side]);
    parties[side].locations[lone] = std::move(locations[side]);
  }
}

}  // namespace tacert
