#include "tactics/unknown.hpp"

#include <fmt/format.h>

#include "tactics/relation_work.hpp"
#include "terms/printer.hpp"

namespace tacert {
namespace {

std::string place_of(const Network& network, OriginId origin) {
  const Position at = network.position(origin);
  return at.line == 0 ? "" : fmt::format("{}:{}: ", network.file, at.line);
}

std::string name_in(const Network& network, ProcessId process, LocationId location) {
  return (network.is_lone() ? "" : network.process_names[process] + ".") + network.location(process, location).name;
}

/// As the file has it, where that is known.
std::string quoted(const std::string& written, const std::string& printed) {
  constexpr std::size_t longest = 120;
  std::string text = written.empty() ? printed : written;
  std::ranges::replace(text, '\n', ' ');
  if (text.size() > longest) text = text.substr(0, text.rfind(' ', longest)).substr(0, longest) + " ...";
  return "`" + text + "`";
}

std::string edge_text(const Network& network, ProcessEdge id) {
  const Edge& edge = network.edge(id);
  const Origin& origin = network.origins[edge.origin];
  const std::string& action = network.actions[edge.action];
  const auto channel = network.channel_ends.find(action);
  std::vector<std::string> labels;
  if (!edge.guard.is_true()) labels.push_back(quoted(origin.condition, to_text(edge.guard)));
  if (channel != network.channel_ends.end()) {
    labels.push_back(quoted("", channel->second.channel + (channel->second.sends ? "!" : "?")));
  } else if (network.format == ModelFormat::tchecker) {
    labels.push_back(quoted("", action));
  }
  if (!edge.update.is_empty()) labels.push_back(quoted(origin.update, to_text(edge.update)));
  return fmt::format("the edge {} -> {}{}", name_in(network, id.process, edge.source),
                     network.location(id.process, edge.target).name,
                     labels.empty() ? "" : fmt::format(" ({})", fmt::join(labels, ", ")));
}

std::optional<LocationId> partner_at(const Site& site, const Claim& claim) {
  if (site.partner || claim.map.empty()) return site.partner;
  const std::vector<MapCase>& cases = claim.map[site.process][site.location];
  return cases.empty() ? std::nullopt : cases[0].image;
}

/// An edge of the site that the other side does not have word for word, the target's first. Else any of its edges.
std::optional<std::pair<Side, EdgeId>> edge_at(const Site& site, const Claim& claim) {
  const BySide<std::optional<LocationId>> from{site.location, partner_at(site, claim)};
  BySide<std::vector<EdgeId>> edges;
  for (const Side side : both_sides) {
    const auto& all = claim.process(side, site.process).edges;
    edges[side] =
        all.ids().where([&](EdgeId id) { return all[id].source == from[side] && all[id].action == site.action; });
  }
  for (const Side side : {Side::target, Side::source}) {
    const Process& ours = claim.process(side, site.process);
    const Process& theirs = claim.process(other(side), site.process);
    for (const EdgeId id : edges[side]) {
      const auto is_same = [&, own = ours.edges[id]](EdgeId each) {
        const Edge& edge = theirs.edges[each];
        return edge.guard == own.guard && edge.update == own.update &&
               theirs.locations[edge.target].name == ours.locations[own.target].name;
      };
      if (std::ranges::none_of(edges[other(side)], is_same)) return std::pair(side, id);
    }
  }
  return edges.source.empty() ? std::nullopt : std::optional(std::pair(Side::source, edges.source[0]));
}

/// Where a site stands, and its description.
std::pair<std::string, std::string> site_text(Site site, const Claim& claim) {
  if (const auto edge = site.side == Side::source ? edge_at(site, claim) : std::nullopt) {
    const Network& network = claim.network(edge->first);
    return {place_of(network, network.edge({site.process, edge->second}).origin),
            fmt::format("{} may differ from what the {} has there", edge_text(network, {site.process, edge->second}),
                        claim.nouns[other(edge->first)])};
  }
  // The target is what was edited.
  if (site.side == Side::source && !claim.own_target) {
    if (const auto image = partner_at(site, claim)) site = {Side::target, site.process, *image};
  }
  const Network& network = claim.network(site.side);
  const Location& location = network.location(site.process, site.location);
  const std::string invariant = quoted(network.origins[location.origin].condition, to_text(location.invariant));
  return {place_of(network, location.origin),
          fmt::format("the location {}{} may differ from its counterpart in the {}",
                      name_in(network, site.process, site.location),
                      location.invariant.is_true() ? "" : " (" + invariant + ")", claim.nouns[other(site.side)])};
}

/// Those of the first few lines of the files. Any one of them may be what keeps the proof open.
std::string sites_text(const std::vector<Site>& sites, const Claim& claim) {
  constexpr std::size_t most_shown = 3;
  constexpr std::size_t most_looked_at = 200;
  std::vector<std::string> texts;
  std::set<std::string> places;
  for (const Site& site : std::span(sites).first(std::min(sites.size(), most_looked_at))) {
    const auto [place, text] = site_text(site, claim);
    if (places.insert(place).second && texts.size() < most_shown) texts.push_back(place + text);
  }
  if (places.size() > texts.size())
    texts.push_back("so may " + counted(places.size() - texts.size(), "more line", "more lines"));
  return fmt::format("{}", fmt::join(texts, "; "));
}

/// One line if the two sides order their actions differently. The sites of a failed query would not show that.
std::vector<std::string> on_priorities(const Claim& claim) {
  if (claim.source->processes.size() != claim.target->processes.size()) return {};
  std::map<std::pair<Priority, Priority>, ProcessEdge> pairs;
  for (const ProcessId id : claim.processes()) {
    std::map<ActionId, Priority> theirs;
    for (const Edge& edge : claim.process(Side::target, id).edges) theirs.emplace(edge.action, edge.priority);
    for (const EdgeId own : claim.process(Side::source, id).edges.ids()) {
      const Edge& edge = claim.source->edge({id, own});
      if (theirs.contains(edge.action)) pairs.insert({{edge.priority, theirs.at(edge.action)}, {id, own}});
    }
  }
  const auto lower = std::ranges::adjacent_find(pairs, [](const auto& a, const auto& b) {
    return a.first.first == b.first.first || a.first.second >= b.first.second;
  });
  if (lower == pairs.end()) return {};
  return {
      fmt::format("a proof process by process needs one order of priority on both sides, but they rank {} and {} "
                  "differently",
                  edge_text(*claim.source, lower->second), edge_text(*claim.source, std::next(lower)->second))};
}

std::string what_was_tried_for_relation(const Work& work, const std::string& reason) {
  const RelationWork& own = work.relation();
  if (own.has_near_miss()) {
    return (reason == needs_timed_answers ? "" : std::string(". Before that, ") + needs_timed_answers) +
           ". Try it with fewer steps hidden";
  }
  std::vector<std::string> tried = on_priorities(work.claim);
  if (own.has_tried_observer_lemmas) tried.emplace_back("the lemmas about the target as an observer do not suffice");
  if (!own.first_failures.empty())
    tried.push_back("with the lemmas that were guessed, " + sites_text(own.first_failures, work.claim));
  if (own.lockstep_states > 0)
    tried.push_back(fmt::format("a search of {} found no run on which the two differ",
                                counted(own.lockstep_states, "symbolic state", "symbolic states")));
  if (tried.empty() && !work.claim.hiding) return "";
  if (work.claim.hiding) tried.emplace_back("no run was shown to have no match");
  if (own.game_size > 0)
    tried.push_back("the search for a relation on global states saw " + counted(own.game_size, "pair", "pairs") +
                    " of them");
  const char* longer =
      work.budget.deadline() ? "a longer --timeout" : "--timeout SECONDS, which lets the search go on for that long";
  return fmt::format(
      ". What was tried: {}. Try `lemma` lines in a file for --map, or {}, or the same models with fewer processes or "
      "smaller ranges",
      fmt::join(tried, "; "), longer);
}

std::string where_hint_fails(const Breach& breach, const Claim& claim) {
  const Site& site = breach.site;
  if (breach.obligation == Obligation::starts_related) return "it does not hold at the start";
  const std::string here = name_in(*claim.source, site.process, site.location);
  if (breach.obligation == Obligation::delays_matched) return "a delay in " + here + " may break it";
  const auto edge = site.action ? edge_at(site, claim) : std::nullopt;
  if (!edge) return "a step of another process may break it in " + here;
  const Network& network = claim.network(edge->first);
  return fmt::format("{}{} may break it", place_of(network, network.edge({site.process, edge->second}).origin),
                     edge_text(network, {site.process, edge->second}));
}

}  // namespace

std::vector<std::string> warnings_of_hints(const Work& work) {
  std::vector<std::string> lines;
  for (const auto& [index, breach] : work.relation().broken_hints.value_or(std::map<std::size_t, Breach>())) {
    const Hint& hint = work.claim.hints.at(index);
    lines.push_back(
        located(hint.file, hint.position, "warning: this lemma is not used: " + where_hint_fails(breach, work.claim)));
  }
  return lines;
}

std::string what_is_open(const Work& work, Obligation obligation) {
  if (work.needs_relation() || (work.is_exact() && !work.is_searched(obligation))) return "";
  const Premises premises(obligation, work.claim, work.proof);
  const Answers* chosen = nullptr;
  for (const Answers& each : work.judge.memory()) {
    if (each.premises.obligation == obligation && !each.answers.empty() && !each.is_proved() &&
        (chosen == nullptr || each.premises == premises))
      chosen = &each;
  }
  std::vector<Site> sites;
  for (std::size_t index = 0; chosen != nullptr && index < chosen->answers.size(); ++index) {
    if (index == 0 || chosen->answers[index] == Answer::sat) sites.push_back(chosen->open.queries[index]->sites[0]);
  }
  return sites_text(sites, work.claim);
}

std::string what_was_tried(const Work& work, const std::string& reason, const std::optional<std::string>& limit) {
  if (work.needs_relation()) return what_was_tried_for_relation(work, reason);
  if ((limit == reason && work.unbounded_loop.empty()) || work.has_map_failed) return "";
  std::vector<std::string> tried = on_priorities(work.claim);
  if (work.search && work.search->explorations().states() > 0) {
    tried.push_back(fmt::format("a search of {} found no run on which the two differ",
                                counted(work.search->explorations().states(), "symbolic state", "symbolic states")));
  }
  if (work.has_tried_lemmas) tried.emplace_back("no lemmas were found that rule one out");
  if (!work.unbounded_loop.empty() && work.unbounded_loop != reason) tried.push_back(work.unbounded_loop);
  if (work.flattened == Work::Flattened::too_large) tried.emplace_back("the product is over its size limit");
  if (limit && limit != reason) tried.push_back(*limit);
  if (tried.empty()) return "";

  std::vector<std::string> next;
  const bool is_cut_short = work.budget.is_spent() || (work.wants_more && work.patience == Patience::full);
  if (is_cut_short)
    next.emplace_back(work.budget.deadline() ? "a longer --timeout"
                                             : "--timeout SECONDS, which lets the search go on for that long");
  if (work.flattened == Work::Flattened::too_large) next.emplace_back("a larger --max-product");
  next.emplace_back(work.is_exact() ? "smaller constants and ranges"
                                    : "the same models with fewer processes or smaller ranges");
  return fmt::format(". What was tried: {}. Try {}", fmt::join(tried, "; "), fmt::join(next, ", or "));
}

}  // namespace tacert
