#pragma once

#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "model/expr.hpp"

namespace tacert {

/// A map that can go back to an earlier state, at the cost of what has changed since.
template <class Key, class Value>
class UndoableMap {
 public:
  const Value* find(const Key& key) const {
    const auto found = values_.find(key);
    return found == values_.end() ? nullptr : &found->second;
  }

  void set(const Key& key, const Value& value) {
    const Value* old = find(key);
    log_.emplace_back(key, old == nullptr ? std::nullopt : std::optional(*old));
    values_.insert_or_assign(key, value);
  }

  std::size_t mark() const { return log_.size(); }

  /// Gives the last values of the keys that were there at the mark and have been set since.
  std::unordered_map<Key, Value, Hash> undo(std::size_t mark) {
    std::unordered_map<Key, Value, Hash> undone;
    for (; log_.size() > mark; log_.pop_back()) {
      const auto& [key, old] = log_.back();
      if (old) {
        undone.try_emplace(key, std::exchange(values_.at(key), *old));
      } else {
        values_.erase(key);
        undone.erase(key);
      }
    }
    return undone;
  }

 private:
  std::unordered_map<Key, Value, Hash> values_;
  std::vector<std::pair<Key, std::optional<Value>>> log_;
};

/// What is known on one path through a function, from the tests that it has passed. That is what shows a loop to end.
/// No formula here reads a clock.
class PathFacts {
 public:
  struct Mark {
    std::size_t formulas;
    std::size_t bounds;
  };

  Mark mark() const { return {formulas_.mark(), bounds_.mark()}; }
  void undo(Mark mark);
  void assume(Expr formula);

  /// Has the value of `expr` wherever the facts hold and `expr` has one. It looks at the top of `expr` only.
  Expr simplified(Expr expr) const;

 private:
  Interval range_of(Expr term) const;
  void narrow(Expr term, Relation relation, Expr other);
  Expr decided(Expr test) const;

  UndoableMap<Expr, bool> formulas_;
  UndoableMap<Expr, Interval> bounds_;
};

/// True if the conditions never all hold, as shown by trying every value of their variables. That bounds a walk around
/// a ring, which no interval does. False also where there are too many values to try. `work` grows by the cost.
bool fails_for_all_values(const std::vector<Expr>& conditions, std::size_t& work);

}  // namespace tacert
