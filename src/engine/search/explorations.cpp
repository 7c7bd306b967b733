#include "search/explorations.hpp"

#include <algorithm>

#include "model/limits.hpp"

namespace tacert {
namespace {

/// The complete graph may have half of the memory, and the others share the rest.
bool is_full(const ZoneGraph& part) { return part.bytes() > limits::search_bytes / 16; }

}  // namespace

void RandomRuns::explore(std::size_t work, const Watcher& watch, Circle* circle) {
  const std::size_t end = steps_.steps().work() + work;
  while (steps_.steps().work() < end) {
    // Most runs are short, and each second one of a length may be twice as long.
    const std::size_t most_steps =
        (16 + 2 * steps_.steps().network().processes.size()) * std::min<std::size_t>(runs_ & (~runs_ + 1), 256);
    if (path_.size() > most_steps || !step(circle)) {
      if (path_.empty()) return;
      path_.clear();
      continue;
    }
    const Stop& last = path_.back();
    if (!watch({last.discrete, steps_.rows_of(last.discrete), zone_, last.is_within}, [&] { return path_; })) return;
  }
}

bool RandomRuns::step(Circle* circle) {
  std::optional<std::pair<Stop, Zone>> chosen;
  std::size_t count = 0;
  const ZoneSteps::Visit choose = [&](const Transition* transition, const SymbolicState& state) {
    if (random_() % ++count == 0)
      chosen = {{transition != nullptr ? *transition : Transition(), state.discrete, state.is_within}, state.zone};
    return true;
  };
  if (path_.empty()) {
    ++runs_;
    steps_.for_each_start(choose);
  } else {
    const Stop& last = path_.back();
    const Rows rows = steps_.rows_of(last.discrete);
    const SymbolicState state{last.discrete, rows, zone_, last.is_within};
    StepFilter filter = circle != nullptr ? (*circle)(state) : StepFilter();
    // The zones of all successors would cost too much, so a few steps are drawn first.
    constexpr std::size_t drawn = 4;
    std::vector<SymbolicStep> some;
    std::size_t seen = 0;
    filter.may_hold = [&](const Constraints& guards) { return steps_.may_satisfy(state, guards); };
    steps_.steps().for_each_step(last.discrete, filter, [&](const SymbolicStep& each) {
      const std::size_t place = random_() % ++seen;
      if (some.size() < drawn)
        some.insert(some.begin() + static_cast<std::ptrdiff_t>(place), each);
      else if (place < drawn)
        some[place] = each;
      return true;
    });
    for (std::size_t index = 0; index < some.size() && !chosen; ++index)
      steps_.for_each_successor(state, some[index], choose);
  }
  if (!chosen) return false;
  path_.push_back(std::move(chosen->first));
  zone_ = std::move(chosen->second);
  return true;
}

Explorations::Part::Part(ZoneSteps& steps, const std::vector<ProcessId>& movers, const Distances& distances)
    : circle(steps, movers), graph(steps, {std::ref(circle), std::cref(distances)}) {}

Explorations::Explorations(ZoneSteps& steps, const Suspects& suspects)
    : steps_(steps),
      network_(steps.steps().network()),
      suspects_(suspects),
      distances_(network_, suspects),
      random_(steps) {
  SearchOrder order{.keeps_shortest = network_.is_lone()};
  if (network_.is_lone()) {
    order.filter = [this](const SymbolicState&) {
      return StepFilter{.allows_edge = [this](ProcessEdge each) {
        return distances_.at(network_.edge(each).target) != Distances::never;
      }};
    };
  }
  whole_.emplace(steps, std::move(order));
}

/// A few of the suspects alone, then with more and more of their neighbours, and at last all.
void Explorations::add_parts() {
  constexpr std::size_t lone_suspects = 3;
  constexpr std::array<std::uint8_t, 5> sizes{2, 3, 4, 8, 16};
  const std::vector<ProcessId> all = by_distance(network_, suspects_.processes, sizes.back());
  for (const ProcessId id : std::span(suspects_.processes).first(std::min(suspects_.processes.size(), lone_suspects))) {
    if (all.size() > 2) parts_.emplace_back(steps_, std::vector{id}, distances_);
  }
  for (const std::uint8_t size : sizes) {
    if (size < all.size()) parts_.emplace_back(steps_, std::vector(all.begin(), all.begin() + size), distances_);
  }
  parts_.emplace_back(steps_, std::vector<ProcessId>(), distances_);
}

void Explorations::take_turns(std::size_t work, const Watcher& watch, const Budget& budget, bool all_ways) {
  bool is_paused = false;
  const Watcher counting = [&](const SymbolicState& state, const std::function<Path()>& path) {
    budget.tick("searching zones", ++states_);
    is_paused = !watch(state, path);
    return !is_paused;
  };
  // In slices, so that the memory is looked at in time.
  constexpr std::size_t slice = 200'000;
  is_breadth_first_ = true;
  for (std::size_t done = 0; whole_ && !whole_->is_closed() && !is_paused && done < work; done += slice) {
    whole_->explore(std::min(work - done, slice), counting);
    if (whole_->bytes() > limits::search_bytes / 2) whole_.reset();
  }
  if (is_paused || !all_ways || is_over()) return;
  is_breadth_first_ = false;
  if (!std::exchange(has_parts_, true)) add_parts();
  // The smallest part that is still open has the largest share.
  std::size_t share = work / 4;
  for (auto part = parts_.begin(); part != parts_.end() && !is_paused;) {
    const bool is_last = std::next(part) == parts_.end();
    const std::size_t own = is_last ? work / 8 : std::max(share, work / 32);
    for (std::size_t done = 0; !part->graph.is_closed() && !is_paused && done < own && !is_full(part->graph);
         done += slice)
      part->graph.explore(std::min(own - done, slice), counting);
    if (part->graph.is_closed() || is_full(part->graph)) {
      part = parts_.erase(part);
    } else {
      ++part;
      share /= 2;
    }
  }
  if (!is_paused) random_.explore(work / 2, counting);
}

const ZoneGraph* Explorations::closed_graph() const {
  return whole_ && whole_->is_closed() && steps_.has_all_starts() ? &*whole_ : nullptr;
}

}  // namespace tacert
