// starts-related, delays-matched and actions-matched for a relation by lemmas, process by process. All their goals have
// one form: each move of a side that challenges has a match on the other, after which the lemmas hold.

#include <algorithm>

#include "encodings/arithmetic.hpp"
#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/premises.hpp"
#include "obligations/relation_lemmas.hpp"

namespace tacert {

/// ν ⊨ premise  ∧  what the others do first is allowed  ∧  for some asked move e:  e is possible  ∧  for no match f:
/// f is possible  ∧  both give the equal variables the same values  ∧  the lemmas hold after the two
z3::expr MovesAreMatched::violation(Encoder& encoder) const {
  return violation(encoder, [](const Match& match, const z3::expr& is_possible, const SymbolicValuation& after) {
    return both(is_possible, after.satisfies(match.lemmas));
  });
}

z3::expr MovesAreMatched::violation(Encoder& encoder, const Keeps& keeps) const {
  z3::context& context = encoder.context();
  const auto delayed = [&](Side side) {
    return Effect{encoder.later(stopwatches[side]), context.bool_val(true), context.bool_val(false), {}};
  };
  const BySide<Effect> delays{delayed(Side::source), delayed(Side::target)};
  const auto effect = [&](Side side, const Move& move) -> const Effect& {
    return is_delay ? delays[side] : encoder.effect(move.update, {written, {}});
  };
  const auto can = [&](Side side, const Move& move) { return can_move(move, encoder.now(), effect(side, move)); };
  BySide<std::map<std::size_t, std::vector<z3::expr>>> answers;
  for (const Match& match : matches) {
    const Move& ours = moves.source[match.moves.source];
    const Move& theirs = moves.target[match.moves.target];
    SymbolicValuation after = effect(Side::source, ours).after;
    const SymbolicValuation& their_after = effect(Side::target, theirs).after;
    const z3::expr agree = after.agrees(their_after, [&](Variable each) { return !owners->contains(each); });
    after.take(their_after, [&](Variable each) { return owners->contains(each) && owners->at(each) == Side::target; });
    const z3::expr answer =
        keeps(match, all_of(context, {can(Side::source, ours), can(Side::target, theirs), agree}), after);
    for (const Side side : both_sides) answers[side][match.moves[side]].push_back(answer);
  }
  std::vector<z3::expr> parts;
  for (const Side side : both_sides) {
    for (const std::size_t each : asked[side])
      parts.push_back(both(can(side, moves[side][each]), negated(any_of(context, answers[side][each]))));
  }
  std::vector<z3::expr> all{encoder.now().satisfies(premise), effect(Side::source, {}).after.satisfies(assumed),
                            any_of(context, parts)};
  if (is_delay) all.push_back(relate(encoder.delay(), Relation::greater, 0));
  for (const std::vector<Move>& ways : waiting) {
    parts.clear();
    for (const Move& way : ways) parts.push_back(can(Side::source, way));
    all.push_back(any_of(context, parts));
  }
  return all_of(context, all);
}

namespace {

/// Of more moves, as a `select` gives them, each is matched with that in its place only, if all such end in pairs.
constexpr std::size_t most_matched_freely = 8;

Move move_between(Expr leaves, Expr enters) {
  Move move;
  move.leaves = leaves;
  move.enters = enters;
  return move;
}

/// See `can_wait`.
Move wait_in(const Wait& wait, Expr where = {}) {
  return move_between(conjunction({where, negation(holds(wait.urgent)), wait.invariant}), wait.invariant);
}

class MoveMatching {
 public:
  MoveMatching(const Problem& problem, const RelationLemmas& lemmas, const Table<ProcessId, Expr>& global,
               Queries& queries)
      : problem_(problem),
        question_(problem.question),
        lemmas_(lemmas),
        global_(global),
        goals_(queries, problem.budget) {}

