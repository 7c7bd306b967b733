// What the networks leave open is asked of their products, if those fit.

#include "tactics/flattening.hpp"

#include "tactics/work.hpp"

namespace tacert {
namespace {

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
  const bool has_map = claim.matching.sharing == Sharing::common_variables;
  // For bisimilarity, what a map leaves open goes to a claim without one.
  if (work.is_exact() || work.loading.max_product == 0 || (has_map && claim.criterion.bisimilarity))
    return std::nullopt;
  std::string why;
  std::optional<Products> products = unless_too_large([&] { return work.decide_products(); }, &why);
  if (!products) {
    work.products_are_too_large = true;
    if (has_map) {
      work.remark = "; a search found no run that refutes the claim, and the product is over its size limit";
    } else {
      work.reason = "the map by names does not settle it, and a relation needs the products: " + why;
    }
    return std::nullopt;
  }
  const Checked& flat = work.of_products().value();
  const bool has_same_states = flat.claim.source->variables.integers() == claim.source->variables.integers();
  return has_map && has_same_states ? lifted(*products, flat.outcome, work) : Offer();
}

}  // namespace tacert
