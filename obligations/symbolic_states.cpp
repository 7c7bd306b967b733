// An explicit set of symbolic states as the invariant. It must have the initial states and be closed under steps. The
// other obligations are then asked as the paper states them, about whole states, at each location vector of the set.

#include "obligations/symbolic_states.hpp"

#include <algorithm>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/premises.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

z3::expr has_state(const SymbolicStates& states, const LocationVector& vector, const SymbolicValuation& valuation) {
  const auto found = states.at.find(vector);
  return found == states.at.end() ? valuation.context().bool_val(false)
                                  : Related(states.integers, found->second).contains(valuation);
}

/// A query about one location vector, for one case of the set there. The integers are numerals in it.
class InOneCase final : public Query {
 public:
  InOneCase(std::shared_ptr<const Query> query, const std::vector<Cell>& integers,
            const JointValuations::value_type& valuations)
      : query_(std::move(query)), integers_(integers), valuations_(valuations) {
    sites = query_->sites;
  }

  std::string_view statement() const override { return query_->statement(); }

  z3::expr violation(Encoder& encoder) const override {
    SymbolicValuation now = encoder.now();
    for (std::size_t index = 0; index < integers_.size(); ++index) {
      const Integer value = valuations_.first[index];
      if (value != any_value) now.set(integers_[index], now.context().int_val(value));
    }
    Encoder fixed(now, encoder.variables(), encoder.unrolling());
    const z3::expr fails = query_->violation(fixed);
    return fails.is_false() ? fails : both(fixed.now().satisfies_any(valuations_.second), fails);
  }

 private:
  std::shared_ptr<const Query> query_;
  const std::vector<Cell>& integers_;
  const JointValuations::value_type& valuations_;
};

struct HasStart {
  static constexpr std::string_view statement = "the set contains the initial state of these locations";
  const SymbolicStates* states;
  LocationVector vector;
  Expr starts;

  bool operator==(const HasStart&) const = default;
  std::size_t hash() const { return hash_of(vector); }

  /// ν = ν₀  ∧  l⃗ starts  ∧  (l⃗, ν) ∉ R
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    return Encoder::at_start(encoder.variables(),
                             both(now.satisfies(starts), negated(has_state(*states, vector, now))));
  }
};

struct HasSuccessors {
  static constexpr std::string_view statement = "no delay and no action leaves the set from these states";
  std::shared_ptr<const Successors> successors;
  const SymbolicStates* states;
  LocationVector vector;

  bool operator==(const HasSuccessors&) const = default;
  std::size_t hash() const { return hash_of(vector); }

  /// (l⃗, ν) –α→ q′  ∧  q′ ∉ R,  for a delay or an action α
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    const auto [wait, steps] = (*successors)(vector);
    const SymbolicValuation& later = encoder.later(wait.stopwatches);
    std::vector<z3::expr> ways{both(can_wait(wait, now, later), negated(has_state(*states, vector, later)))};
    for (const VectorStep& step : steps) {
      if (now.satisfies(step.move.guard).is_false()) continue;
      const Effect& effect = encoder.effect(step.move.update);
      ways.push_back(both(can_move(step.move, now, effect), negated(has_state(*states, step.end, effect.after))));
    }
    return any_of(encoder.context(), ways);
  }
};

struct HasImage {
  static constexpr std::string_view statement = "the map is defined on these states";
  Expr undefined;

  bool operator==(const HasImage&) const = default;
  std::size_t hash() const { return hash_of(undefined); }

  /// ν is in a piece without an image
  z3::expr violation(Encoder& encoder) const { return encoder.now().satisfies(undefined); }
};

Queries queries_at(Obligation obligation, const Problem& problem, const LocationVector& vector) {
  Queries queries;
  const Site site{Side::source, lone, vector[lone]};
  for (const auto& [where, image] : pieces_at(problem, vector)) {
    if (image.empty()) {
      if (obligation == Obligation::map_total) Distinct<HasImage>(queries, problem.budget).add({where}, site);
    } else if (obligation == Obligation::delay_preservation) {
      add_same_delays(problem, {vector, image}, where, queries);
    } else if (obligation == Obligation::action_preservation) {
      add_same_steps(problem, {vector, image}, where, queries);
    } else if (obligation == Obligation::no_new_aborts) {
      add_no_new_aborts(problem, {vector, image}, where, queries);
    } else {
      require_premise(obligation == Obligation::map_total, "this obligation is not about reachable states");
    }
  }
  return queries;
}

}  // namespace

void add_in_each_case(const Network& network, const SymbolicStates& states,
                      const std::function<Queries(const LocationVector&)>& at, const Budget& budget, Queries& queries) {
  require_integers(states.integers, network.variables);
  std::size_t done = 0;
  for (const auto& [vector, cases] : states.at) {
    budget.tick("deriving queries", done++, states.at.size());
    require_premise(has_vector(network, vector), "the set of states is for another source");
    for (const auto& [values, formulas] : cases)
      require_premise(values.size() == states.integers.size(), "a state lacks the value of an integer");
    for (std::unique_ptr<Query>& own : at(vector)) {
      const std::shared_ptr<const Query> query = std::move(own);
      for (const auto& each : cases) queries.push_back(std::make_unique<InOneCase>(query, states.integers, each));
    }
  }
}

void add_closure(const Question& question, Side side, const SymbolicStates& states, const Successors& successors,
                 const Budget& budget, Queries& queries) {
  Distinct<HasStart> goals(queries, budget);
  for (const auto& [vector, starts] : starts_of(question.network(side), question.semantics(side)))
    goals.add({&states, vector, starts}, {side, lone, vector[lone]});
  const auto at = [&, shared = std::make_shared<const Successors>(successors)](const LocationVector& vector) {
    Queries own;
    Distinct<HasSuccessors>(own, budget).add({shared, &states, vector}, {side, lone, vector[lone]});
    return own;
  };
  add_in_each_case(question.network(side), states, at, budget, queries);
}

Queries queries_on_states(Obligation obligation, const Problem& problem, const SymbolicStates& states) {
  Queries queries;
  const auto successors = [&problem](const LocationVector& vector) {
    return std::pair(wait_at(problem.moves.source, vector),
                     steps_at(problem.moves.source, problem.question.criterion.source, vector));
  };
  if (obligation == Obligation::reachable_invariant) {
    add_closure(problem.question, Side::source, states, successors, problem.budget, queries);
  } else {
    const auto at = [&](const LocationVector& vector) { return queries_at(obligation, problem, vector); };
    add_in_each_case(*problem.question.source, states, at, problem.budget, queries);
  }
  return queries;
}

}  // namespace tacert
