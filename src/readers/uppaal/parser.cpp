#include "uppaal/parser.hpp"

#include <fmt/core.h>

#include <map>

#include "parsing/nesting.hpp"

namespace tacert::uppaal {
namespace {

using Kind = Node::Kind;

/// Chains such as `a + b + c` nest without any bracket, and lowering follows them by recursion.
constexpr std::size_t deepest_tree = 600;

void adopt(Node& parent, Node child) {
  parent.depth = std::max(parent.depth, child.depth + 1);
  if (parent.depth > deepest_tree) {
    throw Fault(parent.offset, "an expression is over the depth limit of " + std::to_string(deepest_tree),
                Fault::Blame::tacert);
  }
  parent.children.push_back(std::move(child));
}

template <class... Children>
Node node(Kind kind, const Token& token, Children... children) {
  Node result{kind, token.offset, token.text};
  (adopt(result, std::move(children)), ...);
  return result;
}

int precedence(const Token& token) {
  static const std::map<std::string, int> levels{{"||", 1}, {"imply", 1}, {"xor", 1}, {"&&", 2}, {"|", 3},  {"^", 4},
                                                 {"&", 5},  {"==", 6},    {"!=", 6},  {"<", 7},  {"<=", 7}, {">=", 7},
                                                 {">", 7},  {"<?", 8},    {">?", 8},  {"<<", 9}, {">>", 9}, {"+", 10},
                                                 {"-", 10}, {"*", 11},    {"/", 11},  {"%", 11}, {"**", 12}};
  const auto found = token.kind == Token::Kind::symbol ? levels.find(token.text) : levels.end();
  return found == levels.end() ? 0 : found->second;
}

/// For a token that is no binary operator.
bool assigns(const Token& token) { return token.kind == Token::Kind::symbol && token.text.ends_with('='); }

}  // namespace

/// `Nesting`, with the place.
class Parser::Level {
 public:
  explicit Level(Parser& parser) try : nesting_(parser.depth_, limits::nesting) {
  } catch (const ExprError& error) {
    throw Fault(parser.peek().offset, error.what(), Fault::Blame::tacert);
  }

