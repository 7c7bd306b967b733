#include "report/strategy_story.hpp"

#include <fmt/format.h>

#include "interpreter/evaluator.hpp"
#include "interpreter/strategy.hpp"
#include "matching/answers.hpp"
#include "matching/visibility.hpp"
#include "report/aborts.hpp"
#include "report/blame.hpp"
#include "report/phrases.hpp"
#include "report/reasons.hpp"
#include "report/strategy_branch.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_told = 200;
constexpr std::size_t most_labels_listed = 6;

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
      return fmt::format("the {} has an initial state, and the {} has none", claim_.nouns[strategy_.side],
                         claim_.nouns[other(strategy_.side)]);
    const Round& last = round(branch.back());
    Word before;
    for (const std::size_t index : branch) {
      if (const auto& challenge = round(index).challenge;
          challenge && index != branch.back() && !has_hidden_challenge(round(index))) {
        const auto* delay = std::get_if<Rational>(&challenge->step.label);
        auto* earlier = claim_.hiding && !before.empty() ? std::get_if<Rational>(&before.back()) : nullptr;
        if (delay != nullptr && earlier != nullptr) {
          *earlier += *delay;
        } else {
          before.push_back(challenge->step.label);
        }
      }
    }
    if (abort_of(last)) {
      return fmt::format(
          "{}, the {} has an invalid evaluation, on which UPPAAL aborts, in {}. The {} {} in {}, and has none",
          after(before), claim_.nouns[aborting_], place(aborting_, last), claim_.nouns[other(aborting_)],
          branch.size() == strategy_.rounds.size() ? "is" : "may be", place(other(aborting_), last));
    }
    if (!last.challenge) {
      const BySide<std::string> places{place(Side::source, last), place(Side::target, last)};
      return fmt::format("{}, {}. {}", after(before), difference(last),
                         places.source == places.target
                             ? "Both may then be in " + places.source
                             : fmt::format("The {} may then be in {}, and the {} in {}", claim_.nouns.source,
                                           places.source, claim_.nouns.target, places.target));
    }
    const Side side = last.challenge->side;
    const Label& label = last.challenge->step.label;
    const std::vector<Obstacle> found = mismatch_in(sides_, last).answers.obstacles;
    const bool never =
        claim_.is_flat() && !claim_.hiding && found.size() == 1 && found[0].kind == Obstacle::Kind::no_edge;
    while (never && !before.empty() && std::holds_alternative<Rational>(before.back())) before.pop_back();
    const std::string here = place(other(side), last);
    const std::string there = place(side, last);
    const auto is_own = [&](const Round& each) { return each.challenge && each.challenge->side == side; };
    const bool has_no_choice = branch.size() == strategy_.rounds.size() && strategy_.side == side &&
                               std::ranges::all_of(strategy_.rounds, is_own);
    return fmt::format("{}, the {} {} in {}, where it {} {}, while the {} can{}", after(before),
                       claim_.nouns[other(side)], has_no_choice ? "is" : "may be", here, never ? "can never" : "cannot",
                       doing_text(label, claim_), claim_.nouns[side], here == there ? "" : " from " + there);
  }

  /// For a round that has no answers.
  std::vector<std::string> reasons(const Round& last) const {
    if (const auto& abort = abort_of(last)) return {reason_of_abort(claim_, aborting_, names_[aborting_], *abort)};
    if (!last.challenge) return {};
    std::vector<std::string> lines =
        texts_of(first_few(last.challenge->step.edges, most_obstacles),
                 [&](ProcessEdge id) { return taking_of(claim_, last.challenge->side, id, names_); });
    std::ranges::move(lacking(last), std::back_inserter(lines));
    return lines;
  }

  /// The first answer on the `branch` that an invalid evaluation rules out, where the challenger's edges have none.
  std::optional<std::string> invalid_answer(const std::vector<std::size_t>& branch) const {
    const auto is_invalid = [](const Obstacle& each) { return each.cause.has_value(); };
    for (const std::size_t index : branch) {
      const auto& [states, challenge, answers] = round(index);
      if (!challenge || claim_.hiding) break;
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
        lines.push_back(reason_against(claim_, {strategy_.side, {}}, obstacle, {}, names_));
      }
    }
    return lines;
  }

  std::vector<Narrative::Line> story() && {
    say(0,
        fmt::format("The {} starts in {}.", claim_.nouns[strategy_.side], state(strategy_.side, strategy_.start, {})));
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
  void say(std::size_t depth, std::string text, bool hidden = false) {
    lines_.push_back({depth, std::move(text), hidden});
  }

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
      say(depth, fmt::format("Now the {} aborts, and the {} does not:", claim_.nouns[aborting_],
                             claim_.nouns[other(aborting_)]));
      return say(depth + 1, reason_of_abort(claim_, aborting_, names_[aborting_], *abort));
    }
    if (!now.challenge) {
      const bool is_final = claim_.hiding && now.answers.empty();
      say(depth, fmt::format("Now {}{}.", difference(now), is_final ? ", and no hidden steps make up for that" : ""));
      return defer(now.answers, &now, depth);
    }
    const auto& [mover, step] = *now.challenge;
    if (const auto* delay = std::get_if<Rational>(&step.label)) {
      say(depth, now.answers.empty() || needs_hidden_steps(now)
                     ? fmt::format("The {} waits {}.", claim_.nouns[mover], delay->get_str())
                     : fmt::format("Both wait {}.", delay->get_str()));
    } else {
      const bool hidden = has_hidden_challenge(now);
      say(depth,
          fmt::format("The {} {} `{}`{}.", claim_.nouns[mover], hidden ? "takes the hidden step" : "does",
                      label_text(step.label, claim_), arrival(mover, now.states[mover], {step})),
          hidden);
    }
    defer(now.answers, &now, depth);
    if (!now.answers.empty()) return;
    std::vector<std::string> reasons = lacking(now);
    say(depth, fmt::format("The {} cannot follow{}", claim_.nouns[other(mover)], reasons.empty() ? "." : ":"));
    for (std::string& why : reasons) say(depth + 1, std::move(why));
  }

  bool has_hidden_challenge(const Round& at) const {
    return at.challenge && is_hidden(claim_, at.challenge->side, at.states[at.challenge->side], at.challenge->step);
  }

  /// Whether some answer to its delay has more than that.
  bool needs_hidden_steps(const Round& at) const {
    return claim_.hiding && std::ranges::any_of(at.answers, [&](std::size_t each) {
             return answer_steps(sides_, at, at.challenge.value().side, round(each)).size() > 1;
           });
  }

  void tell_arrival(const Answer& answer) {
    const Round& now = round(answer.round);
    const Round* from = answer.from;
    if (from != nullptr && from->challenge && from->challenge->step.edges.empty() && !needs_hidden_steps(*from)) return;
    const Side side = other(from != nullptr ? challenger(sides_, *from, now) : strategy_.side);
    std::string how = "starts in " + state(side, now.states[side], {});
    std::size_t hidden = 0;
    const std::vector<Step> steps =
        from != nullptr ? answer_steps(sides_, *from, other(side), now) : std::vector<Step>();
    if (from != nullptr) {
      const State* before = &from->states[side];
      for (const Step& step : steps)
        hidden += is_hidden(claim_, side, *std::exchange(before, &step.reached), step) ? 1U : 0U;
      const std::string with =
          hidden == 0 ? "" : fmt::format(", with {},", counted(hidden, "hidden step", "hidden steps"));
      how = steps.empty() ? "stays in " + state(side, now.states[side], {})
                          : "follows" + with + arrival(side, from->states[side], steps);
    }
    say(answer.depth,
        fmt::format(fmt::runtime(answer.is_only ? "The {} {}." : "If the {} {}:"), claim_.nouns[side], how),
        hidden > 0 && hidden == steps.size());
  }

  /// ` to (l1, x=0) by model.tck:12`
  std::string arrival(Side side, const State& from, const std::vector<Step>& steps) const {
    std::vector<std::string> places =
        texts_of(steps, [&](const Step& each) { return places_text(each, claim_.network(side)); });
    std::erase(places, "");
    const Step& last = steps.back();
    const State& before = steps.size() > 1 ? steps[steps.size() - 2].reached : from;
    const std::vector<Cell> changed =
        last.edges.empty() ? std::vector<Cell>()
                           : different_cells(before.valuation, last.reached.valuation, claim_.network(side).variables);
    return fmt::format(" to {}{}", state(side, last.reached, last.edges, changed),
                       places.empty() ? "" : " by " + some_of(places, most_obstacles));
  }

  std::string state(Side side, const State& which, const std::vector<ProcessEdge>& edges,
                    const std::vector<Cell>& changed = {}) const {
    Focus focus = focus_on(claim_.network(side), edges, changed);
    if (edges.empty()) focus.processes = in_focus(last_edges_);
    return state_text(which, claim_.network(side), without_idle(claim_, side, std::move(focus)));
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
    return "`" + locations_text(at.states[side].locations, network, without_idle(claim_, side, std::move(focus))) + "`";
  }

  std::string after(const Word& word) const {
    if (word.empty()) return claim_.hiding ? "before any delay or visible step" : "at the start";
    if (word.size() > most_labels_listed) return fmt::format("after {} steps", word.size());
    return "after " + (word.size() == 1 ? "`" + label_text(word[0], claim_) + "`" : word_text(word, claim_));
  }

  std::string against(const Mismatch& mismatch, const Obstacle& obstacle) const {
    const Network& network = claim_.network(other(mismatch.side));
    const std::vector<Cell> read = obstacle.reached
                                       ? cells_read(obstacle.formula, obstacle.reached->valuation, network.variables)
                                       : std::vector<Cell>();
    Focus focus = focus_on(network, obstacle.edges, read);
    // The process whose invariant is at fault may be none of the first few.
    if (obstacle.edges.empty() && std::ranges::count(focus.processes, obstacle.process) == 0)
      focus = {{}, {obstacle.process}, read};
    return reason_against(claim_, mismatch, obstacle, without_idle(claim_, other(mismatch.side), std::move(focus)),
                          names_);
  }

  std::vector<std::string> lacking(const Round& last) const {
    const Mismatch mismatch = mismatch_in(sides_, last);
    std::vector<Obstacle> obstacles = mismatch.answers.obstacles;
    // If some edges lead to the locations of the challenge, the others are beside the point.
    const auto is_astray = [&](const Obstacle& each) {
      return each.edges.empty() || std::ranges::any_of(each.edges, [&](ProcessEdge id) {
               const Network& network = claim_.network(other(mismatch.side));
               return network.location(id.process, network.edge(id).target).name !=
                      claim_.network(mismatch.side)
                          .location(id.process, mismatch.step.reached.locations[id.process])
                          .name;
             });
    };
    if (!std::ranges::all_of(obstacles, is_astray)) std::erase_if(obstacles, is_astray);
    return texts_of(first_few(obstacles, most_obstacles),
                    [&](const Obstacle& each) { return against(mismatch, each); });
  }

  /// For a round without a challenge.
  std::string difference(const Round& last) const {
    std::vector<std::string> parts;
    for (const Side side : both_sides) {
      if (!claim_.is_observed(side, last.states[side].locations))
        return fmt::format("the {} is in a hidden committed location, so it shows nothing that matches the {}",
                           claim_.nouns[side], claim_.nouns[other(side)]);
      const std::vector<std::string> theirs =
          labels_at(claim_.network(other(side)), last.states[other(side)].locations);
      for (const std::string& each : labels_at(claim_.network(side), last.states[side].locations)) {
        if (claim_.observed.labels && each.starts_with(location_mark) && !std::ranges::binary_search(theirs, each))
          parts.push_back(fmt::format("only the {} is in {}", claim_.nouns[side], each.substr(1)));
      }
    }
    for (const BySide<Cell>& cells : different_integers(claim_, last.states)) {
      const auto value = [&](Side side) {
        return value_text(cells[side], last.states[side].valuation, claim_.network(side).variables);
      };
      const std::string name = cells.source.name();
      parts.push_back(fmt::format("{} is {} in the {} but {}{} in the {}", name, value(Side::source),
                                  claim_.nouns.source, name == cells.target.name() ? "" : cells.target.name() + " is ",
                                  value(Side::target), claim_.nouns.target));
    }
    const auto labels = [&](Side side) {
      const std::vector<std::string> own = labels_at(claim_.network(side), last.states[side].locations);
      const OriginId origin = claim_.network(side).location(lone, last.states[side].locations[lone]).origin;
      const std::string where = place_text(origin, claim_.network(side));
      return fmt::format("{}{}", own.empty() ? "none" : fmt::to_string(fmt::join(own, ",")),
                         where.empty() ? "" : " (" + where + ")");
    };
    if (parts.empty())
      return fmt::format("the labels differ: the {} has {} and the {} {}", claim_.nouns.source, labels(Side::source),
                         claim_.nouns.target, labels(Side::target));
    return some_of(std::move(parts), most_obstacles);
  }

  const Claim& claim_;
  const Strategy& strategy_;
  Replayer sides_;
  SideNames names_ = usual_names(claim_);
  Side aborting_ = claim_.criterion.aborting();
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

void tell_strategy(const Claim& claim, const Strategy& strategy, Narrative& narrative) {
  Storyteller teller(claim, strategy);
  const std::vector<std::size_t> branch = main_branch(claim, strategy);
  narrative.summary = sentence(teller.summary(branch));
  narrative.reasons = branch.empty() ? teller.false_starts() : teller.reasons(strategy.rounds[branch.back()]);
  if (std::optional<std::string> cause = teller.invalid_answer(branch)) {
    narrative.summary.insert(0, "The cause is an invalid evaluation. ");
    narrative.reasons = {std::move(*cause)};
  } else if (const std::optional<Blame> blame = blame_in(claim, Replayer(claim), strategy, branch)) {
    narrative.summary.insert(0, blame->sentence + " ");
    narrative.reasons.insert(narrative.reasons.begin(), blame->edges.begin(), blame->edges.end());
  }
  if (!branch.empty()) narrative.strategy = std::move(teller).story();
}

}  // namespace tacert
