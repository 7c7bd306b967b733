#include "matching/hints.hpp"

#include <fmt/format.h>

#include <charconv>

#include "model/budget.hpp"
#include "model/limits.hpp"
#include "parsing/nesting.hpp"
#include "terms/printer.hpp"

namespace tacert {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t most_tokens_read = 2'000'000;

class HintParser {
 public:
  HintParser(const SourceText& text, std::string_view part, const Question& question)
      : text_(text), rest_(part), question_(question) {
    advance();
  }

  Hint whole() && {
    const std::string_view start = token_;
    try {
      hint_.formula = as_formula(expression());
    } catch (const ExprError& error) {
      text_.fail(start, error.what());
    }
    if (!token_.empty()) unexpected("an operator or the end of the line");
    hint_.processes.assign(processes_.begin(), processes_.end());
    return std::move(hint_);
  }

 private:
  void advance() {
    if (++tokens_read_ > most_tokens_read)
      text_.fail(token_, "this lemma is too large once its quantifiers are spelled out");
    rest_ = trimmed(rest_);
    const auto in_word = [](char c) { return is_letter(c) || is_digit(c) || c == '.'; };
    auto length = static_cast<std::size_t>(std::ranges::find_if_not(rest_, in_word) - rest_.begin());
    if (length == 0) length = std::min<std::size_t>(1, rest_.size());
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
    text_.fail(token_, fmt::format("expected {}, found {}", wanted,
                                   token_.size() > 1 ? fmt::format("'{}'", token_)
                                   : token_.empty()  ? "the end of the line"
                                                     : text_.quote({token_.data(), token_.size() + rest_.size()})));
  }

  Expr expression() {
    const Nesting nesting(depth_, limits::nesting);
    const Expr left = joined("||", "or");
    if (take("imply")) return disjunction({negation(left), expression()});
    if (!take("?")) return left;
    const Expr then = expression();
    expect(":");
    return choice(as_formula(left), then, expression());
  }

  Expr joined(std::string_view symbol, std::string_view word) {
    const bool is_disjunction = symbol == "||";
    std::vector<Expr> parts;
    while (parts.empty() || take(symbol) || take(word))
      parts.push_back(is_disjunction ? joined("&&", "and") : compared());
    if (parts.size() == 1) return parts[0];
    return is_disjunction ? disjunction(parts) : conjunction(parts);
  }

  Expr compared() {
    constexpr std::array relations{"<"sv, "<="sv, "=="sv, "!="sv, ">="sv, ">"sv};
    const Expr left = sum();
    const auto* const found = std::ranges::find(relations, token_);
    if (found == relations.end()) return left;
    advance();
    return comparison(left, static_cast<Relation>(found - relations.begin()), sum());
  }

  Expr sum() {
    Expr left = product();
    while (token_ == "+" || token_ == "-") {
      const Op op = token_ == "+" ? Op::add : Op::subtract;
      advance();
      left = arithmetic(op, left, product());
    }
    return left;
  }

  Expr product() {
    Expr left = factor();
    while (token_ == "*" || token_ == "/" || token_ == "%") {
      const Op division = token_ == "/" ? Op::divide : Op::remainder;
      const Op op = token_ == "*" ? Op::multiply : division;
      advance();
      left = arithmetic(op, left, factor());
    }
    return left;
  }

  Expr factor() {
    const Nesting nesting(depth_, limits::nesting);
    if (take("-")) return arithmetic(Op::subtract, number(0), factor());
    if (take("!")) return negation(factor());
    if (take("not")) return negation(compared());
    if (take("forall")) return conjunction(instances());
    if (take("exists")) return disjunction(instances());
    if (take("holds")) return holds(as_formula(factor()));
    if (take("(")) {
      const Expr inner = expression();
      expect(")");
      return inner;
    }
    const std::string_view word = token_;
    if (word.empty() || (!is_letter(word[0]) && !is_digit(word[0]))) unexpected("a name or a number");
    advance();
    if (word == "true" || word == "false") return truth(word == "true");
    if (const auto bound = bound_.find(word); bound != bound_.end()) return number(bound->second);
    if (!is_digit(word[0])) return named(word);
    std::int32_t value = 0;
    if (const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
        error != std::errc() || end != word.end())
      text_.fail(word, fmt::format("'{}' is no whole number of 32 bits", word));
    return number(value);
  }

  Integer constant() {
    const std::string_view start = token_;
    const auto value = sum().as_number();
    if (!value) text_.fail(start, "a bound of a quantifier must be a number");
    return *value;
  }

  /// `(i : int[0,9]) BODY`. The body is read once for each value.
  std::vector<Expr> instances() {
    expect("(");
    const std::string_view name = token_;
    if (name.empty() || !is_letter(name[0]) || name.find('.') != std::string_view::npos || bound_.contains(name))
      unexpected("a new name");
    advance();
    for (const char* each : {":", "int", "["}) expect(each);
    const Integer first = constant();
    expect(",");
    const Integer last = constant();
    if (last < first) text_.fail(name, "its range is empty");
    for (const char* each : {"]", ")"}) expect(each);
    const std::pair body(token_, rest_);
    std::vector<Expr> parts;
    for (Integer value = first; value <= last; ++value) {
      std::tie(token_, rest_) = body;
      bound_[name] = value;
      parts.push_back(expression());
    }
    bound_.erase(name);
    return parts;
  }

