#include "tactics/relation_houdini.hpp"

#include "encodings/arithmetic.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

/// Once a global lemma has changed, so many more queries are asked with the old one.
constexpr std::size_t most_stale_queries = 64;

/// A query that takes Z3 longer counts as several.
constexpr std::size_t steps_of_check = 1'600;

/// A match of a query, with the lemmas that are still candidates.
struct Reply {
  const MovesAreMatched::Match* match;
  z3::expr is_possible;
  SymbolicValuation after;
  std::vector<std::pair<z3::expr, std::vector<std::size_t>>> lemmas{};
};

/// Of a move that has no answer in `model`, the possible reply that breaks the fewest candidates; and those.
std::pair<const Reply*, std::set<std::size_t>> best_reply(const MovesAreMatched& goal,
                                                          const std::vector<Reply>& replies, const z3::model& model) {
  std::vector<std::pair<const Reply*, std::set<std::size_t>>> possible;
  BySide<std::set<std::size_t>> open{{goal.asked.source.begin(), goal.asked.source.end()},
                                     {goal.asked.target.begin(), goal.asked.target.end()}};
  for (const Reply& reply : replies) {
    if (!model.eval(reply.is_possible, true).is_true()) continue;
    std::set<std::size_t>& broken = possible.emplace_back(&reply, std::set<std::size_t>()).second;
    for (const auto& [holds, candidates] : reply.lemmas) {
      if (!model.eval(holds, true).is_true()) broken.insert(candidates.begin(), candidates.end());
    }
    for (const Side side : both_sides) {
      if (broken.empty()) open[side].erase(reply.match->moves[side]);
    }
  }
  std::erase_if(possible, [&](const auto& each) {
    return std::ranges::none_of(both_sides,
                                [&](Side side) { return open[side].contains(each.first->match->moves[side]); });
  });
  if (possible.empty()) return {};
  return *std::ranges::min_element(possible, {}, [](const auto& each) { return each.second.size(); });
}

}  // namespace

RelationHoudini::End RelationHoudini::go_on(Z3Solver& solver, std::size_t& checks, unsigned steps,
                                            const Budget& budget) {
  const Z3Solver::Limit limit(solver, steps);
  while (pass_ || ((!changes_.is_empty() || is_full_pass_due_ || is_rest_due_) && failures_.empty())) {
    if (!pass_) {
      if (changes_.is_empty()) changes_.is_all = std::exchange(is_full_pass_due_, false);
      is_rest_due_ = !changes_.is_empty();
      removed_.clear();
      pass_.emplace(claim_, candidates_.relation(), std::exchange(changes_, {}), budget);
      checks -= std::min(checks, claim_.source->processes.size());
    }
    if (!finish_pass(solver, checks, budget) && failures_.empty()) return End::out_of_work;
    pass_.reset();
  }
  return failures_.empty() ? End::lasts : End::fails;
}

RelationHoudini::Pass::Pass(const Claim& claim, RelationLemmas its_lemmas, const Changes& changes, const Budget& budget)
    : lemmas(std::move(its_lemmas)), problem(claim, lemmas, budget) {
  for (const Obligation obligation : obligations_of(claim, RelationProof())) {
    if (obligation == Obligation::steps_fused) continue;
    for (auto& query : problem.queries_of(obligation)) {
      const bool keeps_lemmas = dynamic_cast<const GoalQuery<MovesAreMatched>*>(query.get()) != nullptr;
      const auto has_changed = [&](const Site& site) { return changes.has(site); };
      if (keeps_lemmas ? std::ranges::any_of(query->sites, has_changed) : changes.is_empty())
        queries.emplace_back(obligation, std::move(query));
    }
  }
}

bool RelationHoudini::finish_pass(Z3Solver& solver, std::size_t& checks, const Budget& budget) {
  Pass& pass = pass_.value();
  std::optional<Session> session;
  std::size_t stale = 0;
  for (std::size_t asked = 0; !pass.queries.empty(); pass.queries.pop_front()) {
    if (failures_.size() >= most_failures_ || (changes_.is_all && ++stale > most_stale_queries)) break;
    // It is asked in the next pass anyway, and a lemma that has gone can make it hard.
    const auto is_stale = [&](const Site& site) { return changes_.has(site); };
    if (!changes_.is_all && std::ranges::any_of(pass.queries.front().second->sites, is_stale)) continue;
    budget.tick("checking guessed lemmas", asked);
    if (asked++ % queries_per_encoder == 0)
      session.emplace(solver, pass.problem.question().source->variables, Unrolling(pass.lemmas.turns, false), budget);
    if (!ask(session.value(), *pass.queries.front().second, pass.queries.front().first, checks)) return false;
  }
  return true;
}

