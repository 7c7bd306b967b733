// A claim in words. They come from the question alone, so `recheck` states just what it has checked.

#include <fmt/format.h>

#include <algorithm>

#include "matching/claim.hpp"
#include "matching/pairing.hpp"
#include "matching/visibility.hpp"
#include "terms/automata.hpp"

namespace tacert {
namespace {

/// Each once, in the order in which they first come.
std::vector<std::string> distinct(std::vector<std::string> names) {
  std::set<std::string> seen;
  std::erase_if(names, [&](const std::string& each) { return !seen.insert(each).second; });
  return names;
}

std::vector<std::string> all_labels(const Question& question) {
  std::vector<std::string> labels;
  for (const Side side : both_sides) {
    for (const Process& process : as_stated(question).network(side).processes) {
      for (const Location& each : process.locations) std::ranges::copy(each.labels, std::back_inserter(labels));
    }
  }
  return distinct(std::move(labels));
}

std::string channel_name(const Question& question, ActionId action) {
  const std::string& name = question.target->actions[action];
  for (const Side side : both_sides) {
    const auto& ends = question.network(side).channel_ends;
    if (const auto found = ends.find(name); found != ends.end()) return found->second.channel;
  }
  return name;
}

/// An array counts as one name if all its cells are observed.
std::vector<std::string> observed_names(const Question& question) {
  const Observed& observed = question.observed;
  std::unordered_map<Variable, Integer, Hash> cells;
  for (const auto& [own, partner] : observed.integers) cells[own.variable] += own.name() == partner.name() ? 1 : 0;
  std::vector<std::string> names;
  for (const auto& [own, partner] : observed.integers) {
    const bool is_whole = cells[own.variable] == own.variable->size;
    if (own.name() != partner.name()) {
      names.push_back(own.name() + " as " + partner.name());
    } else if (!is_whole || own.index == 0) {
      names.push_back(is_whole ? own.variable->name : own.name());
    }
  }
  std::ranges::move(observed_locations(question), std::back_inserter(names));
  if (observes_own_labels(question)) names.emplace_back("the labels");
  return names;
}

/// Over three names that differ in digits only are counted, as they are those of one template.
std::string clause(const char* verb, const std::vector<std::string>& names) {
  constexpr std::size_t most_alike = 3;
  const auto shape = [](std::string name) {
    std::erase_if(name, is_digit);
    return name;
  };
  std::map<std::string, std::size_t> counts;
  for (const std::string& each : names) ++counts[shape(each)];
  std::vector<std::string> shown;
  for (const std::string& each : names) {
    std::size_t& count = counts[shape(each)];
    if (count > most_alike) {
      shown.push_back(fmt::format("{} (and {} more like it)", each, std::exchange(count, 0) - 1));
    } else if (count > 0) {
      shown.push_back(each);
    }
  }
  return names.empty() ? "" : fmt::format(", {} {}", verb, fmt::join(shown, ", "));
}

}  // namespace

std::vector<std::string> observed_locations(const Question& question) {
  std::vector<std::string> names;
  for (const std::string& each : question.observed.labels ? all_labels(question) : std::vector<std::string>()) {
    if (each.starts_with(location_mark)) names.push_back(each.substr(1));
  }
  return names;
}

bool observes_own_labels(const Question& question) {
  if (!question.observed.labels) return false;
  const std::size_t locations = observed_locations(question).size();
  return locations == 0 || locations < all_labels(question).size();
}

std::vector<std::string> hidden_names(const Question& question) {
  const Question& stated = as_stated(question);
  if (!stated.hiding) return {};
  std::vector<std::string> names;
  for (const ActionId id : stated.hiding->actions) names.push_back(channel_name(stated, id));
  for (const ProcessId id : stated.processes()) {
    if (stated.hiding->processes.contains(id)) names.push_back(NetworkView(*stated.source).name_of(id));
    for (const Side side : both_sides) {
      for (const Location& each : stated.process(side, id).locations) {
        if (each.hides_steps) names.push_back(NetworkView(stated.network(side)).name_of(id) + "." + each.name);
      }
    }
  }
  return distinct(std::move(names));
}

std::vector<std::string> kept_names(const Question& question) {
  std::vector<std::string> names;
  if (!question.hiding || !question.hiding->channels) return names;
  std::map<ActionId, std::vector<std::string>> ends;
  for (const auto& [action, channel] : *question.hiding->channels)
    ends[channel].push_back(channel_name(question, action));
  for (auto& [channel, own] : ends) {
    // A stored model has only the actions `c` and `c_recv`.
    std::erase_if(own, [all = own](const std::string& each) { return std::ranges::count(all, each, receive_for) > 0; });
    names.push_back(fmt::to_string(fmt::join(distinct(std::move(own)), " as ")));
  }
  return distinct(std::move(names));
}

std::string relation_name(const Question& question) {
  if (question.criterion.simulation) return question.hiding ? "weak timed simulation" : "timed simulation";
  return question.hiding ? "weak timed bisimilarity" : "strong timed bisimilarity";
}

std::string theorem_text(const Claim& claim) {
  if (claim.criterion.bisimilarity) {
    std::vector<std::string> kept = kept_names(claim);
    if (kept.empty() && claim.hiding && claim.hiding->channels) kept.emplace_back("no channel");
    return fmt::format("{}{}: {} source, {} target{}{}{}", relation_name(claim),
                       claim.criterion.simulation ? " of the source by the target" : "",
                       name_of(claim.criterion.source), name_of(claim.criterion.target),
                       clause("hiding", hidden_names(claim)), clause("keeping", kept),
                       clause("observing", observed_names(claim)));
  }
  constexpr std::array theorems{
      "Theorem 5.5: ", "Theorem 5.6: ", "The PUR theorem: ", "Theorem 5.5 as of 2014: ", "Theorem 5.6 as of 2014: "};
  return fmt::format("{}{} source, {} target, on {} states",
                     claim.conversion ? theorems.at(static_cast<std::size_t>(*claim.conversion)) : "",
                     name_of(claim.criterion.source), name_of(claim.criterion.target), name_of(claim.criterion.scope));
}

}  // namespace tacert
