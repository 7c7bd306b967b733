// What a query may read. Too much does no harm, so scopes within the query or a function are not told apart.

#include "uppaal/network_builder.hpp"
#include "uppaal/tokens.hpp"

namespace tacert::uppaal {
namespace {

class QueryReads {
 public:
  QueryReads(Query& query, const Network& network, const Scope& global, const Instances& instances)
      : query_(query), network_(network), global_(global), instances_(instances), text_{query.formula} {}

  void run() {
    while (!tokens_.at("")) {
      const bool is_name = tokens_.at_name();
      const std::string word = tokens_.next().text;
      if (word == "." && tokens_.at_name()) tokens_.next();
      if (is_name && !add_members(word)) add(global_.find(word));
    }
  }

 private:
  /// For `P.x`, `P(1).x` and `P(i).x`; the last may be about any instance. False if the name is no process.
  bool add_members(const std::string& name) {
    const std::size_t dot = tokens_.at("(") ? tokens_.after_brackets() : 0;
    if (!tokens_.at(".", dot) || !tokens_.at_name(dot + 1)) return false;
    std::string process = name;
    for (std::size_t ahead = 0; ahead < dot; ++ahead) process += tokens_.peek(ahead).text;
    const bool is_exact = instances_.contains(process);
    bool is_any = false;
    for (const auto& [own, instance] : instances_) {
      if (is_exact ? own != process : !own.starts_with(name + "(")) continue;
      is_any = true;
      add_member(instance, tokens_.peek(dot + 1).text);
    }
    return is_any;
  }

  void add_member(const Instance& instance, const std::string& member) {
    const std::vector<LocationSyntax>& locations = instance.written->locations;
    for (std::size_t index = 0; index < locations.size(); ++index) {
      if (locations[index].name == member)
        query_.locations.emplace(network_.process_names[instance.id],
                                 network_.location(instance.id, LocationId(index)).name);
    }
    add(instance.scope->find(member));
  }

  void add(const std::optional<Symbol>& symbol) {
    if (!symbol) return;
    if (const auto* object = std::get_if<Object>(&*symbol)) {
      for (const auto& leaf : object->leaves) {
        if (leaf->array) query_.variables.insert((*leaf->array)->name);
        for (const Expr each : leaf->table) {
          for (const Variable read : variables_read(each)) query_.variables.insert(read->name);
        }
      }
    }
    const auto* function = std::get_if<Function>(&*symbol);
    if (function == nullptr || !seen_.emplace(function->definition, function->view.scope.get()).second) return;
    const auto scope = std::make_shared<const Scope>(function->view);
    function->definition->has([&](const Node& each) {
      if (each.is(Node::Kind::name) || each.is(Node::Kind::call)) add(scope->find(each.text));
      return false;
    });
  }

  Query& query_;
  const Network& network_;
  const Scope& global_;
  const Instances& instances_;
  Text text_;
  Dialect dialect_;
  Tokens tokens_{text_, dialect_};
  std::set<std::pair<const Node*, const Scope*>> seen_;
};

}  // namespace

Query with_reads(Query query, const Network& network, const Scope& global, const Instances& instances) {
  try {
    QueryReads(query, network, global, instances).run();
  } catch (const Fault&) {
    return query;  // no verifier reads a query with an open bracket either
  }
  return query;
}

}  // namespace tacert::uppaal
