#include "search/runs.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <unordered_set>

#include "interpreter/evaluator.hpp"
#include "interpreter/invalid_evaluations.hpp"
#include "model/footprint.hpp"
#include "search/sample_delays.hpp"
#include "terms/state_maps.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

/// For each set of movers, in cells and locations copied. A count and not a time, so that results do not vary.
constexpr std::size_t effort = 2'000'000;
/// That search follows a proof, and must not make it much slower.
constexpr std::size_t effort_on_aborts = 40'000;
constexpr std::size_t most_seen = 5'000;

using Key = std::vector<Integer>;

/// Tells states apart as the region graph does, so that the search does not go round in ever finer fractions.
class Regions {
 public:
  explicit Regions(const Question& question)
      : variables_(question.source->variables), ceilings_(variables_.clocks().size()) {
    for (const Side side : both_sides) {
      for (const Process& process : question.network(side).processes) {
        for (const Location& location : process.locations) note(location.invariant);
        for (const Edge& edge : process.edges) note(edge.guard);
      }
    }
  }

  bool is_below_ceiling(const Valuation& valuation, std::size_t slot) const {
    return valuation.clocks[slot] <= ceilings_[slot];
  }

  Key key_of(const State& state) const {
    Key key = state.valuation.integers;
    for (const LocationId location : state.locations) key.push_back(location.index);
    std::vector<Rational> fractions;
    for (std::size_t slot = 0; slot < ceilings_.size(); ++slot) {
      const Rational& value = state.valuation.clocks[slot];
      const bool counts = is_below_ceiling(state.valuation, slot);
      key.push_back(counts ? mpz_class(value).get_si() : -1);
      fractions.push_back(counts ? Rational(value - key.back()) : Rational(0));
    }
    std::set<Rational> order(fractions.begin(), fractions.end());
    order.insert(0);
    for (const Rational& each : fractions) key.push_back(std::distance(order.begin(), order.find(each)));
    return key;
  }

 private:
  void note(Expr formula) {
    if (!formula->reads_clocks || !noted_.insert(formula).second) return;
    for (const Expr constraint : clock_constraints(formula)) {
      const Interval range = constraint[1]->range;
      // A difference can be off by the constant while both clocks are above it.
      const Integer ceiling = std::max(-range.min, range.max) * 2 + 1;
      Footprint clocks;
      clocks.add_read(constraint[0]);
      for (const Cell cell : clocks.cells()) {
        if (!cell.variable.is_clock()) continue;
        Integer& own = ceilings_[variables_.slot(cell)];
        own = std::max(own, constraint[0]->op == Op::cell ? range.max : ceiling);
      }
    }
  }

  const Variables& variables_;
  std::vector<Integer> ceilings_;
  std::unordered_set<Expr, Hash> noted_;
};

/// For the last two, the claim is that of a network against itself.
enum class Sought : std::uint8_t { failure_of_claim, new_abort, certain_abort, any_abort };

/// Breadth first, by an optional delay and an action at a time.
class Exploration {
 public:
  Exploration(const Replayer& sides, const Regions& regions, std::vector<ProcessId> movers, Sought sought,
              const Budget& budget)
      : sides_(sides), regions_(regions), movers_(std::move(movers)), sought_(sought), budget_(budget) {}

  /// With `finely` it also waits until each clock is whole, as that may matter to a guard that is not yet in view.
  RunFinding run(bool finely = false) && {
    for (State& start : source_.initial_states()) enter(nullptr, {Rational(0), {}, std::move(start)});
    for (std::size_t next = 0; next < pending_.size() && !is_over(); ++next) {
      budget_.tick("searching runs", next);
      expand(*pending_[next], finely);
    }
    for (std::size_t index = 0; index < std::min(nodes_.size(), most_seen) && !found_.witness; ++index)
      found_.seen.push_back(std::move(nodes_[index].step.reached));
    return std::move(found_);
  }

 private:
  struct Node {
    const Node* parent;
    Step step;
  };

  bool is_over() const {
    return found_.witness || work_ >= (sought_ >= Sought::certain_abort ? effort_on_aborts : effort);
  }

  void enter(const Node* parent, Step step) {
    if (seen_.insert(regions_.key_of(step.reached)).second)
      pending_.push_back(&nodes_.emplace_back(Node{parent, std::move(step)}));
  }

  void expand(const Node& node, bool finely) {
    const State& state = node.step.reached;
    const std::optional<State> image = sides_.image(state);
    if (!image) return fail(node, Obligation::map_total, std::nullopt);
    act(node, *image);
    for (const Rational& delay : delays_from(state, *image, finely)) {
      if (is_over() || differs(node, *image, delay)) return;
      std::vector<Step> steps = source_.attempt(state, delay).steps;
      if (steps.empty()) break;
      if (!waited_.insert(regions_.key_of(steps[0].reached)).second) continue;
      const Node& waited = nodes_.emplace_back(Node{&node, std::move(steps[0])});
      act(waited, {image->locations, waited.step.reached.valuation});
    }
    if (!is_over() && differs(node, *image, Rational(0)) && found_.witness) found_.witness->zero_delay_only = true;
  }

