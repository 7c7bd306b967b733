// The part of surjective that is about networks. A product has only the locations that edges lead to, whatever their
// guards say. So on all states, the map must take the location graph of one product to that of the other.

#include <algorithm>

#include "encodings/encoder.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct HasOneGraph {
  static constexpr std::string_view statement = "the two products have the same graph of locations, as the text shows";
  bool is_so;

  bool operator==(const HasOneGraph&) const = default;
  std::size_t hash() const { return hash_of(is_so); }
  z3::expr violation(Encoder& encoder) const { return encoder.context().bool_val(!is_so); }
};

/// The product drops a move whose guard has a disjunction and no case, and the guard of a weak edge decides whether
/// its process can stay out.
bool guards_shape_graph(const Problem& problem) {
  for (const Side side : both_sides) {
    for (const ProcessId process : problem.question.processes()) {
      for (const Edge& edge : problem.question.process(side, process).edges) {
        if (!is_conjunctive(edge.guard)) return true;
      }
    }
    for (const Sync& sync : problem.question.network(side).syncs) {
      for (const Sync::Participant& each : sync.participants) {
        const auto& edges = problem.question.process(side, each.process).edges;
        const auto is_guarded = [&](const Edge& edge) { return edge.action == each.action && !edge.guard.is_true(); };
        if (each.weak && std::ranges::any_of(edges, is_guarded)) return true;
      }
    }
  }
  return false;
}

bool has_one_graph(const Problem& problem, ProcessId process, bool with_guards) {
  const Process& source = problem.question.process(Side::source, process);
  const Process& target = problem.question.process(Side::target, process);
  Table<LocationId, LocationId> images;
  for (const LocationId l : source.locations.ids()) {
    // One case that always holds, as the product's map has then no case that leads out of the graph.
    const std::vector<MapCase>& cases = problem.question.map[process][l];
    if (cases.empty() || !cases[0].when.is_true() || !cases[0].image) return false;
    images.push_back(cases[0].image.value_or(l));
    const Location& theirs = target.locations[images.back()];
    if (source.locations[l].initial != theirs.initial || source.locations[l].committed != theirs.committed)
      return false;
  }
  BySide<std::unordered_set<std::pair<std::array<std::uint32_t, 3>, Expr>, Hash>> arrows;
  for (const Side side : both_sides) {
    const auto place = [&](LocationId l) { return (side == Side::source ? images[l] : l).index; };
    for (const Edge& edge : problem.question.process(side, process).edges)
      arrows[side].insert(
          {{place(edge.source), edge.action.index, place(edge.target)}, with_guards ? edge.guard : Expr()});
  }
  return arrows.source == arrows.target;
}

bool is_one_sync(const SyncGroup& group, bool with_order) {
  if (!group.is_on_both_sides || !with_order) return group.is_on_both_sides;
  const auto in_order = [](const Sync* a, const Sync* b) { return have_one_order(*a, *b); };
  const auto& [ours, theirs] = group.syncs;
  return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(), in_order);
}

}  // namespace

void add_same_graph(const Problem& problem, Queries& queries) {
  Distinct<HasOneGraph> goals(queries, problem.budget);
  const bool with_guards = guards_shape_graph(problem);
  for (const ProcessId process : problem.question.processes())
    goals.add({has_one_graph(problem, process, with_guards)}, {Side::source, process, {}});
  for (const SyncGroup& group : problem.groups.all())
    goals.add({is_one_sync(group, with_guards)}, {Side::source, group.events.at(0).first, {}});
}

}  // namespace tacert
