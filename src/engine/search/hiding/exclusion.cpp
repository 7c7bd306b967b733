#include "search/hiding/exclusion.hpp"

#include <algorithm>

#include "interpreter/strategy.hpp"
#include "matching/answers.hpp"
#include "model/limits.hpp"
#include "obligations/run_excluded.hpp"
#include "search/bisimilarity/strategies.hpp"

namespace tacert {
namespace {

/// Each visible step has a clock.
constexpr std::size_t most_timed_steps = 64;

Integer floor_of(const Rational& value) { return mpz_class(value.get_num() / value.get_den()).get_si(); }

/// Up to and with its visible step of that position.
void cut_after(const Question& question, UnmatchedRun& unmatched, std::size_t position) {
  std::vector<Step>& steps = unmatched.run.steps;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const State& from = index == 0 ? unmatched.run.start : steps[index - 1].reached;
    if (!steps[index].edges.empty() && !is_hidden(question, unmatched.side, from, steps[index]) && position-- == 0)
      steps.resize(index + 1);
  }
  unmatched.aborts = false;
}

}  // namespace

/// A zone has the rows of the live clocks. If the search `is_timed`, those of the run's clocks so far follow.
class RunExclusion::Search {
 public:
  enum class End : std::uint8_t { matched, excluded, out_of_work };

  Search(RunExclusion& owner, const UnmatchedRun& unmatched, bool is_timed)
      : owner_(owner),
        question_(owner.sides_.question()),
        unmatched_(unmatched),
        side_(other(unmatched.side)),
        own_(owner.unfoldings_[side_]),
        seen_(question_, unmatched.side, unmatched.run),
        is_timed_(is_timed) {
    for (const Events& each : seen_.labels) labels_.push_back(owner.actions_.id_of(each));
  }

  std::size_t length() const { return labels_.size(); }
  std::size_t furthest() const { return zones_.empty() ? 0 : zones_.rbegin()->first.first; }

  /// All that the result depends on.
  std::vector<Rational> key() const {
    const State& last = unmatched_.run.last();
    std::vector<Rational> key{static_cast<int>(side_), unmatched_.aborts ? 1 : 0, is_timed_ ? 1 : 0, labels_.size()};
    for (const ActionId each : labels_) key.emplace_back(each.index);
    if (is_timed_) std::ranges::copy(seen_.times, std::back_inserter(key));
    if (!question_.is_observed(unmatched_.side, last.locations)) return key;
    key.emplace_back(-1);
    for (const BySide<Cell>& each : question_.observed.integers) key.emplace_back(wanted(each));
    if (question_.observed.labels)
      key.emplace_back(hash_of(labels_at(question_.network(unmatched_.side), last.locations)));
    return key;
  }

  /// The furthest position first, so that a match is found soon.
  End run(std::size_t end_of_work) {
    for (const ModeId start : own_.starts()) reach({0, start}, Zone(own_.clocks(start).size() + (is_timed_ ? 1 : 0)));
    while (!pending_.empty()) {
      if (owner_.work() > end_of_work || bytes_ + own_.bytes() > limits::search_bytes / 4) return End::out_of_work;
      const auto [place, zone] = std::move(pending_.extract(pending_.lower_bound(pending_.rbegin()->first)).mapped());
      if (std::ranges::count(zones_[place], zone) == 0) continue;
      if (place.first == length() && ends_alike(place, zone)) return End::matched;
      expand(place, zone);
    }
    return End::excluded;
  }

