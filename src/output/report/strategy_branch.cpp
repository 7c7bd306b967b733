#include "report/strategy_branch.hpp"

#include <algorithm>

#include "interpreter/strategy.hpp"
#include "matching/answers.hpp"

namespace tacert {
namespace {

/// Those by which the other side might answer the challenge from `state`, whatever its guards say.
std::vector<Label> answering_labels(const Replayer& sides, const Round& round, const State& state) {
  const Side side = round.challenge.value().side;
  const Step& step = round.challenge.value().step;
  const Question& question = sides.question();
  const Events* action = std::get_if<Events>(&step.label);
  if (action == nullptr || !question.hiding) return {step.label};
  const Events seen = question.label_of(side, round.states[side].locations, *action);
  const TransitionSystem& system = sides.system(other(side));
  std::set<Events> all;
  for (const ProcessId id : state.locations.ids()) {
    for (const EdgeId own : system.edges_from(id, state.locations[id])) {
      const ActionId event = system.network().edge({id, own}).action;
      if (system.syncs_with(id, event).empty()) all.insert({{id, event}});
      for (const Sync* sync : system.syncs_with(id, event)) all.insert(sync->strong_ones());
    }
  }
  if (!question.hiding->channels) all.insert(seen);
  std::erase_if(all, [&](const Events& each) {
    return seen.empty() || question.label_of(other(side), state.locations, each) != seen;
  });
  if (all.size() > 1 && !question.hiding->channels) all.erase(seen);
  return {all.begin(), all.end()};
}

/// The processes whose two locations have different names.
std::size_t count_astray(const Claim& claim, const BySide<State>& states) {
  const auto is_astray = [&](ProcessId id) {
    return claim.source->location(id, states.source.locations[id]).name !=
           claim.target->location(id, states.target.locations[id]).name;
  };
  return claim.processes().where(is_astray).size();
}

}  // namespace

std::vector<std::size_t> main_branch(const Claim& claim, const Strategy& strategy) {
  struct Distance {
    /// An abort is what there is to tell, if the claim is about those.
    bool lacks_abort = false;
    /// The most processes that are in different locations at once. An answer that goes astray fails for no reason of
    /// interest.
    std::size_t astray = 0;
    std::size_t rounds = 0;

    auto rank() const { return std::tuple(lacks_abort, astray, rounds); }
  };
  std::vector<Distance> distances(strategy.rounds.size());
  const auto nearest = [&](const std::vector<std::size_t>& answers) {
    return *std::ranges::min_element(answers, {}, [&](std::size_t each) { return distances[each].rank(); });
  };
  for (std::size_t index = distances.size(); index-- > 0;) {
    const Round& round = strategy.rounds[index];
    Distance& own = distances[index];
    own = round.answers.empty() ? Distance{claim.criterion.no_new_aborts && round.challenge}
                                : distances[nearest(round.answers)];
    own.astray = std::max(own.astray, count_astray(claim, round.states));
    ++own.rounds;
  }
  std::vector<std::size_t> branch;
  for (const auto* answers = &strategy.answers; !answers->empty(); answers = &strategy.rounds[branch.back()].answers)
    branch.push_back(nearest(*answers));
  return branch;
}

std::optional<Abort> abort_ending(const Replayer& sides, const Round& round) {
  if (round.challenge || !sides.question().criterion.no_new_aborts) return std::nullopt;
  return sides.new_abort(round.states.source, round.states.target);
}

std::optional<ShownRun> run_shown(const Claim& claim, const Strategy& strategy) {
  const std::vector<std::size_t> branch = main_branch(claim, strategy);
  if (branch.empty()) return std::nullopt;
  const std::optional<Challenge>& last = strategy.rounds[branch.back()].challenge;
  const Side side = last ? last->side : Side::source;
  return ShownRun{side, run_along(Replayer(claim), strategy, branch, side), last};
}

Mismatch mismatch_in(const Replayer& sides, const Round& round) {
  const auto& [side, step] = round.challenge.value();
  Mismatch mismatch{side, step};
  // Those after the most hidden steps have come nearest.
  const std::vector<State> states = sides.after_hidden_steps(other(side), {round.states[other(side)]});
  for (auto state = states.rbegin(); state != states.rend() && mismatch.answers.obstacles.size() < most_obstacles;
       ++state) {
    for (const Label& label : answering_labels(sides, round, *state)) {
      Attempts own = sides.system(other(side)).attempt(*state, label);
      std::ranges::move(own.steps, std::back_inserter(mismatch.answers.steps));
      for (Obstacle& each : own.obstacles) {
        const auto is_it = [&](const Obstacle& o) {
          return std::tie(o.kind, o.process, o.location, o.edges) ==
                 std::tie(each.kind, each.process, each.location, each.edges);
        };
        if (states.size() == 1 || std::ranges::none_of(mismatch.answers.obstacles, is_it))
          mismatch.answers.obstacles.push_back(std::move(each));
      }
    }
  }
  return mismatch;
}

Run run_along(const Replayer& sides, const Strategy& strategy, const std::vector<std::size_t>& branch, Side side) {
  Run run{strategy.rounds[branch.at(0)].states[side], {}};
  for (std::size_t index = 0; index + 1 < branch.size(); ++index) {
    const Round& round = strategy.rounds[branch[index]];
    const Round& next = strategy.rounds[branch[index + 1]];
    if (challenger(sides, round, next) != side) {
      std::ranges::move(answer_steps(sides, round, other(side), next), std::back_inserter(run.steps));
    } else if (round.challenge) {
      run.steps.push_back(round.challenge->step);
    }
  }
  return run;
}

}  // namespace tacert
