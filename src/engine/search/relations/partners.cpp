#include "search/relations/partners.hpp"

#include <algorithm>

#include "model/rewriter.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

/// Beyond so many pairs of parallel edges, each is paired with that in its place.
constexpr std::size_t most_edge_pairs = 20'000;

using Suggested = std::unordered_map<std::string, std::string>;

Suggested suggested(const Claim& claim, NameKind kind) {
  Suggested names;
  for (const NamePair& each : claim.suggested) {
    if (each.kind == kind) names.emplace(each.source, each.target);
  }
  return names;
}

std::array<Integer, 5> type_of(const Declaration& each) {
  return {each.variable.is_clock() ? 1 : 0, each.variable->size, each.variable->min, each.variable->max, each.initial};
}

/// By their names; and what is left in the order of declaration, if each side has equally many of a type.
std::vector<BySide<Variable>> paired_variables(const Claim& claim) {
  const Suggested names = suggested(claim, NameKind::variable);
  std::vector<BySide<Variable>> pairs;
  BySide<VariableSet> taken;
  for (const bool is_suggested : {true, false}) {
    for (const Declaration& each : claim.source->variables.declarations()) {
      const auto name = names.find(each.variable->name);
      if ((name != names.end()) != is_suggested) continue;
      const Declaration* partner = claim.target->variables.find(is_suggested ? name->second : each.variable->name);
      if (partner == nullptr || partner->variable.is_clock() != each.variable.is_clock() ||
          !taken.target.insert(partner->variable).second)
        continue;
      taken.source.insert(each.variable);
      pairs.push_back({each.variable, partner->variable});
    }
  }
  std::map<std::array<Integer, 5>, BySide<std::vector<Variable>>> left;
  for (const Side side : both_sides) {
    for (const Declaration& each : claim.network(side).variables.declarations()) {
      if (!taken[side].contains(each.variable)) left[type_of(each)][side].push_back(each.variable);
    }
  }
  for (const auto& [type, lists] : left) {
    for (std::size_t index = 0; lists.source.size() == lists.target.size() && index < lists.source.size(); ++index)
      pairs.push_back({lists.source[index], lists.target[index]});
  }
  return pairs;
}

Table<LocationId, std::optional<LocationId>> namesakes_in(const Claim& claim, ProcessId id, const Suggested& names) {
  const auto theirs = locations_by_name(claim.process(Side::target, id));
  Table<LocationId, std::optional<LocationId>> namesakes;
  for (const Location& location : claim.process(Side::source, id).locations) {
    const auto given =
        names.find(claim.is_flat() ? location.name : claim.source->process_names[id] + "." + location.name);
    const std::string& name = given == names.end() ? location.name : given->second;
    auto found = theirs.find(name);
    if (found == theirs.end()) found = theirs.find(name.substr(name.rfind('.') + 1));
    namesakes.push_back(found == theirs.end() ? std::nullopt : std::optional(found->second));
  }
  return namesakes;
}

/// Follows two processes from their starts. Each edge goes with those of the same action that are most like it.
class EdgePairing {
 public:
  /// The target's variables have the names of their partners.
  EdgePairing(BySide<const Process*> processes, PairedProcess& paired) : processes_(processes), paired_(paired) {}

  void run() {
    const BySide<Outgoing> outgoing{Outgoing(*processes_.source), Outgoing(*processes_.target)};
    BySide<std::vector<LocationId>> starts;
    for (const Side side : both_sides) {
      const auto& locations = processes_[side]->locations;
      starts[side] = locations.ids().where([&](LocationId l) { return locations[l].initial; });
    }
    for_each_best(
        starts, [&](LocationId l, LocationId m) { return likeness(l, m); },
        [&](LocationId l, LocationId m) {
          position_of({l, m});
        });
    for (LocationId next; paired_.pairs.has(next); ++next.index) {
      std::map<ActionId, BySide<std::vector<EdgeId>>> edges;
      for (const Side side : both_sides) {
        for (const EdgeId id :
             outgoing[side][side == Side::source ? paired_.pairs[next].first : paired_.pairs[next].second])
          edges[processes_[side]->edges[id].action][side].push_back(id);
      }
      for (const auto& [action, lists] : edges) pair_edges(next, lists);
    }
  }