  SymbolicStates invariant() const {
    SymbolicStates states{{{seen_.position, 0}}, {}};
    for (const std::size_t slot : own_.cone())
      states.integers.push_back(joint_cell(side_, own_.variables().integers()[slot]));
    for (const auto& [place, zones] : zones_) {
      const Mode& mode = own_[place.second];
      std::vector<Integer> values{static_cast<Integer>(place.first)};
      for (const std::size_t slot : own_.cone())
        values.push_back(std::ranges::binary_search(mode.place->dead, slot) ? any_value
                                                                            : own_.integers(place.second)[slot]);
      std::vector<Expr> rows{number(0)};
      for (const Cell each : mode.place->clocks) rows.push_back(cell(joint_cell(side_, each)));
      for (Integer index = 0; index <= values[0]; ++index) rows.push_back(cell(Cell{seen_.clocks, index}));
      for (const Zone& zone : zones) {
        std::vector<Expr> parts;
        for (const Difference each : zone.constraints())
          parts.push_back(each.formula(rows[each.row], rows[each.column]));
        states.at[mode.place->locations][values].push_back(conjunction(parts));
      }
    }
    return states;
  }

 private:
  /// The position in the run, and the mode.
  using Point = std::pair<std::size_t, ModeId>;

  Integer wanted(const BySide<Cell>& cells) const {
    const Side side = unmatched_.side;
    return unmatched_.run.last().valuation.integers[question_.network(side).variables.slot(cells[side])];
  }

  /// As `SeenRun::is_due`.
  Constraints due(Point point) const {
    Constraints all;
    for (std::size_t index = 0; is_timed_ && index <= point.first; ++index) {
      const std::size_t row = own_.clocks(point.second).size() + index + 1;
      const Rational passed = seen_.times[point.first + 1] - seen_.times[index];
      const Integer whole = floor_of(passed);
      all.push_back({row, 0, passed == whole ? Bound::at_most(whole) : Bound::less(whole + 1)});
      all.push_back({0, row, passed == whole ? Bound::at_most(-whole) : Bound::less(-whole)});
    }
    return all;
  }

  bool ends_alike(Point point, Zone zone) const {
    if (!zone.constrain(due(point))) return false;
    if (unmatched_.aborts)
      return std::ranges::any_of(own_.aborts(point.second),
                                 [&](const AbortingZone& each) { return Zone(zone).constrain(each.clocks); });
    const LocationVector& last = unmatched_.run.last().locations;
    const auto agrees = [&](const BySide<Cell>& cells) {
      return own_.integers(point.second)[own_.variables().slot(cells[side_])] == wanted(cells);
    };
    return !question_.is_observed(unmatched_.side, last) ||
           (std::ranges::all_of(question_.observed.integers, agrees) &&
            question_.look_alike(with_other(side_, own_[point.second].place->locations, last)));
  }

  void expand(Point point, const Zone& zone) {
    const auto [position, mode] = point;
    for (const Arc& arc : own_.steps(mode)) {
      const bool is_visible = arc.action != GameActions::hidden;
      if (is_visible && (position == length() || arc.action != labels_[position])) continue;
      Budget::poll();
      owner_.work_ += 2 * zone.cost();
      Zone enabled = zone;
      if (!enabled.constrain(arc.enabled) || (is_visible && !enabled.constrain(due(point)))) continue;
      std::vector<Shift> rows = arc.clocks;
      for (std::size_t index = 0; is_timed_ && index <= position; ++index)
        rows.push_back({own_.clocks(mode).size() + index + 1});
      if (is_timed_ && is_visible) rows.emplace_back();
      reach({position + (is_visible ? 1 : 0), arc.target}, enabled.after(rows));
    }
  }

  void reach(Point point, const Zone& zone) {
    const Mode& mode = own_[point.second];
    own_.steps(point.second);  // their constants count
    ClockBounds bounds{{0}, {0}};
    for (std::size_t index = 0; index < mode.place->ceilings.size(); ++index) {
      const Integer most = own_.ceiling(point.second, index);
      const Ceiling& own = mode.place->ceilings[index];
      bounds.lower.push_back(unmatched_.aborts ? most : std::min(own.lower, most));
      bounds.upper.push_back(unmatched_.aborts ? most : std::min(own.upper, most));
    }
    for (std::size_t index = 0; is_timed_ && index <= point.first; ++index) {
      bounds.lower.push_back(floor_of(seen_.times.back() - seen_.times[index]) + 1);
      bounds.upper.push_back(bounds.lower.back());
    }
    for (Zone& each : extrapolated_future(zone, mode.waits, mode.stopped, bounds)) {
      owner_.work_ += zone.cost() + zones_[point].size() / 16;
      if (!add_uncovered(zones_[point], each)) continue;
      bytes_ += 3 * each.bytes();
      pending_.emplace(point.first, std::pair(point, std::move(each)));
    }
  }