 private:
  Nesting nesting_;
};

Node Parser::as_written(Node node, std::size_t start, const Node& base) const {
  node.written = base.written + (base.written.empty() ? "" : " ") + text_since(start);
  return node;
}

std::vector<Node> Parser::list_before(std::string_view end, Node (Parser::*rule)()) {
  std::vector<Node> nodes;
  while (!at(end)) {
    nodes.push_back((this->*rule)());
    if (!at(end) && !take(",")) expect(end);
  }
  return nodes;
}

std::vector<Node> Parser::selections(std::string_view end) { return list_before(end, &Parser::bound_variable); }

Label Parser::updates(std::string_view end) {
  const std::size_t start = position();
  return {list_before(end, &Parser::expression), text_since(start)};
}

Label Parser::conjuncts(std::string_view end) {
  if (at(end)) return {};
  const std::size_t start = position();
  std::vector<Node> nodes;
  do nodes.push_back(expression());
  while (take(",") && !at(end));
  dialect_.seen_old |= nodes.size() > 1;
  return {std::move(nodes), text_since(start)};
}

Node Parser::unparsed(std::string_view end) {
  const std::size_t start = position();
  Node list = node(Kind::list, {"", peek().offset});
  while (!at(end) && !at("")) {
    const Kind kind = at_name() ? Kind::name : Kind::number;
    adopt(list, node(kind, next()));
  }
  return as_written(std::move(list), start);
}

void Parser::arguments(Node& parent, std::string_view closing) {
  while (!take(closing)) {
    if (!parent.children.empty() && !take(",")) expect(closing);
    adopt(parent, expression());
  }
}

/// Expressions between commas, up to and including `closing`.
Node Parser::list_until(std::string_view closing) {
  Node list = node(Kind::list, peek());
  arguments(list, closing);
  return list;
}

Node Parser::synchronisation() {
  const std::size_t start = position();
  Node channel = expression();
  if (at("") || at(";")) unsupported(channel.offset, "synchronisation in the style of CSP, without '!' or '?'");
  if (!at("!") && !at("?")) unexpected("'!' or '?'");
  return as_written(node(Kind::postfix, next(), std::move(channel)), start);
}

Node Parser::expression() {
  const Level level(*this);
  return assignment_to(conditional(false));
}

Node Parser::assignment_to(Node left) {
  if (!assigns(peek())) return left;
  const Level level(*this);
  const Token token = next();
  return node(Kind::assignment, token, std::move(left), assignment_to(conditional(true)));
}

/// The last operand takes in an assignment, though the reference's table has `?:` bind more tightly.
Node Parser::conditional(bool is_operand) {
  std::vector<Token> connectives;
  Node condition = binary(1, connectives);
  const bool chooses = at("?") && !at("", 1) && !at(";", 1);  // else it marks a receiver
  note_loose_words(connectives, is_operand || chooses);
  if (!chooses) return condition;
  const Token token = next();
  Node then = expression();
  expect(":");
  const Level level(*this);
  Node last = conditional(true);
  if (assigns(peek()))
    dialect_.note_change(peek().offset, "this assignment is the last operand of '?:'", "it assigns to the whole '?:'");
  return node(Kind::choice, token, std::move(condition), std::move(then), assignment_to(std::move(last)));
}

Node Parser::binary(int least, std::vector<Token>& connectives) {
  Node left = prefix();
  while (precedence(peek()) >= least) {
    const Token token = next();
    if (precedence(token) <= 2) connectives.push_back(token);
    left = node(Kind::binary, token, std::move(left), binary(precedence(token) + 1, connectives));
  }
  return left;
}

/// In UPPAAL 3 the words bind less tightly than every symbol. That only matters where it changes the meaning, which it
/// does not for `a and b && c`.
void Parser::note_loose_words(const std::vector<Token>& connectives, bool is_operand) {
  const auto note = [&](const Token& word, const char* rival) {
    const std::string symbol = word.text == "&&" ? "&&" : "||";
    const char* name = word.text == "&&" ? "and" : "or";
    dialect_.note_change(word.offset, fmt::format("'{}' binds like '{}'", word.is_word ? name : word.text, symbol),
                         fmt::format("it binds less tightly than {}, so add brackets", rival));
  };
  // Since the last `or`: an `and` or an `imply`, and whether there was a `||`.
  const Token* loose = nullptr;
  bool has_bars = false;
  for (const Token& each : connectives) {
    const bool is_word = each.is_word || each.text == "imply";
    if (is_word && is_operand) return note(each, "'=' and '?:'");
    if (is_word && each.text != "&&") has_bars = false;
    if (is_word) loose = each.text == "||" ? nullptr : &each;
    has_bars |= !is_word && each.text == "||";
    if (loose != nullptr && has_bars) return note(*loose, "'||'");
  }
}

Node Parser::prefix() {
  const bool quantifies = at("forall") || at("exists") || (at("sum") && at("(", 1) && at(":", 3));
  if (!quantifies && !at("!") && !at("-") && !at("+") && !at("++") && !at("--")) return postfix();
  const Level level(*this);
  const Token token = next();
  if (token.text == "-" && peek().kind == Token::Kind::number && peek().text.ends_with("2147483648"))
    return node(Kind::number, {"-" + next().text, token.offset});
  if (!quantifies) {
    Node operand = prefix();
    const bool symbol_follows = at("?") || (precedence(peek()) > 0 && !peek().is_word && !at("imply") && !at("xor"));
    if (token.is_word && symbol_follows) {
      dialect_.note_change(token.offset, "'not' binds like '!'",
                           fmt::format("it also covers the '{}' that follows, so add brackets", peek().text));
    }
    return node(Kind::prefix, token, std::move(operand));
  }
  expect("(");
  Node variable = bound_variable();
  expect(")");
  return node(Kind::quantifier, token, std::move(variable), expression());
}

Node Parser::postfix() {
  Node result = primary();
  if (result.is(Kind::name) && take("(")) {
    result.kind = Kind::call;
    arguments(result, ")");
  }
  while (at("[") || at(".") || at("++") || at("--") || at("'")) {
    const Token token = next();
    if (token.text == "'") {
      result = node(Kind::rate, token, std::move(result));
    } else if (token.text == "[") {
      result = node(Kind::index, token, std::move(result), expression());
      expect("]");
    } else {
      result = token.text == "." ? node(Kind::field, name(), std::move(result))
                                 : node(Kind::postfix, token, std::move(result));
    }
  }
  return result;
}

Node Parser::primary() {
  if (at("true") || at("false")) {
    const Token word = next();
    return node(Kind::number, {word.text == "true" ? "1" : "0", word.offset});
  }
  if (peek().kind == Token::Kind::number) return node(Kind::number, next());
  if (peek().kind == Token::Kind::real) return node(Kind::real, next());
  if (take("(")) {
    Node inner = expression();
    expect(")");
    return inner;
  }
  if (at("spawn") && at_name(1)) unsupported(peek().offset, "dynamic templates");
  if (!at_name()) unexpected("an expression");
  return node(Kind::name, next());
}

void Parser::refuse_declaration() const {
  const Offset here = peek().offset;
  if (at("import") && peek(1).kind == Token::Kind::string) unsupported(here, "external functions");
  if (at("dynamic") && at_name(1) && at("(", 2)) unsupported(here, "dynamic templates");
  if ((at("before_update") || at("after_update")) && at("{", 1)) unsupported(here, peek().text);
}

void Parser::declaration(std::vector<Node>& nodes) {
  if (take(";")) return;
  refuse_declaration();
  const std::size_t start = position();
  if (at("system")) return nodes.push_back(system_line());
  if (at("chan") && at("priority", 1) && at_name(2)) {
    next();
    return nodes.push_back(as_written(ranked(node(Kind::priorities, next()), &Parser::postfix), start));
  }
  if (at_name() && (at("=", 1) || at("(", 1))) return nodes.push_back(as_written(instance(), start));
  dialect_.seen_new |= at("typedef");
  if (take("typedef")) return variables(Kind::type_name, as_written(type(), start), nodes);
  const Node base = as_written(type(), start);
  if (!at("(", 1) || dialect_.only_old || base.marks.contains("old")) return variables(Kind::variable, base, nodes);
  const Token token = declared_name();
  dialect_.seen_new = true;
  Node list = parameter_list();
  if (!at("{")) unexpected("the function's body");
  nodes.push_back(as_written(node(Kind::function, token, base, std::move(list), statement()), start));
}

bool Parser::starts_builtin_type() const {
  return at("int") || at("bool") || at("clock") || at("chan") || at("void") || at("scalar") || at("struct");
}

Node Parser::type() {
  const Level level(*this);
  std::set<std::string> marks;
  if (at("hybrid") && at("clock", 1)) marks.insert(next().text);
  while (at("const") || at("urgent") || at("broadcast") || at("meta")) marks.insert(next().text);
  // const N 5
  const bool old_constant =
      marks.contains("const") && at_name() && (dialect_.only_old || (!at_name(1) && !at("&", 1) && !at("]", 1)));
  if (!at_name() && !starts_builtin_type()) unexpected("a type");
  Node result = node(Kind::type, old_constant ? Token{"int", peek().offset} : next());
  result.marks = std::move(marks);
  dialect_.seen_new |= !old_constant && result.marks.contains("const");
  if (old_constant) {
    result.marks.insert("old");
    dialect_.seen_old = true;
  } else if ((result.text == "int" || result.text == "scalar") && take("[")) {
    arguments(result, "]");
  } else if (result.text == "struct" && take("{")) {
    while (!take("}")) variables(Kind::variable, type(), result.children);
  }
  return result;
}

Token Parser::declared_name() {
  dialect_.declares_assert |= at("assert");
  return name();
}

/// `name[a][b]`, where a is the outer dimension.
Node Parser::declarator(Kind kind, Node base) {
  const Token token = declared_name();
  std::vector<Node> sizes;
  for (; take("["); expect("]")) sizes.push_back(starts_builtin_type() || at("const") ? type() : expression());
  for (; !sizes.empty(); sizes.pop_back()) base = node(Kind::array, token, std::move(base), std::move(sizes.back()));
  return node(kind, token, std::move(base));
}

/// `name : type`
Node Parser::bound_variable() {
  const std::size_t start = position();
  const Token token = name();
  expect(":");
  dialect_.seen_new = true;
  take("const");  // it is one anyway
  return as_written(node(Kind::variable, token, type(), Node()), start);
}

Node Parser::parameter(const Node& base) {
  const std::size_t start = position();
  const bool reference = take("&");
  dialect_.seen_new |= reference;
  Node result = declarator(Kind::variable, base);
  adopt(result, {});
  if (reference) result.marks.insert("&");
  return as_written(std::move(result), start, base);
}

Node Parser::parameter_list() {
  Node list = node(Kind::list, peek());
  for (expect("("); !take(")");) {
    if (!list.children.empty()) expect(",");
    adopt(list, parameter(type()));
  }
  return list;
}

/// UPPAAL 3 writes `const a, b; int c`.
std::vector<Node> Parser::template_parameters(std::string_view end) {
  std::vector<Node> nodes;
  Node base;
  for (bool same_type = false; !at(end);) {
    const std::size_t start = position();
    if (!same_type) base = as_written(type(), start);
    nodes.push_back(parameter(base));
    same_type = at(",") && at_name(1) && !at_name(2) && !at("&", 2);
    dialect_.seen_old |= same_type || at(";");
    if (!at(end) && !take(";")) expect(",");
  }
  return nodes;
}

Node Parser::initialiser() {
  if (!at("{")) return expression();
  const Level level(*this);
  Node list = node(Kind::list, next());
  do {
    if (at_name() && at(":", 1)) {
      const Token field = next();
      expect(":");
      adopt(list, node(Kind::labelled, field, initialiser()));
    } else {
      adopt(list, initialiser());
    }
  } while (take(","));
  expect("}");
  return list;
}

void Parser::variables(Kind kind, const Node& base, std::vector<Node>& nodes) {
  do {
    const std::size_t start = position();
    Node variable = declarator(kind, base);
    const bool needs_value = kind == Kind::variable && base.marks.contains("const");
    if (needs_value && (at(",") || at(";"))) throw Fault(variable.offset, "a constant needs a value");
    const bool initialised = kind == Kind::variable && (take("=") || base.marks.contains("old"));
    adopt(variable, initialised ? initialiser() : Node());
    nodes.push_back(as_written(std::move(variable), start, base));
  } while (take(","));
  expect(";");
}

Node Parser::instance() {
  const Token token = name();
  Node list = at("(") ? parameter_list() : Node{Kind::list};
  expect("=");
  Node call = node(Kind::call, name());
  expect("(");
  arguments(call, ")");
  expect(";");
  return node(Kind::instance, token, std::move(list), std::move(call));
}

/// `a, b < c;`
Node Parser::ranked(Node list, Node (Parser::*element)()) {
  adopt(list, (this->*element)());
  while (at(",") || at("<")) {
    const bool is_higher = next().text == "<";
    adopt(list, (this->*element)());
    if (is_higher) list.children.back().marks.insert("<");
  }
  expect(";");
  return list;
}

Node Parser::process_name() { return node(Kind::name, name()); }

Node Parser::system_line() {
  const std::size_t start = position();
  Node line = as_written(ranked(node(Kind::system, next()), &Parser::process_name), start);
  // These only guide UPPAAL's search and display, or ask something of the model.
  while (true) {
    if (at("IO") && at_name(1) && (at("{", 2) || at("(", 2))) {
      dialect_.remarks.push_back({peek().offset, io_remark, true});
      go_to(position() + (at("(", 2) ? after_brackets(2) : 2));
      if (!at("{")) unexpected("'{'");
      go_to(position() + after_brackets());
    } else if ((at("progress") || at("gantt") || at("query")) && at("{", 1)) {
      go_to(position() + after_brackets(1));
    } else if (!take(";")) {
      return line;
    }
  }
}

Node Parser::condition() {
  expect("(");
  return list_until(")");
}

Node Parser::block() {
  Node result = node(Kind::block, next());
  while (!take("}")) {
    const bool named_type = at_name() && at_name(1) && (!at("assert") || dialect_.declares_assert) && !at("spawn");
    if (named_type || starts_builtin_type() || at("const") || at("meta") || at("typedef")) {
      declaration(result.children);
    } else {
      adopt(result, statement());
    }
  }
  return result;
}

Node Parser::for_loop(const Token& token) {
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

Node Parser::statement() {
  const Level level(*this);
  if (at("{")) return block();
  const Token token = peek();
  if (at("switch") && at("(", 1) && at("{", after_brackets(1))) unsupported(token.offset, "switch");
  if (!dialect_.declares_assert && take("assert")) return node(Kind::assertion, token, list_until(";"));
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

}  // namespace tacert::uppaal