 private:
  /// Each thing of either side with those of the other that have the highest `score` for it. Those that are `done` only
  /// serve as partners.
  template <class Thing, class Score, class Visit>
  static void for_each_best(const BySide<std::vector<Thing>>& lists, const Score& score, const Visit& visit,
                            const BySide<std::set<Thing>>& done = {}) {
    std::set<std::pair<Thing, Thing>> found;
    for (const Side side : both_sides) {
      const std::vector<Thing>& others = lists[other(side)];
      const bool is_wide = (lists[side].size() - done[side].size()) * others.size() > most_edge_pairs;
      for (std::size_t index = 0; index < lists[side].size() && !others.empty(); ++index) {
        if (done[side].contains(lists[side][index])) continue;
        std::map<int, std::vector<std::pair<Thing, Thing>>> ranked;
        for (const Thing each : is_wide ? std::span(others).subspan(index % others.size(), 1) : std::span(others)) {
          const BySide<Thing> two = with_other(side, lists[side][index], each);
          ranked[score(two.source, two.target)].emplace_back(two.source, two.target);
        }
        Budget::poll(is_wide ? 1 : others.size());
        found.insert(ranked.rbegin()->second.begin(), ranked.rbegin()->second.end());
      }
    }
    for (const auto& [ours, theirs] : found) visit(ours, theirs);
  }

  int likeness(LocationId l, LocationId m) const {
    const Location& ours = processes_.source->locations[l];
    const Location& theirs = processes_.target->locations[m];
    return (paired_.namesakes[l] == m ? 4 : 0) +
           (ours.invariant == theirs.invariant && ours.urgent == theirs.urgent ? 1 : 0);
  }

  void pair_edges(LocationId from, const BySide<std::vector<EdgeId>>& lists) {
    const auto& ours = processes_.source->edges;
    const auto& theirs = processes_.target->edges;
    const auto add = [&](EdgeId e, EdgeId f) {
      if (const auto to = position_of({ours[e].target, theirs[f].target})) paired_.edges.push_back({{e, f}, from, *to});
    };
    std::unordered_map<std::pair<std::pair<Expr, Update>, LocationId>, EdgeId, Hash> by_text;
    for (const EdgeId f : lists.target) by_text.try_emplace({{theirs[f].guard, theirs[f].update}, theirs[f].target}, f);
    BySide<std::set<EdgeId>> done;
    for (const EdgeId e : lists.source) {
      const std::optional<LocationId> end = paired_.namesakes[ours[e].target];
      const auto same = end ? by_text.find({{ours[e].guard, ours[e].update}, *end}) : by_text.end();
      if (same == by_text.end()) continue;
      add(e, same->second);
      done.source.insert(e);
      done.target.insert(same->second);
    }
    const auto score = [&](EdgeId e, EdgeId f) {
      // An edge that has its twin already is the last choice among equals.
      const int is_free = done.source.contains(e) || done.target.contains(f) ? 0 : 1;
      return 2 * (likeness(ours[e].target, theirs[f].target) + (ours[e].guard == theirs[f].guard ? 2 : 0) +
                  (ours[e].update == theirs[f].update ? 1 : 0)) +
             is_free;
    };
    for_each_best(lists, score, add, done);
  }

  /// Empty once there are so many pairs that most must be wrong.
  std::optional<LocationId> position_of(TwoLocations pair) {
    if (const auto found = positions_.find(pair); found != positions_.end()) return found->second;
    if (positions_.size() > 64 + 4 * (processes_.source->locations.size() + processes_.target->locations.size()))
      return std::nullopt;
    return positions_[pair] = paired_.pairs.add(pair);
  }

  BySide<const Process*> processes_;
  PairedProcess& paired_;
  std::map<TwoLocations, LocationId> positions_;
};

/// Without those that write only locals which no later one uses.
std::vector<Update> with_effect(const std::vector<Update>& all) {
  std::vector<Update> kept;
  VariableSet needed;
  const auto is_needed = [&](Variable each) { return each->kind != VariableKind::local || needed.contains(each); };
  std::for_each(all.rbegin(), all.rend(), [&](Update each) {
    if (std::ranges::none_of(variables_written(each), is_needed)) return;
    needed.merge(variables_used(each));
    kept.push_back(each);
  });
  std::ranges::reverse(kept);
  return kept;
}

