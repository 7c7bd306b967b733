#include "checks/products.hpp"

#include <fmt/format.h>

#include "interpreter/replay.hpp"
#include "matching/transients.hpp"
#include "product/product.hpp"
#include "terms/names.hpp"

namespace tacert {
namespace {

/// The claim about the products, and what their locations and actions stand for.
class Products {
 public:
  Products(const Claim& claim, const Loading& loading) : claim_(claim), loading_(loading), flat_(claim) {
    const Budget::InForce in_force(loading.budget);
    BySide<Product> products{product_of(*claim.source, loading.max_product, loading.budget),
                             product_of(*claim.target, loading.max_product, loading.budget)};
    vectors_ = {std::move(products.source.vectors), std::move(products.target.vectors)};
    events_ = std::move(products.source.events);
    share_actions(products.source.automaton, products.target);
    flat_.source = std::make_shared<const Network>(as_network(std::move(products.source.automaton)));
    flat_.target = std::make_shared<const Network>(as_network(std::move(products.target.automaton)));
    flat_.map = {product_of_maps()};
    flat_.preconditions.reset();
    flat_.source_unrolling.reset();
    flat_.notes.emplace_back("This was decided on the products of the two networks.");
  }

  Claim& flat() { return flat_; }

  /// The same witness in the networks' own terms; empty if they have no such run.
  std::optional<Witness> lifted(const Witness& flat, const TransitionSystem& source) const {
    if (flat.edge) return std::nullopt;
    Witness witness{flat.obligation, flat.side, lifted(flat.side, flat.state)};
    if (flat.label) witness.label = lifted(*flat.label);
    if (!flat.run) return witness;
    Run run{lifted(Side::source, flat.run->start), {}};
    for (const Step& step : flat.run->steps) {
      const State reached = lifted(Side::source, step.reached);
      std::vector<Step> steps = source.attempt(run.last(), lifted(step.label)).steps;
      std::erase_if(steps, [&](const Step& each) { return each.reached != reached; });
      if (steps.empty()) return std::nullopt;
      run.steps.push_back(std::move(steps[0]));
    }
    witness.run = std::move(run);
    return witness;
  }

  Label lifted(const Label& label) const {
    const Events* action = std::get_if<Events>(&label);
    return action == nullptr ? label : Label(events_[action->at(0).second]);
  }

 private:
  State lifted(Side side, const State& state) const { return {vectors_[side][state.locations[lone]], state.valuation}; }

  /// Actions are the same if the same processes take part with the same actions, whatever their joined names.
  void share_actions(const Automaton& source, Product& target) {
    std::unordered_map<Events, ActionId, Hash> ids;
    FreshNames names;
    for (const ActionId id : events_.ids()) {
      ids.emplace(events_[id], id);
      names.reserve(source.actions[id]);
    }
    Table<ActionId, std::string> actions = source.actions;
    Table<ActionId, ActionId> renumbered;
    for (const ActionId id : target.events.ids()) {
      const auto [entry, is_new] = ids.try_emplace(target.events[id], ActionId(actions.size()));
      renumbered.push_back(entry->second);
      if (!is_new) continue;
      events_.push_back(target.events[id]);
      actions.push_back(names.take(target.automaton.actions[id]));
    }
    for (Edge& edge : target.automaton.edges) edge.action = renumbered[edge.action];
    target.automaton.actions = std::move(actions);
  }

  /// In the order of the combinations, the first case that holds is made of the first that holds for each process.
  StateMap product_of_maps() const {
    std::unordered_map<LocationVector, LocationId, Hash> ids;
    for (const LocationId id : vectors_.target.ids()) ids.emplace(vectors_.target[id], id);
    StateMap map;
    std::size_t size = 0;
    for (const LocationVector& vector : vectors_.source) {
      std::vector<std::vector<MapCase>> lists;
      for (const ProcessId id : vector.ids()) lists.push_back(claim_.map[id][vector[id]]);
      size += count_combinations(lists, loading_.max_product);
      if (size > loading_.max_product)
        throw ProductTooLarge(claim_.source->file, {1, 1},
                              "the map between the products is over the product size limit");
      std::vector<MapCase>& cases = map.emplace_back();
      for_each_combination(lists, [&](const std::vector<MapCase>& chosen) { cases.push_back(joined(chosen, ids)); });
    }
    return map;
  }

  MapCase joined(const std::vector<MapCase>& chosen,
                 const std::unordered_map<LocationVector, LocationId, Hash>& ids) const {
    std::vector<Expr> conditions;
    LocationVector image;
    for (const MapCase& each : chosen) {
      conditions.push_back(each.when);
      if (each.image) image.push_back(*each.image);
    }
    if (const auto found = ids.find(image); found != ids.end()) return {conjunction(conditions), found->second};
    std::vector<std::string> names;
    names.reserve(chosen.size());
    for (const MapCase& each : chosen)
      names.push_back(each.image ? claim_.target->location(ProcessId(names.size()), *each.image).name : each.missing);
    return {conjunction(conditions), std::nullopt, fmt::to_string(fmt::join(names, "_"))};
  }

  const Claim& claim_;
  const Loading& loading_;
  Claim flat_;
  BySide<Table<LocationId, LocationVector>> vectors_;
  Table<ActionId, Events> events_;
};

/// Makes `open` the refutation that `flat` is, if the interpreter of the networks confirms one of its counterexamples.
bool lift(const Products& products, const Outcome& flat, const Claim& claim, Outcome& open) {
  const Replayer replayer(claim);
  for (const ObligationResult& result : flat.obligations) {
    const std::optional<Counterexample>& shown = result.counterexample;
    const auto witness = shown ? products.lifted(shown->witness, replayer.system(Side::source)) : std::nullopt;
    std::optional<Counterexample> found = witness ? replayer.replay(*witness) : std::nullopt;
    if (!shown || !found) continue;
    found->zero_delay_only = shown->zero_delay_only;
    for (ObligationResult& own : open.obligations) {
      if (own.obligation != result.obligation) continue;
      own.verdict = Verdict::refuted;
      own.reason.clear();
      own.counterexample = found;
    }
  }
  if (open.counterexample() == nullptr) return false;
  open.verdict = Verdict::refuted;
  open.reason.clear();
  if (std::optional<DistinguishingWord> word = flat.distinguishing) {
    for (Label& label : word->word) label = products.lifted(label);
    if (replayer.confirms(*word)) open.distinguishing = std::move(word);
  }
  return true;
}

}  // namespace

Outcome check_on_products(Checker& checker, Claim& claim, const Loading& loading, std::optional<Outcome> open) {
  Products products(claim, loading);
  // Their states are then no longer those of the networks.
  if (!claim.own_target && localise_transients(products.flat())) open.reset();
  Outcome outcome = checker.check(products.flat(), loading.budget);
  if (open && lift(products, outcome, claim, *open)) return std::move(*open);
  claim = std::move(products.flat());
  return outcome;
}

}  // namespace tacert
