#pragma once

// An *invalid evaluation* is a guard or an invariant without a value, an update that fails, or rates that are not
// valid. In tacert's semantics it only disables a step, but UPPAAL aborts there.

#include <unordered_map>

#include "model/network.hpp"
#include "model/state.hpp"

namespace tacert {

/// What makes an evaluation invalid, for reports.
struct Cause {
  enum class Kind : std::uint8_t {
    /// `value` is no index of the array of the cell `term`.
    index,
    /// The cell `term` cannot hold `value`.
    assignment,
    /// `term` has `value`, but only `range` is allowed there: an argument, a result or an index of UPPAAL's.
    range,
    division,
    /// A test that a reader has put in, as for an `assert`.
    test,
    /// The clock `term` gets the rate `value`, which is neither 0 nor 1.
    rate,
    /// The clock `term` gets both rates.
    conflict,
  };

  Kind kind{};
  Expr term;
  Rational value = 0;
  Interval range{};
};

/// An invalid evaluation in one state.
struct Abort {
  enum class Part : std::uint8_t { guard, update, invariant };

  Part part{};
  /// Otherwise it depends on the order in which the verifier tries things, which UPPAAL's reference leaves open.
  bool is_certain = true;
  ProcessId process;
  OriginId origin;
  /// The edge of the guard or the update, or the one that leads to the invariant.
  std::optional<ProcessEdge> edge;
  Cause cause;
};

/// Whether the ranges of the variables leave room for an invalid evaluation. It ignores the ranges of locals, as a
/// certificate does not store those and must give the same queries.
class MayAbort {
 public:
  bool operator()(Expr expr);
  bool operator()(Update update);
  bool operator()(const Process& process);
  bool operator()(const Network& network);

 private:
  std::unordered_map<Expr, bool, Hash> exprs_;
  std::unordered_map<Update, bool, Hash> updates_;
};

}  // namespace tacert
