#include "diff/observation.hpp"

#include <fmt/format.h>

#include "loading/uppaal_extras.hpp"
#include "matching/matcher.hpp"

namespace tacert {
namespace {

/// A process and one of its locations.
using Place = std::pair<std::string, std::string>;
using Places = std::set<Place>;

std::string dotted(const Place& place) { return place.first + "." + place.second; }

/// With something hidden, a `Matcher` pairs processes and never takes one side for the product of the other.
Naming by_processes(const Naming& naming, std::vector<std::string> observe = {}) {
  return {naming.map, naming.guess, {.observe = std::move(observe), .hide = {"tau"}}};
}

/// The processes and locations of two models, and which have partners.
struct Counterparts {
  Counterparts(BySide<const Network*> models, const Naming& given, const Loading& loading) {
    const Naming naming = by_processes(given);
    Matcher matcher(*models.source, *models.target, naming, loading, {Sharing::own_variables});
    for (const ProcessId id : matcher.network(Side::source).processes.ids()) {
      // An idle partner is in no file.
      const auto is_idle = [&](Side side) { return matcher.network(side).location(id, {}).origin == OriginId(); };
      for (const Side side : both_sides) {
        const std::string name = NetworkView(matcher.network(side)).name_of(id);
        for (const Location& each : matcher.network(side).processes[id].locations) all[side].emplace(name, each.name);
        if (is_idle(other(side)) && !matcher.network(side).processes[id].edges.empty())
          lone_processes[side].push_back(name);
      }
      if (!is_idle(Side::source) && !is_idle(Side::target)) add_locations(matcher, id);
    }
  }

  void add_locations(Matcher& matcher, ProcessId id) {
    const Process ours = matcher.locations(Side::source, id);
    matcher.pair_locations(id, ours);
    const BySide<Process> paired{ours, matcher.locations(Side::target, id)};
    const auto is_named = [&](Side side, LocationId l) {
      const Network& network = matcher.network(side);
      return std::ranges::none_of(origins_in(network, network.location(id, l).origin),
                                  [&](OriginId each) { return network.origins[each].is_unnamed; });
    };
    for (const Side side : both_sides) {
      const Network& network = matcher.network(side);
      const auto partners = locations_by_name(paired[other(side)]);
      for (const LocationId l : paired[side].locations.ids()) {
        const Place place(NetworkView(network).name_of(id), network.location(id, l).name);
        const auto partner = partners.find(paired[side].locations[l].name);
        if (partner == partners.end()) {
          if (network.location(id, l).committed) lone_committed[side].insert(place);
        } else if (is_named(side, l) && is_named(other(side), partner->second) &&
                   matcher.network(other(side)).location(id, partner->second).name == place.second) {
          named_by_both[side].insert(place);
        }
      }
    }
  }

