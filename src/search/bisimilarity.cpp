#include "search/bisimilarity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/side_by_side.hpp"
#include "search/bisimilarity/strategies.hpp"
#include "search/words.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_bytes = std::size_t{2} << 30U;
/// In steps on zones. Counts and not times, so that results do not vary.
constexpr std::size_t first_work = 2'000;
constexpr std::size_t most_work = std::size_t{1} << 32U;

/// The valuations of a joint mode's zones that are no loss.
std::vector<Expr> formulas_of(const JointGraph& graph, JointId id, const std::vector<Loss>& losses) {
  const JointMode& joint = graph[id];
  std::vector<Expr> rows{number(0)};
  std::vector<Expr> equalities;
  for (const Side side : both_sides) {
    const std::vector<Cell>& clocks = graph.sides()[side].clocks(joint.modes[side]);
    for (std::size_t index = 0; index < clocks.size(); ++index) {
      const Expr clock = cell(joint_cell(side, clocks[index]));
      const std::size_t row = joint.rows[side][index];
      if (row < rows.size()) equalities.push_back(comparison(clock, Relation::equal, rows[row]));
      if (row == rows.size()) rows.push_back(clock);
    }
  }
  const auto formula_beyond = [&](const Zone& zone, const Zone& known) {
    std::vector<Expr> parts;
    for (const Difference each : zone.constraints()) {
      if (!known.meets(each)) parts.push_back(each.formula(rows[each.row], rows[each.column]));
    }
    return conjunction(parts);
  };
  std::vector<Expr> formulas;
  for (const Zone& zone : joint.zones) {
    std::vector<Expr> parts = equalities;
    parts.push_back(formula_beyond(zone, Zone::anywhere(joint.width)));
    for (auto loss = losses.begin(); loss != losses.end(); ++loss) {
      const auto includes = [&](const Loss& later) { return later.zone.includes(loss->zone); };
      Budget::poll(losses.size());
      if (Zone common = zone; common.intersect(loss->zone) && std::none_of(loss + 1, losses.end(), includes))
        parts.push_back(negation(formula_beyond(loss->zone, zone)));
    }
    if (const Expr formula = conjunction(parts); !formula.is_false()) formulas.push_back(formula);
  }
  return formulas;
}

Bisimulation relation_of(const JointGraph& graph, const Losses& losses) {
  Bisimulation relation;
  for (const Side side : both_sides) {
    for (const Cell own : graph.sides()[side].variables().integers())
      relation.integers.push_back(joint_cell(side, own));
  }
  for (const JointId id : graph.ids()) {
    const Mode& source = graph.sides().source[graph[id].modes.source];
    const Mode& target = graph.sides().target[graph[id].modes.target];
    std::vector<Integer> values = *source.integers;
    values.insert(values.end(), target.integers->begin(), target.integers->end());
    for (const Expr formula : formulas_of(graph, id, losses.at(id)))
      relation.pairs[{source.location, target.location}][values].push_back(formula);
  }
  return relation;
}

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

BisimilarityFinding search_bisimilarity(const Replayer& sides, const Budget& budget) {
  const Claim& claim = sides.claim();
  BySide<Unfolding> unfoldings{{claim, Side::source}, {claim, Side::target}};
  // Either precision can be exponentially better than the other, so they take turns. A difference near the start is
  // then found early, too.
  std::array graphs{JointGraph(claim, unfoldings, Precision::equalities),
                    JointGraph(claim, unfoldings, Precision::zones)};
  const auto bytes_left = [&] {
    const std::size_t used =
        unfoldings.source.bytes() + unfoldings.target.bytes() + graphs[0].bytes() + graphs[1].bytes();
    if (used > most_bytes) throw LimitError(fmt::format("the search is over its limit of {} GiB", most_bytes >> 30U));
    return most_bytes - used;
  };
  for (std::size_t work = first_work; work <= most_work; work *= 4) {
    for (JointGraph& graph : graphs) {
      const std::size_t share = &graph == graphs.data() ? work : work / 4;
      bool is_closed = false;
      for (std::size_t done = share / 4; !is_closed && done < share; bytes_left()) {
        budget.tick("searching for a relation", graph.size() / 64 * 64);
        is_closed = graph.explore(done += first_work / 16);
      }
      Losses losses(graph);
      const Losses::End end = losses.find(16 * share, bytes_left());
      if (end == Losses::End::start_is_lost) return strategy_from(sides, graph, losses);
      if (end == Losses::End::all_found && is_closed) return relation_of(graph, losses);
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
