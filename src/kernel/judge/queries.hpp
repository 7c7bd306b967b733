#pragma once

#include <list>

#include "model/evidence.hpp"
#include "obligations/query.hpp"

// From a question and its evidence to the queries that a solver must find unsatisfiable.

namespace tacert {

class LemmaProblem;
struct Problem;

/// All of the evidence that the queries of one obligation depend on.
struct Premises {
  Premises(Obligation asked, const Question& question, const Evidence& evidence);

  Obligation obligation;
  Frozen<NetworkMap> map;
  Frozen<Bisimulation> relation;
  Frozen<RelationLemmas> relation_lemmas;
  Frozen<Lemmas> with_observer;
  Frozen<UnmatchedRun> unmatched;
  Invariant invariant;
  std::vector<ProcessId> focus;
  Unrolling unrolling{};
  Batcher batcher = nullptr;

  bool operator==(const Premises&) const = default;
};

struct QuerySet {
  Obligation obligation{};
  Queries queries;
  const Variables* variables = nullptr;
  Unrolling unrolling{};
};

class QuerySource {
 public:
  /// Both must outlive it. Throws `IllFormed`, as its methods do.
  QuerySource(const Question& question, const Budget& budget);
  ~QuerySource();
  QuerySource(const QuerySource&) = delete;
  QuerySource& operator=(const QuerySource&) = delete;

  /// The queries point into this object and into what `premises` holds.
  QuerySet of(const Premises& premises);
  /// For premises without a relation.
  const Problem& problem(const Premises& premises);

 private:
  struct Prepared;
  const Prepared& prepared(const Premises& premises);

  const Question& question_;
  const Budget& budget_;
  std::vector<std::unique_ptr<Prepared>> prepared_;
  /// Those of queries that are about other networks than the question's.
  std::list<Variables> variables_;
  std::map<const Lemmas*, std::pair<Invariant, std::unique_ptr<LemmaProblem>>> on_lemmas_;
};

}  // namespace tacert
