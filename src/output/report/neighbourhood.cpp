#include "report/neighbourhood.hpp"

#include "interpreter/replay.hpp"
#include "report/near_misses.hpp"
#include "report/phrases.hpp"
#include "report/strategy_story.hpp"
#include "report/written.hpp"

namespace tacert {
namespace {

constexpr std::size_t small_locations = 12;
constexpr std::size_t small_edges = 24;
constexpr std::size_t last_steps = 10;
constexpr std::size_t other_edges = 2;

class Selector {
 public:
  Selector(const Claim& claim, Side side, ProcessId process)
      : claim_(claim),
        side_(side),
        process_(process),
        automaton_(claim.process(side, process)),
        replayer_(claim),
        small_(automaton_.locations.size() <= small_locations && automaton_.edges.size() <= small_edges) {
    if (small_) selection_ = Selection::all_of(automaton_);
  }

  Selection of(const Outcome& outcome) && {
    if (outcome.strategy() != nullptr) add_branch(*outcome.strategy());
    if (const Counterexample* found = outcome.counterexample()) {
      if (const auto& run = found->witness.run) add_run(*run);
      add_failure(*found);
    }
    if (selection_.locations.empty()) add_start();
    for (const auto& entry : selection_.locations)
      selection_.invariants[entry.first] = written_invariant(claim_, side_, process_, entry.first);
    for (const auto& entry : selection_.edges) {
      const ProcessEdge id{process_, entry.first};
      selection_.labels[id.edge] = {action_text(automaton_.edges[id.edge].action, claim_),
                                    written_guard(claim_, side_, id), written_update(claim_, side_, id)};
    }
    return std::move(selection_);
  }

 private:
  void add(LocationId id, Emphasis emphasis) {
    Emphasis& known = selection_.locations[id];
    if (emphasis != Emphasis::none && known != Emphasis::failing) known = emphasis;
  }

  void add(EdgeId id, Emphasis emphasis) {
    if (Emphasis& known = selection_.edges[id]; emphasis != Emphasis::none) known = emphasis;
    add(automaton_.edges[id].source, Emphasis::none);
    add(automaton_.edges[id].target, Emphasis::none);
  }

  void add(const std::vector<ProcessEdge>& edges, Emphasis emphasis) {
    for (const ProcessEdge id : edges) {
      if (id.process == process_) add(id.edge, emphasis);
    }
  }

  std::optional<State> here(const State& of_source) const {
    return side_ == Side::source ? of_source : replayer_.image(of_source);
  }

  void add_run(const Run& run) {
    const std::size_t first = small_ || run.steps.size() <= last_steps ? 0 : run.steps.size() - last_steps;
    std::optional<State> previous = here(first == 0 ? run.start : run.steps[first - 1].reached);
    if (previous) add(previous->locations[process_], Emphasis::on_run);
    for (std::size_t index = first; index < run.steps.size(); ++index) {
      const Step& step = run.steps[index];
      const std::optional<State> next = here(step.reached);
      if (next) add(next->locations[process_], Emphasis::on_run);
      for (const Step& own :
           previous ? replayer_.system(side_).attempt(*previous, step.label).steps : std::vector<Step>()) {
        if (own.reached == next && (side_ == Side::target || own.edges == step.edges)) add(own.edges, Emphasis::on_run);
      }
      previous = next;
    }
  }

  void add_state(const State& state, Emphasis emphasis, const std::string& remark) {
    const LocationId location = state.locations[process_];
    add(location, emphasis);
    const std::string values = claim_.is_flat() ? values_text(state.valuation, claim_.network(side_).variables) : "";
    selection_.remarks[location] = remark + (values.empty() || values.size() > 60 ? "" : ": " + values);
    const auto edges = replayer_.system(side_).edges_from(process_, location);
    for (const EdgeId id : edges.first(std::min(edges.size(), other_edges))) add(id, Emphasis::none);
  }

  void add_failure(const Counterexample& found) {
    const Witness& witness = found.witness;
    const bool at_start = witness.obligation == Obligation::initial_states;
    if (witness.side == side_) {
      add_state(witness.state, Emphasis::failing, at_start ? "starts here" : "failing state");
      if (witness.edge) add(std::vector{*witness.edge}, Emphasis::failing);
    } else if (at_start) {
      for (std::size_t index = 0; index < std::min(found.initial_states.size(), small_locations); ++index) {
        add_state(found.initial_states[index], Emphasis::failing, "starts here");
      }
      for (const State& state : found.related) add_state(state, Emphasis::blocked, "should start here");
    } else {
      for (std::size_t index = 0; index < std::min(found.related.size(), small_locations); ++index) {
        add_state(found.related[index], Emphasis::failing, side_ == Side::target ? "its image" : "is mapped there");
      }
    }
    if (const auto& mismatch = found.mismatch) add_mismatch(*mismatch, near_misses(claim_, found).shown);
    add_abort(found.abort);
  }

