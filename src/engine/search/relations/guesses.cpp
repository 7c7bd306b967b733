#include "search/relations/guesses.hpp"

#include "model/limits.hpp"
#include "search/counters.hpp"
#include "search/influence.hpp"
#include "search/relations/mentions.hpp"
#include "terms/substitution.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_in_equations = 24;
constexpr std::size_t most_clock_pairs = 64;
constexpr std::size_t most_counts = 6;
constexpr std::size_t most_bounds = 8;
/// Only in so small a network may a shared cell differ by the locations of its users.
constexpr std::size_t most_located = 12;

Expr are_equal(Expr a, Expr b) { return comparison(a, Relation::equal, b); }

Expr implies(Expr premise, Expr conclusion) { return disjunction({negation(premise), conclusion}); }

class LemmaGuesser {
 public:
  LemmaGuesser(const Claim& claim, const Partners& partners, const GuessPlan& plan)
      : claim_(claim),
        partners_(partners),
        plan_(plan),
        mentions_{Mentions(*claim.source), Mentions(*claim.target)},
        candidates_(frame()) {
    for (const Side side : both_sides) {
      for (const BySide<Variable>& each : partners.variables) partner_[side].emplace(each[side], each[other(side)]);
      for (const BySide<Variable>& each : candidates_.frame().layout.equal) {
        equal_[side].insert(each[side]);
        if (side == Side::target)
          joined_.rename(joint_variable(side, each.target), joint_variable(Side::source, each.source));
      }
      for (const BySide<Cell>& each : claim.observed.integers) observed_[side].insert(each[side].variable);
      const Influence influence({&claim.network(side)}, claim.network(side).variables, observed_[side]);
      for (const std::size_t slot : influence.cone) cone_[side].insert(influence.mentioned.integers()[slot].variable);
      for (const Cell each : influence.mentioned.clocks()) cone_[side].insert(each.variable);
    }
    // Queries about a computed index are slow, and each wrong guess would have them asked again.
    for (const Hint& hint : claim.hints) {
      for (const auto& [side, variable] : hint.variables) {
        if (hint.formula->partial && plan.is_first) cone_[side].erase(variable);
      }
    }
  }

  Candidates run() && {
    for (const BySide<Variable>& each : partners_.variables) add_partners(each);
    add_equations();
    for (const Side side : both_sides) {
      if (plan_.is_located) add_counters(side);
    }
    for (const ProcessId id : claim_.processes()) {
      for (const auto& each : candidates_.frame().pairs[id]) add_at({id, each.first});
    }
    for (const PartRelation& each : plan_.parts) add_part(each);
    for (std::size_t index = 0; index < claim_.hints.size(); ++index) add_hint(index);
    return std::move(candidates_);
  }

 private:
  RelationLemmas frame() {
    RelationLemmas frame{{partners_.equal}};
    frame.turns = static_cast<unsigned>(
        std::min<Integer>(std::max(mentions_.source.turns, mentions_.target.turns) + 1, limits::unrolling));
    for (const PairedProcess& each : partners_.processes) {
      auto& pairs = frame.pairs.emplace_back();
      for (const TwoLocations& pair : each.pairs) pairs[pair];
    }
    std::set<ProcessId> located;
    VariableSet in_parts;
    for (const PartRelation& part : plan_.parts) {
      in_parts.insert(part.variables.begin(), part.variables.end());
      for (std::size_t index = 0; index < part.processes.size(); ++index) {
        const ProcessId id = part.processes[index];
        searched_.insert(id);
        if (part.processes.size() > 1) located.insert(id);
        frame.pairs[id].clear();
        for (const auto& each : part.pairs) frame.pairs[id][each.first[index]];
      }
    }
    std::erase_if(frame.layout.equal, [&](const auto& each) { return in_parts.contains(each.source); });
    for (const Hint& each : claim_.hints) {
      if (is_global(each)) located.insert(each.processes.begin(), each.processes.end());
    }
    frame.layout.located.assign(located.begin(), located.end());
    if (plan_.is_located) frame.layout.located = claim_.processes().all();
    if (!claim_.is_flat() && (plan_.has_focus || !located.empty())) frame.focus = claim_.processes().all();
    return frame;
  }

  Expr term(Side side, Cell own) { return joined_(cell(joint_cell(side, own))); }
  Expr is_at(Side side, ProcessId id, LocationId l) const {
    return are_equal(cell(location_variable(claim_, side, id)), number(l.index));
  }
  bool is_located(ProcessId id) const { return std::ranges::binary_search(candidates_.frame().layout.located, id); }
  /// The relation has to say something of it.
  bool matters(Side side, Variable variable) const {
    return !equal_[side].contains(variable) && cone_[side].contains(variable);
  }

