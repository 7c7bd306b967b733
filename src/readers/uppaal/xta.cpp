// UPPAAL's text format, and the older TA, which is the same without templates. Only processes are new here: the
// rest is the language of XML's labels.

#include <fmt/core.h>

#include <map>

#include "uppaal/parser.hpp"

namespace tacert::uppaal {
namespace {

class ProcessParser {
 public:
  ProcessParser(Parser& parser, Template& result) : parser_(parser), result_(result) {}

  /// From the parameters to the closing brace.
  void parse() {
    if (parser_.take("(")) {
      result_.parameters = parser_.template_parameters(")");
      parser_.expect(")");
    }
    parser_.expect("{");
    if (parser_.at("}")) unsupported(result_.offset, "a process without locations");
    while (!parser_.take("state")) {
      if (parser_.at("}") || parser_.at("init") || parser_.at("trans") || parser_.at("")) parser_.unexpected("'state'");
      parser_.declaration(result_.declarations);
    }
    each([&] { location(); });
    if (parser_.take("branchpoint")) each([&] { branch_point(); });
    while (parser_.at("commit") || parser_.at("urgent")) {
      const auto mark = parser_.next().text == "commit" ? &LocationSyntax::committed : &LocationSyntax::urgent;
      each([&] { known_location().*mark = true; });
    }
    parser_.expect("init");
    result_.initial = known_location().id;
    parser_.expect(";");
    if (parser_.take("trans")) each([&] { transition(); });
    parser_.expect("}");
  }

 private:
  template <class Rule>
  void each(const Rule& rule) {
    do rule();
    while (parser_.take(","));
    if (!parser_.take(";")) parser_.unexpected("',' or ';'");
  }

  LocationSyntax& known_location() {
    const Token name = parser_.name();
    if (const auto found = indices_.find(name.text); found != indices_.end()) return result_.locations[found->second];
    std::vector<std::string_view> known;
    for (const auto& entry : indices_) known.push_back(entry.first);
    throw Fault(name.offset, fmt::format("undeclared location '{}'{}", name.text, suggestion(name.text, known)));
  }

  std::string known_end() {
    return result_.branch_points.contains(parser_.peek().text) ? parser_.next().text : known_location().id;
  }

  void branch_point() {
    const Token name = parser_.name();
    if (!result_.branch_points.emplace(name.text, name.offset).second)
      throw Fault(name.offset, fmt::format("duplicate branch point '{}'", name.text));
  }

  /// `name { invariant ; rate : rate }`
  void location() {
    const Token name = parser_.name();
    indices_.emplace(name.text, result_.locations.size());
    LocationSyntax& location = result_.locations.emplace_back(LocationSyntax{name.offset, name.text, name.text, {}});
    if (!parser_.at("{")) return;
    parser_.after_brackets();  // it must be closed
    parser_.next();
    if (!parser_.at(";")) location.invariant = parser_.conjuncts("}");
    if (parser_.take(";")) location.exponential_rate = parser_.unparsed("}");
    parser_.expect("}");
  }

  /// Without a source, it has that of the transition before.
  void transition() {
    TransitionSyntax edge;
    edge.offset = parser_.peek().offset;
    const bool continues = !result_.transitions.empty() && (parser_.at("->") || parser_.at("-u->"));
    edge.source = continues ? result_.transitions.back().source : known_end();
    if (parser_.take("-u->")) {
      result_.remarks.push_back({edge.offset, control_remark});
    } else {
      parser_.expect("->");
    }
    edge.target = known_end();
    parser_.expect("{");
    label("select", [&] { edge.select = parser_.selections(";"); });
    label("guard", [&] { edge.guard = parser_.conjuncts(";"); });
    label("sync", [&] { edge.synchronisation = parser_.synchronisation(); });
    label("assign", [&] { edge.assignment = parser_.updates(";"); });
    label("probability", [&] { edge.weight = parser_.unparsed(";"); });
    if (!parser_.take("}"))
      parser_.unexpected("'select', 'guard', 'sync', 'assign', 'probability' and '}', in this order");
    result_.transitions.push_back(std::move(edge));
  }

  template <class Rule>
  void label(std::string_view keyword, const Rule& rule) {
    if (!parser_.take(keyword)) return;
    rule();
    parser_.expect(";");
  }

  Parser& parser_;
  Template& result_;
  std::map<std::string, std::size_t> indices_;
};

Template process(Parser& parser, Dialect& dialect) {
  Template result;
  result.offset = parser.next().offset;
  result.name = parser.name().text;
  dialect.seen_old |= parser.at("{");
  const std::size_t start = parser.position();
  try {
    ProcessParser(parser, result).parse();
  } catch (const Fault& fault) {
    if (fault.blame == Fault::Blame::model) throw;
    result.fault = fault;
    parser.go_to(start);
    parser.go_to(start + parser.after_brackets(parser.at("(") ? parser.after_brackets() : 0));
  }
  return result;
}

}  // namespace

void parse_definitions(const Text& text, Document& document) {
  Parser parser(text, document.dialect);
  while (!parser.at("")) {
    if (parser.at("process") && parser.at_name(1) && (parser.at("(", 2) || parser.at("{", 2))) {
      document.definitions.emplace_back(process(parser, document.dialect));
      continue;
    }
    std::vector<Node> nodes;
    parser.declaration(nodes);
    for (Node& each : nodes) document.definitions.emplace_back(std::move(each));
  }
  document.end = parser.peek().offset;
}

Document parse_xta(const SourceText& source, Dialect dialect) {
  source.refuse_stray_return_after("//");
  Document document{.dialect = std::move(dialect), .global_text = std::string(source.text())};
  parse_definitions({document.global_text}, document);
  return document;
}

}  // namespace tacert::uppaal