bool RelationHoudini::ask(Session& session, const Query& query, Obligation obligation, std::size_t& checks) {
  const auto* matched = dynamic_cast<const GoalQuery<MovesAreMatched>*>(&query);
  while (checks > 0) {
    std::vector<Reply> replies;
    const auto keeps = [&](const MovesAreMatched::Match& match, const z3::expr& is_possible,
                           const SymbolicValuation& after) {
      Reply& reply = replies.emplace_back(Reply{&match, is_possible, after});
      std::vector<z3::expr> parts{is_possible};
      for (const Expr each : conjuncts(match.lemmas)) {
        if (std::vector<std::size_t> candidates = candidates_.with(each, match.ends); !candidates.empty()) {
          parts.push_back(reply.lemmas.emplace_back(after.satisfies(each), std::move(candidates)).first);
        } else if (each.is_false()) {  // it has hidden the other candidates of its pair
          for (const Site& site : query.sites) changes_.locations.emplace(site.process, site.location);
        }
      }
      return all_of(after.context(), parts);
    };
    const Z3Solver::Frame frame(session.solver());
    session.add(matched != nullptr ? matched->goal.violation(session.encoder(), keeps)
                                   : query.violation(session.encoder()));
    const std::size_t before = session.solver().steps();
    const Answer answer = session.check();
    checks -= std::min(checks, 1 + (session.solver().steps() - before) / steps_of_check + replies.size() / 4);
    if (answer != Answer::sat) return answer == Answer::unsat;
    const z3::model model = session.solver().model();
    if (matched != nullptr) {
      if (const auto [reply, broken] = best_reply(matched->goal, replies, model); reply != nullptr) {
        drop({broken.begin(), broken.end()}, model, reply->after, {obligation, query.sites[0]});
        continue;
      }
    }
    fail(query);
    return true;
  }
  return false;
}

void RelationHoudini::drop(const std::vector<std::size_t>& broken, const z3::model& model,
                           const SymbolicValuation& after, const Breach& breach) {
  for (const std::size_t index : broken) {
    const CandidateLemma& each = candidates_[index];
    if (each.hint) broken_hints_.try_emplace(*each.hint, breach);
    // With location variables most lemmas are premises of all queries. Those are asked again once the rest is stable.
    is_full_pass_due_ |= !candidates_.frame().layout.located.empty();
    changes_.is_all |= !each.process && !is_full_pass_due_;
    if (each.process && each.locations) changes_.locations.emplace(*each.process, each.locations->first);
    if (each.process && !each.locations) changes_.processes.insert(*each.process);
  }
  candidates_.drop(broken, [&](Expr term) { return small_numeral(model.eval(after.encode(term).value, true)); });
}

/// The locations were paired by a guess, and one of them has another partner.
bool RelationHoudini::is_spare(const LocationPair& pair) const {
  const auto [l, m] = pair.locations;
  return partners_.processes[pair.process].namesakes[l] != m &&
         std::ranges::any_of(candidates_.frame().pairs[pair.process], [&](const auto& each) {
           return (each.first.first == pair.locations.first) != (each.first.second == pair.locations.second);
         });
}

void RelationHoudini::fail(const Query& query) {
  bool is_mended = false;
  for (const Site& site : query.sites) {
    if (site.is_anywhere) continue;
    // A query on readiness or on aborts does not say which partner it is about.
    std::vector<LocationPair> spare;
    for (const auto& each : candidates_.frame().pairs[site.process]) {
      const LocationPair pair{site.process, each.first};
      if (each.first == std::pair(site.location, site.partner.value_or(each.first.second)) && is_spare(pair))
        spare.push_back(pair);
    }
    if (!spare.empty()) candidates_.remove(spare.back());
    if (!spare.empty()) removed_.emplace(site.process, site.location);
    if (!removed_.contains({site.process, site.location})) continue;
    changes_.processes.insert(site.process);
    is_mended = true;
  }
  if (!is_mended) failures_.insert(failures_.end(), query.sites.begin(), query.sites.end());
}

RelationLemmas RelationHoudini::relation() const {
  RelationLemmas lemmas = candidates_.relation();
  for (auto& pairs : lemmas.pairs) std::erase_if(pairs, [](const auto& each) { return each.second.is_false(); });
  return lemmas;
}

}  // namespace tacert