  BySide<Places> all;
  BySide<Places> named_by_both;
  BySide<Places> lone_committed;
  BySide<std::vector<std::string>> lone_processes;
};

template <class Set>
Set united(BySide<Set> two) {
  two.source.merge(two.target);
  return std::move(two.source);
}

/// `P_*` for `P_12`.
std::string for_all_instances(const std::string& process) {
  const std::size_t end = process.find_last_not_of("0123456789_") + 1;
  return process.substr(0, end) + (end < process.size() && process[end] == '_' ? "_*" : "*");
}

/// Names and patterns for all of `wanted`, which match none of `others`.
std::vector<std::string> patterns_for(const Places& wanted, const Places& others) {
  std::vector<std::string> names;
  std::map<std::string, bool> tried;
  const auto serves = [&](const std::string& text) {
    const auto [entry, is_new] = tried.try_emplace(text);
    if (!is_new) return entry->second;
    const NamePattern pattern("--observe", text);
    const auto matches = [&](const Place& each) { return pattern.matches_location(each.first, each.second); };
    Budget::poll(wanted.size() + others.size());
    entry->second = std::ranges::none_of(others, matches) && std::ranges::count_if(wanted, matches) > 1;
    if (entry->second) names.push_back(text);
    return entry->second;
  };
  for (const auto& [process, location] : wanted) {
    const std::string instances = for_all_instances(process);
    const bool is_instance = instances != process + "*";
    const std::array patterns{std::string("*.*"), (is_instance ? instances : process) + ".*",
                              (is_instance ? instances : process) + "." + location, process + ".*"};
    if (std::ranges::none_of(patterns, serves)) names.push_back(dotted({process, location}));
  }
  return names;
}

Places without(Places all, const Places& some) {
  std::erase_if(all, [&](const Place& each) { return some.contains(each); });
  return all;
}

bool has_any_label(const Network& model) {
  return std::ranges::any_of(model.processes, [](const Process& process) {
    return std::ranges::any_of(process.locations, [](const Location& each) { return !each.labels.empty(); });
  });
}

/// Whether `--hide` would take it for a channel or an event.
bool names_steps(const Network& model, const std::string& name) {
  return name == "tau" || std::ranges::count(model.actions, name) > 0 ||
         std::ranges::any_of(model.channel_ends, [&](const auto& each) {
           return each.second.channel.substr(0, each.second.channel.find('[')) == name;
         });
}

class QueryObserver {
 public:
  QueryObserver(BySide<const Network*> models, const Naming& naming, const Loading& loading)
      : models_(models), naming_(naming), loading_(loading) {}

  ChosenObservation run(const Places& all) {
    const ReadByQueries read = read_by_queries(*models_.source);
    std::vector<std::string> names;
    for (const std::string& name : read.variables) {
      const Declaration* declared = models_.source->variables.find(name);
      // `--observe` has another meaning for that word.
      if (declared != nullptr && !declared->variable.is_clock()) names.push_back(name == "labels" ? "labels[0]" : name);
    }
    if (names.empty() && read.locations.empty()) return {};
    const auto is_reshaped = [&](const std::string& name) { return has_other_indices(name); };
    const bool is_whole =
        std::ranges::none_of(names, is_reshaped) && !is_declared("queries") && can_observe({"queries"});
    Places places = read.locations;
    if (!is_whole) {
      std::vector<std::string> each;
      std::ranges::partition_copy(names, std::back_inserter(result_.left_out), std::back_inserter(each), is_reshaped);
      std::ranges::transform(places, std::back_inserter(each), dotted);
      leave_out_lacking(each);
      const auto is_out = [&](const std::string& name) { return std::ranges::count(result_.left_out, name) > 0; };
      std::erase_if(names, is_out);
      for (const std::string& name : result_.left_out) add_common_cells(name, names);
      std::erase_if(places, [&](const Place& place) { return is_out(dotted(place)); });
    }
    std::ranges::move(patterns_for(places, without(all, places)), std::back_inserter(names));
    result_.description = "what the queries read: " + first_names(names, most_described);
    result_.names = {names, names};
    result_.is_by_queries = !names.empty();
    if (!is_whole) return std::move(result_);
    result_.names.source = {"queries"};
    const ReadByQueries theirs = read_by_queries(*models_.target);
    if (theirs.variables == read.variables && theirs.locations == read.locations) result_.names.target = {"queries"};
    return std::move(result_);
  }

 private:
  static constexpr std::size_t most_described = 8;

  bool is_declared(const std::string& name) const {
    return models_.source->variables.find(name) != nullptr || models_.target->variables.find(name) != nullptr;
  }

  bool can_observe(std::vector<std::string> names) const {
    const Naming naming = by_processes(naming_, std::move(names));
    try {
      const Matcher matcher(*models_.source, *models_.target, naming, loading_, {Sharing::own_variables});
      return true;
    } catch (const InputError&) {
      return false;
    }
  }

