// The queries about single processes of a network leave out that one step blocks another. What they show carries over
// if the two sides put their actions in the same order: related states then have steps of the same priorities, and lose
// the same ones. That needs a match for each step of either side, so it would be false for a simulation.

#include <algorithm>

#include "encodings/encoder.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct HasOneOrder {
  static constexpr std::string_view statement =
      "the two sides put the actions in one order of priority, as the text shows";
  bool is_so;

  bool operator==(const HasOneOrder&) const = default;
  std::size_t hash() const { return hash_of(is_so); }
  z3::expr violation(Encoder& encoder) const { return encoder.context().bool_val(!is_so); }
};

}  // namespace

void add_same_priorities(const Problem& problem, Queries& queries) {
  if (!problem.moves.source.has_priorities() && !problem.moves.target.has_priorities()) return;
  std::map<Events::value_type, std::set<Priority>> in_target;
  for (const ProcessId id : problem.question.processes()) {
    for (const Edge& edge : problem.question.process(Side::target, id).edges)
      in_target[{id, edge.action}].insert(edge.priority);
  }
  // An action that only one side has edges for is in no step, by the other queries.
  std::map<std::pair<Priority, Priority>, std::vector<Site>> pairs;
  for (const ProcessId id : problem.question.processes()) {
    for (const Edge& edge : problem.question.process(Side::source, id).edges) {
      for (const Priority theirs : in_target[{id, edge.action}])
        pairs[{edge.priority, theirs}].push_back({Side::source, id, edge.source});
    }
  }
  Distinct<HasOneOrder> goals(queries, problem.budget);
  const bool is_one_way = problem.question.criterion.simulation && problem.owners != nullptr;
  for (const auto& [own, sites] : pairs) {
    Budget::poll(pairs.size());
    const bool is_so = !is_one_way && std::ranges::all_of(pairs, [&ours = own](const auto& each) {
      return (ours.first <=> each.first.first) == (ours.second <=> each.first.second);
    });
    for (const Site& site : sites) goals.add({is_so}, site);
  }
}

}  // namespace tacert
