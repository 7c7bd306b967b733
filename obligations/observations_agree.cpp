// observations-agree: related states have the same values of the observed integers, and the same labels if those are
// observed. An observed state may also be answered by hidden steps to such a state. A map relates a state to its image.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

/// Where two states differ.
Expr looks_different(const Observed& observed, bool do_locations_look_alike) {
  std::vector<Expr> differences{truth(!do_locations_look_alike)};
  for (const BySide<Cell>& each : observed.integers)
    differences.push_back(comparison(cell(each.source), Relation::not_equal, cell(each.target)));
  return disjunction(differences);
}

constexpr std::string_view looks_alike = "related states agree on all that is observed";

struct RelatedLookAlike {
  static constexpr std::string_view statement = looks_alike;
  Related related;
  Expr different;
  /// Each with where the two differ after it.
  std::vector<std::pair<RelatedReply, Expr>> replies{};

  bool operator==(const RelatedLookAlike&) const = default;
  std::size_t hash() const { return hash_of(related, different); }

  /// ν ∈ R(l, m)  ∧  (l, ν) and (m, ν) look different  ∧  no reply leads to related states that look alike
  z3::expr violation(Encoder& encoder) const {
    return related.somewhere(encoder.now(), [&](const SymbolicValuation& now) {
      std::vector<z3::expr> parts{now.satisfies(different)};
      for (const auto& each : replies) {
        parts.push_back(negated(each.first.first->leads_to(now, encoder.unrolling(), [&](const SymbolicValuation& end) {
          return both(negated(end.satisfies(each.second)), each.first.second.contains(end));
        })));
      }
      return all_of(now.context(), parts);
    });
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
    for (const Side side : both_sides) {
      // Without hidden steps, the two sides have one goal.
      const bool is_asked = question.hiding ? question.criterion.challenges(side) : side == Side::source;
      if (!is_asked || !question.is_observed(side, pair[side])) continue;
      RelatedLookAlike goal{related, looks_different(question.observed, question.look_alike(pair))};
      for (const RelatedReply& each : problem.related_replies(side, pair, {})) {
        const bool is_alike = question.look_alike(with_other(side, pair[side], each.first->end));
        goal.replies.emplace_back(each, looks_different(question.observed, is_alike));
      }
      goals.add(goal, site);
    }
  });
}

/// A state of a network has the labels of all its processes, so it suffices that each process has its image's. If the
/// two are also hidden alike, a strong answer is a weak one.
void add_observations_agree(const Problem& problem, Queries& queries) {
  const Question& question = problem.question;
  Distinct<ImageLooksAlike> goals(queries, problem.budget);
  problem.for_each_piece([&](ProcessId process, LocationId l, Expr piece, LocationId image) {
    const Location& ours = question.source->location(process, l);
    const Location& theirs = question.target->location(process, image);
    const bool is_hidden_alike = !question.hiding || (ours.hides_steps == theirs.hides_steps &&
                                                      question.hiding->is_unobserved(process, ours) ==
                                                          question.hiding->is_unobserved(process, theirs));
    const Expr different = looks_different(
        question.observed, is_hidden_alike && (!question.observed.labels || have_same_labels(ours, theirs)));
    goals.add({conjunction({piece, different})}, {Side::source, process, l});
  });
}

}  // namespace tacert
