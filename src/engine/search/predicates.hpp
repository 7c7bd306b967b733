#pragma once

// What lemmas are made of: the comparisons in the models' own text, and the order of two clocks. A literal names them
// by their places in a process, so that it carries over to each process of the same shape.

#include "model/analysis.hpp"
#include "model/location_variables.hpp"
#include "model/question.hpp"

namespace tacert {

struct Literal {
  /// In the order in which a cube tries to do without them.
  enum class Kind : std::uint8_t { initial, order, own, shared, location };

  Kind kind{};
  /// Whose predicate, location or clock `index` counts, unless it is shared or says that an integer has its initial
  /// value.
  ProcessId process{};
  std::size_t index = 0;
  bool holds = true;
  /// For `order`: the clock that it is at most.
  ProcessId other{};
  std::size_t other_index = 0;

  bool has_process() const { return kind != Kind::initial && kind != Kind::shared; }
};

/// A conjunction. A lemma says that no reachable state satisfies it.
using Cube = std::vector<Literal>;

/// In order.
std::vector<ProcessId> processes_of(const Cube& cube);

class Predicates {
 public:
  /// They read no variable outside `kept`.
  Predicates(const Question& question, const LocationVariables& places, const VariableSet& kept);

  /// Processes of one shape have the same number.
  std::size_t shape_of(ProcessId process) const { return shapes_[process]; }
  Expr formula(const Literal& literal) const;
  Expr lemma_against(const Cube& cube) const;
  /// All that `is_true` says of these processes and of no process, as far as it `knows`. Each formula comes once.
  Cube cube_of(const std::vector<ProcessId>& processes, bool with_initial_values,
               const std::function<bool(Expr)>& knows, const std::function<bool(Expr)>& is_true) const;
  /// With each way of putting processes of the same shapes from `pool` in its place, until `visit` gives false.
  bool for_each_instance(const Cube& cube, const std::vector<ProcessId>& pool,
                         const std::function<bool(const Cube&)>& visit) const;

 private:
  void find_shapes(const Network& source);
  void add_those_of_partners(const Network& source, const VariableSet& kept);
  void share(const Network& source, const VariableSet& kept);

  const LocationVariables& places_;
  Table<ProcessId, std::size_t> shapes_;
  std::vector<std::size_t> shape_sizes_;
  /// True where one has become shared.
  Table<ProcessId, std::vector<Expr>> own_;
  Table<ProcessId, std::vector<Expr>> clocks_;
  std::vector<Expr> shared_;
  std::vector<Expr> initial_;
};

}  // namespace tacert