  RunExclusion& owner_;
  const Question& question_;
  const UnmatchedRun& unmatched_;
  Side side_;
  Unfolding& own_;
  SeenRun seen_;
  bool is_timed_;
  std::vector<ActionId> labels_;
  std::map<Point, std::vector<Zone>> zones_;
  std::multimap<std::size_t, std::pair<Point, Zone>> pending_;
  std::size_t bytes_ = 0;
};

bool has_timed_hidden_steps(const Question& question, Side side) {
  if (!question.hiding) return false;
  const Network& network = question.network(side);
  const JointMoves moves(network);
  // The events that can be taken where time may pass, and whether one of those locations hides its steps.
  std::map<Event, bool> timed;
  for (const ProcessId id : network.processes.ids()) {
    for (const Edge& edge : network.processes[id].edges) {
      const Location& from = network.location(id, edge.source);
      if (!from.urgent.is_true()) timed[{id, edge.action}] |= from.hides_steps;
    }
  }
  const auto may_be_hidden = [&](const Events& action) {
    const auto is_timed = [&](Event each) { return timed.contains(each); };
    return std::ranges::all_of(action, is_timed) &&
           (question.hiding->label_of(action).empty() ||
            std::ranges::any_of(action, [&](Event each) { return timed[each]; }));
  };
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) {
      Events action = sync.strong_ones();
      action.emplace_back(each.process, each.action);
      if (may_be_hidden(action)) return true;
    }
  }
  return std::ranges::any_of(timed, [&](const auto& each) {
    return !moves.is_synchronous(each.first.first, each.first.second) && may_be_hidden({each.first});
  });
}

RunExclusion::RunExclusion(const Replayer& sides)
    : sides_(sides),
      actions_(sides.question(), {}),
      unfoldings_{{sides.question(), Side::source, actions_}, {sides.question(), Side::target, actions_}} {}

std::optional<Strategy> RunExclusion::strategy_along(const UnmatchedRun& unmatched) const {
  if (has_timed_hidden_steps(sides_.question(), other(unmatched.side))) return std::nullopt;
  Strategy strategy = tacert::strategy_along(sides_, unmatched.side, unmatched.run);
  return wins(sides_, strategy) ? std::optional(std::move(strategy)) : std::nullopt;
}

/// Without the times the invariant is far smaller, so that is tried first.
std::optional<Evidence> RunExclusion::refute(Side side, Run run, bool aborts, std::size_t work) {
  const std::size_t end_of_work = this->work() + work;
  std::erase_if(run.steps, [](const Step& each) { return is_zero_delay(each.label); });
  UnmatchedRun unmatched{side, std::move(run), aborts};
  for (const bool is_timed : {false, true}) {
    Search search(*this, unmatched, is_timed);
    work_ += 4 * (1 + unmatched.run.steps.size()) + sides_.question().source->variables.declarations().size();
    if (matched_.contains(search.key())) continue;
    const Search::End end =
        is_timed && search.length() > most_timed_steps ? Search::End::out_of_work : search.run(end_of_work);
    if (end == Search::End::matched) matched_.insert(search.key());
    if (end != Search::End::excluded) continue;
    if (const std::size_t reached = search.furthest(); reached < search.length())
      cut_after(sides_.question(), unmatched, reached);
    if (std::optional<Strategy> strategy = strategy_along(unmatched)) return std::move(*strategy);
    // The clocks of the run are an array, whose size has changed with the cut.
    Search last(*this, unmatched, is_timed);
    if (last.run(this->work() + 2 * work) != Search::End::excluded) continue;
    unmatched.invariant = last.invariant();
    return Frozen(std::move(unmatched));
  }
  return std::nullopt;
}

}  // namespace tacert
