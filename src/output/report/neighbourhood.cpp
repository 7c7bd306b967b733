#include "report/figures.hpp"
#include "report/strategy_branch.hpp"

namespace tacert {
namespace {

constexpr std::size_t small_locations = 12;
constexpr std::size_t small_edges = 24;
constexpr std::size_t last_steps = 10;
constexpr std::size_t other_edges = 2;

class Selector {
 public:
  Selector(const Claim& claim, Side side, ProcessId process) : claim_(claim), side_(side), process_(process) {}

  Selection of(const Outcome& outcome) && {
    if (outcome.strategy() != nullptr) add_branch(*outcome.strategy());
    if (const Counterexample* found = outcome.counterexample()) {
      if (const auto& run = found->witness.run) add_run(*run);
      add_failure(*found);
    }
    if (const UnmatchedRun* unmatched = outcome.unmatched_run(); unmatched != nullptr && unmatched->side == side_) {
      add_own_run(unmatched->run);
      add_state(unmatched->run.last(), Emphasis::failing, "the run ends here");
    }
    if (selection_.locations.empty()) add_start();
    if (claim_.hiding) grey_hidden_edges();
    for (const auto& entry : selection_.locations)
      selection_.invariants[entry.first] = written_invariant(claim_, side_, process_, entry.first);
    for (const auto& [id, emphasis] : selection_.edges)
      selection_.labels[id] = written_edge(claim_, side_, {process_, id});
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

  std::span<const EdgeId> edges_from(LocationId id) const { return replayer_.system(side_).edges_from(process_, id); }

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
    for (const EdgeId id : first_few(edges_from(location), other_edges)) add(id, Emphasis::none);
  }

  void add_failure(const Counterexample& found) {
    const Witness& witness = found.witness;
    const bool at_start = witness.obligation == Obligation::initial_states;
    if (witness.side == side_) {
      add_state(witness.state, Emphasis::failing, at_start ? "starts here" : "failing state");
    } else if (at_start) {
      for (const State& state : first_few(found.initial_states, small_locations))
        add_state(state, Emphasis::failing, "starts here");
      for (const State& state : found.related) add_state(state, Emphasis::blocked, "should start here");
    } else {
      for (const State& state : first_few(found.related, small_locations))
        add_state(state, Emphasis::failing, side_ == Side::target ? "its image" : "is mapped there");
    }
    if (const auto& mismatch = found.mismatch) add_mismatch(*mismatch, near_misses(claim_, found).shown);
    add_abort(found.abort);
  }

  void add_abort(const std::optional<Abort>& abort) {
    if (side_ == claim_.criterion.aborting() && abort && abort->edge) add(std::vector{*abort->edge}, Emphasis::failing);
  }

  void add_blocker(const std::vector<ProcessEdge>& edges) {
    add(edges, Emphasis::none);
    for (const ProcessEdge id : edges) {
      if (id.process == process_)
        selection_.remarks[automaton_.edges[id.edge].source] += "\nhas a step of higher priority";
    }
  }

  void add_mismatch(const Mismatch& mismatch, std::span<const Obstacle> nearest) {
    if (std::holds_alternative<Rational>(mismatch.step.label)) {
      const Obstacle* obstacle = mismatch.side == side_ ? nullptr : nearest.data();
      if (obstacle != nullptr && obstacle->process != process_) return;
      const bool waits = obstacle == nullptr || obstacle->kind == Obstacle::Kind::elsewhere;
      const LocationId where = obstacle == nullptr ? mismatch.step.reached.locations[process_] : obstacle->location;
      selection_.remarks[where] += (waits ? "\ncan " : "\ncannot ") + label_text(mismatch.step.label, claim_);
    } else if (mismatch.side == side_) {
      add(mismatch.step.edges, Emphasis::failing);
    } else {
      for (const Obstacle& obstacle : nearest) {
        const Emphasis emphasis = &obstacle == nearest.data() ? Emphasis::blocked : Emphasis::none;
        add(obstacle.edges, emphasis);
        if (emphasis == Emphasis::blocked) add_blocker(obstacle.blocker);
        if (obstacle.process != process_) continue;
        if (obstacle.kind == Obstacle::Kind::invariant_after) add(obstacle.location, emphasis);
        if (obstacle.kind == Obstacle::Kind::no_edge || (claim_.is_flat() && obstacle.edges.empty()))
          selection_.remarks[obstacle.location] += "\nno edge for " + label_text(mismatch.step.label, claim_);
      }
    }
  }

  void add_own_run(const Run& run) {
    for (std::size_t index = small_ || run.steps.size() < last_steps ? 0 : run.steps.size() - last_steps;
         index < run.steps.size(); ++index) {
      add((index == 0 ? run.start : run.steps[index - 1].reached).locations[process_], Emphasis::on_run);
      add(run.steps[index].edges, Emphasis::on_run);
    }
  }

  /// Those that are hidden whoever else takes part.
  void grey_hidden_edges() {
    for (auto& [id, emphasis] : selection_.edges) {
      const Edge& edge = automaton_.edges[id];
      const std::vector<const Sync*>& syncs = replayer_.system(side_).syncs_with(process_, edge.action);
      const auto is_hidden = [&](Events action) {
        action.emplace_back(process_, edge.action);
        return automaton_.locations[edge.source].hides_steps || claim_.hiding.value().label_of(action).empty();
      };
      if ((emphasis == Emphasis::none || emphasis == Emphasis::on_run) &&
          (syncs.empty() ? is_hidden({}) : std::ranges::all_of(syncs, is_hidden, &Sync::strong_ones)))
        emphasis = emphasis == Emphasis::none ? Emphasis::hidden : Emphasis::hidden_on_run;
    }
  }

  /// The main one.
  void add_branch(const Strategy& strategy) {
    const std::vector<std::size_t> branch = main_branch(claim_, strategy);
    if (branch.empty()) {
      if (strategy.side == side_) add_state(strategy.start, Emphasis::failing, "starts here");
      return;
    }
    add_own_run(run_along(replayer_, strategy, branch, side_));
    const Round& last = strategy.rounds[branch.back()];
    add_state(last.states[side_], Emphasis::failing, "they differ here");
    if (!last.challenge) return add_abort(abort_ending(replayer_, last));
    const Mismatch mismatch = mismatch_in(replayer_, last);
    add_mismatch(mismatch, first_few(mismatch.answers.obstacles, other_edges));
  }

  /// Breadth first from one initial location.
  void add_start() {
    const auto start = std::ranges::find(automaton_.locations, true, &Location::initial);
    if (start == automaton_.locations.end()) return;
    std::vector pending{LocationId(static_cast<std::size_t>(start - automaton_.locations.begin()))};
    for (std::size_t next = 0; next < pending.size(); ++next) {
      add(pending[next], Emphasis::none);
      for (const EdgeId id : edges_from(pending[next])) {
        if (selection_.edges.size() == small_edges / 3) return;
        if (!selection_.locations.contains(automaton_.edges[id].target)) pending.push_back(automaton_.edges[id].target);
        add(id, Emphasis::none);
      }
    }
  }

  const Claim& claim_;
  Side side_;
  ProcessId process_;
  const Process& automaton_ = claim_.process(side_, process_);
  Replayer replayer_{claim_};
  bool small_ = automaton_.locations.size() <= small_locations && automaton_.edges.size() <= small_edges;
  Selection selection_ = small_ ? Selection::all_of(automaton_) : Selection();
};

}  // namespace

Selection neighbourhood(const Claim& claim, const Outcome& outcome, Side side, ProcessId process) {
  return Selector(claim, side, process).of(outcome);
}

}  // namespace tacert
