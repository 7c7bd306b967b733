#include "search/bisimilarity/strategies.hpp"

#include <algorithm>

#include "interpreter/strategy.hpp"
#include "matching/answers.hpp"
#include "model/budget.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_rounds_played = 1'000'000;

std::size_t hash_of_state(const State& state) {
  std::size_t seed = hash_of(state.locations, state.valuation.integers);
  for (const Rational& clock : state.valuation.clocks)
    seed = hash_of(seed, clock.get_num().get_ui(), clock.get_den().get_ui());
  return seed;
}

/// Builds a strategy breadth first. Equal rounds at one depth are shared, or each choice would double the tree.
class Rounds {
 public:
  explicit Rounds(Side side, State start) : strategy_{side, std::move(start)} {}

  std::size_t size() const { return depths_.size(); }
  std::size_t depth(std::size_t round) const { return depths_[round]; }
  const BySide<State>& states(std::size_t round) const { return strategy_.rounds[round].states; }
  void challenge(std::size_t round, Challenge move) { strategy_.rounds[round].challenge = std::move(move); }

  /// An answer to the challenge of `round`, or to the start. True if it makes a new round.
  bool answer(std::optional<std::size_t> round, BySide<State> states) {
    Budget::poll(states.source.valuation.clocks.size() + states.source.valuation.integers.size() + 1);
    const std::size_t depth = round ? depths_[*round] + 1 : 0;
    std::vector<std::size_t>& bucket =
        known_[hash_of(depth, hash_of_state(states.source), hash_of_state(states.target))];
    auto same = std::ranges::find_if(
        bucket, [&](std::size_t each) { return depths_[each] == depth && strategy_.rounds[each].states == states; });
    const bool is_new = same == bucket.end();
    if (is_new) {
      if (size() == most_rounds_played) throw LimitError("the two differ, but the strategy that shows it is too large");
      same = bucket.insert(same, size());
      depths_.push_back(depth);
      strategy_.rounds.push_back({std::move(states)});
    }
    std::vector<std::size_t>& answers = round ? strategy_.rounds[*round].answers : strategy_.answers;
    if (std::ranges::count(answers, *same) == 0) answers.push_back(*same);
    return is_new;
  }

  Strategy finish() && { return std::move(strategy_); }

 private:
  Strategy strategy_;
  std::vector<std::size_t> depths_;
  std::unordered_map<std::size_t, std::vector<std::size_t>> known_;
};

/// Values of the rows, the first of which is 0.
using RowValues = std::vector<Rational>;

bool is_satisfied(Difference constraint, const RowValues& values) {
  const int sign = cmp(values[constraint.row] - values[constraint.column], constraint.bound.value());
  return sign < 0 || (sign == 0 && !constraint.bound.is_strict());
}

bool is_within(const Zone& zone, const RowValues& values) {
  return zone.all_bounds([&](Difference each) { return is_satisfied(each, values); });
}

/// The states do not do what the attractor says.
struct Astray : std::exception {};

/// A positive delay that ends in `goal`: the first if there is a first, and else a round one.
Rational delay_into(const Zone& goal, const RowValues& values, const Stopped& stopped) {
  const auto runs = [&](std::size_t row) { return row != 0 && !std::ranges::binary_search(stopped, row); };
  const auto leads_there = [&](const Rational& delay) {
    RowValues later = values;
    for (std::size_t row = 1; row < later.size(); ++row) later[row] += runs(row) ? delay : 0;
    return delay > 0 && is_within(goal, later);
  };
  Rational earliest = 0;
  std::optional<Rational> latest;
  for (const auto [row, column, bound] : goal.constraints()) {
    const Rational room = bound.value() - values[row] + values[column];
    if (!runs(row) && runs(column)) earliest = std::max(earliest, Rational(-room));
    if (runs(row) && !runs(column) && (!latest || room < *latest)) latest = room;
  }
  const Rational next_whole(mpz_class(earliest.get_num() / earliest.get_den()) + 1);
  for (const Rational& each : {earliest, next_whole, Rational((earliest + latest.value_or(next_whole)) / 2)}) {
    if (leads_there(each)) return each;
  }
  throw Astray();
}

class Player {
 public:
  Player(const Replayer& sides, const JointGraph& graph, const Attractor& attractor, Side side, std::size_t start)
      : sides_(sides), graph_(graph), attractor_(attractor), rounds_(side, start_of(side, start)) {
    for (std::size_t theirs = 0; theirs < graph.sides()[other(side)].starts().size(); ++theirs) {
      answer(std::nullopt, with_other(side, start_of(side, start), start_of(other(side), theirs)),
             graph.start(with_other(side, start, theirs)), SIZE_MAX);
    }
  }

