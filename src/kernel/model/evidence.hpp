#pragma once

#include <limits>
#include <map>
#include <set>

#include "model/side_by_side.hpp"
#include "model/state.hpp"

// What can be offered for or against a question. None of it counts until the judge has checked it.

namespace tacert {

/// A value that can no longer change, or none. The judge remembers answers by its identity, which is what `==`
/// compares.
template <class Value>
class Frozen {
 public:
  Frozen() = default;
  explicit Frozen(Value value) : value_(std::make_shared<const Value>(std::move(value))) {}

  const Value* get() const { return value_.get(); }
  const Value& operator*() const { return *value_; }
  explicit operator bool() const { return value_ != nullptr; }
  bool operator==(const Frozen&) const = default;

 private:
  std::shared_ptr<const Value> value_;
};

/// What is meant to hold of the values in each reachable state of the source, by the location of one process.
struct ProcessInvariant {
  /// By location, the union of the formulas listed.
  Table<LocationId, std::vector<Expr>> states;
  /// The locations at which other obligations take it as a premise.
  Table<LocationId, bool> assumed;
};

/// The set of the source states that satisfy the invariant of each process.
using ReachableInvariant = Table<ProcessId, ProcessInvariant>;

/// A formula over the source's variables and its `LocationVariables`.
struct Lemma {
  Expr formula;
  /// How its queries take in the processes that it is not about. Any choice is sound.
  Others others = Others::one_by_one;
};

/// The set of the source states that satisfy every lemma.
struct Lemmas {
  std::vector<Lemma> all;
  /// The queries of the other obligations may assume the lemmas about these processes. Any choice is sound.
  std::vector<ProcessId> context{};
};

/// A set of valuations. For values of some listed integers, it has a union of formulas.
using JointValuations = std::map<std::vector<Integer>, std::vector<Expr>>;

/// A set of states of the source, location vector by location vector.
struct SymbolicStates {
  /// The cells whose values it lists. The others can have any.
  std::vector<Cell> integers;
  std::map<LocationVector, JointValuations> at;
};

/// A set that is meant to have all reachable states of the source, in one of three forms; or none.
class Invariant {
 public:
  Invariant() = default;
  template <class Form>
  Invariant(Frozen<Form> form) {
    if (form) form_ = std::move(form);
  }

  /// Null if it has another form.
  template <class Form>
  const Form* as() const {
    const auto* found = std::get_if<Frozen<Form>>(&form_);
    return found == nullptr ? nullptr : found->get();
  }
  explicit operator bool() const { return form_.index() > 0; }
  bool operator==(const Invariant&) const = default;