  /// The process whose lemmas these cells can be in, as no other uses them.
  std::optional<ProcessId> owner(const std::vector<std::pair<Side, Cell>>& cells) const {
    std::optional<ProcessId> found;
    for (const auto& [side, each] : cells) {
      const std::vector<ProcessId>& users = partners_.users(side, each);
      if (observed_[side].contains(each.variable) || users.size() > 1 || (found && !users.empty() && users[0] != found))
        return std::nullopt;
      if (!users.empty()) found = users[0];
    }
    return found;
  }

  /// Where both are live if one process has them, and else everywhere. In a small network also by the location of each
  /// user.
  void add_where_live(const std::vector<std::pair<Side, Cell>>& cells, Expr formula) {
    if (const auto id = owner(cells)) return own_[*id].push_back({cells[0].second, cells[1].second, formula});
    candidates_.add({{}, {}, formula});
    if (!plan_.is_thorough || claim_.source->processes.size() > most_located) return;
    for (const ProcessId id : partners_.users(cells[0].first, cells[0].second)) {
      for (const LocationId l : claim_.process(Side::source, id).locations.ids()) {
        if (is_located(id)) candidates_.add({{}, {}, implies(is_at(Side::source, id, l), formula)});
      }
    }
  }

  /// By which a clock may be ahead of its partner, as they are set to other numbers.
  std::set<Integer> offsets_of(BySide<Variable> two) {
    const std::set<Integer>& ours = mentions_.source.constants[two.source];
    const std::set<Integer>& theirs = mentions_.target.constants[two.target];
    std::set<Integer> offsets;
    for (const Integer own :
         ours != theirs && ours.size() * theirs.size() <= most_bounds ? ours : std::set<Integer>()) {
      for (const Integer each : theirs) offsets.insert(each - own);
    }
    offsets.erase(0);
    return offsets;
  }

  void add_partners(BySide<Variable> two) {
    if (!matters(Side::source, two.source) || !matters(Side::target, two.target)) return;
    std::vector<std::pair<Side, Cell>> cells;
    std::vector<Expr> equalities;
    const bool is_whole =
        mentions_.source.indexed.contains(two.source) || mentions_.target.indexed.contains(two.target);
    for (Integer index = 0; index < std::min(two.source->size, two.target->size); ++index) {
      if (!is_whole) cells.clear();
      for (const Side side : both_sides) cells.emplace_back(side, Cell{two[side], index});
      equalities.push_back(are_equal(term(Side::target, {two.target, index}), term(Side::source, {two.source, index})));
      if (!is_whole) add_where_live(cells, equalities.back());
      for (const Integer offset : two.source.is_clock() && !is_whole ? offsets_of(two) : std::set<Integer>()) {
        add_where_live(cells, are_equal(arithmetic(Op::subtract, term(Side::target, {two.target, index}),
                                                   term(Side::source, {two.source, index})),
                                        number(offset)));
      }
    }
    if (!is_whole) return;
    add_where_live(cells, conjunction(equalities));
    // A queue or a stack: the cells below some integer agree.
    const std::vector<ProcessId>& users = partners_.users(Side::source, cells[0].second);
    std::size_t counts = 0;
    for (const Cell count : users.empty() ? std::vector<Cell>() : partners_.live.source[users[0]].used().cells()) {
      if (count.variable.is_clock() || count.variable->size > 1 || !mentions_.source.written.contains(count.variable) ||
          ++counts > most_counts)
        continue;
      std::vector<Expr> below;
      for (std::size_t index = 0; index < equalities.size(); ++index)
        below.push_back(
            implies(comparison(term(Side::source, count), Relation::greater, number(static_cast<Integer>(index))),
                    equalities[index]));
      cells.emplace_back(Side::source, count);
      candidates_.add({owner(cells), {}, conjunction(below)});
      cells.pop_back();
    }
  }

  /// At first each integer has its initial value. What is left of that are the linear relations.
  void add_equations() {
    for (const bool is_equal : {false, true}) {
      for (const Side side : both_sides) {
        if (is_equal && (side == Side::target || !plan_.is_thorough)) continue;
        for (const Declaration& each : claim_.network(side).variables.declarations()) {
          const Variable own = each.variable;
          if (!own.is_clock() && cone_[side].contains(own) && equal_[side].contains(own) == is_equal)
            add_initial_values(side, each);
        }
      }
    }
  }

