#include "report/strategy_story.hpp"

#include <fmt/format.h>

#include "interpreter/evaluator.hpp"
#include "interpreter/strategy.hpp"
#include "report/aborts.hpp"
#include "report/blame.hpp"
#include "report/phrases.hpp"
#include "report/reasons.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_told = 200;
constexpr std::size_t most_labels_listed = 6;
constexpr std::size_t most_obstacles = 3;

class Storyteller {
 public:
  Storyteller(const Claim& claim, const Strategy& strategy)
      : claim_(claim), strategy_(strategy), sides_(claim), heights_(strategy.rounds.size()), told_(heights_.size()) {
    for (std::size_t index = heights_.size(); index-- > 0;) {
      for (const std::size_t answer : round(index).answers)
        heights_[index] = std::max(heights_[index], heights_[answer] + 1);
      const auto& challenge = round(index).challenge;
      if (challenge && last_edges_.empty()) last_edges_ = challenge->step.edges;
    }
  }

  std::string summary(const std::vector<std::size_t>& branch) const {
    if (branch.empty())
      return fmt::format("the {} has an initial state, and the {} has none", name_of(strategy_.side),
                         name_of(other(strategy_.side)));
    const Round& last = round(branch.back());
    Word before;
    for (const std::size_t index : branch) {
      if (const auto& challenge = round(index).challenge; challenge && index != branch.back())
        before.push_back(challenge->step.label);
    }
    if (abort_of(last)) {
      return fmt::format(
          "{}, the target has an invalid evaluation, on which UPPAAL aborts, in {}. The source {} in {}, and has none",
          after(before), place(Side::target, last), branch.size() == strategy_.rounds.size() ? "is" : "may be",
          place(Side::source, last));
    }
    if (!last.challenge) {
      return fmt::format("{}, the source may be in {} and the target in {}, where {}", after(before),
                         place(Side::source, last), place(Side::target, last), difference(last));
    }
    const Side side = last.challenge->side;
    const Label& label = last.challenge->step.label;
    const std::vector<Obstacle> found = mismatch_in(sides_, last).answers.obstacles;
    const bool never = claim_.is_flat() && found.size() == 1 && found[0].kind == Obstacle::Kind::no_edge;
    while (never && !before.empty() && std::holds_alternative<Rational>(before.back())) before.pop_back();
    const std::string here = place(other(side), last);
    const std::string there = place(side, last);
    const auto is_own = [&](const Round& each) { return each.challenge && each.challenge->side == side; };
    const bool has_no_choice = branch.size() == strategy_.rounds.size() && strategy_.side == side &&
                               std::ranges::all_of(strategy_.rounds, is_own);
    return fmt::format("{}, the {} {} in {}, where it {} {}, while the {} can{}", after(before), name_of(other(side)),
                       has_no_choice ? "is" : "may be", here, never ? "can never" : "cannot", doing_text(label, claim_),
                       name_of(side), here == there ? "" : " from " + there);
  }

  /// For a round that has no answers.
  std::vector<std::string> reasons(const Round& last) const {
    if (const auto& abort = abort_of(last)) return {reason_of_abort(claim_, Side::target, "the target", *abort)};
    if (!last.challenge) return {};
    std::vector<std::string> lines =
        texts_of(first_few(last.challenge->step.edges, most_obstacles),
                 [&](ProcessEdge id) { return taking_of(claim_, last.challenge->side, id); });
    std::ranges::move(lacking(last), std::back_inserter(lines));
    return lines;
  }

  /// The first answer on the `branch` that an invalid evaluation rules out, where the challenger's edges have none.
  std::optional<std::string> invalid_answer(const std::vector<std::size_t>& branch) const {
    const auto is_invalid = [](const Obstacle& each) { return each.cause.has_value(); };
    for (const std::size_t index : branch) {
      const auto& [states, challenge, answers] = round(index);
      if (!challenge) break;
      const Mismatch mismatch = mismatch_in(sides_, round(index));
      const auto found = std::ranges::find_if(mismatch.answers.obstacles, is_invalid);
      if (found == mismatch.answers.obstacles.end()) continue;
      const auto own = sides_.system(mismatch.side).attempt(states[mismatch.side], mismatch.step.label);
      if (std::ranges::none_of(own.obstacles, is_invalid)) return against(mismatch, *found);
    }
    return std::nullopt;
  }

  /// For a side without an initial state: the invariants that `strict` finds false.
  std::vector<std::string> false_starts() const {
    const Network& network = claim_.network(other(strategy_.side));
    const Valuation start = Valuation::initial(network.variables);
    std::vector<std::string> lines;
    for (const ProcessId process : network.processes.ids()) {
      for (const LocationId l : network.processes[process].locations.ids()) {
        const Location& location = network.location(process, l);
        if (lines.size() == most_obstacles || !location.initial ||
            satisfies(network.variables, start, location.invariant))
          continue;
        const Obstacle obstacle{Obstacle::Kind::invariant_before, process, l, {}, location.invariant};
        lines.push_back(reason_against(claim_, {strategy_.side, {}}, obstacle, {}));
      }
    }
    return lines;
  }

