#include "parsing/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "model/analysis.hpp"
#include "parsing/nesting.hpp"

namespace tacert {
namespace {

using namespace std::string_view_literals;

constexpr std::array statement_keywords{"if"sv, "then"sv, "else"sv, "end"sv, "while"sv, "do"sv, "local"sv, "nop"sv};
constexpr std::array declaration_keywords{"clock"sv,    "edge"sv,    "event"sv, "int"sv,
                                          "location"sv, "process"sv, "sync"sv,  "system"sv};
constexpr std::array relations{"<"sv, "<="sv, "=="sv, "!="sv, ">="sv, ">"sv};

class Parser {
 public:
  Parser(const Text& source, std::string_view part, const Variables& variables, Constants constants)
      : source_(source), rest_(part), variables_(variables), constants_(constants) {
    advance();
  }

  /// Runs one rule over the whole text.
  template <class Result>
  Result whole(Result (Parser::*rule)()) {
    try {
      const Result result = token_.empty() ? Result() : (this->*rule)();
      if (!token_.empty()) unexpected("the end of the attribute");
      return result;
    } catch (const ExprError& error) {
      source_.fail(operator_.empty() ? token_ : operator_, error.what());
    }
  }

  Expr formula() { return as_formula(conjunction_or_term()); }

  Update block() {
    const Nesting nesting(blocks_, limits::nesting);
    const std::size_t outer_locals = locals_.size();
    std::vector<Update> parts{statement()};
    while (take(";") && !token_.empty() && token_ != "end" && token_ != "else") parts.push_back(statement());
    locals_.erase(locals_.begin() + static_cast<std::ptrdiff_t>(outer_locals), locals_.end());
    return sequence(parts);
  }

 private:
  void advance() {
    rest_ = trimmed(rest_);
    std::size_t length = std::min<std::size_t>(1, rest_.size());
    const auto in_word = [](char c) { return is_letter(c) || is_digit(c) || c == '.'; };
    if (!rest_.empty() && (in_word(rest_[0]) || rest_[0] == '$')) {
      while (length < rest_.size() && in_word(rest_[length])) ++length;
    }
    for (const std::string_view pair : {"&&", "||", "==", "!=", "<=", ">="})
      length = rest_.starts_with(pair) ? 2 : length;
    token_ = rest_.substr(0, length);
    rest_.remove_prefix(length);
  }

  bool take(std::string_view wanted) {
    if (token_ != wanted) return false;
    advance();
    return true;
  }

  void expect(std::string_view wanted) {
    if (!take(wanted)) unexpected(fmt::format("'{}'", wanted));
  }

  [[noreturn]] void unexpected(std::string_view wanted) const {
    if (token_ == "||") source_.fail(token_, "TChecker has no disjunction '||': write one edge for each case");
    const std::string found =
        token_.size() > 1 ? fmt::format("'{}'", token_) : source_.quote({token_.data(), token_.size() + rest_.size()});
    source_.fail(token_,
                 fmt::format("expected {}, found {}{}", wanted, found, token_ == "=" ? "; equality is '=='" : ""));
  }

  Expr conjunction_or_term() {
    std::vector<Expr> parts{atom()};
    while (take("&&")) parts.push_back(atom());
    return parts.size() == 1 ? parts[0] : conjunction(parts);
  }

  Expr atom() {
    if (take("!")) {
      const Nesting nesting(brackets_, limits::expression_depth);
      return negation(atom());
    }
    const Expr left = sum();
    const std::string_view at = token_;
    const auto relation = take_relation();
    if (!relation) return left;
    const Expr middle = sum();
    operator_ = at;
    const Expr first = comparison(left, *relation, middle);
    operator_ = {};
    if (*relation > Relation::less_equal || (token_ != "<" && token_ != "<=")) return first;
    const Relation second = take_relation().value_or(Relation::less);
    return conjunction({first, comparison(middle, second, sum())});
  }

  std::optional<Relation> take_relation() {
    const auto* const found = std::ranges::find(relations, token_);
    if (found == relations.end()) return std::nullopt;
    advance();
    return static_cast<Relation>(found - relations.begin());
  }

  Expr sum() {
    Expr left = product();
    while (token_ == "+" || token_ == "-") left = apply(token_ == "+" ? Op::add : Op::subtract, left, &Parser::product);
    return left;
  }

  Expr product() {
    Expr left = factor();
    while (token_ == "*" || token_ == "/" || token_ == "%") {
      const Op division = token_ == "/" ? Op::divide : Op::remainder;
      left = apply(token_ == "*" ? Op::multiply : division, left, &Parser::factor);
    }
    return left;
  }

  Expr apply(Op op, Expr left, Expr (Parser::*operand)()) {
    const std::string_view at = token_;
    advance();
    const Expr right = (this->*operand)();
    operator_ = at;
    const Expr result = arithmetic(op, left, right);
    if (constants_ == Constants::narrow && left.as_number() && right.as_number() && has_overflowing_constant(result)) {
      source_.fail(at, "the constant overflows: its value must fit in 32 bits");
    }
    operator_ = {};
    return result;
  }

  Expr factor() {
    const Nesting nesting(brackets_, limits::expression_depth);
    if (token_ == "-") {
      const std::string_view next = trimmed(rest_);
      if (next.empty() || !is_digit(next[0])) return apply(Op::subtract, number(0), &Parser::factor);
      advance();
      return literal(-1);
    }
    if (!token_.empty() && is_digit(token_[0])) return literal(1);
    if (token_.starts_with('$')) return subterm();
    if (!take("(")) return variable();
    const Expr inner = take("if") ? conditional() : with_subterms();
    expect(")");
    return inner;
  }

