#include "tactics/checker.hpp"

#include <fmt/core.h>

#include "matching/transients.hpp"
#include "model/limits.hpp"
#include "obligations/obligations.hpp"
#include "obligations/premises.hpp"
#include "tactics/unknown.hpp"
#include "tactics/witnesses.hpp"
#include "tactics/work.hpp"
#include "terms/lack_of_memory.hpp"

namespace tacert {
namespace {

/// Runs `work`, and gives the reason if a limit ended it.
template <class Work>
std::optional<std::string> limit_reached(SolverPool& pool, const Budget& budget, const Work& work) {
  std::string reason;
  try {
    const Budget::InForce in_force(budget);
    work();
    if (budget.is_spent()) pool.discard();  // the watchdog may have struck after the last answer
    return std::nullopt;
  } catch (const LimitError& error) {
    reason = error.what();
  } catch (const std::exception& error) {
    if (is_lack_of_memory(error)) {
      pool.abandon();
      return Budget::out_of_memory;
    }
    pool.discard();
    // Z3 throws if it is interrupted outside a check.
    if (!budget.is_spent() || dynamic_cast<const z3::exception*>(&error) == nullptr) throw;
  }
  if (!budget.is_spent()) return reason;
  pool.discard();
  return Budget::spent;
}

/// Whether the interpreter sees the loop go on for longer than any unrolling, from a state at which `query` fails.
bool goes_on(SolverPool& pool, const Network& network, const Query& query, unsigned turns, const Budget& budget) {
  Session session(pool.main(), network.variables, turns, budget);
  const Z3Solver::Frame frame(session.solver());
  const z3::expr violation = query.violation(session.encoder());
  session.add(violation);
  if (session.check() != Answer::sat) return false;
  std::vector<std::int32_t> integers;
  for (const Integer each : valuation_of(session.solver().model(), violation, network.variables).integers)
    integers.push_back(static_cast<std::int32_t>(each));
  const Site& site = query.sites[0];
  Programs programs(network.variables);
  ClockSets sets;
  Constraints constraints;
  try {
    programs.run(programs.compiled(network.edge({site.process, site.edge.value_or(EdgeId())}).update), integers, sets,
                 constraints);
  } catch (const LimitError&) {
    budget.check();
  }
  return programs.most_turns() > limits::unrolling;
}

unsigned find_unrolling(SolverPool& pool, const Network& network, const Budget& budget) {
  QuerySet set{Obligation::loop_bound, {}, &network.variables};
  Queries& queries = set.queries;
  add_loop_bound(network, Side::source, budget, queries);
  if (queries.empty()) return 0;
  for (unsigned turns = 1;; turns = turns < 8 ? turns + 1 : 2 * turns) {
    set.unrolling = turns;
    const std::vector<Answer> answers = pool.answers(set, budget, Until::end);
    if (pool.is_allowance_used_up()) throw LimitError("the solver has had its turn");
    Queries open;
    for (std::size_t index = 0; index < answers.size(); ++index) {
      if (answers[index] != Answer::unsat) open.push_back(std::move(queries[index]));
    }
    queries = std::move(open);
    if (queries.empty()) return turns;
    if (turns < limits::unrolling && (turns < 8 || !goes_on(pool, network, *queries[0], turns, budget))) continue;
    const Site& site = queries[0]->sites[0];
    const Edge& edge = network.edge({site.process, site.edge.value_or(EdgeId())});
    throw LimitError(located(network.file, network.position(edge.origin),
                             fmt::format("a loop cannot be shown to end within {} iterations", limits::unrolling)));
  }
}

std::string rejection_of(const Evidence& evidence, const Claim& claim) {
  if (std::holds_alternative<Strategy>(evidence))
    return "the interpreter does not confirm the strategy that the search gave";
  if (is_against_bisimilarity(evidence)) return "Z3 does not confirm that the other side cannot match the run found";
  if (std::holds_alternative<Refutation>(evidence)) return "the interpreter confirms no counterexample to the map";
  if (std::holds_alternative<MapProof>(evidence)) return "Z3 does not confirm the proof that was offered";
  const bool has_loops = has_loop(*claim.source) || has_loop(*claim.target);
  return fmt::format("Z3 does not confirm the relation that the search gave{}",
                     has_loops ? fmt::format("; a loop may take over {} iterations", limits::unrolling) : "");
}

Outcome submit(Work& work, Evidence evidence) {
  // What has been found in time is replayed to its end.
  const bool is_proof = std::holds_alternative<MapProof>(evidence) || std::holds_alternative<RelationProof>(evidence);
  const Budget unlimited;
  const Budget::InForce in_force(is_proof ? work.budget : unlimited);
  Outcome outcome;
  try {
    outcome = work.judge.judge(std::move(evidence));
  } catch (const IllFormed& error) {
    work.reason = error.what();
  }
  if (differs_in_transients_alone(work.claim, outcome)) {
    work.has_map_failed = true;
    outcome.reason = "the two networks leave different values in a meta variable after a broadcast";
    outcome.withdraw(outcome.reason);
  }
  return outcome;
}

/// What there is when no tactic has settled the claim, with a reason for each open obligation.
Outcome conclude(Work& work, const std::optional<std::string>& limit) {
  const char* without_reason = work.needs_relation() ? "no relation was found" : "it was left open";
  for (auto& [obligation, reason] : work.proof.left_open) {
    if (reason.empty()) reason = what_is_open(work, obligation);
    if (reason.empty()) reason = limit.value_or(work.reason.empty() ? without_reason : work.reason);
  }
  Outcome outcome = submit(work, work.gathered());
  if (outcome.verdict() != Verdict::unknown) return outcome;
  for (const ObligationResult& each : outcome.obligations()) {
    if (outcome.reason.empty()) outcome.reason = each.reason;
  }
  if (outcome.reason.empty()) outcome.reason = work.reason;
  outcome.reason += what_was_tried(work, outcome.reason, limit);
  return outcome;
}

std::size_t last_round_for(const Work& work) {
  constexpr std::size_t short_rounds = 2;
  constexpr std::size_t long_rounds = 5;
  constexpr std::size_t endless_rounds = 16;
  if (work.patience == Patience::none) return 0;
  // For bisimilarity the search for a relation follows, and an open question on aborts leaves the verdict as it is.
  const bool has_map = !work.needs_relation();
  const bool is_second = (work.claim.criterion.bisimilarity && has_map) || work.earlier != nullptr;
  if (work.patience == Patience::some || (is_second && !work.is_exact())) return short_rounds;
  return work.is_exact() || work.budget.deadline() ? endless_rounds : long_rounds;
}

Checked result_of(Work& work, Claim& claim, Outcome outcome) {
  // Without a verdict, the networks' own terms say more.
  const std::optional<Checked>& flat = work.of_products();
  if (outcome.verdict() == Verdict::unknown && flat && flat->outcome.verdict() != Verdict::unknown) return *flat;
  std::ranges::move(warnings_of_hints(work), std::back_inserter(claim.own_warnings));
  return {std::move(claim), std::move(outcome)};
}

}  // namespace

Checker::Checker(unsigned jobs, std::vector<Tactic> tactics)
    : pool_(std::make_unique<SolverPool>(jobs)), tactics_(std::move(tactics)) {}

Checker::~Checker() = default;

Outcome Checker::run(Work& work, Patience patience, std::size_t most_tactics) {
  work.patience = patience;
  work.last_round = last_round_for(work);
  Outcome outcome;
  std::optional<std::string> limit;
  const auto is_over = [&] {
    const std::optional<Checked>& flat = work.of_products();
    return (limit && work.budget.is_spent()) || (flat && flat->outcome.verdict() != Verdict::unknown);
  };
  for (work.wants_more = true; work.round <= work.last_round && std::exchange(work.wants_more, false); ++work.round) {
    const bool has_all = std::exchange(work.was_solver_stopped, false) || work.round == 0;
    if (has_all) work.judge.reopen();
    for (const Tactic& tactic : std::span(tactics_).first(std::min(most_tactics, tactics_.size()))) {
      if (is_over() || !(has_all || tactic.repeats)) continue;
      const auto reached = limit_reached(*pool_, work.budget, [&] {
        Offer offer = tactic.offer(work);
        if (!offer) return;
        work.reason = rejection_of(*offer, work.claim);
        outcome = submit(work, std::move(*offer));
      });
      if (outcome.verdict() != Verdict::unknown) return outcome;
      if (reached && (!limit || work.budget.is_spent())) limit = reached;
    }
  }
  limit_reached(*pool_, work.budget, [&] { work.find_word(); });
  outcome = {};
  if (const auto reached = limit_reached(*pool_, {}, [&] { outcome = conclude(work, limit); }))
    outcome.reason = *reached;
  return outcome;
}

Checked Checker::decide(Claim claim, const Loading& loading, Patience patience) {
  Work work(*this, claim, loading);
  return result_of(work, claim, run(work, patience));
}

Outcome Checker::check(const Claim& claim, const Budget& budget, Patience patience) {
  const Loading without_products{.max_product = 0, .budget = budget};
  Work work(*this, claim, without_products);
  return run(work, patience);
}

Outcome Checker::check_all_states(const Claim& claim, const Budget& budget) {
  const Loading loading{.budget = budget};
  Work work(*this, claim, loading);
  return run(work, Patience::none, 1);
}

Checked Checker::decide_aborts(const Checked& proved, const Loading& loading, OriginId& open_at) {
  Claim claim = proved.claim;
  claim.criterion.no_new_aborts = true;
  Work work(*this, claim, loading, &proved.outcome);
  Outcome outcome = run(work, Patience::full);
  for (const Answers& each : work.judge.memory()) {
    if (each.premises.obligation == Obligation::no_new_aborts && !each.is_proved())
      open_at = open_at == OriginId() ? each.open.queries[0]->sites[0].aborting : open_at;
  }
  return result_of(work, claim, std::move(outcome));
}

unsigned Checker::unrolling_for(const Network& network, const Budget& budget) {
  unsigned turns = 0;
  const auto limit = limit_reached(*pool_, budget, [&] { turns = find_unrolling(*pool_, network, budget); });
  if (limit && (budget.is_spent() || *limit == Budget::out_of_memory)) throw LimitError(*limit);
  if (limit) throw UnboundedLoop(*limit);
  return turns;
}

bool Checker::holds(const QuerySet& queries, const Budget& budget) {
  std::vector<Answer> answers;
  return !limit_reached(*pool_, budget, [&] { answers = pool_->answers(queries, budget, Until::first_failure); }) &&
         std::ranges::count(answers, Answer::unsat) == std::ssize(answers);
}

}  // namespace tacert
