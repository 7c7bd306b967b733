// Bisimilarity without a map.

#include "search/bisimilarity/strategies.hpp"
#include "tactics/work.hpp"

namespace tacert {

/// A relation that has proved the rest often excludes new aborts as well.
Offer earlier_relation(Work& work) {
  return work.round == 0 && work.earlier != nullptr && work.earlier->relation() != nullptr
             ? Offer(work.earlier->evidence())
             : Offer();
}

Offer relation_or_strategy(Work& work, const BisimilaritySearch& search) {
  if (work.claim.matching.sharing != Sharing::own_variables || !work.is_exact()) return std::nullopt;
  const Replayer& sides = work.replayer();
  BisimilarityFinding finding = search(sides, work.budget);
  if (auto* relation = std::get_if<Bisimulation>(&finding)) return RelationProof{Frozen(std::move(*relation))};
  auto& strategy = std::get<Strategy>(finding);
  try {
    // A word is easier to follow, where there is one.
    if (const auto word = word_beside(strategy, sides, work.budget); word && sides.confirms(*word))
      return strategy_from(sides, *word);
  } catch (const LimitError&) {
    return std::move(strategy);
  }
  return std::move(strategy);
}

}  // namespace tacert
