#pragma once

#include "uppaal/tokens.hpp"

namespace tacert::uppaal {

/// UPPAAL's C-like language, as `parser.y` of UPPAALModelChecker/utap has it. Each rule throws `Fault`.
class Parser : public Tokens {
 public:
  Parser(const Text& text, Dialect& dialect) : Tokens(text, dialect), dialect_(dialect) {}

  /// Variables, types, a function, an instance or the system line.
  void declaration(std::vector<Node>& nodes);
  Node expression();
  Node synchronisation();

  // Each of these stops before `end`, which is empty for the end of the text.

  std::vector<Node> template_parameters(std::string_view end);
  std::vector<Node> selections(std::string_view end);
  Label updates(std::string_view end);
  /// A guard or an invariant: in UPPAAL 3, commas join its conjuncts.
  Label conjuncts(std::string_view end);
  /// A weight or an exponential rate, which is never evaluated: a list of its tokens.
  Node unparsed(std::string_view end);

 private:
  class Level;

  /// Notes the tokens since `start` as its text, after those of `base`.
  Node as_written(Node node, std::size_t start, const Node& base = {}) const;

  std::vector<Node> list_before(std::string_view end, Node (Parser::*rule)());
  void arguments(Node& parent, std::string_view closing);
  Node list_until(std::string_view closing);

  /// `left` itself, unless an assignment follows.
  Node assignment_to(Node left);
  /// `is_operand` if it is the last one of an assignment or of `?:`.
  Node conditional(bool is_operand);
  /// Adds the operators `&&`, `||` and their like that no bracket encloses to `connectives`.
  Node binary(int least, std::vector<Token>& connectives);
  void note_loose_words(const std::vector<Token>& connectives, bool is_operand);
  Node prefix();
  Node postfix();
  Node primary();

  void refuse_declaration() const;
  bool starts_builtin_type() const;
  Node type();
  Token declared_name();
  Node declarator(Node::Kind kind, Node base);
  Node bound_variable();
  Node parameter(const Node& base);
  Node parameter_list();
  Node initialiser();
  void variables(Node::Kind kind, const Node& base, std::vector<Node>& nodes);
  Node instance();
  Node system_line();
  Node ranked(Node list, Node (Parser::*element)());
  Node process_name();

  Node condition();
  Node block();
  Node for_loop(const Token& token);
  Node statement();

  Dialect& dialect_;
  std::size_t depth_ = 0;
};

}  // namespace tacert::uppaal
