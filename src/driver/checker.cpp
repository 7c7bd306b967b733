#include "driver/checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "driver/reachable_scope.hpp"
#include "interpreter/replay.hpp"
#include "model/limits.hpp"
#include "obligations/obligations.hpp"
#include "obligations/theorems.hpp"
#include "search/words.hpp"
#include "solver/solver_pool.hpp"

namespace tacert {
namespace {

using Until = SolverPool::Until;

/// Once the claim is refuted, the other obligations get only a short search.
constexpr std::size_t zones_after_refutation = 2'000;

bool all_unsat(const std::vector<Answer>& answers) {
  return std::all_of(answers.begin(), answers.end(), [](Answer answer) { return answer == Answer::unsat; });
}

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

/// For each location, its own invariant.
ReachableInvariant location_invariants(const Automaton& source) {
  ReachableInvariant invariant{{}, Table<LocationId, bool>(source.locations.size(), true)};
  for (const Location& location : source.locations) invariant.states.push_back({location.invariant});
  return invariant;
}

unsigned find_unrolling(SolverPool& pool, const Automaton& automaton, const Budget& budget) {
  Queries queries;
  add_loop_bound(automaton, Side::source, budget, queries);
  if (queries.empty()) return 0;
  for (unsigned turns = 1;; turns = turns < 8 ? turns + 1 : 2 * turns) {
    const std::vector<Answer> answers = pool.discharge(queries, {automaton.variables, turns, budget}, "loop-bound");
    Queries open;
    for (std::size_t index = 0; index < answers.size(); ++index) {
      if (answers[index] != Answer::unsat) open.push_back(std::move(queries[index]));
    }
    queries = std::move(open);
    if (queries.empty()) return turns;
    if (turns < limits::unrolling) continue;
    const Edge& edge = automaton.edges[queries[0]->sites[0].edge.value_or(EdgeId())];
    throw LimitError(located(automaton.file, automaton.position(edge.origin),
                             fmt::format("a loop cannot be shown to end within {} turns", turns)));
  }
}

/// The work on one claim. An obligation stays `unknown` until it is proved or refuted.
class Certification {
 public:
  Certification(SolverPool& pool, const Search& search, const Claim& claim, const Budget& budget)
      : pool_(pool), search_(search), claim_(claim), budget_(budget) {
    for (const Obligation obligation : obligations_of(claim)) outcome_.obligations.push_back({obligation});
  }

  Outcome run() && {
    const auto limit = limit_reached(pool_, budget_, [&] { decide(); });
    auto& results = outcome_.obligations;
    for (ObligationResult& result : results) {
      if (result.verdict != Verdict::unknown) continue;
      if (result.reason.empty()) result.reason = limit.value_or("it was left open");
      if (outcome_.reason.empty()) outcome_.reason = result.reason;
    }
    if (const Counterexample* found = outcome_.counterexample()) {
      outcome_.verdict = Verdict::refuted;
      outcome_.reason.clear();
      limit_reached(pool_, budget_, [&] { find_word(found->witness); });
    } else if (outcome_.reason.empty()) {
      outcome_.verdict = Verdict::proved;
    }
    return std::move(outcome_);
  }

 private:
  void decide() {
    const unsigned known =
        claim_.source_unrolling ? *claim_.source_unrolling : find_unrolling(pool_, *claim_.source, budget_);
    outcome_.unrolling = std::max(known, find_unrolling(pool_, *claim_.target, budget_));
    const Problem problem(claim_, budget_);
    for (ObligationResult& result : outcome_.obligations) {
      check_all_states(problem, result);
      if (result.obligation == Obligation::loop_bound && result.verdict != Verdict::proved) return;
    }
    while (!failures_.empty()) settle_reachability(problem);
  }

  std::vector<Answer> discharge(const Queries& queries, ObligationResult& result, Until until = Until::end) {
    result.queries = queries.size();
    result.sites = 0;
    for (const auto& query : queries) result.sites += query->sites.size();
    return pool_.discharge(queries, {claim_.source->variables, outcome_.unrolling, budget_}, name_of(result.obligation),
                           until);
  }