  void add_abort(const std::optional<Abort>& abort) {
    if (side_ == Side::target && abort && abort->edge) add(std::vector{*abort->edge}, Emphasis::failing);
  }

  void add_mismatch(const Mismatch& mismatch, const std::vector<Obstacle>& nearest) {
    if (std::holds_alternative<Rational>(mismatch.step.label)) {
      const bool waits = mismatch.side == side_ || mismatch.obstacles.at(0).kind == Obstacle::Kind::elsewhere;
      if (mismatch.side != side_ && mismatch.obstacles.at(0).process != process_) return;
      const LocationId where =
          mismatch.side == side_ ? mismatch.step.reached.locations[process_] : mismatch.obstacles.at(0).location;
      selection_.remarks[where] += (waits ? "\ncan " : "\ncannot ") + label_text(mismatch.step.label, claim_);
    } else if (mismatch.side == side_) {
      add(mismatch.step.edges, Emphasis::failing);
    } else {
      for (const Obstacle& obstacle : nearest) {
        const Emphasis emphasis = &obstacle == nearest.data() ? Emphasis::blocked : Emphasis::none;
        add(obstacle.edges, emphasis);
        if (obstacle.process != process_) continue;
        if (obstacle.kind == Obstacle::Kind::invariant_after) add(obstacle.location, emphasis);
        if (obstacle.kind == Obstacle::Kind::no_edge || (claim_.is_flat() && obstacle.edges.empty()))
          selection_.remarks[obstacle.location] += "\nno edge for " + label_text(mismatch.step.label, claim_);
      }
    }
  }

  /// The shortest one.
  void add_branch(const Strategy& strategy) {
    const std::vector<std::size_t> branch = shortest_branch(claim_, strategy);
    if (branch.empty()) {
      if (strategy.side == side_) add_state(strategy.start, Emphasis::failing, "starts here");
      return;
    }
    for (std::size_t index = small_ || branch.size() <= last_steps ? 1 : branch.size() - last_steps;
         index < branch.size(); ++index) {
      const Round& round = strategy.rounds[branch[index - 1]];
      const bool is_own = round.challenge && round.challenge->side == side_;
      add(round.states[side_].locations[process_], Emphasis::on_run);
      add((is_own ? round.challenge->step : answer_to(replayer_, round, strategy.rounds[branch[index]])).edges,
          Emphasis::on_run);
    }
    const Round& last = strategy.rounds[branch.back()];
    add_state(last.states[side_], Emphasis::failing, "they differ here");
    if (!last.challenge) return add_abort(abort_ending(replayer_, last));
    const auto& [side, step] = *last.challenge;
    const Mismatch mismatch{
        side, step, {}, replayer_.system(other(side)).attempt(last.states[other(side)], step.label).obstacles};
    const auto shown = std::span(mismatch.obstacles).first(std::min(mismatch.obstacles.size(), other_edges));
    add_mismatch(mismatch, {shown.begin(), shown.end()});
  }

  /// Breadth first from one initial location.
  void add_start() {
    std::vector<LocationId> pending;
    for (const LocationId id : automaton_.locations.ids()) {
      if (automaton_.locations[id].initial && pending.empty()) pending.push_back(id);
    }
    for (std::size_t next = 0; next < pending.size(); ++next) {
      add(pending[next], Emphasis::none);
      for (const EdgeId id : replayer_.system(side_).edges_from(process_, pending[next])) {
        if (selection_.edges.size() == small_edges / 3) return;
        if (!selection_.locations.contains(automaton_.edges[id].target)) pending.push_back(automaton_.edges[id].target);
        add(id, Emphasis::none);
      }
    }
  }

  const Claim& claim_;
  Side side_;
  ProcessId process_;
  const Process& automaton_;
  Replayer replayer_;
  bool small_;
  Selection selection_;
};

}  // namespace

Selection neighbourhood(const Claim& claim, const Outcome& outcome, Side side, ProcessId process) {
  return Selector(claim, side, process).of(outcome);
}

}  // namespace tacert