  void add_starts(ProcessId process) {
    Draft draft{{problem_.owners, {}}, {process}};
    Footprint read;
    for (const Side side : both_sides) {
      const auto& locations = question_.process(side, process).locations;
      for (const LocationId l : locations.ids().where([&](LocationId id) { return locations[id].initial; })) {
        draft.add(side, move_between(start_condition(locations[l], question_.semantics(side)), {}), {l});
        read.add_read(locations[l].invariant);
      }
    }
    match(draft);
    for (const MovesAreMatched::Match& each : draft.goal.matches) read.add_read(each.lemmas);
    std::vector<Expr> values;
    for (const Cell each : read.cells())
      values.push_back(comparison(cell(each), Relation::equal,
                                  number(question_.source->variables.find(each.variable->name)->initial)));
    draft.goal.premise = conjunction(values);
    add(draft, {.process = process, .location = {}, .is_anywhere = true});
  }

  void add_delay(ProcessId process, LocationId l, Expr piece, LocationId partner) {
    Draft draft{{.owners = problem_.owners, .premise = piece, .is_delay = true}, {process}};
    const Location& ours = question_.source->location(process, l);
    const Location& theirs = question_.target->location(process, partner);
    const auto foreign = problem_.setters.set_by_others({process}, {piece, ours.invariant, theirs.invariant});
    draft.goal.stopwatches = {{ours.rates, foreign}, {theirs.rates, foreign}};
    draft.add(Side::source, wait_in(Wait(ours)), {l});
    draft.add(Side::target, wait_in(Wait(theirs)), {partner});
    for (const ProcessId id : problem_.watched) {
      std::vector<Move>& ways = draft.goal.waiting.emplace_back();
      for (const auto& [locations, lemma] : lemmas_.pairs[id]) {
        ways.push_back(wait_in(Wait(question_.source->location(id, locations.first)), lemma));
        ways.push_back(wait_in(Wait(question_.target->location(id, locations.second)), lemma));
      }
      // The goal does not have their stopwatches, so it cannot tell where their delay ends.
      for (Move& way : ways) way.enters = problem_.setters.is_empty() ? way.enters : Expr();
    }
    match(draft);
    add(draft, {.process = process, .location = l, .partner = partner});
  }

  /// Others write anything that keeps the global lemmas.
  void add_bystander(ProcessId process, LocationId l, Expr piece, LocationId partner) {
    Draft draft{{problem_.owners, piece}, {process}};
    const BySide<LocationId> at{l, partner};
    for (const Side side : both_sides) {
      const Expr enters = on_entering(question_.network(side).location(process, at[side]), question_.semantics(side));
      draft.add(side, move_between({}, enters), {at[side]});
    }
    disturb(draft, problem_.groups.written_by_others(process, after_the_guards(draft)));
    match(draft);
    add(draft, {.process = process, .location = l, .partner = partner});
  }

  /// Its share of the groups that are not asked whole.
  void add_own_steps(ProcessId process, LocationId l, Expr piece, LocationId partner) {
    std::map<ActionId, Draft> drafts;
    const BySide<LocationId> at{l, partner};
    for (const Side side : both_sides) {
      for (const EdgeId id : problem_.moves[side].edges_from(process, at[side])) {
        const Edge& edge = question_.network(side).edge({process, id});
        if (!problem_.groups.is_local(process, edge.action)) continue;
        drafts.try_emplace(edge.action, Draft{{problem_.owners, piece}, {process}})
            .first->second.add(side, Move(problem_.moves[side], {process, id}, question_.semantics(side)),
                               {edge.target});
      }
    }
    for (auto& [action, draft] : drafts) {
      if (problem_.groups.is_disturbed(process, action)) {
        const Interference others = problem_.groups.interference(process, action, after_the_guards(draft));
        disturb(draft, others.before);
        // The answer must not depend on what later participants write. To them the process is a bystander.
        for (const Side side : both_sides) {
          for (Move& move : draft.goal.moves[side]) {
            if (std::ranges::any_of(others.after, [&](Cell each) { return read_by(move.enters).contains(each); }))
              move.enters = {};
          }
        }
      }
      match(draft);
      add(draft, {.process = process, .location = l, .action = action, .partner = partner});
    }
  }