  void check_all_states(const Problem& problem, ObligationResult& result) {
    Queries queries = queries_of(result.obligation, problem);
    const std::vector<Answer> answers = discharge(queries, result);
    if (all_unsat(answers)) {
      result.verdict = Verdict::proved;
      return;
    }
    const bool needs_run = claim_.theorem.scope == Scope::reachable && ranges_over_scope(result.obligation);
    for (std::size_t index = 0; index < answers.size(); ++index) {
      const Query* query = queries[index].get();
      if (needs_run && answers[index] != Answer::unsat) {
        for (const Site& site : query->sites) failures_.push_back({result.obligation, query, site});
        failed_queries_.push_back(std::move(queries[index]));
      } else if (answers[index] == Answer::sat && result.obligation != Obligation::loop_bound) {
        Session session(pool_.main(), claim_.source->variables, outcome_.unrolling, budget_);
        const auto sighting = witness_anywhere(session, claim_, {result.obligation, query, query->sites[0]});
        if (sighting) return refute(*sighting);
      }
    }
    if (!needs_run) result.reason = "Z3 could not decide a query";
  }

  /// Refutes one of the obligations that still have failures, or proves them all.
  void settle_reachability(const Problem& problem) {
    // Most models keep their own invariants, and those often suffice. They cost no search.
    if (prove_under(problem, location_invariants(*claim_.source))) return;
    const std::size_t max_zones = outcome_.counterexample() == nullptr ? SIZE_MAX : zones_after_refutation;
    ScopeFinding finding =
        search_for_failure(search_, pool_.main(), {claim_, outcome_.unrolling, budget_, failures_, max_zones});
    if (const auto& sighting = finding.sighting) {
      refute(*sighting);
      std::erase_if(failures_, [&](const Failure& each) { return each.obligation == sighting->witness.obligation; });
    } else if (!finding.invariant || !prove_under(problem, std::move(*finding.invariant))) {
      throw LimitError("Z3 does not confirm that the set of states which the search gave excludes every failure");
    }
  }

  /// Proves all the obligations that still have failures, if `candidate` excludes those and holds all reachable
  /// states. Otherwise it changes nothing.
  bool prove_under(const Problem& problem, ReachableInvariant candidate) {
    std::vector<ObligationResult> results = outcome_.obligations;
    results.push_back({Obligation::reachable_invariant});
    for (ObligationResult& result : results) {
      result.assumes_invariant = result.verdict == Verdict::unknown && ranges_over_scope(result.obligation);
      if (!result.assumes_invariant && result.obligation != Obligation::reachable_invariant) continue;
      const Queries queries = queries_of(result.obligation, problem, &candidate);
      if (!all_unsat(discharge(queries, result, Until::first_failure))) return false;
      result.verdict = Verdict::proved;
    }
    outcome_.obligations = std::move(results);
    outcome_.invariant = std::move(candidate);
    failures_.clear();
    return true;
  }

  const Replayer& replayer() { return replayer_ ? *replayer_ : replayer_.emplace(claim_); }

  void refute(const Sighting& sighting) {
    const Obligation obligation = sighting.witness.obligation;
    std::optional<Counterexample> found = replayer().replay(sighting.witness);
    if (!found) throw std::logic_error(fmt::format("a counterexample to {} does not replay", name_of(obligation)));
    found->zero_delay_only = sighting.zero_delay_only;
    for (ObligationResult& result : outcome_.obligations) {
      if (result.obligation != obligation) continue;
      result.verdict = Verdict::refuted;
      result.counterexample = found;
    }
  }

  void find_word(const Witness& witness) {
    Word hint;
    if (witness.run) {
      for (const Step& step : witness.run->steps) hint.push_back(step.label);
      if (witness.label) hint.push_back(*witness.label);
    }
    const auto word = find_distinguishing_word(replayer(), hint, budget_);
    if (word && replayer().confirms(*word)) outcome_.distinguishing = word;
  }

  SolverPool& pool_;
  const Search& search_;
  const Claim& claim_;
  const Budget& budget_;
  Outcome outcome_;
  std::optional<Replayer> replayer_;
  /// Queries that fail on states which the source may not reach.
  Queries failed_queries_;
  std::vector<Failure> failures_;
};

}  // namespace

Checker::Checker(unsigned jobs, Search search)
    : pool_(std::make_unique<SolverPool>(jobs)), search_(std::move(search)) {}

Checker::~Checker() = default;

Outcome Checker::check(const Claim& claim, const Budget& budget) {
  return Certification(*pool_, search_, claim, budget).run();
}

unsigned Checker::unrolling_for(const Automaton& automaton, const Budget& budget) {
  unsigned turns = 0;
  const auto limit = limit_reached(*pool_, budget, [&] { turns = find_unrolling(*pool_, automaton, budget); });
  if (limit) throw LimitError(*limit);
  return turns;
}

}  // namespace tacert