  void act(const Node& node, const State& image) {
    const State& state = node.step.reached;
    const std::vector<ProcessId> movers = movers_at(state);
    if (aborts(state, image, movers)) return fail(node, Obligation::no_new_aborts, std::nullopt);
    std::set<Events> actions;
    for (const ProcessId process : movers) {
      std::ranges::move(source_.actions(state, process), std::inserter(actions, actions.end()));
      std::ranges::move(sides_.system(Side::target).actions(image, process), std::inserter(actions, actions.end()));
    }
    for (const Events& action : actions) {
      if (is_over() || differs(node, image, action)) return;
      for (Step& step : source_.attempt(state, action).steps) enter(&node, std::move(step));
    }
  }

  /// The movers, and the first other process that holds them up by being committed or by stopping time.
  std::vector<ProcessId> movers_at(const State& state) const {
    if (movers_.size() == state.locations.size()) return movers_;
    std::vector<ProcessId> movers = movers_;
    const Rational instant(1, 1 << 20);
    for (const Obstacle& each : source_.attempt(state, instant).obstacles) movers.push_back(each.process);
    const Valuation later = delayed(state.valuation, instant);
    const auto add_first = [&](const auto& holds_up) {
      for (const ProcessId id : state.locations.ids()) {
        if (holds_up(question_.source->location(id, state.locations[id])) && std::ranges::count(movers_, id) == 0)
          return movers.push_back(id);
      }
    };
    add_first([](const Location& l) { return l.committed; });
    add_first([&](const Location& l) {
      return l.urgent.is_true() || !satisfies(question_.source->variables, later, l.invariant);
    });
    return movers;
  }

  std::vector<Rational> delays_from(const State& state, const State& image, bool finely) {
    delays_.note(source_, state);
    delays_.note(sides_.system(Side::target), image);
    for (const ProcessId process : movers_) {
      for (const MapCase& each : question_.map[process][state.locations[process]])
        delays_.note(question_.source->variables, state.valuation, each.when);
    }
    for (std::size_t slot = 0; finely && slot < state.valuation.clocks.size(); ++slot) {
      if (!regions_.is_below_ceiling(state.valuation, slot)) continue;
      const Rational& value = state.valuation.clocks[slot];
      for (int ahead = 1; ahead <= 4; ++ahead) delays_.note(mpz_class(value) + ahead - value);
    }
    return delays_.take();
  }

  static std::size_t cost_of(const State& state) {
    return 16 + state.locations.size() + state.valuation.clocks.size() + state.valuation.integers.size() / 8;
  }

  bool aborts(const State& state, const State& image, const std::vector<ProcessId>& movers) {
    if (!question_.criterion.no_new_aborts && sought_ == Sought::failure_of_claim) return false;
    // The steps of very many processes would use up the work in the first state.
    const std::size_t count = std::min(movers.size(), effort_on_aborts / cost_of(state) + 1);
    work_ += count * cost_of(state) / 2;
    const std::optional<Abort> found = abort_in(sides_.system(Side::target), image, std::span(movers).first(count));
    if (!found || sought_ == Sought::any_abort) return found.has_value();
    return found->is_certain && (sought_ == Sought::certain_abort || sides_.new_abort(state, image));
  }

  bool differs(const Node& node, const State& image, const Label& label) {
    const State& state = node.step.reached;
    work_ += cost_of(state);
    if (sought_ != Sought::failure_of_claim || !sides_.mismatch(state, image, label)) return false;
    const bool is_delay = std::holds_alternative<Rational>(label);
    fail(node, is_delay ? Obligation::delay_preservation : Obligation::action_preservation, label);
    return true;
  }

  void fail(const Node& last, Obligation obligation, std::optional<Label> label) {
    std::vector<Step> steps;
    const Node* node = &last;
    for (; node->parent != nullptr; node = node->parent) steps.push_back(node->step);
    std::ranges::reverse(steps);
    Run run{node->step.reached, std::move(steps)};
    found_.witness = Witness{obligation, Side::source, last.step.reached, std::move(label), std::move(run)};
  }

  const Replayer& sides_;
  const Question& question_ = sides_.question();
  const TransitionSystem& source_ = sides_.system(Side::source);
  const Regions& regions_;
  std::vector<ProcessId> movers_;
  Sought sought_;
  const Budget& budget_;
  SampleDelays delays_;
  std::deque<Node> nodes_;
  std::vector<const Node*> pending_;
  std::unordered_set<Key, Hash> seen_;
  std::unordered_set<Key, Hash> waited_;
  std::size_t work_ = 0;
  RunFinding found_;
};

