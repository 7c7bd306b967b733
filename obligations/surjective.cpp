// surjective: f is onto. On reachable states that follows from the other obligations, so only scope `all` asks.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct IsCovered {
  static constexpr std::string_view statement = "every state of the location is the image of a source state";
  std::vector<Expr> pieces;

  bool operator==(const IsCovered&) const = default;
  std::size_t hash() const { return hash_of(pieces); }

  /// ν in no piece that leads here
  z3::expr violation(Encoder& encoder) const { return negated(encoder.now().satisfies_any(pieces)); }
};

}  // namespace

void add_surjective(const Problem& problem, Queries& queries) {
  Distinct<IsCovered> goals(queries, problem.budget);
  for (const ProcessId process : problem.question.processes()) {
    for (const LocationId l : problem.question.process(Side::target, process).locations.ids())
      goals.add({problem.pieces[process].onto(l).where}, {Side::target, process, l});
  }
}

}  // namespace tacert
