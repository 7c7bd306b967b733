#pragma once

#include "interpreter/replay.hpp"
#include "matching/products.hpp"
#include "search/reachability.hpp"
#include "solver/solver_pool.hpp"
#include "tactics/checker.hpp"

namespace tacert {

struct RelationWork;

/// What the tactics share while they look for evidence on one claim.
class Work {
 public:
  /// `proved`, unless it is null, is about the same claim without `no_new_aborts`. All must outlive the work.
  Work(Checker& its_checker, const Claim& checked, const Loading& allowed, const Outcome* proved = nullptr);
  ~Work();
  Work(const Work&) = delete;
  Work& operator=(const Work&) = delete;

  /// A query about a single process fails only where the claim does. One about a process of a network may fail in vain.
  bool is_exact() const { return claim.is_flat(); }
  /// Whether a map is being tried, and may still hold or have more to show.
  bool is_map_open() const {
    return has_unrolling && !has_map_failed && !open().empty() && (is_exact() || witnesses.empty());
  }
  /// Whether a run is worth a search. Against bisimilarity, the search for a relation covers all that a run could show.
  bool needs_run() const { return !is_exact() || !claim.criterion.bisimilarity || claim.criterion.no_new_aborts; }
  bool needs_relation() const { return claim.matching.sharing == Sharing::own_variables; }
  RelationWork& relation() const { return *relation_; }
  /// The obligations that have neither a proof nor a witness.
  std::vector<Obligation> open() const;
  bool has_witness(Obligation obligation) const;

  /// Whether some obligation may assume an invariant.
  bool is_about_reachable() const { return claim.criterion.scope == Scope::reachable || claim.criterion.no_new_aborts; }
  /// Whether a run can tell anything more about the obligation.
  bool is_searched(Obligation obligation) const;
  /// The places at which the queries on all states fail, those of the open obligations first.
  const Suspects& suspects();

  /// What a tactic may spend in this round, in about microseconds.
  std::size_t effort() const;
  /// About the work of going through both networks once.
  std::size_t size() const { return size_; }
  /// The first state of a game on whole networks would cost more than this round allows.
  bool is_too_early_for_game() const { return !is_exact() && effort() < size() * claim.source->processes.size() / 16; }
  bool is_last_round() const { return round >= last_round; }
  /// Passes, but would go on in another round.
  Offer ask_for_more() {
    wants_more = true;
    return std::nullopt;
  }

  /// Runs `ask` with this round's share of the solver. If that does not suffice, the next round has all tactics again.
  void in_turn(const std::function<void()>& ask);

  /// Makes every obligation open again, for another unrolling.
  void restart(Unrolling unrolling);
  /// `proof` with this focus and invariant, which the obligations assume that are open or would be asked anew.
  MapProof candidate(std::vector<ProcessId> focus, Invariant invariant) const;
  /// Takes it for `proof` if the judge proves more with it, and nothing less.
  bool adopt(MapProof candidate);
  void add(Witness witness);

  /// What has been gathered, if there is nothing more to wait for.
  Offer offer();
  /// The same at any time, with no further search.
  Evidence gathered() const;
  /// Looks once for a word that tells the sides apart, near the witnesses.
  void find_word();

  /// Runs the tactics on the same claim about the products, and gives those. Throws `ProductTooLarge`.
  Products decide_products(std::size_t most, Patience on_products);
  const std::optional<Checked>& of_products() const { return of_products_; }

  const Replayer& replayer() const { return replayer_ ? *replayer_ : replayer_.emplace(claim); }

  Checker& checker;
  const Claim& claim;
  const Loading& loading;
  const Budget& budget;
  const Outcome* earlier;
  Judge judge;

  /// The judge has proved all that it does not leave open.
  MapProof proof;
  std::vector<Witness> witnesses;
  std::optional<DistinguishingWord> word;
  bool has_unrolling = false;
  bool has_map_failed = false;
  bool is_loop_bound_due = false;

  Patience patience = Patience::full;
  std::size_t round = 0;
  std::size_t last_round = 0;
  bool wants_more = false;
  bool was_solver_stopped = false;
  std::unique_ptr<RunSearch> search;
  std::optional<std::size_t> searched_in;
  bool has_search_ended = false;
  std::set<std::size_t> failed_lemma_plans;
  /// What has been tried on the products.
  enum class Flattened : std::uint8_t { not_yet, briefly, in_full, too_large } flattened = Flattened::not_yet;
  bool is_failing_start_due = false;

  /// For `unknown`: why an obligation is open that has no reason of its own, and what was tried.
  std::string reason;
  std::string unbounded_loop;
  bool has_tried_lemmas = false;

 private:
  std::optional<Checked> of_products_;
  mutable std::optional<Replayer> replayer_;
  std::unique_ptr<RelationWork> relation_;
  std::optional<Suspects> suspects_;
  std::size_t size_ = 0;
  std::optional<bool> is_linear_;
  bool has_sought_word_ = false;
};

}  // namespace tacert