  /// The cells that both models have of a variable; none if either lacks it.
  Integer common_size(const std::string& name) const {
    const BySide<const Declaration*> own{models_.source->variables.find(name), models_.target->variables.find(name)};
    if (own.source == nullptr || own.target == nullptr) return 0;
    return std::min(own.source->variable->size, own.target->variable->size);
  }

  /// Cells are paired by their positions, so those of `v[2][3]` and `v[3][2]` would be the wrong ones.
  bool has_other_indices(const std::string& name) const {
    if (models_.source->format != models_.target->format) return false;
    const auto written = [&](const Network& model, Integer index) {
      const auto found =
          model.fuller_names.find({NameKind::variable, Cell{model.variables.find(name)->variable, index}.name()});
      return found == model.fuller_names.end() ? "" : found->second;
    };
    for (Integer index = 0, size = common_size(name); index < size; ++index) {
      if (written(*models_.source, index) != written(*models_.target, index)) return true;
    }
    return false;
  }

  /// Of an array that has got another size.
  void add_common_cells(const std::string& name, std::vector<std::string>& names) const {
    const Integer size = common_size(name);
    if (size == 0 || has_other_indices(name)) return;
    std::vector<std::string> cells;
    for (Integer index = 0; index < size; ++index) cells.push_back(fmt::format("{}[{}]", name, index));
    if (can_observe(cells)) std::ranges::move(cells, std::back_inserter(names));
  }

  /// By halves, as most have partners.
  void leave_out_lacking(std::span<const std::string> names) {
    if (names.empty() || can_observe({names.begin(), names.end()})) return;
    if (names.size() == 1) return result_.left_out.push_back(names[0]);
    leave_out_lacking(names.first(names.size() / 2));
    leave_out_lacking(names.subspan(names.size() / 2));
  }

  BySide<const Network*> models_;
  const Naming& naming_;
  const Loading& loading_;
  ChosenObservation result_;
};

}  // namespace

ChosenObservation default_observation(BySide<const Network*> models, const Naming& naming, const Loading& loading) {
  const Counterparts found(models, naming, loading);
  const Places all = united(found.all);
  ChosenObservation observation = QueryObserver(models, naming, loading).run(all);
  if (!observation.names.source.empty()) return observation;
  std::vector<std::string> names = patterns_for(found.named_by_both.source, without(all, united(found.named_by_both)));
  observation.description =
      names.empty() ? "no location, as the two have no name in common" : "the locations that both models name";
  // TChecker's queries are about labels.
  if (models.source->format == models.target->format &&
      (has_any_label(*models.source) || has_any_label(*models.target))) {
    observation.description = names.empty() ? "the labels" : observation.description + ", with their labels";
    names.emplace_back("labels");
  }
  if (models.source->format == ModelFormat::uppaal) {
    observation.description += read_by_queries(*models.source).has_queries
                                   ? "; the old queries read nothing that can be observed"
                                   : "; the old file holds no queries";
  }
  observation.names = {names, names};
  return observation;
}

std::vector<std::string> default_hiding(BySide<const Network*> models, const Naming& naming, const Loading& loading) {
  const Counterparts found(models, naming, loading);
  std::vector<std::string> names;
  for (const Side side : both_sides) {
    for (const std::string& name : found.lone_processes[side]) {
      const bool is_ambiguous = names_steps(*models.source, name) || names_steps(*models.target, name) ||
                                std::ranges::count(models[other(side)]->process_names, name) > 0 ||
                                name.find('.') != std::string::npos;
      names.push_back(is_ambiguous ? fmt::format("{}:{}", name_of(side), name) : name);
    }
    const Places& own = found.lone_committed[side];
    for (const std::string& name : patterns_for(own, without(found.all[side], own))) {
      const NamePattern pattern("--hide", name);
      const bool is_ambiguous = std::ranges::any_of(
          found.all[other(side)], [&](const Place& each) { return pattern.matches_location(each.first, each.second); });
      names.push_back(is_ambiguous ? fmt::format("{}:{}", name_of(side), name) : name);
    }
  }
  return names;
}

}  // namespace tacert
