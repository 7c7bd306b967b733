// observations-agree: related states have the same values of the observed integers, and the same labels if those are
// observed. A map relates a state to its image.

#include "encodings/encoder.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

/// Where two states differ.
Expr looks_different(const Observed& observed, bool have_same_labels) {
  std::vector<Expr> differences{truth(observed.labels && !have_same_labels)};
  for (const BySide<Cell>& each : observed.integers)
    differences.push_back(comparison(cell(each.source), Relation::not_equal, cell(each.target)));
  return disjunction(differences);
}

constexpr std::string_view looks_alike = "related states agree on all that is observed";

struct RelatedLookAlike {
  static constexpr std::string_view statement = looks_alike;
  Related related;
  Expr different;

  bool operator==(const RelatedLookAlike&) const = default;
  std::size_t hash() const { return hash_of(related, different); }

  /// ν ∈ R(l, m)  ∧  (l, ν) and (m, ν) look different
  z3::expr violation(Encoder& encoder) const {
    return related.somewhere(encoder.now(), [&](const SymbolicValuation& now) { return now.satisfies(different); });
  }
};

struct ImageLooksAlike {
  static constexpr std::string_view statement = looks_alike;
  Expr different;

  bool operator==(const ImageLooksAlike&) const = default;
  std::size_t hash() const { return hash_of(different); }

  /// ν in the piece  ∧  (l, ν) and its image look different
  z3::expr violation(Encoder& encoder) const { return encoder.now().satisfies(different); }
};

}  // namespace

void add_observations_agree(const RelationProblem& problem, Queries& queries) {
  Distinct<RelatedLookAlike> goals(queries, problem.budget);
  const Question& question = problem.question;
  problem.for_each_pair([&](const BySide<LocationVector>& pair, Related related, const Site& site) {
    const bool is_same = labels_at(*question.source, pair.source) == labels_at(*question.target, pair.target);
    goals.add({related, looks_different(question.observed, is_same)}, site);
  });
}

/// A state of a network has the labels of all its processes, so it suffices that each process has its image's.
void add_observations_agree(const Problem& problem, Queries& queries) {
  const Question& question = problem.question;
  Distinct<ImageLooksAlike> goals(queries, problem.budget);
  problem.for_each_piece([&](ProcessId process, LocationId l, Expr piece, LocationId image) {
    const Expr different = looks_different(
        question.observed,
        have_same_labels(question.source->location(process, l), question.target->location(process, image)));
    goals.add({conjunction({piece, different})}, {Side::source, process, l});
  });
}

}  // namespace tacert
