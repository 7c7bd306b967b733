// initial-states: f(Q₀) = Q₀′, as two inclusions.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

/// Both inclusions have this form, with the roles of the two sides exchanged.
struct StartIsMatched {
  static constexpr std::string_view statement =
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

StartIsMatched start_is_matched(const Problem& problem, Side side, ProcessId process, LocationId l) {
  const Question& question = problem.question;
  const auto starts = [&](Side of, LocationId id) {
    return start_condition(question.network(of).location(process, id), question.semantics(of));
  };
  StartIsMatched goal{&question.network(side).variables,
                      &question.network(other(side)).variables,
                      conjunction({problem.others_start(side, process), starts(side, l)}),
                      {}};
  if (side == Side::source) {
    for (const Piece& piece : problem.pieces[process].of(l)) {
      if (piece.image) goal.matches.push_back(conjunction({piece.where, starts(Side::target, *piece.image)}));
    }
    return goal;
  }
  const Pieces::Preimage& preimage = problem.pieces[process].onto(l);
  for (std::size_t index = 0; index < preimage.locations.size(); ++index)
    goal.matches.push_back(conjunction({preimage.where[index], starts(Side::source, preimage.locations[index])}));
  return goal;
}

}  // namespace

void add_initial_states(const Problem& problem, Queries& queries) {
  for (const Side side : both_sides) {
    Distinct<StartIsMatched> goals(queries, problem.budget);
    for (const ProcessId process : problem.question.processes()) {
      const auto& locations = problem.question.process(side, process).locations;
      for (const LocationId l : locations.ids()) {
        if (locations[l].initial) goals.add(start_is_matched(problem, side, process, l), {side, process, l});
      }
    }
  }
}

}  // namespace tacert