  Strategy play() && {
    for (std::size_t round = 0; round < rounds_.size(); ++round) play(round);
    return std::move(rounds_).finish();
  }

 private:
  State start_of(Side side, std::size_t position) const {
    const Unfolding& own = graph_.sides()[side];
    return {own[own.starts()[position]].place->locations,
            Valuation::initial(sides_.question().network(side).variables)};
  }

  void answer(std::optional<std::size_t> round, BySide<State> states, JointId id, std::size_t most_actions) {
    if (rounds_.answer(round, std::move(states))) joint_modes_.emplace_back(id, most_actions);
  }

  /// One with the fewest actions, and if possible without a delay first. One with `most_actions` is known to exist, and
  /// in a long list it is sought near there.
  const Win& win_at(JointId id, const RowValues& values, std::size_t most_actions) const {
    constexpr std::ptrdiff_t near = 32;
    const std::vector<Win>& all = attractor_.at(id);
    const auto end = std::ranges::upper_bound(all, most_actions, {}, &Win::actions);
    const Win* found = first_win({end - std::min(near, end - all.begin()), end}, values);
    if (found == nullptr) found = first_win(all, values);
    if (found == nullptr) throw Astray();
    return *found;
  }

  static const Win* first_win(std::span<const Win> wins, const RowValues& values) {
    const Win* found = nullptr;
    for (const Win& each : wins) {
      Budget::poll(values.size());
      if (found != nullptr && each.actions > found->actions) break;
      if (!is_within(each.zone, values)) continue;
      if (each.way != Win::Way::delay && is_within(each.goal, values)) return &each;
      if (found == nullptr) found = &each;
    }
    return found;
  }

  void play(std::size_t round) {
    const auto [id, most_actions] = joint_modes_[round];
    const BySide<State> states = rounds_.states(round);
    RowValues values(graph_[id].width + 1);
    graph_.for_each_clock(graph_[id], [&](Side side, Cell clock, std::size_t row) {
      values[row] = states[side].valuation.clocks[sides_.question().network(side).variables.slot(clock)];
    });
    const Win& win = win_at(id, values, most_actions);
    const Side side = win.side;
    const bool is_there = win.way != Win::Way::delay && win.way != Win::Way::wait && is_within(win.goal, values);
    if (win.way == Win::Way::look || (win.way == Win::Way::abort && is_there)) return;
    State own = states[side];
    std::vector<State> answers;
    if (win.way == Win::Way::show && is_there) {
      answers = looking_alike(sides_, states, side);
    } else {
      const Challenge challenge{side, step_for(id, win, own, values, is_there)};
      rounds_.challenge(round, challenge);
      own = challenge.step.reached;
      answers = instant_answers(sides_, states, challenge);
      if (win.way == Win::Way::delay) {
        for (Rational& value : std::span(values).subspan(1)) value += std::get<Rational>(challenge.step.label);
        values[0] = std::get<Rational>(challenge.step.label);
      }
    }
    const bool moves_on = is_there || win.way == Win::Way::delay;
    for (State& theirs : answers) {
      const JointId next = moves_on ? after(id, win, values, theirs) : id;
      answer(round, with_other(side, own, std::move(theirs)), next, win.actions - (moves_on ? 1 : 0));
    }
  }

  Step step_for(JointId id, const Win& win, const State& state, RowValues values, bool acts) const {
    const std::vector<Arc>& arcs = graph_.sides()[win.side].arcs(graph_[id].modes[win.side]);
    if (win.way == Win::Way::delay) values.emplace_back();
    const Label label =
        acts ? Label(action_of(sides_.question().network(win.side), arcs[win.arc].edges))
             : Label(delay_into(win.goal, values, win.way == Win::Way::delay ? Stopped() : graph_[id].stopped));
    std::vector<Step> steps = sides_.system(win.side).attempt(state, label).steps;
    if (acts) std::erase_if(steps, [&](const Step& each) { return each.edges != arcs[win.arc].edges; });
    if (steps.empty()) throw Astray();
    return std::move(steps[0]);
  }

