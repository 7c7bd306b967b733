#pragma once

#include "interpreter/replay.hpp"
#include "matching/products.hpp"
#include "solver/solver_pool.hpp"
#include "tactics/checker.hpp"

namespace tacert {

/// What the tactics share while they look for evidence on one claim.
class Work {
 public:
  /// `proved`, unless it is null, is about the same claim without `no_new_aborts`. All must outlive the work.
  Work(Checker& its_checker, const Claim& checked, const Loading& allowed, const Outcome* proved = nullptr);

  /// A query about a single process fails only where the claim does. One about a process of a network may fail in vain.
  bool is_exact() const { return claim.is_flat(); }
  /// Whether a map is being tried, and may still hold or have more to show.
  bool is_map_open() const {
    return has_unrolling && !has_map_failed && !open().empty() && (is_exact() || witnesses.empty());
  }
  /// Whether a run is worth a search. Against bisimilarity, the search for a relation covers all that a run could show.
  bool needs_run() const { return !is_exact() || !claim.criterion.bisimilarity || claim.criterion.no_new_aborts; }
  /// The obligations that have neither a proof nor a witness.
  std::vector<Obligation> open() const;
  bool has_witness(Obligation obligation) const;

  /// Notes what is open, and makes its processes suspects.
  void note(const Answers& answers);
  /// `proof` with this focus and invariant, which the obligations assume that are open or would be asked anew.
  MapProof candidate(std::vector<ProcessId> focus, Frozen<ReachableInvariant> invariant) const;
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
  Products decide_products();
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
  /// The processes of the queries that have failed, in the order in which they did.
  std::vector<ProcessId> suspects;
  /// Some states that the source reaches.
  std::vector<State> seen;

  bool products_are_too_large = false;
  /// For `unknown`: why an obligation is open that has no reason of its own, and what to add at the end.
  std::string reason;
  std::string remark;

 private:
  std::optional<Checked> of_products_;
  mutable std::optional<Replayer> replayer_;
  std::set<ProcessId> is_suspect_;
  bool has_sought_word_ = false;
};

}  // namespace tacert
