// The names in the queries of a file.

#include <fmt/core.h>

#include <algorithm>

#include "uppaal/network_builder.hpp"
#include "uppaal/tokens.hpp"

namespace tacert::uppaal {
namespace {

/// Only the words of symbolic queries. The others ask about rates and controllability, which are not kept.
bool is_keyword(const std::string& word) {
  static const std::set<std::string> words{"deadlock", "sum", "sup", "inf", "bounds", "abs"};
  return words.contains(word);
}

std::optional<Mention> meaning_of(const Object& object) {
  const Type& type = *object.type;
  if (object.fork || object.leaves.size() != 1 || type.meta || type.element().meta) return std::nullopt;
  if (const std::optional<Variable> variable = object.leaves[0]->array) {
    const bool is_row =
        type.is(Type::Kind::array) && type.range.min == 0 && type.count() > 1 && !type.parts[0].second->is_compound();
    // A reference parameter may stand for a part of a variable.
    if ((type.is_compound() && !is_row) || (*variable)->size != type.cells) return std::nullopt;
    return Mention{.kind = Mention::Kind::variable, .name = (*variable)->name};
  }
  if (!type.is_number()) return std::nullopt;
  const std::optional<Integer> value = read(object).as_number();
  if (!value || *value == smallest_integer) return std::nullopt;
  return Mention{.name = *value < 0 ? fmt::format("({})", *value) : std::to_string(*value)};
}

std::optional<Mention> meaning_of(const std::optional<Symbol>& symbol) {
  if (!symbol) return std::nullopt;
  if (const auto* object = std::get_if<Object>(&*symbol)) return meaning_of(*object);
  const auto* type = std::get_if<TypePtr>(&*symbol);
  if (type == nullptr || !(*type)->is(Type::Kind::integer) || (*type)->range.min == smallest_integer)
    return std::nullopt;
  return Mention{.name = fmt::format("int[{},{}]", (*type)->range.min, (*type)->range.max)};
}

class Resolver {
 public:
  Resolver(Query& query, const Network& network, const Scope& global, const Instances& instances)
      : query_(query), network_(network), global_(global), instances_(instances), text_{query.formula} {}

  void run() {
    while (!tokens_.at("") && query_.lost.empty()) {
      if (at_binding()) {
        bind();
      } else if (tokens_.at_name() && !at_path_quantifier()) {
        name();
      } else {
        tokens_.next();
      }
    }
  }

 private:
  bool at_binding() const {
    return (tokens_.at("forall") || tokens_.at("exists") || tokens_.at("sum")) && tokens_.at("(", 1) &&
           tokens_.at_name(2) && tokens_.at(":", 3);
  }

  bool at_path_quantifier() const {
    return (tokens_.at("A") || tokens_.at("E")) &&
           ((tokens_.at("[", 1) && tokens_.at("]", 2)) || (tokens_.at("<", 1) && tokens_.at(">", 2)));
  }

  /// Without a parse the end of its scope is unknown, so the variable must hide nothing.
  void bind() {
    const std::string variable = tokens_.peek(2).text;
    if (global_.find(variable) || instances_.contains(variable)) query_.lost = variable;
    query_.bound.push_back(variable);
    tokens_.go_to(tokens_.position() + 4);
  }

  void name() {
    const std::size_t first = tokens_.position();
    const Token token = tokens_.next();
    const std::optional<Symbol> symbol = global_.find(token.text);
    const bool is_bound = std::ranges::count(query_.bound, token.text) > 0;
    if (!symbol && (is_bound || is_keyword(token.text)) && !tokens_.at(".")) return;
    std::optional<Mention> mention = symbol ? meaning_of(symbol) : member_of(token.text);
    if (!mention || is_keyword(token.text)) {
      query_.lost = tokens_.text_since(first);
      return;
    }
    tokens_.go_to(tokens_.position() - 1);
    mention->start = token.offset;
    mention->length = tokens_.peek().offset + tokens_.spelling().size() - token.offset;
    tokens_.next();
    query_.mentions.push_back(std::move(*mention));
  }

  /// Takes the rest of `P.x` or `P(1).x`.
  std::optional<Mention> member_of(std::string process) {
    if (tokens_.at("(")) {
      for (std::size_t left = tokens_.after_brackets(); left > 0; --left) process += tokens_.next().text;
    }
    const auto found = instances_.find(process);
    if (found == instances_.end() || !tokens_.take(".") || !tokens_.at_name()) return std::nullopt;
    const Instance& instance = found->second;
    const std::string member = tokens_.next().text;
    const std::vector<LocationSyntax>& locations = instance.written->locations;
    for (std::size_t index = 0; index < locations.size(); ++index) {
      if (locations[index].name != member) continue;
      return Mention{.kind = Mention::Kind::location,
                     .name = network_.location(instance.id, LocationId(index)).name,
                     .process = network_.process_names[instance.id]};
    }
    return instance.scope->is_local(member) ? meaning_of(instance.scope->find(member)) : std::nullopt;
  }

  Query& query_;
  const Network& network_;
  const Scope& global_;
  const Instances& instances_;
  Text text_;
  Dialect dialect_;
  Tokens tokens_{text_, dialect_};
};

}  // namespace

Query resolved(Query query, const Network& network, const Scope& global, const Instances& instances) {
  try {
    Resolver(query, network, global, instances).run();
  } catch (const Fault& fault) {
    // A bracket or a comment is left open. That must not keep the model from being read.
    query.lost = query.formula.substr(fault.offset, 2);
  }
  return query;
}

}  // namespace tacert::uppaal