  void add_initial_values(Side side, const Declaration& declared) {
    for (Cell own{declared.variable, 0}; own.index < own.variable->size; ++own.index) {
      const std::optional<ProcessId> id = owner({{side, own}});
      if (id && searched_.contains(*id)) continue;
      if (!mentions_[side].written.contains(own.variable)) {
        candidates_.add({id, {}, are_equal(term(side, own), number(declared.initial))});
      } else if (!mentions_[side].indexed.contains(own.variable) && ++equations_[id] <= most_in_equations) {
        candidates_.add({.process = id,
                         .locations = {},
                         .formula = {},
                         .equation = LinearEquation{{{joint_cell(side, own), 1}}, -declared.initial}});
        for (const Expr bound : plan_.is_thorough && !id ? bounds_on(side, own) : std::vector<Expr>())
          candidates_.add({{}, {}, bound});
      }
    }
  }

  /// An integer may count the processes in some locations.
  void add_counters(Side side) {
    const LocationVariables places(claim_.network(side));
    Rewriter renaming;
    for (const ProcessId id : claim_.processes()) renaming.rename(places.at[id], location_variable(claim_, side, id));
    for (const Declaration& each : claim_.network(side).variables.declarations())
      renaming.rename(each.variable, joint_variable(side, each.variable));
    for (const Expr each : counter_equations(claim_.network(side), places)) {
      if (side == Side::source || !equal_.target.contains(each[0].variable()))
        candidates_.add({{}, {}, renaming(each)});
    }
  }

  /// By the constants of the text, and by the range of its partner. One that a step changes by 1 may stay just inside.
  std::vector<Expr> bounds_on(Side side, Cell own) {
    std::set<Integer> values{claim_.network(side).variables.find(own.variable->name)->initial};
    if (const auto partner = partner_[side].find(own.variable); partner != partner_[side].end())
      values.insert({partner->second->min, partner->second->max});
    for (const Integer each : mentions_[side].constants[own.variable]) {
      if (values.size() < most_bounds) values.insert(each);
    }
    std::vector<Expr> bounds;
    for (const Integer each : values) {
      for (const Relation relation :
           {Relation::less, Relation::less_equal, Relation::greater_equal, Relation::greater}) {
        if (own.variable->min <= each && each <= own.variable->max)
          bounds.push_back(comparison(term(side, own), relation, number(each)));
      }
    }
    return bounds;
  }

  void add_at(const LocationPair& pair) {
    const ProcessId id = pair.process;
    const BySide<LocationId> at{pair.locations.first, pair.locations.second};
    const auto add = [&](Expr formula) { candidates_.add({id, pair.locations, formula}); };
    for (const Side side : both_sides) {
      if (is_located(id)) add(is_at(side, id, at[side]));
    }
    if (searched_.contains(id)) return;
    BySide<std::unordered_set<Variable, Hash>> live;
    BySide<std::set<Cell>> cells;
    for (const Side side : both_sides) {
      for (const Cell each : partners_.live[side][id].at(at[side])) {
        if (each.variable.is_clock() || matters(side, each.variable)) cells[side].insert(each);
        if (mentions_[side].indexed.contains(each.variable)) live[side].insert(each.variable);
      }
    }
    const auto is_live = [&](Side side, Cell each) {
      return cells[side].contains(each) || live[side].contains(each.variable);
    };
    for (const auto& [ours, theirs, formula] : own_[id]) {
      if (is_live(Side::source, ours) && is_live(Side::target, theirs)) add(formula);
    }
    for (const Cell each : plan_.is_thorough ? partners_.live.source[id].at(at.source) : std::vector<Cell>()) {
      const Variable own = each.variable;
      if (!own.is_clock() && own->size == 1 && mentions_.source.written.contains(own) &&
          owner({{Side::source, each}}) == id)
        std::ranges::for_each(bounds_on(Side::source, each), add);
    }
    for (const Side side : both_sides) std::erase_if(cells[side], [](Cell each) { return !each.variable.is_clock(); });
    add_clocks(pair, cells);
    if (!plan_.is_thorough) return;
    add(truth(false));
    for (const Side side : both_sides) {
      for (const Expr each : conjuncts(claim_.network(side).location(id, at[side]).invariant))
        add(joined_(joint(side, each)));
    }
  }

