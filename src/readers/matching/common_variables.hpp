#pragma once

#include "matching/pairing.hpp"
#include "model/analysis.hpp"
#include "terms/automata.hpp"
#include "terms/substitution.hpp"

namespace tacert {

/// Gives two models the same clocks and integers. The target's become their partners in the source, and an integer
/// without a partner that has one value in all states of the scope becomes that value.
class CommonVariables {
 public:
  /// With `all_cells` the cells of every array can be paired, and else only those of arrays without a namesake.
  CommonVariables(BySide<Network*> models, bool all_cells, Scope scope);

  Pairing& pairing() { return pairing_; }
  /// The variable that a thing of the pairing is, or is a cell of.
  Variable variable(Side side, std::size_t thing) const;
  /// Equal for things that can be partners.
  std::string type(Side side, std::size_t thing) const;
  /// The same without the range.
  std::string shape(Side side, std::size_t thing) const;
  /// Its range has one value; or no edge assigns it, and only reachable states count.
  bool has_one_value(Side side, Variable variable);

  /// Pairs the names that differ only by the dots that TChecker's writer drops.
  void pair_dotted(std::vector<std::string>& notes);
  /// Pairs what two UPPAAL files write alike: globals, and the locals of processes that are `partners`, the source's
  /// first. That goes before a namesake, since tacert's name for a variable depends on the rest of its file.
  void pair_as_written(const std::map<std::string, std::string>& partners);
  /// Transient variables need no partners, so two of different types are better off without.
  void part_unlike_transients();

  /// The cells of the integer, the array or the cell that one side calls `name`, each with its partner. Throws
  /// `InputError` if there is none such, or no partner. It must come before `unify`.
  std::vector<BySide<Cell>> integers_named(const std::string& name) const;

  /// Lists the variables that stand in the way. If there are any, it gives the message for the first, and the
  /// models are of no more use but for their names. Otherwise it rewrites both.
  std::optional<std::string> unify(NameMatch& match, std::vector<std::string>& notes);

  /// After that, what a formula over the source's variables as they were has become.
  Expr in_source(Expr formula) { return substitutions_.source(formula); }

 private:
  /// The things that are the cells of a declaration.
  std::vector<std::size_t> cells_of(Side side, std::size_t whole) const;
  const Declaration& declaration(Side side, std::size_t thing) const;
  /// If the cell `is_alone`, the arrays need not have one size.
  Cell partner_of(Side side, std::size_t whole, Integer index, bool is_alone = false) const;
  bool never_changes(Side side, Variable variable);
  bool is_constant(Side side, std::size_t thing);
  bool is_lone_transient(Side side, std::size_t thing) const;
  void share_transient(Side side, std::size_t whole);
  std::string complaint(Side side, std::size_t thing) const;
  std::vector<std::string> faults(NameMatch& match);
  void unify_whole(std::size_t source, std::size_t target);
  void unify_cells(std::size_t source);
  void spread_over(Side side, std::size_t whole, std::vector<std::string>& constants);
  void declare(Variable variable, std::size_t source, std::size_t target);

  BySide<Network*> models_;
  Scope scope_;
  Pairing pairing_;
  /// For each thing, the position of its declaration. The declarations themselves come first, in order.
  BySide<std::vector<std::size_t>> wholes_;
  BySide<std::unordered_map<std::size_t, std::vector<std::size_t>>> parts_;
  BySide<std::optional<VariableSet>> written_;

  BySide<std::unordered_map<std::size_t, Expr>> images_;
  BySide<Variables> common_;
  BySide<Substitution> substitutions_;
};

}  // namespace tacert
