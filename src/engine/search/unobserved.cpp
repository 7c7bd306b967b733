#include "search/unobserved.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "interpreter/strategy.hpp"
#include "matching/claim.hpp"
#include "search/bisimilarity.hpp"
#include "terms/automata.hpp"

namespace tacert {
namespace {

/// Each game shows the names that differ first, and the next is played without them.
constexpr std::size_t most_games = 4;
/// A proof by lemmas says by itself what may differ, and its states may be far too many for a game.
constexpr std::size_t work_after_lemmas = 32'000;

std::string partner_name(const NameMatch& names, NameKind kind, const std::string& own) {
  const auto found =
      std::ranges::find_if(names.pairs, [&](const NamePair& each) { return each.kind == kind && each.source == own; });
  return found == names.pairs.end() ? own : found->target;
}

class Observer {
 public:
  Observer(const Question& question, BySide<const Network*> models, const NameMatch& names,
           const RelationLemmas* lemmas)
      : question_(question), most_work_(lemmas != nullptr ? work_after_lemmas : SIZE_MAX) {
    add_locations(*models.source, *models.target, names);
    add_integers(names);
    if (lemmas != nullptr) leave_out_agreed(*lemmas);
  }

  /// Moves what differs to `found`. False if nothing does.
  bool play(const Budget& budget, Unobserved& found) {
    if (integers_.empty() && labels_.source.empty()) return false;
    Question game{labelled(Side::source), labelled(Side::target), {}, question_.criterion};
    game.criterion.no_new_aborts = false;
    game.observed = {integers_, true};
    const Replayer sides(game);
    const std::optional<BisimilarityFinding> finding = BisimilarityGame(sides).go_on(most_work_, budget);
    if (!finding) throw LimitError("the search for what is not observed has had its turn");
    const Strategy* strategy = std::get_if<Strategy>(&*finding);
    if (strategy == nullptr) return false;
    for (const Round& round : strategy->rounds) {
      if (round.challenge) continue;
      for (const BySide<Cell>& each : different_integers(game, round.states)) {
        if (std::erase_if(integers_, [&](const auto& own) { return own.source.variable == each.source.variable; }) > 0)
          found.integers.push_back(each.source.variable);
      }
      std::vector<std::string> differing;
      std::ranges::set_symmetric_difference(labels_at(*game.source, round.states.source.locations),
                                            labels_at(*game.target, round.states.target.locations),
                                            std::back_inserter(differing));
      for (const std::string& label : differing) {
        const auto is_it = [&](const auto& entry) { return entry.second == label; };
        if (std::erase_if(labels_.source, is_it) + std::erase_if(labels_.target, is_it) > 0)
          found.locations.push_back(places_.at(label));
      }
    }
    return true;
  }

 private:
  void add_locations(const Network& source, const Network& target, const NameMatch& names) {
    const std::vector<std::string> observed = observed_locations(question_);
    const bool has_labels = observes_own_labels(question_);
    std::unordered_map<std::string, ProcessId> processes;
    for (const ProcessId id : target.processes.ids()) processes.emplace(NetworkView(target).name_of(id), id);
    for (const ProcessId id : source.processes.ids()) {
      const std::string process = NetworkView(source).name_of(id);
      const auto partner = source.is_lone() && target.is_lone()
                               ? processes.begin()
                               : processes.find(partner_name(names, NameKind::process, process));
      if (partner == processes.end()) continue;
      const auto theirs = locations_by_name(target.processes[partner->second]);
      for (const LocationId l : source.processes[id].locations.ids()) {
        const Location& own = source.location(id, l);
        const auto namesake = theirs.find(own.name);
        const bool is_unnamed = source.origins[own.origin].is_unnamed;
        if (namesake == theirs.end() || is_unnamed || (has_labels && !own.labels.empty())) continue;
        const std::string label = process + "." + own.name;
        if (std::ranges::count(observed, label) > 0) continue;
        places_.emplace(label, std::pair(id, l));
        labels_.source.emplace(own.origin, label);
        labels_.target.emplace(target.location(partner->second, namesake->second).origin, label);
      }
    }
  }

  void add_integers(const NameMatch& names) {
    std::unordered_set<Variable, Hash> observed;
    for (const BySide<Cell>& each : question_.observed.integers) observed.insert(each.source.variable);
    for (const Declaration& each : question_.source->variables.declarations()) {
      const Variable own = each.variable;
      const Declaration* partner = question_.target->variables.find(partner_name(names, NameKind::variable, own->name));
      if (own.is_clock() || partner == nullptr || partner->variable.is_clock()) continue;
      for (Integer index = 0; index < std::min(own->size, partner->variable->size); ++index) {
        const BySide<Cell> cells{{own, index}, {partner->variable, index}};
        if (!observed.contains(own) || std::ranges::count(question_.observed.integers, cells) == 0)
          integers_.push_back(cells);
      }
    }
  }

  /// What the proof shows to agree needs no game.
  void leave_out_agreed(const RelationLemmas& lemmas) {
    std::unordered_set<std::pair<Variable, Variable>, Hash> equal;
    for (const BySide<Variable>& each : lemmas.layout.equal) equal.emplace(each.source, each.target);
    std::unordered_set<Expr, Hash> everywhere;
    for (const Expr each : conjuncts(lemmas.global)) everywhere.insert(each);
    bool has_only_namesakes = true;
    for (const ProcessId id : lemmas.pairs.ids()) {
      std::unordered_map<Expr, std::size_t, Hash> counts;
      for (const auto& [locations, lemma] : lemmas.pairs[id]) {
        has_only_namesakes &= question_.source->location(id, locations.first).name ==
                              question_.target->location(id, locations.second).name;
        for (const Expr each : conjuncts(lemma)) {
          if (++counts[each] == lemmas.pairs[id].size()) everywhere.insert(each);
        }
      }
    }
    if (has_only_namesakes) labels_ = {};
    std::erase_if(integers_, [&](const BySide<Cell>& each) {
      return equal.contains({each.source.variable, each.target.variable}) ||
             everywhere.contains(comparison(cell(joint_cell(Side::target, each.target)), Relation::equal,
                                            cell(joint_cell(Side::source, each.source))));
    });
  }

  /// With the names of its processes' locations as the labels.
  SharedNetwork labelled(Side side) const {
    Network network = question_.network(side);
    for (Process& process : network.processes) {
      for (Location& location : process.locations) {
        location.labels.clear();
        for (const OriginId origin : origins_in(network, location.origin)) {
          if (const auto found = labels_[side].find(origin); found != labels_[side].end())
            location.labels.push_back(found->second);
        }
      }
    }
    return std::make_shared<const Network>(std::move(network));
  }

  const Question& question_;
  std::size_t most_work_;
  std::vector<BySide<Cell>> integers_;
  BySide<std::map<OriginId, std::string>> labels_;
  std::map<std::string, std::pair<ProcessId, LocationId>> places_;
};

}  // namespace

void find_unobserved(const Question& question, BySide<const Network*> models, const NameMatch& names,
                     const RelationLemmas* lemmas, const Budget& budget, Unobserved& found) {
  Observer observer(question, models, names, lemmas);
  for (std::size_t game = 0; game < most_games && !found.is_complete; ++game)
    found.is_complete = !observer.play(budget, found);
}

}  // namespace tacert