  void add_joint_steps(const SyncGroup& group, const BySide<LocationVector>& from, Expr where) {
    std::map<std::vector<ProcessId>, Draft> drafts;
    for (const Side side : both_sides) {
      const auto add = [&](const JointMove& joint) {
        std::vector<ProcessEdge> taken = joint.taken;
        std::ranges::sort(taken, {}, &ProcessEdge::process);
        std::vector<ProcessId> movers;
        std::vector<LocationId> ends;
        for (const ProcessEdge each : taken) {
          movers.push_back(each.process);
          ends.push_back(problem_.moves[side].edge(each).target);
        }
        drafts.try_emplace(movers, Draft{{problem_.owners, where}, movers})
            .first->second.add(side, Move(question_.network(side), joint, question_.semantics(side)), ends);
      };
      for (const Sync* sync : group.syncs[side]) problem_.moves[side].for_each(*sync, from[side], add);
    }
    for (auto& [movers, draft] : drafts) {
      match(draft);
      for (const auto& [id, action] : group.events)
        add(draft, {.process = id, .location = from.source[id], .action = action, .partner = from.target[id]});
    }
  }

 private:
  /// A goal in the making, with the locations in which each move leaves the `movers`.
  struct Draft {
    MovesAreMatched goal;
    std::vector<ProcessId> movers;
    BySide<std::vector<std::vector<LocationId>>> ends{};

    void add(Side side, const Move& move, std::vector<LocationId> end) {
      goal.moves[side].push_back(move);
      ends[side].push_back(std::move(end));
    }
  };

  void add(const Draft& draft, const Site& site) {
    if (!draft.goal.asked.source.empty() || !draft.goal.asked.target.empty()) goals_.add(draft.goal, site);
  }

  /// For one process: all that is read or written once the guards have been looked at.
  Footprint after_the_guards(const Draft& draft) const {
    Footprint cells;
    cells.add_read(global_[draft.movers[0]]);
    for (const Side side : both_sides) {
      for (const Move& each : draft.goal.moves[side]) {
        cells.add_used(each.update);
        cells.add_read(each.enters);
      }
    }
    const auto& pairs = lemmas_.pairs[draft.movers[0]];
    for (const std::vector<LocationId>& end : std::set(draft.ends.source.begin(), draft.ends.source.end())) {
      for (auto each = pairs.lower_bound({end[0], {}}); each != pairs.end() && each->first.first == end[0]; ++each)
        cells.add_read(each->second);
    }
    return cells;
  }

  void disturb(Draft& draft, std::vector<Cell> written) const {
    if (!written.empty()) draft.goal.assumed = global_[draft.movers[0]];
    draft.goal.written = std::move(written);
  }

  /// A move needs no query if the other side has it word for word, and nothing is left to show after the two.
  BySide<std::vector<bool>> needing_query(const Draft& draft) {
    const auto& [ours, theirs] = draft.goal.moves;
    BySide<std::vector<bool>> is_asked{std::vector(ours.size(), true),
                                       std::vector(theirs.size(), question_.criterion.challenges(Side::target))};
    if (draft.goal.stopwatches.source != draft.goal.stopwatches.target) return is_asked;
    std::unordered_map<Move, std::vector<std::size_t>, Hash> places;
    for (std::size_t index = 0; index < theirs.size(); ++index) places[theirs[index]].push_back(index);
    for (std::size_t own = 0; own < ours.size(); ++own) {
      for (const std::size_t twin : places[ours[own]]) {
        const auto same = match_of(draft, {own, twin});
        if (same && same->lemmas.is_true()) is_asked.source[own] = is_asked.target[twin] = false;
      }
    }
    return is_asked;
  }

  void match(Draft& draft) {
    MovesAreMatched& goal = draft.goal;
    const BySide<std::size_t> counts{goal.moves.source.size(), goal.moves.target.size()};
    const BySide<std::vector<bool>> is_asked = needing_query(draft);
    bool is_in_step = counts.source == counts.target && counts.source > most_matched_freely;
    for (std::size_t place = 0; is_in_step && place < counts.source; ++place)
      is_in_step = match_of(draft, {place, place}).has_value();
    for (const Side side : both_sides) {
      for (std::size_t own = 0; own < counts[side]; ++own) {
        if (!is_asked[side][own]) continue;
        goal.asked[side].push_back(own);
        for (std::size_t answer = is_in_step ? own : 0; answer < (is_in_step ? own + 1 : counts[other(side)]);
             ++answer) {
          if (side == Side::target && is_asked.source[answer]) continue;  // it has been added
          if (auto found = match_of(draft, with_other(side, own, answer))) goal.matches.push_back(std::move(*found));
        }
      }
    }
  }