/// The processes by their distance from the first suspect, exactly for the first `count`. The neighbours of a process
/// are those that it synchronises with, and those whose writes it reads.
std::vector<ProcessId> by_distance(const Network& network, const std::vector<ProcessId>& suspects, std::size_t count) {
  Table<ProcessId, Footprint> written;
  for (const Process& process : network.processes) {
    Footprint& own = written.emplace_back();
    for (const Edge& edge : process.edges) own.add_written(edge.update);
  }
  std::vector<ProcessId> order;
  Table<ProcessId, bool> is_listed(network.processes.size());
  const auto add = [&](ProcessId id) {
    if (!is_listed[id]) order.push_back(id);
    is_listed[id] = true;
  };
  const auto add_neighbours = [&](ProcessId process) {
    for (const Sync& sync : network.syncs) {
      Budget::poll(sync.participants.size());
      if (std::ranges::count(sync.participants, process, &Sync::Participant::process) == 0) continue;
      for (const Sync::Participant& each : sync.participants) {
        if (!each.weak) add(each.process);
      }
    }
    Footprint used;
    used.add_used(network.processes[process]);
    for (const ProcessId id : network.processes.ids()) {
      if (used.intersects(written[id])) add(id);
    }
  };
  std::size_t next = 0;
  for (const ProcessId suspect : suspects) {
    add(suspect);
    while (next < order.size() && order.size() < count) add_neighbours(order[next++]);
  }
  for (const ProcessId id : network.processes.ids()) add(id);
  return order;
}

/// Sets of processes for a search to move in turn: a few of the `suspects` alone, then with more and more neighbours.
/// The last has all, and for a small network is the only one.
std::vector<std::vector<ProcessId>> widening_circles(const Network& network, const std::vector<ProcessId>& suspects) {
  constexpr std::size_t few_movers = 4;
  constexpr std::size_t lone_suspects = 3;
  constexpr std::array<std::uint8_t, 4> sizes{2, 3, 6, 16};
  const std::vector<ProcessId> all = by_distance(network, suspects, sizes.back());
  if (all.size() <= few_movers) return {all};
  std::vector<std::vector<ProcessId>> circles;
  for (const ProcessId id : std::span(suspects).first(std::min(suspects.size(), lone_suspects)))
    circles.push_back({id});
  for (const std::uint8_t size : sizes) {
    if (size < all.size()) circles.emplace_back(all.begin(), all.begin() + size);
  }
  circles.push_back(all);
  return circles;
}

std::optional<Witness> wrong_start(const Replayer& sides) {
  for (const Obligation obligation : {Obligation::initial_states, Obligation::invariants_hold}) {
    for (const Side side : both_sides) {
      for (const State& start : sides.system(side).initial_states()) {
        Witness witness{obligation, side, start};
        if (side == Side::source) witness.run = Run{start, {}};
        if (sides.replay(witness)) return witness;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

RunFinding search_runs(const Replayer& sides, const std::vector<ProcessId>& suspects, const Budget& budget) {
  if (std::optional<Witness> witness = wrong_start(sides)) return {std::move(witness)};
  const Regions regions(sides.question());
  const std::vector<std::vector<ProcessId>> circles = widening_circles(*sides.question().source, suspects);
  for (const std::vector<ProcessId>& movers : circles) {
    RunFinding finding = Exploration(sides, regions, movers, Sought::failure_of_claim, budget).run();
    if (finding.witness) return finding;
  }
  return Exploration(sides, regions, circles.back(), Sought::failure_of_claim, budget).run(true);
}

std::optional<Witness> search_new_abort(const Replayer& sides, const Budget& budget) {
  const auto found = Exploration(sides, Regions(sides.question()), {lone}, Sought::new_abort, budget).run().witness;
  return found && found->obligation == Obligation::no_new_aborts ? found : std::nullopt;
}

std::optional<Run> search_abort(const SharedNetwork& network, Semantics semantics, bool certain_only,
                                const Budget& budget) {
  MayAbort may_abort;
  const auto suspects = network->processes.ids().where([&](ProcessId id) { return may_abort(network->processes[id]); });
  if (suspects.empty()) return std::nullopt;
  const Question itself{network, network, namesake_map(*network, *network), {semantics, semantics}};
  const Replayer sides(itself);
  const Regions regions(itself);
  const Sought sought = certain_only ? Sought::certain_abort : Sought::any_abort;
  for (const std::vector<ProcessId>& movers : widening_circles(*network, suspects)) {
    if (auto found = Exploration(sides, regions, movers, sought, budget).run().witness) return std::move(found->run);
  }
  return std::nullopt;
}

}  // namespace tacert
