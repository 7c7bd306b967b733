#include "formats/uppaal/syntax.hpp"

#include <map>

#include "formats/nesting.hpp"
#include "formats/uppaal/tokens.hpp"

namespace tacert::uppaal {
namespace {

using Kind = Node::Kind;

/// Chains such as `a + b + c` nest without any bracket, and lowering follows them by recursion.
constexpr std::size_t deepest_tree = 600;

void adopt(Node& parent, Node child) {
  parent.depth = std::max(parent.depth, child.depth + 1);
  if (parent.depth > deepest_tree)
    throw Fault(parent.offset, "an expression is over the depth limit of " + std::to_string(deepest_tree));
  parent.children.push_back(std::move(child));
}

template <class... Children>
Node node(Kind kind, const Token& token, Children... children) {
  Node result{kind, token.offset, token.text};
  (adopt(result, std::move(children)), ...);
  return result;
}

int precedence(const std::string& symbol) {
  static const std::map<std::string, int> levels{{"||", 1}, {"imply", 1}, {"xor", 1}, {"&&", 2}, {"|", 3},  {"^", 4},
                                                 {"&", 5},  {"==", 6},    {"!=", 6},  {"<", 7},  {"<=", 7}, {">=", 7},
                                                 {">", 7},  {"<?", 8},    {">?", 8},  {"<<", 9}, {">>", 9}, {"+", 10},
                                                 {"-", 10}, {"*", 11},    {"/", 11},  {"%", 11}, {"**", 12}};
  const auto found = levels.find(symbol);
  return found == levels.end() ? 0 : found->second;
}

class Parser : public Tokens {
 public:
  using Tokens::Tokens;

  /// Runs `rule` until the text ends, with `separator` between its results.
  template <class Rule>
  std::vector<Node> all(std::string_view separator, const Rule& rule) {
    std::vector<Node> nodes;
    try {
      while (!at("")) {
        rule(nodes);
        if (!separator.empty() && !at("")) expect(separator);
      }
    } catch (const ExprError& error) {
      throw Fault(peek().offset, error.what());
    }
    return nodes;
  }

  Node expression() {
    const Nesting nesting(depth_);
    Node left = conditional();
    const std::string& symbol = peek().text;
    if (!symbol.ends_with('=') || precedence(symbol) > 0) return left;
    const Token token = next();
    return node(Kind::assignment, token, std::move(left), expression());
  }

  Node postfix() {
    Node result = primary();
    while (at("[") || at(".") || at("++") || at("--")) {
      const Token token = next();
      if (token.text == "[") {
        result = node(Kind::index, token, std::move(result), expression());
        expect("]");
      } else {
        result = token.text == "." ? node(Kind::field, named(), std::move(result))
                                   : node(Kind::postfix, token, std::move(result));
      }
    }
    return result;
  }

  /// `name : type`
  Node bound_variable() {
    const Token token = named();
    expect(":");
    return node(Kind::variable, token, type(), Node());
  }

  Node parameter(const Node& base) {
    const bool reference = take("&");
    Node result = declarator(Kind::variable, base);
    adopt(result, {});
    if (reference) result.marks.insert("&");
    return result;
  }

  Node type() {
    const Nesting nesting(depth_);
    std::set<std::string> marks;
    while (at("const") || at("urgent") || at("broadcast") || at("meta")) marks.insert(next().text);
    const bool old_constant = marks.contains("const") && at_name() && !at_name(1) && !at("&", 1);  // const N 5
    if (!at_name() && !starts_builtin_type()) unexpected("a type");
    Node result = node(Kind::type, old_constant ? Token{"int", peek().offset} : next());
    result.marks = std::move(marks);
    if ((result.text == "int" || result.text == "scalar") && take("[")) arguments(result, "]");
    if (result.text == "struct") {
      for (expect("{"); !take("}");) variables(Kind::variable, type(), result.children);
    }
    return result;
  }