  /// By an arc that leads to the state `reached`. After a delay, the first of the `values` is its length.
  JointId after(JointId id, const Win& win, const RowValues& values, const State& reached) const {
    const Side side = other(win.side);
    const JointMode& joint = graph_[id];
    Unfolding& own = graph_.sides()[side];
    const std::vector<Arc>& arcs = own.arcs(joint.modes[side]);
    const auto leads_there = [&](const Arc& arc) {
      const auto has_value = [&](Shift value, Cell clock) {
        return values[value.from] + value.offset ==
               reached.valuation.clocks[sides_.question().network(side).variables.slot(clock)];
      };
      return own.has(arc.target, reached) &&
             std::ranges::equal(joint.on_rows(side, arc.clocks), own.clocks(arc.target), has_value) &&
             std::ranges::all_of(joint.on_rows(side, arc.enabled),
                                 [&](Difference each) { return is_satisfied(each, values); });
    };
    for (auto [position, end] = arcs_with(arcs, graph_.sides()[win.side].arcs(joint.modes[win.side])[win.arc].action);
         position < end; ++position) {
      const JointArc* arc = joint.find(with_other(side, position, win.arc));
      if (arc != nullptr && leads_there(arcs[position])) return arc->target;
    }
    throw Astray();
  }

  const Replayer& sides_;
  const JointGraph& graph_;
  const Attractor& attractor_;
  Rounds rounds_;
  /// For each round, with the actions within which it is won.
  std::vector<std::pair<JointId, std::size_t>> joint_modes_;
};

/// One run with `word`, which `system` accepts.
Run run_with(const TransitionSystem& system, const Word& word) {
  std::vector<std::vector<State>> layers{system.initial_states()};
  for (const Label& label : word) layers.push_back(system.after(layers.back(), label));
  Run run{layers.back().at(0), std::vector<Step>(word.size())};
  for (std::size_t index = word.size(); index-- > 0;) {
    const auto leads_on = [&](const State& from) {
      const std::vector<Step> steps = system.attempt(from, word[index]).steps;
      const auto step = std::ranges::find(steps, run.start, &Step::reached);
      if (step != steps.end()) run.steps[index] = *step;
      return step != steps.end();
    };
    run.start = *std::ranges::find_if(layers[index], leads_on);
  }
  return run;
}

}  // namespace

std::optional<Strategy> strategy_from(const Replayer& sides, const JointGraph& graph, const Attractor& attractor) {
  const auto start = attractor.winning_start();
  if (!start) throw std::logic_error("no start is lost");
  try {
    return Player(sides, graph, attractor, start->first, start->second).play();
  } catch (const Astray&) {
    return std::nullopt;
  }
}

Strategy strategy_from(const Replayer& sides, const DistinguishingWord& word) {
  Strategy strategy = strategy_along(sides, word.accepted_by, run_with(sides.system(word.accepted_by), word.word));
  strategy.word = word;
  return strategy;
}

Strategy strategy_along(const Replayer& sides, Side side, const Run& run) {
  const TransitionSystem& others = sides.system(other(side));
  Rounds rounds(side, run.start);
  for (State& each : others.initial_states()) rounds.answer(std::nullopt, with_other(side, run.start, std::move(each)));
  for (std::size_t round = 0; round < rounds.size() && rounds.depth(round) < run.steps.size(); ++round) {
    const Step& step = run.steps[rounds.depth(round)];
    rounds.challenge(round, {side, step});
    for (State& each : instant_answers(sides, rounds.states(round), {side, step}))
      rounds.answer(round, with_other(side, step.reached, std::move(each)));
  }
  return std::move(rounds).finish();
}

std::optional<Strategy> cut_at_new_aborts(const Replayer& sides, const Strategy& strategy) {
  Rounds rounds(strategy.side, strategy.start);
  std::vector<const Round*> originals;
  const auto add = [&](std::optional<std::size_t> round, const std::vector<std::size_t>& answers) {
    for (const std::size_t each : answers) {
      if (rounds.answer(round, strategy.rounds[each].states)) originals.push_back(&strategy.rounds[each]);
    }
  };
  add(std::nullopt, strategy.answers);
  bool is_cut = false;
  for (std::size_t round = 0; round < rounds.size(); ++round) {
    const auto& [states, challenge, answers] = *originals[round];
    if (sides.new_abort(states.source, states.target)) {
      is_cut = true;
    } else {
      if (challenge) rounds.challenge(round, *challenge);
      add(round, answers);
    }
  }
  return is_cut ? std::optional(std::move(rounds).finish()) : std::nullopt;
}

}  // namespace tacert