 private:
  std::variant<std::monostate, Frozen<ReachableInvariant>, Frozen<Lemmas>, Frozen<SymbolicStates>> form_;
};

constexpr std::size_t most_unbatched = 64;

struct GuardedUpdate {
  Expr guard;
  Update update;
};

/// Positions in a list of edges.
struct Batch {
  std::vector<std::size_t> own;
  /// The other edges that may lead from the same valuation to the same valuation as one of those.
  std::vector<std::size_t> near;
};

/// Makes each of many parallel edges one batch's own. A mistake here can cost a proof, but cannot give one.
using Batcher = std::vector<Batch> (*)(const std::vector<GuardedUpdate>&);

/// The obligations that the judge is not to ask, each with the reason.
using LeftOpen = std::map<Obligation, std::string>;

/// That a map is an isomorphism, by the rule of docs/networks.md.
struct MapProof {
  /// For bisimilarity any map will do, and without one here it is the question's. Other questions ignore this.
  Frozen<NetworkMap> map{};
  Unrolling unrolling{};
  /// The processes whose syncs are asked about as a whole, in order. Any choice is sound.
  std::vector<ProcessId> focus{};
  Invariant invariant{};
  /// The obligations that take `invariant` as a premise.
  std::set<Obligation> assuming{};
  LeftOpen left_open{};
  Batcher batcher = nullptr;
};

/// In a case of a `Bisimulation`, for an integer whose value does not matter there.
constexpr Integer any_value = std::numeric_limits<Integer>::min();

/// The steps of an answer, each by its edges. At most one is not hidden.
using AnswerPath = std::vector<std::vector<ProcessEdge>>;

/// A relation between whole states. Its cells and formulas are over the `joint_variables`.
struct Bisimulation {
  /// The cells whose values it lists. The others can have any.
  std::vector<Cell> integers;
  /// By the locations of the source and those of the target.
  std::map<std::pair<LocationVector, LocationVector>, JointValuations> pairs;
  /// For a weak relation, by where they start: the answers that it needs, but for an edge that answers an edge.
  BySide<std::map<LocationVector, std::set<AnswerPath>>> paths{};
};

/// A relation by the rule for networks: two states are related if they agree on the variables that are `layout.equal`,
/// each process and its partner are in one of their `pairs`, and the lemmas hold, those of the pairs and the `global`.
struct RelationLemmas {
  JointLayout layout{};
  /// For each process, by its location and its partner's.
  Table<ProcessId, std::map<std::pair<LocationId, LocationId>, Expr>> pairs{};
  Expr global{};
  /// Any choice of these two is sound: the processes whose syncs are asked about as a whole, and the turns after which
  /// a loop is left open.
  std::vector<ProcessId> focus{};
  unsigned turns = 0;
};

/// It has one of the three forms.
struct RelationProof {
  Frozen<Bisimulation> relation{};
  LeftOpen left_open{};
  Frozen<RelationLemmas> lemmas{};
  /// For a simulation by one process: lemmas about the network of `with_observer`.
  Frozen<Lemmas> with_observer{};
};

/// Where an obligation is said to fail.
struct Witness {
  Obligation obligation{};
  /// The side that `state` belongs to.
  Side side = Side::source;
  State state;
  /// The step that differs, for the two preservation obligations.
  std::optional<Label> label{};
  /// A run of the source to `state`, where the failure needs one.
  std::optional<Run> run{};
  /// For reports, and not checked: the two sides agree here on every delay but the one of length 0.
  bool zero_delay_only = false;
};

struct DistinguishingWord {
  Word word;
  Side accepted_by{};
};

/// Runs to where the question's map fails, and what can be proved of the other obligations.
struct Refutation {
  MapProof rest;
  std::vector<Witness> witnesses;
  std::optional<DistinguishingWord> word{};
};

/// A step of one side, which the other has to answer so that the same is seen.
struct Challenge {
  Side side{};
  Step step;
};

/// Two states that are not bisimilar, and why.
struct Round {
  BySide<State> states;
  /// None where the other side has to answer what is observed of one, or its abort.
  std::optional<Challenge> challenge{};
  /// The later rounds in which the answers end. There are none if the other side has no answer.
  std::vector<std::size_t> answers{};
};

/// An initial state that no initial state of the other side can keep up with. Equal subtrees may be shared.
struct Strategy {
  Side side{};
  State start;
  /// A round for each initial state of the other side.
  std::vector<std::size_t> answers{};
  std::vector<Round> rounds{};
  std::optional<DistinguishingWord> word{};
};

/// A run of one side that the other cannot match, however it times its hidden steps.
struct UnmatchedRun {
  Side side{};
  Run run;
  /// What the other side lacks at the end is an abort. Otherwise it is a state that looks like the last.
  bool aborts = false;
  /// Where the other side can be while it follows the run, over the variables of `SeenRun`.
  SymbolicStates invariant{};
};

using Evidence = std::variant<MapProof, RelationProof, Refutation, Strategy, Frozen<UnmatchedRun>>;

inline bool is_against_bisimilarity(const Evidence& evidence) {
  return std::holds_alternative<Strategy>(evidence) || std::holds_alternative<Frozen<UnmatchedRun>>(evidence);
}

/// Null unless it is about a map.
inline const MapProof* map_proof_in(const Evidence& evidence) {
  const auto* refutation = std::get_if<Refutation>(&evidence);
  return refutation != nullptr ? &refutation->rest : std::get_if<MapProof>(&evidence);
}

}  // namespace tacert
