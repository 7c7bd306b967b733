#include "report/blame.hpp"

#include <fmt/core.h>

#include "matching/answers.hpp"
#include "model/footprint.hpp"
#include "report/phrases.hpp"
#include "report/reasons.hpp"
#include "report/strategy_branch.hpp"

namespace tacert {
namespace {

class Blamer {
 public:
  Blamer(const Claim& claim, const Replayer& sides, const Strategy& strategy, const std::vector<std::size_t>& branch)
      : claim_(claim), sides_(sides), strategy_(strategy), branch_(branch) {}

  std::optional<Blame> run() const {
    std::size_t position = branch_.size() - 1;
    const Round& last = round(position);
    if (!last.challenge) return std::nullopt;
    Footprint read;
    for (const Obstacle& each : mismatch_in(sides_, last).answers.obstacles) {
      if (is_on_both_sides(each, last)) read.add_read(each.formula);
    }
    std::optional<BySide<Cell>> cells = first_different(other(last.challenge->side), read, position);
    while (cells && position-- > 0) {
      const std::optional<BySide<ProcessEdge>> edges = writers(*cells, position);
      if (!edges) continue;
      const Update update = claim_.source->edge(edges->source).update;
      if (writing(update, cells->source) != writing(claim_.target->edge(edges->target).update, cells->target))
        return differs(*cells, 0) ? std::nullopt : std::optional(told(*cells, *edges, position));
      // What both sides write alike only hands on what was different before.
      Footprint used;
      for (const Update each : writing(update, cells->source)) used.add_used(each);
      if (!differs(*cells, position)) cells = first_different(Side::source, used, position);
    }
    return std::nullopt;
  }

 private:
  const Round& round(std::size_t position) const { return strategy_.rounds[branch_[position]]; }
  std::string value(Side side, Cell own, std::size_t position) const {
    return value_text(own, round(position).states[side].valuation, claim_.network(side).variables);
  }
  bool differs(const BySide<Cell>& cells, std::size_t position) const {
    return value(Side::source, cells.source, position) != value(Side::target, cells.target, position);
  }

  /// Otherwise the condition itself was edited, and other values may be meant.
  bool is_on_both_sides(const Obstacle& obstacle, const Round& last) const {
    const auto& [side, step] = last.challenge.value();
    const Network& network = claim_.network(side);
    std::vector<Expr> parts{network.location(obstacle.process, step.reached.locations[obstacle.process]).invariant};
    for (const ProcessEdge each : step.edges) parts.push_back(network.edge(each).guard);
    return std::ranges::count(conjuncts(conjunction(parts)), obstacle.formula) > 0;
  }

  /// The statements that may write the cell.
  static std::vector<Update> writing(Update update, Cell cell) {
    std::vector<Update> found = statements(update);
    std::erase_if(found, [&](Update each) {
      Footprint written;
      written.add_written(each);
      return !written.contains(cell);
    });
    return found;
  }

  /// Of the side's `cells`, with its namesake.
  std::optional<BySide<Cell>> first_different(Side side, const Footprint& cells, std::size_t position) const {
    for (const Cell each : cells.cells()) {
      const Declaration* namesake = claim_.network(other(side)).variables.find(each.variable->name);
      if (namesake == nullptr || each.index >= namesake->variable->size) continue;
      if (const auto two = with_other(side, each, Cell{namesake->variable, each.index}); differs(two, position))
        return two;
    }
    return std::nullopt;
  }

  /// The edges of the last process that may write the cell on either side, in the step from that round.
  std::optional<BySide<ProcessEdge>> writers(const BySide<Cell>& cells, std::size_t position) const {
    const auto& [mover, step] = round(position).challenge.value();
    const auto edges =
        with_other(mover, step.edges, answer_steps(sides_, round(position), mover, round(position + 1)).at(0).edges);
    std::optional<BySide<ProcessEdge>> found;
    for (const ProcessEdge ours : edges.source) {
      const BySide<ProcessEdge> two{ours, *std::ranges::find(edges.target, ours.process, &ProcessEdge::process)};
      for (const Side side : both_sides) {
        if (!writing(claim_.network(side).edge(two[side]).update, cells[side]).empty()) found = two;
      }
    }
    return found;
  }

  Blame told(const BySide<Cell>& cells, const BySide<ProcessEdge>& edges, std::size_t position) const {
    const Edge& edge = claim_.source->edge(edges.source);
    const ProcessId process = edges.source.process;
    return {fmt::format("The likely cause is the edge {} -> {}, after which {} is {} in the {} but {} in the {}.",
                        location_text(*claim_.source, process, edge.source),
                        claim_.source->location(process, edge.target).name, cells.source.name(),
                        value(Side::source, cells.source, position + 1), claim_.nouns.source,
                        value(Side::target, cells.target, position + 1), claim_.nouns.target),
            {taking_of(claim_, Side::source, edges.source, {"earlier, the " + claim_.nouns.source, ""}),
             taking_of(claim_, Side::target, edges.target, {"", "earlier, the " + claim_.nouns.target})}};
  }

  const Claim& claim_;
  const Replayer& sides_;
  const Strategy& strategy_;
  const std::vector<std::size_t>& branch_;
};

}  // namespace

std::optional<Blame> blame_in(const Claim& claim, const Replayer& sides, const Strategy& strategy,
                              const std::vector<std::size_t>& branch) {
  // With hidden steps, an edge has no one partner in its answer.
  return branch.empty() || claim.hiding ? std::nullopt : Blamer(claim, sides, strategy, branch).run();
}

}  // namespace tacert
