// reset-pred: the preconditions that the conversion claims are the weakest, and its cases of their negation
// cover exactly the rest.

#include <stdexcept>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct IsWeakest {
  static constexpr std::string_view statement =
      "the claimed resetPred holds exactly where the invariant entered holds after the update, and its "
      "negated cases exactly elsewhere";
  Update update;
  Expr invariant;
  const Precondition* claimed;

  bool operator==(const IsWeakest&) const = default;
  std::size_t hash() const { return hash_of(update, invariant); }

  /// λ succeeds  ∧  ¬((ν ⊨ resetPred ⇔ ν[λ] ⊨ I(l′))  ∧  (ν ⊨ a negated case ⇔ ν[λ] ⊭ I(l′)))
  z3::expr violation(Encoder& encoder) const {
    const Effect& effect = encoder.effect(update);
    const z3::expr after = effect.after.satisfies(invariant);
    std::vector<z3::expr> wrong{differ(encoder.now().satisfies_any(claimed->cases), after)};
    if (const auto& cases = claimed->negated_cases) {
      wrong.push_back(differ(encoder.now().satisfies_any(*cases), negated(after)));
    }
    return both(effect.succeeds, any_of(encoder.context(), wrong));
  }
};

}  // namespace

void add_reset_pred(const Problem& problem, Queries& queries) {
  const auto& preconditions = problem.question.preconditions;
  if (!preconditions) throw std::invalid_argument("ill-formed claim: it has no preconditions");
  Distinct<IsWeakest> goals(queries, problem.budget);
  for (const ProcessId process : problem.question.processes()) {
    const Process& source = problem.question.process(Side::source, process);
    for (const EdgeId id : source.edges.ids()) {
      const Edge& edge = source.edges[id];
      const Expr invariant = source.locations[edge.target].invariant;
      const auto claimed = preconditions->find({edge.update, invariant});
      if (claimed == preconditions->end()) throw std::invalid_argument("ill-formed claim: an edge has no precondition");
      goals.add({edge.update, invariant, &claimed->second}, {Side::source, process, edge.source, id});
    }
  }
}

}  // namespace tacert
