#pragma once

#include <map>
#include <set>

#include "model/analysis.hpp"
#include "model/footprint.hpp"
#include "terms/automata.hpp"
#include "terms/source_text.hpp"

// Where `tck-reach` does less than TChecker's format allows.
//
// It evaluates all the integer parts of a step before it tests any clock, and aborts on an invalid evaluation.
// So it aborts on `provided:y<=3 : do:n=n+1` with n at its maximum, even if y is always above 3 by then.
//
// In a step that tests a clock, the written guard therefore tests the ranges too. That changes no step, since an
// invalid evaluation disables its edge. A step that tests no clock is left alone: there the abort is the model's own.

namespace tacert {

class RangeChecks {
 public:
  /// The network must outlive it.
  explicit RangeChecks(const NetworkView& network);

  /// `conjunctive` is the guard of `edge`, or a case of it.
  Expr guard(ProcessId process, const Edge& edge, Expr conjunctive);
  Expr invariant(const Location& location);

  /// A line for each reason why a check was left out.
  void report(const Warn& warn) const;

 private:
  enum class Hindrance : std::uint8_t { weak_edge, earlier_write, size };
  using Amended = std::pair<Expr, std::optional<Hindrance>>;
  using Event = Events::value_type;

  /// An event of one process. One that is in no sync has no partners.
  struct Role {
    std::vector<const Sync*> syncs;
    std::unordered_set<Update, Hash> updates;
    bool is_weak = false;
    bool tests_clocks = false;
    bool partner_tests_clocks = false;
    std::optional<Footprint> written_earlier;
  };

  void gather_roles(const NetworkView& network);
  const Footprint& written_before(Event event);
  Amended amended(Event event, Expr conjunctive, Update update);
  Expr noted(const Amended& result, OriginId origin);

  const Header& header_;
  std::unordered_map<Event, Role, Hash> roles_;
  /// By the steps that test a clock.
  std::unordered_set<const Location*> entered_;
  VariableSet written_;
  std::unordered_map<std::pair<Event, std::pair<Expr, Update>>, Amended, Hash> guards_;
  std::unordered_map<std::pair<Expr, bool>, Amended, Hash> invariants_;
  /// The lines and columns.
  std::map<Hindrance, std::set<std::pair<std::uint32_t, std::uint32_t>>> left_out_;
};

/// Warns once of each kind of use of clocks that the format has, but `tck-reach` does not explore.
void warn_of_unsupported_clocks(const NetworkView& network, const Warn& warn);

}  // namespace tacert
