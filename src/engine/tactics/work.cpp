#include "tactics/work.hpp"

#include <algorithm>
#include <thread>

#include "obligations/obligations.hpp"
#include "search/bisimilarity/strategies.hpp"
#include "search/words.hpp"
#include "tactics/relation_work.hpp"
#include "terms/batches.hpp"

namespace tacert {
namespace {

/// A tactic's work in the first round, and the factor from one round to the next.
constexpr std::size_t first_effort = 25'000;
constexpr std::size_t growth = 4;
constexpr std::size_t solver_steps_per_effort = 8;
/// Z3 counts far fewer steps in a second there.
constexpr std::size_t cost_of_nonlinear_step = 64;

/// The target takes the run that the map shows, and the source answers in every way. That needs no product.
Offer strategy_to_abort(const Replayer& sides, const Run& of_source) {
  Run run{sides.image(of_source.start).value(), {}};
  for (const Step& step : of_source.steps) {
    std::vector<Step> steps = sides.system(Side::target).attempt(run.last(), step.label).steps;
    std::erase_if(steps, [end = sides.image(step.reached)](const Step& each) { return each.reached != end; });
    run.steps.push_back(steps.at(0));
  }
  return cut_at_new_aborts(sides, strategy_along(sides, Side::target, run));
}

}  // namespace

Work::Work(Checker& its_checker, const Claim& checked, const Loading& allowed, const Outcome* proved)
    : checker(its_checker),
      claim(checked),
      loading(allowed),
      budget(allowed.budget),
      earlier(proved),
      judge(proved != nullptr ? Judge(*proved, checker.pool(), budget) : Judge(claim, checker.pool(), budget)),
      relation_(std::make_unique<RelationWork>()) {
  for (const Side side : both_sides) {
    size_ += claim.network(side).syncs.size();
    for (const Process& process : claim.network(side).processes)
      size_ += 4 * (process.locations.size() + process.edges.size());
  }
  if (const MapProof* known = proved != nullptr ? proved->map_proof() : nullptr) {
    proof = *known;
    proof.left_open[Obligation::no_new_aborts];
    if (proof.invariant) proof.assuming.insert(Obligation::no_new_aborts);
    has_unrolling = true;
    return;
  }
  proof.batcher = batches_of;
  const bool has_map = claim.matching.sharing == Sharing::common_variables;
  for (const Obligation each : obligations_of(claim, has_map ? Evidence(proof) : RelationProof()))
    proof.left_open[each];
}

/// Freeing a large search takes seconds, which the answer must not wait for.
Work::~Work() {
  constexpr std::size_t many_states = 200'000;
  if ((search ? search->explorations().states() : 0) + relation_->lockstep_states + relation_->game_size < many_states)
    return;
  try {
    std::thread([kept = std::move(search), more = std::move(relation_)] {}).detach();
  } catch (const std::exception&) {
    return;  // it has been freed here
  }
}

bool Work::has_witness(Obligation obligation) const {
  return std::ranges::count(witnesses, obligation, &Witness::obligation) > 0;
}

std::vector<Obligation> Work::open() const {
  std::vector<Obligation> list;
  for (const auto& [obligation, why] : proof.left_open) {
    if (!has_witness(obligation)) list.push_back(obligation);
  }
  return list;
}

bool Work::is_searched(Obligation obligation) const {
  // On all states, a flat automaton's failed query is a witness by itself. A network's needs a run.
  Criterion criterion = claim.criterion;
  if (!is_exact()) criterion.scope = Scope::reachable;
  return tacert::is_about_reachable(obligation, criterion) && !has_witness(obligation);
}

const Suspects& Work::suspects() {
  if (suspects_) return *suspects_;
  const MapProof plain{.unrolling = proof.unrolling, .batcher = proof.batcher};
  std::vector<Obligation> all = obligations_of(claim, plain);
  std::stable_partition(all.begin(), all.end(), [&](Obligation each) { return proof.left_open.contains(each); });
  std::erase_if(all, [&](Obligation each) { return is_exact() ? !is_searched(each) : has_witness(each); });
  Suspects found;
  const auto add = [&](Obligation obligation, const Query& query) {
    for (const Site& site : query.sites) {
      Suspicion& here = found.at(site.process, site.side == Side::source ? site.location : LocationId());
      here.obligations.insert(obligation);
      if (site.action) here.actions.insert(*site.action);
      here.is_about_all_steps |= !site.action && obligation == Obligation::action_preservation;
    }
  };
  // What the solver has not got to is suspect too.
  in_turn([&] {
    for (const Obligation each : all) {
      for (const auto& query : judge.ask(each, plain).open.queries) add(each, *query);
    }
  });
  return suspects_.emplace(std::move(found));
}

std::size_t Work::effort() const {
  std::size_t effort = first_effort;
  for (std::size_t done = 0; done < round; ++done) effort *= growth;
  return effort;
}

void Work::in_turn(const std::function<void()>& ask) {
  // Our own conversions are right, so no search is worth stopping the solver for.
  const bool is_limited = !is_last_round() && !claim.own_target && is_searched(Obligation::action_preservation);
  std::optional<std::size_t> steps;
  if (is_limited) {
    if (!is_linear_) is_linear_ = is_linear(*claim.source) && is_linear(*claim.target);
    steps = solver_steps_per_effort * effort() / (is_linear_ == true ? 1 : cost_of_nonlinear_step);
  }
  const SolverPool::Allowance allowance(checker.pool(), steps);
  ask();
  if (checker.pool().is_allowance_used_up()) was_solver_stopped = wants_more = true;
}

void Work::restart(Unrolling unrolling) {
  proof = {.unrolling = unrolling, .batcher = proof.batcher};
  for (const Obligation each : obligations_of(claim, proof)) proof.left_open[each];
  suspects_.reset();
}

MapProof Work::candidate(std::vector<ProcessId> focus, Invariant invariant) const {
  std::ranges::sort(focus);
  const MapProof plain{.unrolling = proof.unrolling, .focus = std::move(focus), .batcher = proof.batcher};
  MapProof result = plain;
  result.invariant = std::move(invariant);
  for (const Obligation each : obligations_of(claim, plain)) {
    if (proof.left_open.contains(each) || Premises(each, claim, plain) != Premises(each, claim, proof))
      result.assuming.insert(each);
  }
  return result;
}

bool Work::adopt(MapProof candidate) {
  bool is_more = false;
  bool is_less = false;
  for (const Obligation each : obligations_of(claim, candidate)) {
    const bool was_open = proof.left_open.contains(each);
    if (has_witness(each)) {
      candidate.left_open[each];
      candidate.assuming.erase(each);
      continue;
    }
    const Answers& answers = judge.ask(each, candidate, Until::first_failure);
    is_more |= was_open && answers.is_proved();
    is_less |= !was_open && !answers.is_proved();
    if (answers.is_proved()) continue;
    candidate.left_open[each] = was_open ? proof.left_open[each] : "";
    candidate.assuming.erase(each);
  }
  if (is_more && !is_less) proof = std::move(candidate);
  return is_more && !is_less;
}

void Work::add(Witness witness) {
  proof.left_open[witness.obligation];
  witnesses.push_back(std::move(witness));
  suspects_.reset();
}

Products Work::decide_products(std::size_t most, Patience on_products) {
  Loading limited = loading;
  limited.max_product = most;
  Products products = tacert::flattened(claim, limited);
  of_products_ = checker.decide(std::exchange(products.claim, {}), loading, on_products);
  return products;
}

void Work::find_word() {
  // The one that the report shows.
  const auto shown = std::ranges::min_element(witnesses, {}, [](const Witness& each) {
    return std::pair(each.obligation == Obligation::surjective, each.obligation);
  });
  if (shown == witnesses.end() || shown->obligation == Obligation::no_new_aborts ||
      std::exchange(has_sought_word_, true))
    return;
  Word hint;
  if (shown->run) {
    for (const Step& step : shown->run->steps) hint.push_back(step.label);
    if (shown->label) hint.push_back(*shown->label);
  }
  if (!claim.criterion.bisimilarity) word = find_distinguishing_word(replayer(), hint, budget);
  // Where the witness is no word by itself, a relation is more likely than a longer one.
  for (const Side side : both_sides) {
    if (claim.criterion.bisimilarity && replayer().confirms({hint, side})) word = {hint, side};
  }
}

Evidence Work::gathered() const {
  if (needs_relation()) return RelationProof{{}, proof.left_open};
  if (witnesses.empty() || claim.criterion.bisimilarity) return proof;
  return Refutation{proof, witnesses, word};
}

Offer Work::offer() {
  if (witnesses.empty()) return proof.left_open.empty() ? Offer(gathered()) : Offer();
  // Exact queries can settle the other obligations too.
  if (is_exact() && !open().empty()) return std::nullopt;
  find_word();
  if (!claim.criterion.bisimilarity) return gathered();
  if (word) return strategy_from(replayer(), *word);
  const Witness& last = witnesses.back();
  if (claim.hiding) return std::nullopt;
  return last.obligation == Obligation::no_new_aborts && last.run ? strategy_to_abort(replayer(), *last.run) : Offer();
}

}  // namespace tacert