  /// `$1=TERM,$2=TERM,TERM`, where a name stands for its text from there to the closing bracket.
  Expr with_subterms() {
    std::vector<std::string_view> own;
    while (token_.starts_with('$') && trimmed(rest_).starts_with('=') && !trimmed(rest_).starts_with("==")) {
      own.push_back(token_);
      advance();
      expect("=");
      if (!subterms_.emplace(own.back(), conjunction_or_term()).second) {
        source_.fail(own.back(), fmt::format("duplicate subterm '{}'", own.back()));
      }
      expect(",");
    }
    const Expr result = conjunction_or_term();
    for (const std::string_view each : own) subterms_.erase(each);
    return result;
  }

  Expr subterm() {
    const auto found = subterms_.find(token_);
    if (found == subterms_.end()) unexpected("a variable or a number");
    advance();
    return found->second;
  }

  Expr conditional() {
    const Expr condition = formula();
    expect("then");
    const Expr then = sum();
    expect("else");
    return choice(condition, then, sum());
  }

  Expr literal(Integer sign) {
    Integer value = 0;
    const auto [end, error] = std::from_chars(token_.begin(), token_.end(), value);
    if (end != token_.end()) source_.fail(token_, fmt::format("'{}' is not a whole number", token_));
    value *= sign;
    const Integer scale = constants_ == Constants::wide ? Integer{1} << 24U : 1;
    if (error != std::errc() || value < smallest_integer * scale || value > largest_integer * scale) {
      source_.fail(token_, fmt::format("the constant {} overflows: it must fit in 32 bits", token_));
    }
    advance();
    return number(value);
  }

  std::string_view name() {
    const std::string_view word = token_;
    if (word.empty() || !is_letter(word[0]) || std::ranges::count(statement_keywords, word) > 0) {
      unexpected("a variable or a number");
    }
    advance();
    return word;
  }

  std::optional<Variable> lookup(std::string_view word) const {
    for (const Variable local : locals_) {
      if (local->name == word) return local;
    }
    const Declaration* declaration = variables_.find(std::string(word));
    return declaration == nullptr ? std::nullopt : std::optional(declaration->variable);
  }

  Expr variable() {
    const std::string_view word = name();
    const auto found = lookup(word);
    if (!found) {
      if (word == "true" || word == "false") source_.fail(word, "TChecker writes true as 1 and false as 0");
      std::vector<std::string_view> known;
      for (const Declaration& each : variables_.declarations()) known.push_back(each.variable->name);
      source_.fail(word, fmt::format("undeclared clock or integer '{}'{}", word, source_.suggest(word, known)));
    }
    if (!take("[")) {
      if ((*found)->size > 1) source_.fail(word, fmt::format("the array '{}' needs an index", word));
      return cell(*found);
    }
    const Expr index = sum();
    expect("]");
    return cell(*found, index);
  }

  Update statement() {
    if (take("nop")) return {};
    if (take("local")) return local();
    const bool repeats = token_ == "while";
    if (take("if") || take("while")) {
      const std::string_view at = token_;
      const Expr condition = formula();
      expect(repeats ? "do" : "then");
      const Update body = block();
      const Update otherwise = !repeats && take("else") ? block() : Update();
      expect("end");
      return blaming(at, [&] { return repeats ? loop(condition, body) : branch(condition, body, otherwise); });
    }
    const std::string_view at = token_;
    const Expr target = variable();
    expect("=");
    const Expr value = sum();
    return blaming(at, [&] { return assign(target, value); });
  }

  template <class Build>
  Update blaming(std::string_view at, const Build& build) {
    operator_ = at;
    const Update result = build();
    operator_ = {};
    return result;
  }

  Update local() {
    const std::string_view word = name();
    if (lookup(word)) source_.fail(word, fmt::format("duplicate name: '{}' is already a variable", word));
    Integer size = 1;
    if (take("[")) {
      const auto fixed = sum().as_number();
      if (!fixed) source_.fail(word, "the size of a local array must be a constant");
      size = *fixed;
      expect("]");
    }
    const Variable variable = Variable::local(std::string(word), size);
    const Update start = size == 1 && take("=") ? assign(cell(variable), sum()) : Update();
    locals_.push_back(variable);
    return sequence({declare(variable), start});
  }

  const Text& source_;
  std::string_view rest_;
  std::string_view token_;
  /// What to blame if the builder now running refuses its operands.
  std::string_view operator_;
  const Variables& variables_;
  Constants constants_;
  std::vector<Variable> locals_;
  std::unordered_map<std::string_view, Expr> subterms_;
  std::size_t blocks_ = 0;
  /// These may go as deep as any expression, since we write them so.
  std::size_t brackets_ = 0;
};

}  // namespace

Expr parse_formula(const Text& source, std::string_view part, const Variables& variables, Constants constants) {
  return Parser(source, part, variables, constants).whole(&Parser::formula);
}

Update parse_update(const Text& source, std::string_view part, const Variables& variables) {
  return Parser(source, part, variables, Constants::narrow).whole(&Parser::block);
}

bool is_declaration_keyword(std::string_view name) { return std::ranges::count(declaration_keywords, name) > 0; }

bool is_tchecker_keyword(std::string_view name) {
  return is_declaration_keyword(name) || std::ranges::count(statement_keywords, name) > 0;
}

}  // namespace tacert