  /// Empty unless the two end in pairs of the relation. A lemma is left out if it is known to hold before their
  /// updates, and they change nothing that it reads.
  std::optional<MovesAreMatched::Match> match_of(const Draft& draft, BySide<std::size_t> moves) {
    Budget::poll();
    const MovesAreMatched& goal = draft.goal;
    MovesAreMatched::Match match{moves, {}, {}};
    std::vector<Expr> parts;
    for (std::size_t index = 0; index < draft.movers.size(); ++index) {
      const ProcessId id = draft.movers[index];
      const auto pair =
          lemmas_.pairs[id].find({draft.ends.source[moves.source][index], draft.ends.target[moves.target][index]});
      if (pair == lemmas_.pairs[id].end()) return std::nullopt;
      match.ends.push_back({id, pair->first});
      parts.insert(parts.end(), {pair->second, global_[id]});
    }
    parts = conjuncts(conjunction(parts));
    std::erase_if(parts, [&](Expr lemma) {
      const Footprint& read = read_by(lemma);
      const bool is_undisturbed =
          goal.is_delay ? !lemma->reads_clocks
                        : std::ranges::none_of(goal.written, [&](Cell each) { return read.contains(each); });
      return (is_part(lemma, goal.assumed) || (is_undisturbed && is_part(lemma, goal.premise))) &&
             std::ranges::none_of(both_sides, [&](Side side) {
               return written_by(goal.moves[side][moves[side]].update).intersects(read);
             });
    });
    match.lemmas = conjunction(parts);
    return match;
  }

  bool is_part(Expr lemma, Expr formula) {
    const auto [entry, is_new] = parts_.try_emplace(formula);
    for (const Expr each : is_new ? conjuncts(formula) : std::vector<Expr>()) entry->second.insert(each);
    return entry->second.contains(lemma);
  }
  const Footprint& read_by(Expr formula) {
    const auto [entry, is_new] = reads_.try_emplace(formula);
    if (is_new) entry->second.add_read(formula);
    return entry->second;
  }
  const Footprint& written_by(Update update) {
    const auto [entry, is_new] = writes_.try_emplace(update);
    if (is_new) entry->second.add_written(update);
    return entry->second;
  }

  const Problem& problem_;
  const Question& question_;
  const RelationLemmas& lemmas_;
  const Table<ProcessId, Expr>& global_;
  Distinct<MovesAreMatched> goals_;
  std::unordered_map<Expr, std::unordered_set<Expr, Hash>, Hash> parts_;
  std::unordered_map<Expr, Footprint, Hash> reads_;
  std::unordered_map<Update, Footprint, Hash> writes_;
};

}  // namespace

void add_moves_matched(Obligation obligation, const Problem& problem, const RelationLemmas& lemmas,
                       const Table<ProcessId, Expr>& global, const ReachableInvariant& scope, Queries& queries) {
  MoveMatching matching(problem, lemmas, global, queries);
  if (obligation == Obligation::starts_related) {
    for (const ProcessId id : problem.question.processes()) matching.add_starts(id);
    return;
  }
  if (obligation == Obligation::delays_matched)
    return problem.for_each_piece(std::bind_front(&MoveMatching::add_delay, &matching));
  require_premise(obligation == Obligation::actions_matched, "this obligation is about a map");
  problem.for_each_piece(std::bind_front(&MoveMatching::add_own_steps, &matching));
  if (!problem.question.is_flat()) problem.for_each_piece(std::bind_front(&MoveMatching::add_bystander, &matching));
  for (const SyncGroup& group : problem.groups.all()) {
    if (!group.is_asked_whole) continue;
    problem.for_each_joint_piece(group, &scope, [&](const BySide<LocationVector>& from, Expr where, const Site&) {
      matching.add_joint_steps(group, from, where);
    });
  }
}

}  // namespace tacert