  Expr named(std::string_view word) {
    const bool is_index = word.starts_with("at.");
    const std::string_view sided = word.substr(is_index ? 3 : 0);
    const auto side = word_named<Side>(sided.substr(0, sided.find('.')));
    if (!side || sided.find('.') == std::string_view::npos)
      text_.fail(word,
                 fmt::format("write source.{0} or target.{0}; the constants of the model are not known here", word));
    std::string name(sided.substr(sided.find('.') + 1));
    const Network& network = question_.network(*side);
    const Declaration* declared = is_index ? nullptr : network.variables.find(name);
    if (const auto location = declared == nullptr ? location_named(*side, name, is_index) : std::nullopt)
      return *location;
    std::ranges::replace(name, '.', '_');
    if (declared == nullptr && !is_index) declared = network.variables.find(name);
    if (declared == nullptr) {
      std::vector<std::string_view> known;
      for (const Declaration& each : network.variables.declarations()) known.push_back(each.variable->name);
      text_.fail(word, fmt::format("the {} ({}) has no variable or location '{}'{}", name_of(*side), network.file,
                                   sided.substr(sided.find('.') + 1),
                                   token_ == "(" ? "; P(1) is written P_1" : suggestion(name, known)));
    }
    if (std::ranges::count(hint_.variables, std::pair(*side, declared->variable)) == 0)
      hint_.variables.emplace_back(*side, declared->variable);
    const Variable variable = joint_variable(*side, declared->variable);
    if (!take("[")) {
      if (variable->size > 1) text_.fail(word, fmt::format("the array '{}' needs an index", word));
      return cell(variable);
    }
    const Expr index = expression();
    expect("]");
    return cell(variable, index);
  }

  /// `P.idle`, or for a lone process also `idle`. With `is_index`, `P` is the index of its location.
  std::optional<Expr> location_named(Side side, const std::string& name, bool is_index) {
    for (const ProcessId id : question_.processes()) {
      for (const Side named_by : {side, other(side)}) {
        const std::string& process = question_.network(named_by).process_names[id];
        const bool has_prefix = name.starts_with(process) && (is_index ? name == process : name[process.size()] == '.');
        if (!has_prefix && (is_index || !question_.is_flat())) continue;
        const Expr at = cell(location_variable(question_, side, id));
        const auto locations = locations_by_name(question_.process(side, id));
        const auto found =
            is_index ? locations.end() : locations.find(name.substr(has_prefix ? process.size() + 1 : 0));
        if (!is_index && found == locations.end()) continue;
        processes_.insert(id);
        return is_index ? at : comparison(at, Relation::equal, number(found->second.index));
      }
    }
    return std::nullopt;
  }

  const SourceText& text_;
  std::string_view rest_;
  std::string_view token_;
  const Question& question_;
  Hint hint_;
  std::set<ProcessId> processes_;
  std::map<std::string_view, Integer> bound_;
  std::size_t depth_ = 0;
  std::size_t tokens_read_ = 0;
};

}  // namespace

Hint read_hint(const SourceText& text, std::string_view part, const Question& question) {
  Hint hint = HintParser(text, part, question).whole();
  hint.file = text.name();
  hint.position = text.position(text.offset_of(part));
  return hint;
}

std::string hint_lines(const RelationLemmas& lemmas, const Question& question) {
  std::string text;
  const auto add = [&](const std::string& premise, Expr lemma) {
    const std::string own = to_text(lemma, Syntax::c, Large::spelled_out);
    text += fmt::format("lemma {}{}\n", premise.empty() ? "" : premise + " imply ", own);
  };
  for (const Expr each : conjuncts(lemmas.global)) add("", each);
  for (const ProcessId id : lemmas.pairs.ids()) {
    std::vector<Expr> in_order;
    std::unordered_map<Expr, std::vector<std::string>, Hash> places;
    const std::string prefix = question.is_flat() ? "" : question.source->process_names[id] + ".";
    for (const auto& [locations, lemma] : lemmas.pairs[id]) {
      for (const Expr each : conjuncts(lemma)) {
        if (each->op == Op::comparison && each[0] == cell(location_variable(question, Side::source, id))) continue;
        if (each->op == Op::comparison && each[0] == cell(location_variable(question, Side::target, id))) continue;
        if (!places.contains(each)) in_order.push_back(each);
        places[each].push_back(fmt::format("source.{0}{1} && target.{0}{2}", prefix,
                                           question.source->location(id, locations.first).name,
                                           question.target->location(id, locations.second).name));
      }
    }
    for (const Expr each : in_order)
      add(places[each].size() == lemmas.pairs[id].size() ? "" : fmt::to_string(fmt::join(places[each], " || ")), each);
  }
  return text;
}

}  // namespace tacert