  /// A clock may stand for another, and one that stops time is 0.
  void add_clocks(const LocationPair& pair, const BySide<std::set<Cell>>& live) {
    const auto add = [&](Expr formula) { candidates_.add({pair.process, pair.locations, formula}); };
    const auto has_live_partner = [&](Side side, Cell each) {
      const auto partner = partner_[side].find(each.variable);
      return partner != partner_[side].end() && live[other(side)].contains({partner->second, each.index});
    };
    for (const Cell ours :
         live.source.size() * live.target.size() <= most_clock_pairs ? live.source : std::set<Cell>()) {
      for (const Cell theirs : live.target) {
        const bool is_new =
            plan_.is_thorough || !has_live_partner(Side::source, ours) || !has_live_partner(Side::target, theirs);
        if (is_new && term(Side::source, ours) != term(Side::target, theirs))
          add(are_equal(term(Side::target, theirs), term(Side::source, ours)));
      }
    }
    const Expr ours = claim_.source->location(pair.process, pair.locations.first).urgent;
    const Expr theirs = claim_.target->location(pair.process, pair.locations.second).urgent;
    if (ours == theirs && (ours.is_false() || !plan_.is_thorough)) return;
    for (const Side side : both_sides) {
      for (const Cell each : live[side]) add(are_equal(term(side, each), number(0)));
    }
  }

  static Expr joint(Side side, Expr own) {
    Rewriter renaming;
    for (const Variable each : variables_read(own)) renaming.rename(each, joint_variable(side, each));
    return renaming(own);
  }

  void add_part(const PartRelation& part) {
    for (const Expr each : part.bounds) candidates_.add({{}, {}, joined_(each)});
    std::vector<Expr> cases;
    for (const auto& [locations, formula] : part.pairs) {
      if (part.processes.size() == 1) candidates_.add({part.processes[0], locations[0], joined_(formula)});
      std::vector<Expr> parts;
      for (std::size_t index = 0; part.processes.size() > 1 && index < locations.size(); ++index) {
        parts.push_back(is_at(Side::source, part.processes[index], locations[index].first));
        parts.push_back(is_at(Side::target, part.processes[index], locations[index].second));
      }
      parts.push_back(joined_(formula));
      cases.push_back(conjunction(parts));
    }
    if (part.processes.size() > 1) candidates_.add({{}, {}, disjunction(cases)});
  }

  static std::vector<std::pair<Side, Cell>> cells_in(const Hint& hint) {
    std::vector<std::pair<Side, Cell>> cells;
    for (const auto& [side, variable] : hint.variables) {
      for (Integer index = 0; index < variable->size; ++index) cells.emplace_back(side, Cell{variable, index});
    }
    return cells;
  }

  /// One about the locations of a single process needs the steps of the others only if the first plans have failed.
  bool is_global(const Hint& hint) const {
    return !claim_.is_flat() && (hint.processes.size() > 1 || (plan_.is_thorough && hint.processes.size() == 1 &&
                                                               owner(cells_in(hint)) != hint.processes[0]));
  }

  void add_hint(std::size_t index) {
    const Hint& hint = claim_.hints[index];
    const Expr formula = joined_(hint.formula);
    if (hint.processes.empty() || is_global(hint))
      return candidates_.add({hint.processes.empty() ? owner(cells_in(hint)) : std::nullopt, {}, formula, index});
    const ProcessId id = hint.processes[0];
    for (const auto& [locations, none] : candidates_.frame().pairs[id]) {
      Substitution there;
      there.spread(location_variable(claim_, Side::source, id), {number(locations.first.index)});
      there.spread(location_variable(claim_, Side::target, id), {number(locations.second.index)});
      candidates_.add({id, locations, there(formula), index});
    }
  }

  const Claim& claim_;
  const Partners& partners_;
  const GuessPlan& plan_;
  BySide<Mentions> mentions_;
  BySide<VariableSet> observed_;
  /// The processes of the plan's parts.
  std::set<ProcessId> searched_;
  Candidates candidates_;
  BySide<std::unordered_map<Variable, Variable, Hash>> partner_;
  BySide<VariableSet> equal_;
  BySide<VariableSet> cone_;
  /// Their number for each process, and of the global ones.
  std::map<std::optional<ProcessId>, std::size_t> equations_;
  /// From all joint variables to those of the relation.
  Rewriter joined_;
  /// For each process, what is to hold where these two cells of its own are live.
  std::map<ProcessId, std::vector<std::tuple<Cell, Cell, Expr>>> own_;
};

}  // namespace

bool has_own_counter(const Claim& claim, const Partners& partners) {
  return std::ranges::any_of(both_sides, [&](Side side) {
    const Network& network = claim.network(side);
    return std::ranges::any_of(counter_equations(network, LocationVariables(network)), [&](Expr equation) {
      return std::ranges::none_of(partners.equal,
                                  [&](const auto& each) { return each[side] == equation[0].variable(); });
    });
  });
}

Candidates guess_lemmas(const Claim& claim, const Partners& partners, const GuessPlan& plan) {
  return LemmaGuesser(claim, partners, plan).run();
}

}  // namespace tacert
