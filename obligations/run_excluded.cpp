#include "obligations/run_excluded.hpp"

#include <algorithm>

#include "obligations/no_new_aborts.hpp"
#include "obligations/symbolic_states.hpp"

namespace tacert {
namespace {

std::vector<Events> visible_labels(const Question& question, Side side, const Run& run) {
  std::vector<Events> labels;
  const State* before = &run.start;
  for (const Step& step : run.steps) {
    const Events* action = std::get_if<Events>(&step.label);
    labels.push_back(action != nullptr ? question.label_of(side, before->locations, *action) : Events());
    before = &step.reached;
  }
  return labels;
}

/// The steps of the other side while it follows the run. Its end is a step to no location at all, which no set has.
struct Follower {
  Question joint;
  Side side;
  SeenRun seen;
  /// The last state of the run, unless that has to be matched by an abort.
  std::optional<State> last;
  Expr has_values{};
  JointMoves moves{joint.network(side)};

  std::pair<Wait, std::vector<VectorStep>> operator()(const LocationVector& vector) const {
    std::vector<VectorStep> steps;
    for (const VectorStep& step : steps_at(moves, joint.semantics(side), vector)) {
      const Events label = joint.label_of(side, vector, step.action);
      if (label.empty()) steps.push_back(step);
      for (std::size_t index = 0; index < seen.labels.size(); ++index) {
        if (seen.labels[index] != label) continue;
        const auto next = static_cast<Integer>(index) + 1;
        Move& move = steps.emplace_back(step).move;
        move.guard = conjunction({seen.is_due(index), move.guard});
        move.update = sequence(
            {move.update, assign(cell(seen.position), number(next)), assign(cell(Cell{seen.clocks, next}), number(0))});
      }
    }
    const bool is_any = last && !joint.is_observed(other(side), last->locations);
    if (is_any || (last && joint.look_alike(with_other(side, vector, last->locations))))
      steps.emplace_back().move.guard = conjunction({seen.is_due(seen.labels.size()), is_any ? Expr() : has_values});
    return {wait_at(moves, vector), std::move(steps)};
  }
};

}  // namespace

SeenRun::SeenRun(const Question& question, Side side, const Run& run)
    : labels(visible_labels(question, side, run)),
      position(Variable::integer("run.position", 0, std::ssize(labels) - std::ranges::count(labels, Events()))),
      clocks(Variable::clock("run.clock", position->max + 1)),
      variables(joint_variables(question)) {
  Rational now = 0;
  for (std::size_t index = 0; index < labels.size(); ++index) {
    if (const auto* delay = std::get_if<Rational>(&run.steps[index].label)) now += *delay;
    if (!labels[index].empty()) times.push_back(now);
  }
  if (now > INT32_MAX) throw LimitError("the run takes too long");
  times.push_back(now);
  std::erase(labels, Events());
  for (const Variable each : {position, clocks}) variables.declare({each, 0, {}});
}

Expr SeenRun::is_due(std::size_t step) const {
  std::vector<Expr> parts{comparison(cell(position), Relation::equal, number(static_cast<Integer>(step)))};
  for (std::size_t index = 0; index <= step; ++index) {
    const Expr clock = cell(Cell{clocks, static_cast<Integer>(index)});
    const Rational passed = times[step + 1] - times[index];
    const Integer whole = mpz_class(passed.get_num() / passed.get_den()).get_si();
    parts.push_back(comparison(clock, passed == whole ? Relation::equal : Relation::greater, number(whole)));
    if (passed != whole) parts.push_back(comparison(clock, Relation::less, number(whole + 1)));
  }
  return conjunction(parts);
}

Queries run_excluded(const Question& question, const UnmatchedRun& unmatched, const Budget& budget,
                     Variables& variables) {
  const Side side = other(unmatched.side);
  const State& last = unmatched.run.last();
  const std::shared_ptr<Follower> follower(
      new Follower{side_by_side(question), side, {question, unmatched.side, unmatched.run}, std::optional(last)});
  if (unmatched.aborts) follower->last.reset();
  for (const BySide<Cell>& each : question.observed.integers) {
    const Integer value = last.valuation.integers.at(question.network(other(side)).variables.slot(each[other(side)]));
    follower->has_values = conjunction(
        {follower->has_values, comparison(cell(joint_cell(side, each[side])), Relation::equal, number(value))});
  }
  Network network = follower->joint.network(side);
  network.variables = variables = follower->seen.variables;
  Question extended = follower->joint;
  extended.source = extended.target = std::make_shared<const Network>(std::move(network));
  Queries queries;
  const auto successors = [follower](const LocationVector& vector) { return (*follower)(vector); };
  add_closure(extended, side, unmatched.invariant, successors, budget, queries);
  EvaluationsOf of;
  const auto never_aborts = [&](const LocationVector& vector) {
    Queries own;
    const Expr at_end = follower->seen.is_due(follower->seen.labels.size());
    Distinct<SourceAbortsToo>(own, budget)
        .add({{}, at_end, {{}, evaluations_at(follower->moves, vector, of)}}, {side, lone, vector[lone]});
    return own;
  };
  if (unmatched.aborts) add_in_each_case(*extended.source, unmatched.invariant, never_aborts, budget, queries);
  return queries;
}

}  // namespace tacert
