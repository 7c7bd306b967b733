// injective: f is one-to-one on all states. It keeps the valuation, so it can merge locations only.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct AreDisjoint {
  static constexpr std::string_view statement = "no state of the location is the image of two source states";
  std::vector<Expr> pieces;

  bool operator==(const AreDisjoint&) const = default;
  std::size_t hash() const { return hash_of(pieces); }

  /// for some k:  ν in piece k  ∧  ν in a piece before k
  z3::expr violation(Encoder& encoder) const {
    std::vector<z3::expr> overlaps;
    std::vector<z3::expr> earlier{encoder.context().bool_val(false)};
    for (const Expr piece : pieces) {
      const z3::expr inside = encoder.now().satisfies(piece);
      overlaps.push_back(both(earlier.back(), inside));
      earlier.push_back(either(earlier.back(), inside));
    }
    return any_of(encoder.context(), overlaps);
  }
};

}  // namespace

void add_injective(const Problem& problem, Queries& queries) {
  Distinct<AreDisjoint> goals(queries, problem.budget);
  for (const ProcessId process : problem.question.processes()) {
    for (const LocationId l : problem.question.process(Side::target, process).locations.ids())
      goals.add({problem.pieces[process].onto(l).where}, {Side::target, process, l});
  }
}

}  // namespace tacert
