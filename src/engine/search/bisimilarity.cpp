#include "search/bisimilarity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/limits.hpp"
#include "search/bisimilarity/relation.hpp"
#include "search/bisimilarity/strategies.hpp"
#include "search/words.hpp"

namespace tacert {
namespace {

/// Their work, in steps on zones. Counts and not times, so that results do not vary.
constexpr std::size_t first_turn = 2'000;
constexpr std::size_t last_turn = std::size_t{1} << 32U;

/// The labels on the way to each round without an answer, the shortest first.
std::vector<Word> branches_of(const Strategy& strategy, std::size_t most) {
  std::vector<std::optional<std::size_t>> parents(strategy.rounds.size());
  std::vector<Word> words;
  for (std::size_t index = 0; index < strategy.rounds.size() && words.size() < most; ++index) {
    const Round& round = strategy.rounds[index];
    for (const std::size_t answer : round.answers) parents[answer] = parents[answer].value_or(index);
    if (!round.answers.empty()) continue;
    Word& word = words.emplace_back();
    for (std::optional<std::size_t> each = index; each; each = parents[*each]) {
      if (const auto& challenge = strategy.rounds[*each].challenge) word.push_back(challenge->step.label);
    }
    std::ranges::reverse(word);
  }
  return words;
}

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
  // Attractor are sought after each turn, so a difference near the start is found however large the rest.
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
      if (end == Attractor::End::start_is_lost) return strategy_from(sides, graph, attractor);
      if (end == Attractor::End::all_found && graph.is_closed()) return relation_of(graph, attractor);
    }
  }
  throw LimitError("the search for a relation does not come to an end");
}

std::optional<DistinguishingWord> word_beside(const Strategy& strategy, const Replayer& sides, const Budget& budget) {
  constexpr std::size_t most_branches = 8;
  const std::vector<Word> branches = branches_of(strategy, most_branches);
  for (const Word& branch : branches) {
    if (auto word = distinguishing_prefix(sides, branch, budget)) return word;
  }
  // A difference in what is observed is as plain as a word.
  if (std::ranges::any_of(strategy.rounds, [](const Round& each) { return !each.challenge; })) return std::nullopt;
  return find_distinguishing_word(sides, branches.empty() ? Word() : branches[0], budget);
}

}  // namespace tacert
