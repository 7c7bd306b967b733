#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/errors.hpp"
#include "model/interned.hpp"
#include "model/interval.hpp"

namespace tacert {

/// A `local` lives for one update and is no part of the state.
enum class VariableKind : std::uint8_t { clock, integer, local };

struct VariableNode {
  std::string name;
  VariableKind kind = VariableKind::clock;
  Integer size = 1;
  Integer min = 0;
  Integer max = 0;

  auto operator<=>(const VariableNode&) const = default;
  std::size_t hash() const { return hash_of(name, kind, size, min, max); }
};

/// An array of clocks or of bounded integers; a scalar is an array of one cell. Two automata that declare
/// a variable alike have the same `Variable`, so their constraints can be compared as they stand.
class Variable : public Interned<VariableNode> {
 public:
  static Variable clock(std::string name, Integer size = 1);
  static Variable integer(std::string name, Integer min, Integer max, Integer size = 1);
  /// It holds 0 too, with which it starts. TChecker's text gives a local no range, so whoever narrows it must make
  /// sure that no assignment can leave it.
  static Variable local(std::string name, Integer size = 1, Interval range = machine_range);

  bool is_clock() const { return (*this)->kind == VariableKind::clock; }

 private:
  using Interned::Interned;
};

struct Cell {
  Variable variable;
  Integer index = 0;

  /// `x`, or `x[2]` in an array.
  std::string name() const;
  bool operator==(const Cell&) const = default;
  std::size_t hash() const { return hash_of(variable, index); }
  /// By name, never by address, so that output does not vary from run to run.
  bool operator<(const Cell& other) const;
};

struct Declaration {
  Variable variable;
  Integer initial = 0;
  Position position;
  /// UPPAAL's `meta`, and each step writes it before reading it. Two states that differ only in such are equal.
  bool transient = false;
};

/// The clocks and integers of a model. Their cells are numbered in order of declaration, each kind from 0.
class Variables {
 public:
  /// Throws `ExprError` beyond the limit on cells. The name must be new.
  void declare(const Declaration& declaration);

  const Declaration* find(const std::string& name) const;
  const std::vector<Declaration>& declarations() const { return declarations_; }
  const std::vector<Cell>& clocks() const { return clocks_; }
  const std::vector<Cell>& integers() const { return integers_; }
  /// The initial value of each cell of `integers()`.
  const std::vector<Integer>& initial_integers() const { return initial_integers_; }
  std::size_t slot(Cell cell) const;

 private:
  std::vector<Declaration> declarations_;
  std::vector<Cell> clocks_;
  std::vector<Cell> integers_;
  std::vector<Integer> initial_integers_;
  std::unordered_map<std::string, std::size_t> by_name_;
  std::unordered_map<Variable, std::size_t, Hash> first_slot_;
};

}  // namespace tacert