  void declaration(std::vector<Node>& nodes) {
    if (take(";")) return;
    if (at("system")) return nodes.push_back(system_line());
    if (at_name() && (at("=", 1) || at("(", 1))) return nodes.push_back(instance());
    if (take("typedef")) return variables(Kind::type_name, type(), nodes);
    const Node base = type();
    if (!at("(", 1)) return variables(Kind::variable, base, nodes);
    const Token token = named();
    Node list = parameter_list();
    if (!at("{")) unexpected("the function's body");
    nodes.push_back(node(Kind::function, token, base, std::move(list), statement()));
  }

 private:
  Token named() {
    const Offset offset = peek().offset;
    return {name(), offset};
  }

  bool starts_builtin_type() const {
    return at("int") || at("bool") || at("clock") || at("chan") || at("void") || at("scalar") || at("struct");
  }

  void arguments(Node& parent, std::string_view closing) {
    while (!take(closing)) {
      if (!parent.children.empty()) expect(",");
      adopt(parent, expression());
    }
  }

  Node conditional() {
    Node condition = binary(1);
    if (!at("?")) return condition;
    const Token token = next();
    Node then = expression();
    expect(":");
    const Nesting nesting(depth_);
    return node(Kind::choice, token, std::move(condition), std::move(then), conditional());
  }

  Node binary(int least) {
    Node left = prefix();
    while (precedence(peek().text) >= least) {
      const Token token = next();
      left = node(Kind::binary, token, std::move(left), binary(precedence(token.text) + 1));
    }
    return left;
  }

  Node prefix() {
    const bool quantifies = at("forall") || at("exists") || (at("sum") && at("(", 1) && at(":", 3));
    if (!quantifies && !at("!") && !at("-") && !at("+") && !at("++") && !at("--")) return postfix();
    const Nesting nesting(depth_);
    const Token token = next();
    if (token.text == "-" && at("2147483648")) return node(Kind::number, {"-" + next().text, token.offset});
    if (!quantifies) return node(Kind::prefix, token, prefix());
    expect("(");
    Node variable = bound_variable();
    expect(")");
    return node(Kind::quantifier, token, std::move(variable), expression());
  }

  Node primary() {
    if (at("true") || at("false")) {
      const Token word = next();
      return node(Kind::number, {word.text == "true" ? "1" : "0", word.offset});
    }
    if (!at("") && is_digit(peek().text[0])) return node(Kind::number, next());
    if (take("(")) {
      Node inner = expression();
      expect(")");
      return inner;
    }
    if (!at_name()) unexpected("an expression");
    Node result = node(at("(", 1) ? Kind::call : Kind::name, peek());
    next();
    if (take("(")) arguments(result, ")");
    return result;
  }

  /// `name[a][b]`, where a is the outer dimension.
  Node declarator(Kind kind, Node base) {
    const Token token = named();
    std::vector<Node> sizes;
    for (; take("["); expect("]")) sizes.push_back(starts_builtin_type() ? type() : expression());
    for (; !sizes.empty(); sizes.pop_back()) base = node(Kind::array, token, std::move(base), std::move(sizes.back()));
    return node(kind, token, std::move(base));
  }

  Node initialiser() {
    if (!at("{")) return expression();
    const Nesting nesting(depth_);
    Node list = node(Kind::list, next());
    do adopt(list, initialiser());
    while (take(","));
    expect("}");
    return list;
  }

  void variables(Kind kind, const Node& base, std::vector<Node>& nodes) {
    do {
      Node variable = declarator(kind, base);
      const bool initialised =
          kind == Kind::variable && (take("=") || (base.marks.contains("const") && !at(",") && !at(";")));
      adopt(variable, initialised ? initialiser() : Node());
      nodes.push_back(std::move(variable));
    } while (take(","));
    expect(";");
  }

  Node parameter_list() {
    Node list = node(Kind::list, peek());
    for (expect("("); !take(")");) {
      if (!list.children.empty()) expect(",");
      adopt(list, parameter(type()));
    }
    return list;
  }

  Node instance() {
    const Token token = named();
    Node list = at("(") ? parameter_list() : Node{Kind::list};
    expect("=");
    if (!at("(", 1)) unexpected("a template with its arguments");
    Node result = node(Kind::instance, token, std::move(list), primary());
    expect(";");
    return result;
  }