  std::vector<Narrative::Line> story() && {
    say(0, fmt::format("The {} starts in {}.", name_of(strategy_.side), state(strategy_.side, strategy_.start, {})));
    defer(strategy_.answers, nullptr, 0);
    while (!pending_.empty() && lines_.size() < most_told) {
      const Answer next = pending_.back();
      pending_.pop_back();
      tell(next);
    }
    if (!pending_.empty())
      say(0, fmt::format("And so on, for {} rounds in all; --json has each of them.", strategy_.rounds.size()));
    return std::move(lines_);
  }

 private:
  /// One that is still to be told: to the challenge of `from`, or else to the start.
  struct Answer {
    const Round* from;
    std::size_t round;
    std::size_t depth;
    bool is_only;
  };

  const Round& round(std::size_t index) const { return strategy_.rounds[index]; }
  /// It tries every step of both sides, so it is asked once.
  const std::optional<Abort>& abort_of(const Round& at) const {
    const auto [entry, is_new] = aborts_.try_emplace(&at);
    if (is_new) entry->second = abort_ending(sides_, at);
    return entry->second;
  }
  void say(std::size_t depth, std::string text) { lines_.push_back({depth, std::move(text)}); }

  /// So that the shortest is told first.
  void defer(std::vector<std::size_t> answers, const Round* from, std::size_t depth) {
    std::ranges::stable_sort(answers, {}, [&](std::size_t each) { return heights_[each]; });
    for (auto each = answers.rbegin(); each != answers.rend(); ++each)
      pending_.push_back({from, *each, depth, answers.size() == 1});
  }

  void tell(const Answer& answer) {
    const Round& now = round(answer.round);
    tell_arrival(answer);
    const std::size_t depth = answer.depth + (answer.is_only ? 0 : 1);
    if (told_[answer.round]) return say(depth, "It goes on as from the same two states above.");
    told_[answer.round] = true;
    if (const auto& abort = abort_of(now)) {
      say(depth, "Now the target aborts, and the source does not:");
      return say(depth + 1, reason_of_abort(claim_, Side::target, "the target", *abort));
    }
    if (!now.challenge) return say(depth, fmt::format("Now {}.", difference(now)));
    const auto& [mover, step] = *now.challenge;
    if (const auto* delay = std::get_if<Rational>(&step.label)) {
      say(depth, now.answers.empty() ? fmt::format("The {} waits {}.", name_of(mover), delay->get_str())
                                     : fmt::format("Both wait {}.", delay->get_str()));
    } else {
      say(depth,
          fmt::format("The {} does `{}`{}.", name_of(mover), label_text(step.label, claim_), arrival(mover, step)));
    }
    defer(now.answers, &now, depth);
    if (!now.answers.empty()) return;
    say(depth, fmt::format("The {} cannot follow:", name_of(other(mover))));
    for (std::string& why : lacking(now)) say(depth + 1, std::move(why));
  }

  void tell_arrival(const Answer& answer) {
    const Round& now = round(answer.round);
    const Challenge* before = answer.from != nullptr ? &*answer.from->challenge : nullptr;
    if (before != nullptr && before->step.edges.empty()) return;
    const Side side = other(before != nullptr ? before->side : strategy_.side);
    const std::string how = before != nullptr ? "follows" + arrival(side, answer_to(sides_, *answer.from, now))
                                              : "starts in " + state(side, now.states[side], {});
    say(answer.depth, fmt::format(fmt::runtime(answer.is_only ? "The {} {}." : "If the {} {}:"), name_of(side), how));
  }

  /// ` to (l1, x=0) by model.tck:12`
  std::string arrival(Side side, const Step& step) const {
    const std::string edges = places_text(step, claim_.network(side));
    return fmt::format(" to {}{}", state(side, step.reached, step.edges), edges.empty() ? "" : " by " + edges);
  }

  std::string state(Side side, const State& which, const std::vector<ProcessEdge>& edges) const {
    Focus focus = focus_on(claim_.network(side), edges);
    if (edges.empty()) focus.processes = in_focus(last_edges_);
    return state_text(which, claim_.network(side), focus);
  }

  /// All of a small network, and else those that take these edges of either side.
  std::vector<ProcessId> in_focus(const std::vector<ProcessEdge>& edges) const {
    std::vector<ProcessId> processes = focus_on(*claim_.source, {}).processes;
    if (edges.empty() || processes.size() == claim_.source->processes.size()) return processes;
    processes.resize(std::min(edges.size(), processes.size()));
    std::ranges::transform(first_few(edges, processes.size()), processes.begin(), &ProcessEdge::process);
    return processes;
  }

  std::string place(Side side, const Round& at) const {
    const Network& network = claim_.network(side);
    Focus focus = focus_on(network, {});
    focus.processes =
        in_focus(at.challenge && !at.challenge->step.edges.empty() ? at.challenge->step.edges : last_edges_);
    return "`" + locations_text(at.states[side].locations, network, focus) + "`";
  }

