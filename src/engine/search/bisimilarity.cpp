#include "search/bisimilarity.hpp"

#include <fmt/core.h>

#include "model/limits.hpp"
#include "search/bisimilarity/strategies.hpp"
#include "search/hiding/exclusion.hpp"

namespace tacert {
namespace {

/// Their work, in steps on zones. Counts and not times, so that results do not vary.
constexpr std::size_t first_turn = 2'000;
constexpr std::size_t last_turn = std::size_t{1} << 32U;

}  // namespace

struct BisimilarityGame::Graphs {
  Graphs(const Question& question, const std::vector<ProcessId>& movers)
      : actions(question, movers), unfoldings{{question, Side::source, actions}, {question, Side::target, actions}} {}

  std::size_t bytes_left() const {
    std::size_t used = unfoldings.source.bytes() + unfoldings.target.bytes();
    for (const JointGraph& graph : all) used += graph.bytes();
    if (used > limits::search_bytes)
      throw LimitError(fmt::format("the search is over its limit of {} GiB", limits::search_bytes >> 30U));
    return limits::search_bytes - used;
  }

  GameActions actions;
  BySide<Unfolding> unfoldings;
  std::deque<JointGraph> all;
};

BisimilarityGame::BisimilarityGame(const Replayer& sides, const std::vector<ProcessId>& movers,
                                   const std::vector<Precision>& precisions)
    : sides_(sides), graphs_(std::make_unique<Graphs>(sides.question(), movers)), turn_(first_turn) {
  for (const Side side : both_sides)
    has_timed_answers_ |=
        sides.question().criterion.challenges(side) && has_timed_hidden_steps(sides.question(), other(side));
  for (const Precision precision : precisions)
    graphs_->all.emplace_back(sides.question(), graphs_->unfoldings, precision);
}

BisimilarityGame::~BisimilarityGame() = default;

std::size_t BisimilarityGame::size() const { return graphs_->all.at(0).size(); }

std::optional<BisimilarityFinding> BisimilarityGame::solve(const JointGraph& graph, std::size_t work, bool& is_won) {
  if (has_timed_answers_ && !near_miss_) {
    Attractor attractor(graph, false);
    const Attractor::End end = attractor.find(work, graphs_->bytes_left());
    if (end == Attractor::End::all_found && graph.is_closed()) return relation_of(graph, attractor);
    if (end != Attractor::End::start_is_won) return std::nullopt;
    near_miss_ = strategy_from(sides_, graph, attractor);
  }
  Attractor attractor(graph, true);
  const Attractor::End end = attractor.find(work, graphs_->bytes_left());
  if (end == Attractor::End::all_found && graph.is_closed()) {
    if (has_timed_answers_) throw LimitError(needs_timed_answers);
    return relation_of(graph, attractor);
  }
  is_won = end == Attractor::End::start_is_won;
  return is_won ? strategy_from(sides_, graph, attractor) : std::nullopt;
}

/// The attractor is computed after each turn, so a difference near the start is found however large the rest.
std::optional<BisimilarityFinding> BisimilarityGame::go_on(std::size_t work, const Budget& budget) {
  for (; turn_ <= work; turn_ *= 4) {
    if (turn_ > last_turn) throw LimitError("the search for a relation does not come to an end");
    std::size_t share = 4 * turn_;
    std::size_t inconclusive = 0;
    for (JointGraph& graph : graphs_->all) {
      share /= 4;
      while (!graph.is_closed() && graph.work() < share) {
        budget.tick("searching for a relation", graph.work() / 64 * 64);
        graph.explore(64);
        graphs_->bytes_left();
      }
      bool is_won = false;
      if (std::optional<BisimilarityFinding> found = solve(graph, 16 * share, is_won)) return found;
      if (is_won && graph.is_closed()) ++inconclusive;
    }
    if (inconclusive == graphs_->all.size())
      throw LimitError("zones are too coarse for these stopwatches: they show a difference that no strategy follows");
  }
  return std::nullopt;
}

BisimilarityFinding BisimilarityGame::finish(const Budget& budget) { return go_on(SIZE_MAX, budget).value(); }

}  // namespace tacert
