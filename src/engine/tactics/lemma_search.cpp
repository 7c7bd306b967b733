#include "tactics/lemma_search.hpp"

#include <algorithm>

#include "encodings/free_values.hpp"
#include "interpreter/evaluator.hpp"
#include "obligations/obligations.hpp"
#include "tactics/witnesses.hpp"

namespace tacert {
namespace {

/// The work of a query, and of each term in it.
constexpr std::size_t work_of_query = 100;
constexpr std::size_t work_of_term = 2;
/// Z3 counts steps of its own.
constexpr std::size_t solver_steps_per_work = 4;

struct TurnIsOver {};

std::size_t terms_in(const z3::expr& formula) {
  std::unordered_set<unsigned> seen;
  for (std::vector pending{formula}; !pending.empty();) {
    const z3::expr term = pending.back();
    pending.pop_back();
    if (!seen.insert(term.id()).second) continue;
    for (unsigned index = 0; index < term.num_args(); ++index) pending.push_back(term.arg(index));
  }
  return seen.size();
}

/// With each choice of `size` of `all`, those of the first ones first, until `visit` gives true.
bool any_subset(std::span<const ProcessId> all, std::size_t size, std::vector<ProcessId>& chosen,
                const std::function<bool()>& visit) {
  if (size == 0) return visit();
  for (std::size_t last = size - 1; last < all.size(); ++last) {
    chosen.push_back(all[last]);
    if (any_subset(all.first(last), size - 1, chosen, visit)) return true;
    chosen.pop_back();
  }
  return false;
}

}  // namespace

LemmaSearch::LemmaSearch(Work& work, const LemmaPlan& plan, const Predicates& predicates, Samples& samples,
                         SymbolicSteps& steps)
    : work_(work), plan_(plan), predicates_(predicates), samples_(samples), steps_(steps), places_(*work.claim.source) {
  problem_.emplace(work.claim, lemmas_for({}), work.budget);
}

LemmaSearch::End LemmaSearch::run(std::size_t effort) {
  effort_ = effort;
  end_ = spent() + effort;
  try {
    while (true) {
      const auto open =
          std::ranges::find_if(guesses_, [](const Guess& each) { return !each.is_dropped && !each.is_done; });
      if (open != guesses_.end()) {
        defend(static_cast<std::size_t>(open - guesses_.begin()));
      } else if (const std::optional<Failure> failure = failure_of_claim()) {
        if (!block(*failure, std::nullopt)) return End::none_found;
      } else if (is_adopted()) {
        return End::adopted;
      } else if (is_reduced() || std::exchange(asks_all_instances_, true)) {
        return End::none_found;
      } else {
        // Processes of one shape need not behave alike.
        start_again();
      }
    }
  } catch (const TurnIsOver&) {
    return End::out_of_work;
  }
}

bool LemmaSearch::is_adopted() {
  if (is_reduced()) prune();
  return work_.adopt(work_.candidate(plan_.focus, Frozen(lemmas_for(work_.claim.processes().all()))));
}

void LemmaSearch::for_each_instance(const Guess& guess, const std::vector<ProcessId>& pool,
                                    const std::function<void(const Cube&)>& visit) const {
  if (!guess.is_symmetric) return visit(guess.cube);
  predicates_.for_each_instance(guess.cube, pool, [&](const Cube& each) {
    visit(each);
    return true;
  });
}

Lemma LemmaSearch::lemma_of(const Guess& guess, const Cube& instance) const {
  const Others others = plan_.summarises && processes_of(instance).size() > 1 ? Others::summarised : Others::one_by_one;
  return {predicates_.lemma_against(instance), guess.needs_context ? Others::in_context : others};
}

Lemmas LemmaSearch::lemmas_for(const std::vector<ProcessId>& pool) const {
  Lemmas lemmas{{}, plan_.context};
  for (const Expr each : plan_.given) lemmas.all.push_back({each});
  std::unordered_set<Expr, Hash> known;
  for (const Guess& guess : guesses_) {
    if (guess.is_dropped) continue;
    for_each_instance(guess, pool, [&](const Cube& each) {
      if (const Lemma lemma = lemma_of(guess, each); known.insert(lemma.formula).second) lemmas.all.push_back(lemma);
    });
  }
  return lemmas;
}

std::optional<LemmaSearch::Failure> LemmaSearch::first_failure(const Queries& queries, std::size_t& done,
                                                               std::vector<ProcessId> about) {
  const auto is_planned = [&](ProcessId id) { return std::ranges::count(plan_.processes, id) > 0; };
  Z3Solver& solver = work_.checker.pool().main();
  Session session(solver, places_.all, work_.proof.unrolling, work_.budget);
  if (spent() >= end_) throw TurnIsOver();
  const Z3Solver::Limit limit(
      solver, static_cast<unsigned>(std::min<std::size_t>(solver_steps_per_work * (end_ - spent()), INT32_MAX)));
  for (; done < queries.size(); ++done) {
    const Query& query = *queries[done];
    ++spent_;
    // A step needs all who take part in it, and a query of the claim any of the places that it stands for.
    const auto sites = static_cast<std::size_t>(std::ranges::count_if(query.sites, is_planned, &Site::process));
    if (sites == 0 || (query.sites[0].is_anywhere && sites < query.sites.size() && query.sites.size() <= 2)) continue;
    work_.budget.tick("finding lemmas", ++asked_);
    const z3::expr violation = query.violation(session.encoder());
    const std::vector<FreeValue> values = free_values_in(violation, places_.all);
    spent_ += work_of_query + work_of_term * terms_in(violation);
    const Z3Solver::Frame frame(solver);
    session.add(violation);
    const std::size_t before = solver.steps();
    const Answer answer = session.check();
    spent_ += (solver.steps() - before) / solver_steps_per_work;
    if (answer == Answer::unknown || spent() >= end_) throw TurnIsOver();
    if (answer == Answer::unsat) continue;
    Failure failure{valuation_of(solver.model(), violation, places_.all), {}, {}};
    for (const FreeValue& each : values) failure.known.insert(each.declaration->variable);
    for (const Site& site : query.sites) about.push_back(site.process);
    about.insert(about.end(), plan_.processes.begin(), plan_.processes.end());
    for (const ProcessId id : about) {
      if (is_planned(id) && failure.known.contains(places_.at[id]) && std::ranges::count(failure.processes, id) == 0)
        failure.processes.push_back(id);
    }
    return failure;
  }
  return std::nullopt;
}

std::optional<LemmaSearch::Failure> LemmaSearch::failure_of_claim() {
  const Claim& claim = work_.claim;
  const MapProof proof = work_.candidate(plan_.focus, {});
  LemmaProblem lemmas(claim, lemmas_for(plan_.processes), work_.budget);
  Queries all;
  for (const Obligation each : proof.assuming) {
    if (!is_about_reachable(each, claim.criterion)) continue;
    const Problem& problem = work_.judge.queries().problem({each, claim, proof});
    std::ranges::move(queries_of(each, problem, &lemmas.scope()), std::back_inserter(all));
  }
  spent_ += work_.size() + 4 * all.size();
  return first_failure(all, claim_done_, {});
}

void LemmaSearch::defend(std::size_t index) {
  Guess& guess = guesses_[index];
  std::vector<Lemma> conclusions{lemma_of(guess, guess.cube)};
  if (asks_all_instances_)
    for_each_instance(guess, plan_.processes, [&](const Cube& each) { conclusions.push_back(lemma_of(guess, each)); });
  const std::optional<Failure> failure =
      first_failure(problem_->closure(conclusions), guess.done, processes_of(guess.cube));
  guess.is_done = !failure;
  if (!failure || block(*failure, index)) return;
  // What keeps the lemma true may be in the state of a process that it does not name.
  if (plan_.context.empty() || std::exchange(guesses_[index].needs_context, true)) return drop(index);
  guesses_[index].reopen();
}

/// What the text compares makes the better lemmas, so single cells are the last resort.
bool LemmaSearch::block(const Failure& failure, std::optional<std::size_t> parent) {
  return block(failure, parent, false) ||
         ((!parent || plan_.context.empty() || guesses_[*parent].needs_context) && block(failure, parent, true));
}

bool LemmaSearch::block(const Failure& failure, std::optional<std::size_t> parent, bool with_initial_values) {
  const auto knows = [&](Expr formula) {
    return std::ranges::all_of(variables_read(formula), [&](Variable each) { return failure.known.contains(each); });
  };
  const auto is_true = [&](Expr formula) { return satisfies(places_.all, failure.valuation, formula); };
  std::vector<ProcessId> chosen;
  const auto tries = [&](bool is_symmetric) {
    if (spent() >= end_) throw TurnIsOver();
    Cube cube = predicates_.cube_of(chosen, with_initial_values, knows, is_true);
    spent_ += 2 * cube.size();
    // The literals on clocks go first, as a lemma without them is more likely to last.
    Cube untimed = cube;
    std::erase_if(untimed, [&](const Literal& each) { return predicates_.formula(each)->reads_clocks; });
    if (may_exclude(untimed, is_symmetric)) {
      cube = std::move(untimed);
    } else if (untimed.size() == cube.size() || !may_exclude(cube, is_symmetric)) {
      return false;
    }
    std::ranges::stable_sort(
        cube, {}, [&](const Literal& each) { return std::pair(!predicates_.formula(each)->reads_clocks, each.kind); });
    for (std::size_t index = 0; index < cube.size();) {
      Cube rest = cube;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
      if (may_exclude(rest, is_symmetric)) {
        cube = std::move(rest);
      } else {
        ++index;
      }
    }
    return add({std::move(cube), is_symmetric, parent});
  };
  for (std::size_t size = 0; size <= plan_.width; ++size) {
    for (const bool is_symmetric : {true, false}) {
      if (any_subset(failure.processes, size, chosen, [&] { return tries(is_symmetric); })) return true;
    }
  }
  return false;
}

bool LemmaSearch::may_exclude(const Cube& cube, bool is_symmetric) {
  const auto is_new = [&](const Cube& each) { return !samples_.has(each, predicates_); };
  if (!is_new(cube)) return false;
  std::vector<Expr> formulas;
  for (const Literal& each : cube) formulas.push_back(predicates_.formula(each));
  const auto has_it = [&](const std::unordered_set<Expr, Hash>& failed) {
    return std::ranges::all_of(formulas, [&](Expr each) { return failed.contains(each); });
  };
  spent_ += given_up_.size() / 64;
  return std::ranges::none_of(given_up_, has_it) &&
         (!is_symmetric || predicates_.for_each_instance(cube, plan_.processes, is_new));
}

/// False if the lemma is there already, but out of the query's reach.
bool LemmaSearch::add(Guess guess) {
  if (assumed_.contains(lemma_of(guess, guess.cube).formula)) return false;
  for_each_instance(guess, plan_.processes, [&](const Cube& each) {
    if (const Lemma lemma = lemma_of(guess, each); assumed_.insert(lemma.formula).second) problem_->assume(lemma);
  });
  guesses_.push_back(std::move(guess));
  return true;
}

/// With the guesses that were made for its sake. The others may have rested on it.
void LemmaSearch::drop(std::size_t index) {
  for_each_instance(guesses_[index], plan_.processes, [&](const Cube& cube) {
    auto& formulas = given_up_.emplace_back();
    for (const Literal& each : cube) formulas.insert(predicates_.formula(each));
  });
  guesses_[index].is_dropped = true;
  for (Guess& each : guesses_) each.is_dropped |= each.parent && guesses_[*each.parent].is_dropped;
  start_again();
}

void LemmaSearch::start_again() {
  std::ranges::for_each(guesses_, &Guess::reopen);
  claim_done_ = 0;
  const Lemmas left = lemmas_for(plan_.processes);
  assumed_.clear();
  for (const Lemma& each : left.all) assumed_.insert(each.formula);
  problem_.emplace(work_.claim, left, work_.budget);
  spent_ += work_.size() + left.all.size();
}

/// Drops each guess that the others can do without, as it would be taken over by very many processes.
void LemmaSearch::prune() {
  end_ = spent() + 2 * effort_;
  const auto is_defended = [&](Guess& guess) {
    return guess.is_dropped || !first_failure(problem_->closure({lemma_of(guess, guess.cube)}), guess.done, {});
  };
  for (Guess& each : guesses_) {
    if (std::exchange(each.is_dropped, true)) continue;
    start_again();
    try {
      each.is_dropped = !failure_of_claim() && std::ranges::all_of(guesses_, is_defended);
    } catch (const TurnIsOver&) {
      each.is_dropped = false;
      break;
    }
  }
}

}  // namespace tacert