  Node system_line() {
    Node line = node(Kind::system, next());
    do adopt(line, node(Kind::name, named()));
    while (take(","));
    if (at("<")) unsupported(peek().offset, "priorities");
    expect(";");
    return line;
  }

  /// Expressions between commas, up to and including `closing`.
  Node list_until(std::string_view closing) {
    Node list = node(Kind::list, peek());
    arguments(list, closing);
    return list;
  }

  Node condition() {
    expect("(");
    return list_until(")");
  }

  Node block() {
    Node result = node(Kind::block, next());
    while (!take("}")) {
      const bool declares =
          starts_builtin_type() || at("const") || at("meta") || at("typedef") || (at_name() && at_name(1));
      if (declares) {
        declaration(result.children);
      } else {
        adopt(result, statement());
      }
    }
    return result;
  }

  Node for_loop(const Token& token) {
    expect("(");
    if (at(":", 1)) {
      Node variable = bound_variable();
      expect(")");
      return node(Kind::range_loop, token, std::move(variable), statement());
    }
    Node result = node(Kind::loop, token);
    for (const char* closing : {";", ";", ")"}) adopt(result, list_until(closing));
    adopt(result, statement());
    return result;
  }

  Node statement() {
    const Nesting nesting(depth_);
    if (at("{")) return block();
    const Token token = peek();
    if (take("return")) return node(Kind::leave, token, list_until(";"));
    if (take("for")) return for_loop(token);
    if (take("do")) {
      Node body = statement();
      expect("while");
      Node test = condition();
      expect(";");
      return node(Kind::loop, token, Node{Kind::list}, std::move(test), Node{Kind::list}, std::move(body));
    }
    if (!take("if") && !take("while")) return list_until(";");
    Node test = condition();
    Node body = statement();
    if (token.text == "while")
      return node(Kind::loop, token, Node{Kind::list}, std::move(test), Node{Kind::list}, std::move(body));
    return node(Kind::branch, token, std::move(test), std::move(body), take("else") ? statement() : Node{Kind::list});
  }

  std::size_t depth_ = 0;
};

}  // namespace

std::vector<Node> parse_declarations(const Text& text) {
  Parser parser(text);
  return parser.all("", [&](std::vector<Node>& nodes) { parser.declaration(nodes); });
}

std::vector<Node> parse_parameters(const Text& text, bool is_old) {
  Parser parser(text);
  Node base;
  bool same_type = false;
  std::vector<Node> parameters = parser.all("", [&](std::vector<Node>& nodes) {
    // UPPAAL 3 writes `const a, b; int c`.
    if (!same_type) base = parser.type();
    nodes.push_back(parser.parameter(base));
    is_old |= parser.at(";");
    same_type = parser.at(",") && parser.at_name(1) && !parser.at_name(2) && !parser.at("&", 2);
    if (!parser.at("") && !parser.take(";")) parser.expect(",");
  });
  for (Node& parameter : parameters) {
    const Node* type = parameter.children.data();
    while (type->is(Kind::array)) type = type->children.data();
    if (is_old && !type->marks.contains("const")) parameter.marks.insert("&");
  }
  return parameters;
}

std::vector<Node> parse_select(const Text& text) {
  Parser parser(text);
  return parser.all(",", [&](std::vector<Node>& nodes) { nodes.push_back(parser.bound_variable()); });
}

std::vector<Node> parse_expressions(const Text& text) {
  Parser parser(text);
  return parser.all(",", [&](std::vector<Node>& nodes) { nodes.push_back(parser.expression()); });
}

Node parse_synchronisation(const Text& text) {
  Parser parser(text);
  const std::vector<Node> found = parser.all("", [&](std::vector<Node>& nodes) {
    Node channel = parser.postfix();
    if (!parser.at("!") && !parser.at("?")) parser.unexpected("'!' or '?'");
    nodes.push_back(node(Kind::postfix, parser.next(), std::move(channel)));
    parser.expect("");
  });
  return found.empty() ? Node() : found[0];
}

}  // namespace tacert::uppaal
