#include "search/bisimilarity.hpp"

#include <fmt/core.h>

#include "model/limits.hpp"
#include "search/bisimilarity/strategies.hpp"

namespace tacert {
namespace {

/// Their work, in steps on zones. Counts and not times, so that results do not vary.
constexpr std::size_t first_turn = 2'000;
constexpr std::size_t last_turn = std::size_t{1} << 32U;

}  // namespace

/// Either precision can be exponentially better than the other.
BisimilarityFinding search_bisimilarity(const Replayer& sides, const Budget& budget) {
  return search_with_precisions(sides, budget, {Precision::equalities, Precision::zones});
}

BisimilarityFinding search_with_precisions(const Replayer& sides, const Budget& budget,
                                           const std::vector<Precision>& precisions) {
  const Question& question = sides.question();
  BySide<Unfolding> unfoldings{{question, Side::source}, {question, Side::target}};
  std::deque<JointGraph> graphs;
  for (const Precision precision : precisions) graphs.emplace_back(question, unfoldings, precision);
  const auto bytes_left = [&] {
    std::size_t used = unfoldings.source.bytes() + unfoldings.target.bytes();
    for (const JointGraph& graph : graphs) used += graph.bytes();
    if (used > limits::search_bytes)
      throw LimitError(fmt::format("the search is over its limit of {} GiB", limits::search_bytes >> 30U));
    return limits::search_bytes - used;
  };
  // The attractor is computed after each turn, so a difference near the start is found however large the rest.
  for (std::size_t turn = first_turn; turn <= last_turn; turn *= 4) {
    std::size_t work = 4 * turn;
    for (JointGraph& graph : graphs) {
      work /= 4;
      while (!graph.is_closed() && graph.work() < work) {
        budget.tick("searching for a relation", graph.work() / 64 * 64);
        graph.explore(64);
        bytes_left();
      }
      Attractor attractor(graph);
      const Attractor::End end = attractor.find(16 * work, bytes_left());
      if (end == Attractor::End::start_is_won) return strategy_from(sides, graph, attractor);
      if (end == Attractor::End::all_found && graph.is_closed()) return relation_of(graph, attractor);
    }
  }
  throw LimitError("the search for a relation does not come to an end");
}

}  // namespace tacert
