// map-total: f gives every source state in the scope a target state.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct IsMapped {
  static constexpr std::string_view statement = "the map is defined on every state of the location";
  StateSet scope;
  std::vector<Expr> mapped;

  bool operator==(const IsMapped&) const = default;
  std::size_t hash() const { return hash_of(scope, mapped); }

  /// ν in the scope  ∧  ν in no piece that has an image
  z3::expr violation(Encoder& encoder) const {
    return both(is_in(scope, encoder.now()), negated(encoder.now().satisfies_any(mapped)));
  }
};

}  // namespace

void add_map_total(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  Distinct<IsMapped> goals(queries, problem.budget);
  for (const ProcessId process : problem.question.processes()) {
    for (const LocationId l : problem.question.map[process].ids()) {
      IsMapped goal{scope_at(process, l, invariant), {}};
      for (const Piece& piece : problem.pieces[process].of(l)) {
        if (piece.image) goal.mapped.push_back(piece.where);
      }
      goals.add(goal, {Side::source, process, l});
    }
  }
}

}  // namespace tacert
