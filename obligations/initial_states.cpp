// initial-states: f(Q₀) = Q₀′, as two inclusions.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

/// Both inclusions have this form, with the roles of the two sides exchanged.
struct StartIsMatched {
  static constexpr std::string_view claim =
      "if the location has an initial state, the map relates it to an initial state of the other side";
  const Variables* own;
  const Variables* others;
  Expr starts;
  /// For each location of the other side that f relates to this one: f relates them, and it starts.
  std::vector<Expr> matches;

  bool operator==(const StartIsMatched&) const = default;
  std::size_t hash() const { return hash_of(starts, matches); }

  /// ν = ν₀ ∧ this location starts  ∧  ¬(ν = the other side's ν₀ ∧ some related location starts)
  z3::expr violation(Encoder& encoder) const {
    const z3::expr same_start = encoder.context().bool_val(own->initial_integers() == others->initial_integers());
    const z3::expr matched = both(same_start, encoder.now().satisfies_any(matches));
    return Encoder::at_start(*own, both(encoder.now().satisfies(starts), negated(matched)));
  }
};

}  // namespace

void add_initial_states(const Problem& problem, Queries& queries) {
  const Claim& claim = problem.claim;
  const auto starts = [&](Side side, LocationId l) {
    return start_condition(claim.automaton(side).locations[l], claim.semantics(side));
  };
  const auto goal_at = [&](Side side, LocationId l) {
    return StartIsMatched{
        &claim.automaton(side).variables, &claim.automaton(other(side)).variables, starts(side, l), {}};
  };

  Distinct<StartIsMatched> forward(queries, problem.budget);
  for (const LocationId l : claim.source->locations.ids()) {
    if (!claim.source->locations[l].initial) continue;
    StartIsMatched goal = goal_at(Side::source, l);
    for (const Piece& piece : problem.pieces.of(l)) {
      if (piece.image) goal.matches.push_back(conjunction({piece.where, starts(Side::target, *piece.image)}));
    }
    forward.add(goal, {Side::source, l});
  }

  Distinct<StartIsMatched> backward(queries, problem.budget);
  for (const LocationId l : claim.target->locations.ids()) {
    if (!claim.target->locations[l].initial) continue;
    StartIsMatched goal = goal_at(Side::target, l);
    const Pieces::Preimage& preimage = problem.pieces.onto(l);
    for (std::size_t index = 0; index < preimage.locations.size(); ++index) {
      goal.matches.push_back(conjunction({preimage.where[index], starts(Side::source, preimage.locations[index])}));
    }
    backward.add(goal, {Side::target, l});
  }
}

}  // namespace tacert
