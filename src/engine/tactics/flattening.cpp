// What the networks leave open is asked of their products, if those fit.

#include "tactics/flattening.hpp"

#include "tactics/work.hpp"

namespace tacert {
namespace {

/// Of building one edge of each product, and asking about it.
constexpr std::size_t work_of_edge = 40;

State lifted(const Products& products, Side side, const State& state) {
  return {products.vectors[side][state.locations[lone]], state.valuation};
}

Label lifted(const Products& products, const Label& label) {
  const Events* action = std::get_if<Events>(&label);
  return action == nullptr ? label : Label(products.events[action->at(0).second]);
}

/// The same witness in the networks' own terms; empty if they have no such run.
std::optional<Witness> lifted(const Products& products, const Witness& flat, const TransitionSystem& source) {
  Witness witness{flat.obligation, flat.side, lifted(products, flat.side, flat.state)};
  witness.zero_delay_only = flat.zero_delay_only;
  if (flat.label) witness.label = lifted(products, *flat.label);
  if (!flat.run) return witness;
  Run run{lifted(products, Side::source, flat.run->start), {}};
  for (const Step& step : flat.run->steps) {
    const State reached = lifted(products, Side::source, step.reached);
    std::vector<Step> steps = source.attempt(run.last(), lifted(products, step.label)).steps;
    std::erase_if(steps, [&](const Step& each) { return each.reached != reached; });
    if (steps.empty()) return std::nullopt;
    run.steps.push_back(std::move(steps[0]));
  }
  witness.run = std::move(run);
  return witness;
}

/// A refutation is told in the networks' own terms where a run shows it.
Offer lifted(const Products& products, const Outcome& flat, Work& work) {
  work.witnesses.clear();
  for (const ObligationResult& result : flat.obligations()) {
    if (!result.counterexample || !result.counterexample->witness.run) continue;
    auto witness = lifted(products, result.counterexample->witness, work.replayer().system(Side::source));
    if (witness && work.replayer().replay(*witness)) work.add(std::move(*witness));
  }
  if (work.witnesses.empty()) return std::nullopt;
  std::optional<DistinguishingWord> word = flat.word();
  for (std::size_t index = 0; word && index < word->word.size(); ++index)
    word->word[index] = lifted(products, word->word[index]);
  return Refutation{work.proof, work.witnesses, std::move(word)};
}

}  // namespace

Offer on_products(Work& work) {
  const Claim& claim = work.claim;
  // For bisimilarity, what a map leaves open goes to a claim without one.
  if (work.is_exact() || work.loading.max_product == 0 || claim.criterion.bisimilarity) return std::nullopt;
  using Flattened = Work::Flattened;
  if (work.flattened > Flattened::briefly) return std::nullopt;
  // A search on the products has nothing over one on the networks, so it comes last. Until then they are only asked
  // the queries, which are exact there, once they are cheap to build. On all states that settles the claim.
  const bool is_last = !work.wants_more || work.is_last_round() || (!work.is_about_reachable() && work.round > 0);
  if (!is_last && work.flattened == Flattened::briefly) return std::nullopt;
  const std::size_t most = std::min(work.loading.max_product, is_last ? SIZE_MAX : work.effort() / work_of_edge);
  const Flattened before = std::exchange(work.flattened, Flattened::in_full);  // should it reach a limit
  const auto decide = [&] { return work.decide_products(most, is_last ? work.patience : Patience::none); };
  std::optional<Products> products = unless_too_large(decide);
  if (!products) {
    work.flattened = most == work.loading.max_product ? Flattened::too_large : before;
    work.is_failing_start_due = work.flattened == Flattened::too_large;
    return std::nullopt;
  }
  if (!is_last) work.flattened = Flattened::briefly;
  const Checked& flat = work.of_products().value();
  const bool has_same_states = flat.claim.source->variables.integers() == claim.source->variables.integers();
  return has_same_states ? lifted(*products, flat.outcome, work) : Offer();
}

}  // namespace tacert
