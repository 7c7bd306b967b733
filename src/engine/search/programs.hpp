#pragma once

// Guards and updates on machine integers, with the clocks left symbolic. The interpreter's exact numbers would take
// most of a search's time.

#include <deque>
#include <unordered_map>

#include "model/update.hpp"
#include "search/zone.hpp"

namespace tacert {

/// The values of the integers, by their slots.
using Integers = std::span<const std::int32_t>;

/// What a step does to the clocks, in terms of their values before it. A clock is its slot plus 1.
class ClockSets {
 public:
  Shift operator[](std::size_t clock) const;
  void set(std::size_t clock, Shift value);
  void clear() { sets_.clear(); }
  /// Ordered by clock.
  const std::vector<std::pair<std::size_t, Shift>>& all() const { return sets_; }
  /// The constraint on the clocks before the step under which `after` holds after it.
  Difference before(Difference after) const;

  bool operator==(const ClockSets&) const = default;
  std::size_t hash() const { return hash_of(sets_); }

 private:
  std::vector<std::pair<std::size_t, Shift>> sets_;
};

/// Adds `constraint`, unless it is about no clock. False if it then does not hold.
bool add_constraint(Constraints& constraints, Difference constraint);

/// Its methods throw `LimitError` for a value that needs over 60 bits, and for an update that does not end.
class Programs {
 public:
  struct Term;
  struct Code;
  /// A formula, as convex ones of which one holds just where it does.
  using Cases = std::vector<const Term*>;

  /// `variables` must outlive it, and have all that is compiled.
  explicit Programs(const Variables& variables);
  ~Programs();
  Programs(const Programs&) = delete;
  Programs& operator=(const Programs&) = delete;

  const Term* compiled(Expr expr);
  const Code* compiled(Update update);
  const Cases& cases(Expr formula);
  /// Where it is false or has no value.
  const Cases& cases_against(Expr formula);

  /// Adds what makes a convex formula hold. False if nothing does.
  bool require(const Term* formula, Integers integers, Constraints& constraints);
  /// Runs an update, and adds what keeps it from making a clock negative. False if it fails anyway.
  bool run(const Code* update, std::span<std::int32_t> integers, ClockSets& clocks, Constraints& constraints);

  /// The terms and statements evaluated so far.
  std::size_t operations() const { return operations_; }
  /// The most turns that a loop has taken so far.
  std::size_t most_turns() const { return most_turns_; }

 private:
  Integer value(const Term* term, Integers integers);
  Integer evaluate(const Term* term);
  Integer evaluate_anew(const Term* term);
  Integer slot(const Term* cell);
  bool require_comparison(const Term* formula, Integers integers, Constraints& constraints);
  bool execute(const Code* code, std::span<std::int32_t> integers, ClockSets& clocks, Constraints& constraints);
  bool assign(const Code* code, std::span<std::int32_t> integers, ClockSets& clocks, Constraints& constraints);

  const Variables& variables_;
  std::unordered_map<Expr, std::unique_ptr<Term>, Hash> terms_;
  std::unordered_map<Update, std::unique_ptr<Code>, Hash> codes_;
  std::unordered_map<Expr, Cases, Hash> cases_;
  std::unordered_map<Expr, Cases, Hash> cases_against_;
  std::unordered_map<Variable, std::size_t, Hash> local_slots_;
  std::vector<std::int32_t> locals_;
  Integers integers_;
  /// Counts the calls of `value`. A term remembers its value for one of them.
  std::size_t evaluation_ = 0;
  std::size_t statements_ = 0;
  std::size_t operations_ = 0;
  std::size_t most_turns_ = 0;
};

}  // namespace tacert
