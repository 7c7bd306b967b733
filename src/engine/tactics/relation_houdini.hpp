#pragma once

// Asks the rule's own queries about candidate lemmas, and drops those that Z3's models break, until the rest lasts or a
// move has no answer at all. Lemmas only get weaker, so that is final.

#include "search/relations/candidates.hpp"
#include "solver/z3_solver.hpp"

namespace tacert {

/// Where a query has failed.
struct Breach {
  Obligation obligation;
  Site site;
};

class RelationHoudini {
 public:
  enum class End : std::uint8_t { lasts, fails, out_of_work };

  /// The first two must outlive it. It gives up at `most_failures`.
  RelationHoudini(const Claim& claim, const Partners& partners, Candidates candidates, std::size_t most_failures)
      : claim_(claim), partners_(partners), candidates_(std::move(candidates)), most_failures_(most_failures) {}

  /// Goes on for up to so many `checks`, which it counts down, each of up to so many of Z3's `steps`.
  End go_on(Z3Solver& solver, std::size_t& checks, unsigned steps, const Budget& budget);

  /// Without the pairs that are never reached.
  RelationLemmas relation() const;
  /// Where a move has no answer.
  const std::vector<Site>& failures() const { return failures_; }
  /// By their positions in the claim.
  const std::map<std::size_t, Breach>& broken_hints() const { return broken_hints_; }

 private:
  /// The places whose lemmas have changed, so that their queries are to be asked again.
  struct Changes {
    bool is_all = false;
    std::set<ProcessId> processes{};
    std::set<std::pair<ProcessId, LocationId>> locations{};

    bool has(const Site& site) const {
      return is_all || processes.contains(site.process) || locations.contains({site.process, site.location});
    }
    bool is_empty() const { return !is_all && processes.empty() && locations.empty(); }
  };

  /// The queries under the candidates of one moment that are still to be asked.
  struct Pass {
    Pass(const Claim& claim, RelationLemmas its_lemmas, const Changes& changes, const Budget& budget);

    RelationLemmas lemmas;
    RelationLemmaProblem problem;
    std::deque<std::pair<Obligation, std::unique_ptr<Query>>> queries;
  };

  /// These give false if the work runs out.
  bool finish_pass(Z3Solver& solver, std::size_t& checks, const Budget& budget);
  bool ask(Session& session, const Query& query, Obligation obligation, std::size_t& checks);
  void drop(const std::vector<std::size_t>& broken, const z3::model& model, const SymbolicValuation& after,
            const Breach& breach);
  void fail(const Query& query);
  bool is_spare(const LocationPair& pair) const;

  const Claim& claim_;
  const Partners& partners_;
  Candidates candidates_;
  std::size_t most_failures_;
  Changes changes_{true};
  bool is_full_pass_due_ = false;
  /// The queries that only assume lemmas are asked once those are stable, in a pass without changes.
  bool is_rest_due_ = false;
  std::optional<Pass> pass_;
  /// The locations of the source that have lost a partner since the queries were derived.
  std::set<std::pair<ProcessId, LocationId>> removed_;
  std::vector<Site> failures_;
  std::map<std::size_t, Breach> broken_hints_;
};

}  // namespace tacert
