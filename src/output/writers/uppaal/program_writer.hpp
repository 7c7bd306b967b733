#pragma once

#include "model/analysis.hpp"
#include "terms/automata.hpp"
#include "terms/printer.hpp"

namespace tacert::uppaal {

/// Writes variables, conditions and updates in UPPAAL's language. What a label cannot hold becomes a function.
class ProgramWriter {
 public:
  /// Functions and their locals get names that differ from those `taken`.
  ProgramWriter(const NetworkView& network, FreshNames taken);

  /// Gives the line that declares it.
  std::string declare(Variable variable, const std::string& name, Integer initial);
  /// A scalar is declared as one too, if it has a computed index somewhere.
  bool is_array(Variable variable) const { return variable->size > 1 || indexed_.contains(variable); }
  /// Forgets the functions so far, which another template cannot call.
  void start_template();
  /// A guard or an invariant; empty for true.
  const std::string& condition(Expr formula, OriginId origin);
  /// `x' == 0`
  std::string rate(const Rate& rate, OriginId origin);
  /// A list of assignments, or a call.
  const std::string& update(Update update, OriginId origin);

  /// Those that the labels so far call.
  const std::string& functions() const { return functions_; }

 private:
  std::string text(Expr expr) const;
  std::string block(Update update, const std::string& indent, std::optional<Expr> result = std::nullopt);
  Expr with_calls(Expr expr);
  Expr call_of(Expr expr);

  const Header& header_;
  FreshNames names_;
  Renaming renaming_;
  VariableSet indexed_;
  /// Of what is being written.
  OriginId origin_;
  std::size_t locals_ = 0;
  std::unordered_map<Expr, Expr, Hash> calls_;
  std::unordered_map<Expr, std::string, Hash> conditions_;
  std::unordered_map<Update, std::string, Hash> updates_;
  std::string functions_;
};

}  // namespace tacert::uppaal