  std::string after(const Word& word) const {
    if (word.empty()) return "at the start";
    if (word.size() > most_labels_listed) return fmt::format("after {} steps", word.size());
    return "after " + (word.size() == 1 ? "`" + label_text(word[0], claim_) + "`" : word_text(word, claim_));
  }

  std::string against(const Mismatch& mismatch, const Obstacle& obstacle) const {
    return reason_against(claim_, mismatch, obstacle, focus_on(claim_.network(other(mismatch.side)), obstacle.edges));
  }

  std::vector<std::string> lacking(const Round& last) const {
    const Mismatch mismatch = mismatch_in(sides_, last);
    return texts_of(first_few(mismatch.answers.obstacles, most_obstacles),
                    [&](const Obstacle& each) { return against(mismatch, each); });
  }

  /// For a round without a challenge.
  std::string difference(const Round& last) const {
    std::vector<std::string> parts;
    for (const BySide<Cell>& cells : different_integers(claim_, last.states)) {
      const auto value = [&](Side side) {
        return value_text(cells[side], last.states[side].valuation, claim_.network(side).variables);
      };
      const std::string name = cells.source.name();
      parts.push_back(fmt::format("{} is {} in the source but {}{} in the target", name, value(Side::source),
                                  name == cells.target.name() ? "" : cells.target.name() + " is ",
                                  value(Side::target)));
    }
    const auto labels = [&](Side side) {
      const std::vector<std::string> own = labels_at(claim_.network(side), last.states[side].locations);
      const OriginId origin = claim_.network(side).location(lone, last.states[side].locations[lone]).origin;
      const std::string where = place_text(origin, claim_.network(side));
      return fmt::format("{}{}", own.empty() ? "none" : fmt::to_string(fmt::join(own, ",")),
                         where.empty() ? "" : " (" + where + ")");
    };
    if (parts.empty())
      return fmt::format("the labels differ: the source has {} and the target {}", labels(Side::source),
                         labels(Side::target));
    return some_of(std::move(parts), most_obstacles);
  }

  const Claim& claim_;
  const Strategy& strategy_;
  Replayer sides_;
  /// For each round, the most rounds that follow it.
  std::vector<std::size_t> heights_;
  std::vector<bool> told_;
  mutable std::map<const Round*, std::optional<Abort>> aborts_;
  /// Those of the last action.
  std::vector<ProcessEdge> last_edges_;
  std::vector<Answer> pending_;
  std::vector<Narrative::Line> lines_;
};

}  // namespace

std::vector<std::size_t> shortest_branch(const Claim& claim, const Strategy& strategy) {
  std::vector<std::size_t> distances(strategy.rounds.size());
  const auto nearest = [&](const std::vector<std::size_t>& answers) {
    return *std::ranges::min_element(answers, {}, [&](std::size_t each) { return distances[each]; });
  };
  for (std::size_t index = distances.size(); index-- > 0;) {
    const std::vector<std::size_t>& answers = strategy.rounds[index].answers;
    if (!answers.empty()) {
      distances[index] = distances[nearest(answers)] + 1;
    } else if (claim.criterion.no_new_aborts && strategy.rounds[index].challenge) {
      distances[index] = distances.size();  // an abort is what there is to tell
    }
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

Mismatch mismatch_in(const Replayer& sides, const Round& round) {
  const auto& [side, step] = round.challenge.value();
  return {side, step, {}, sides.system(other(side)).attempt(round.states[other(side)], step.label)};
}

Step answer_to(const Replayer& sides, const Round& round, const Round& next) {
  const auto& [side, challenge] = round.challenge.value();
  for (Step& step : sides.system(other(side)).attempt(round.states[other(side)], challenge.label).steps) {
    if (step.reached == next.states[other(side)]) return std::move(step);
  }
  throw std::logic_error("a strategy has a round that is no answer");
}

void tell_strategy(const Claim& claim, const Strategy& strategy, Narrative& narrative) {
  Storyteller teller(claim, strategy);
  const std::vector<std::size_t> branch = shortest_branch(claim, strategy);
  narrative.summary = sentence(teller.summary(branch));
  narrative.reasons = branch.empty() ? teller.false_starts() : teller.reasons(strategy.rounds[branch.back()]);
  if (std::optional<std::string> cause = teller.invalid_answer(branch)) {
    narrative.summary += " The cause is an invalid evaluation.";
    narrative.reasons = {std::move(*cause)};
  } else if (const std::optional<Blame> blame = blame_in(claim, Replayer(claim), strategy, branch)) {
    narrative.summary += " " + blame->sentence;
    narrative.reasons.insert(narrative.reasons.begin(), blame->edges.begin(), blame->edges.end());
  }
  if (!branch.empty()) narrative.strategy = std::move(teller).story();
}

}  // namespace tacert
