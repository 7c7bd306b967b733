#include "hunt/random_networks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace tacert {
namespace {

RandomProcess::Haste random_haste(Sketch& sketch, const std::string& key) {
  using Haste = RandomProcess::Haste;
  const auto haste = static_cast<Haste>(sketch.pick(key + ".haste", 3, 20));
  if (haste == Haste::none) return haste;
  return sketch.use(haste == Haste::urgent ? Feature::urgent_locations : Feature::committed) ? haste : Haste::none;
}

RandomProcess random_process(Sketch& sketch, const std::string& key, std::string name) {
  constexpr std::array percents{95U, 70U, 40U};
  RandomProcess process{key, std::move(name), {}, {{0, {}}}};
  for (std::size_t slot = 0; slot < percents.size(); ++slot) {
    const std::string edge = fmt::format("{}.e{}", key, slot);
    if (!sketch.flag(edge, percents.at(slot))) continue;
    // It starts where an earlier edge leads, so that few edges are dead.
    const std::size_t known = process.locations.size();
    const std::size_t source = sketch.pick(edge + ".source", known, 50);
    const std::size_t target = sketch.pick(edge + ".target", std::min<std::size_t>(known + 1, 3), 60);
    process.edges.push_back({edge, source, target});
    process.locations.try_emplace(target);
  }
  for (auto& [number, place] : process.locations) {
    place.key = fmt::format("{}.l{}", key, number);
    place.haste = random_haste(sketch, place.key);
  }
  return process;
}

}  // namespace

std::vector<RandomProcess> random_processes(Sketch& sketch, std::size_t least, std::size_t most) {
  constexpr std::array percents{90U, 90U, 50U, 20U};
  std::vector<RandomProcess> processes;
  for (std::size_t slot = 0; slot < most; ++slot) {
    const std::string key = fmt::format("p{}", slot);
    if (sketch.flag(key, percents.at(slot)) || processes.size() + (most - slot) <= least)
      processes.push_back(random_process(sketch, key, {static_cast<char>('P' + processes.size())}));
  }
  return processes;
}

void shuffle(Sketch& sketch, const std::string& key, Feature feature, std::vector<std::string>& items) {
  std::size_t orders = 1;
  for (std::size_t count = 2; count <= items.size(); ++count) orders *= count;
  std::size_t steps = sketch.pick(key, orders, 50);
  if (steps == 0 || !sketch.use(feature)) return;
  for (; steps > 0; --steps) std::next_permutation(items.begin(), items.end());
}

}  // namespace tacert