/// Takes out of `equal` what two updates may leave with different values.
void drop_unequal(BySide<Update> updates, VariableSet& equal) {
  const std::size_t before = equal.size();
  const auto drop = [&](Update statement) {
    for (const Variable each : variables_written(statement)) equal.erase(each);
  };
  BySide<std::vector<Update>> kept;
  for (const Side side : both_sides) {
    VariableSet tainted;
    const auto is_equal = [&](Variable each) {
      return each->kind == VariableKind::local ? !tainted.contains(each) : equal.contains(each);
    };
    for (const Update each : statements(updates[side])) {
      if (std::ranges::all_of(variables_used(each), is_equal)) {
        kept[side].push_back(each);
      } else {
        tainted.merge(variables_written(each));
        drop(each);
      }
    }
    kept[side] = with_effect(kept[side]);
  }
  if (equal.size() < before || kept.source == kept.target) return;
  // First what just one side has. If that is all on locals, or only the order differs, the rest goes too.
  for (const Side side : both_sides) {
    const std::unordered_multiset<Update, Hash> theirs(kept[other(side)].begin(), kept[other(side)].end());
    for (const Update each : kept[side]) {
      if (!theirs.contains(each)) drop(each);
    }
  }
  if (equal.size() < before) return;
  const auto [ours, theirs] = std::ranges::mismatch(kept.source, kept.target);
  std::for_each(ours, kept.source.end(), drop);
  std::for_each(theirs, kept.target.end(), drop);
}

/// A clock stays equal to its partner under the same conditions, be it given a rate or a value.
Update as_update(const Rates& rates) {
  std::vector<Update> parts;
  for (const auto& [clock, value] : rates) parts.push_back(assign(clock, value));
  return sequence(parts);
}

}  // namespace

Partners::Partners(const Claim& claim) : variables(paired_variables(claim)) {
  Rewriter renaming;
  VariableSet alike;
  for (const auto& [ours, theirs] : variables) {
    if (ours->size == theirs->size) renaming.rename(theirs, ours);
    if (type_of(*claim.source->variables.find(ours->name)) == type_of(*claim.target->variables.find(theirs->name)))
      alike.insert(ours);
  }
  // One without a partner must not be taken for its namesake.
  for (const Declaration& each : claim.target->variables.declarations())
    renaming.rename(each.variable, joint_variable(Side::target, each.variable));

  const Suggested names = suggested(claim, NameKind::location);
  std::vector<BySide<Update>> updates;
  std::unordered_set<std::pair<Update, Update>, Hash> known;
  for (const ProcessId id : claim.processes()) {
    const Process& ours = claim.process(Side::source, id);
    Process theirs = claim.process(Side::target, id);
    renaming.apply_to(theirs);
    PairedProcess& paired = processes.emplace_back();
    paired.namesakes = namesakes_in(claim, id, names);
    EdgePairing({&ours, &theirs}, paired).run();
    for (const PairedProcess::PairedEdge& each : paired.edges) {
      const BySide<Update> two{ours.edges[each.edges.source].update, theirs.edges[each.edges.target].update};
      if (known.emplace(two.source, two.target).second) updates.push_back(two);
    }
    for (const auto& [l, m] : paired.pairs) {
      if (!ours.locations[l].rates.empty() || !theirs.locations[m].rates.empty())
        updates.push_back({as_update(ours.locations[l].rates), as_update(theirs.locations[m].rates)});
    }
    for (const Side side : both_sides) {
      for (const Cell each : live[side].emplace_back(claim.process(side, id)).used().cells())
        users_[side][each].push_back(id);
      Footprint& cells = written[side].emplace_back();
      std::unordered_set<Update, Hash> seen;
      for (const Edge& edge : claim.process(side, id).edges) {
        if (seen.insert(edge.update).second) cells.add_written(edge.update);
      }
    }
  }
  for (std::size_t before = SIZE_MAX; alike.size() < before;) {
    before = alike.size();
    for (const BySide<Update>& each : updates) drop_unequal(each, alike);
  }
  std::ranges::copy_if(variables, std::back_inserter(equal),
                       [&](const auto& each) { return alike.contains(each.source); });
}

const std::vector<ProcessId>& Partners::users(Side side, Cell cell) const {
  static const std::vector<ProcessId> none;
  const auto found = users_[side].find(cell);
  return found == users_[side].end() ? none : found->second;
}

}  // namespace tacert
