#include "search/circles.hpp"

#include <algorithm>
#include <array>

#include "model/budget.hpp"
#include "model/footprint.hpp"

namespace tacert {
namespace {

constexpr std::size_t few_movers = 4;
constexpr std::size_t lone_suspects = 3;
constexpr std::array<std::size_t, 4> sizes{2, 3, 6, 16};

/// The processes by their distance from the first suspect, as far as the widest circle needs them.
class Nearness {
 public:
  Nearness(const Network& network, const std::vector<ProcessId>& suspects)
      : network_(network), is_listed_(network.processes.size()) {
    for (const Process& process : network.processes) {
      Footprint& own = written_.emplace_back();
      for (const Edge& edge : process.edges) own.add_written(edge.update);
    }
    std::size_t next = 0;
    for (const ProcessId suspect : suspects) {
      add(suspect);
      while (next < order_.size() && order_.size() < sizes.back()) add_neighbours(order_[next++]);
    }
    for (const ProcessId id : network.processes.ids()) add(id);
  }

  std::vector<ProcessId> first(std::size_t count) const {
    return {order_.begin(), order_.begin() + static_cast<std::ptrdiff_t>(count)};
  }

 private:
  void add(ProcessId id) {
    if (!is_listed_[id]) order_.push_back(id);
    is_listed_[id] = true;
  }

  void add_neighbours(ProcessId process) {
    for (const Sync& sync : network_.syncs) {
      Budget::poll(sync.participants.size());
      const auto is_own = [&](const Sync::Participant& each) { return each.process == process; };
      if (std::none_of(sync.participants.begin(), sync.participants.end(), is_own)) continue;
      for (const Sync::Participant& each : sync.participants) {
        if (!each.weak) add(each.process);
      }
    }
    Footprint used;
    used.add_used(network_.processes[process]);
    for (const ProcessId id : network_.processes.ids()) {
      if (used.intersects(written_[id])) add(id);
    }
  }

  const Network& network_;
  Table<ProcessId, Footprint> written_;
  Table<ProcessId, bool> is_listed_;
  std::vector<ProcessId> order_;
};

}  // namespace

std::vector<std::vector<ProcessId>> widening_circles(const Network& network, const std::vector<ProcessId>& suspects) {
  const std::size_t all = network.processes.size();
  const Nearness nearness(network, suspects);
  std::vector<std::vector<ProcessId>> circles;
  if (all > few_movers) {
    for (std::size_t index = 0; index < std::min(suspects.size(), lone_suspects); ++index)
      circles.push_back({suspects[index]});
    for (const std::size_t size : sizes) {
      if (size < all) circles.push_back(nearness.first(size));
    }
  }
  circles.push_back(nearness.first(all));
  return circles;
}

}  // namespace tacert
