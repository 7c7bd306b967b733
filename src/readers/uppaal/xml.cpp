// The elements of UPPAAL's XML, and the text in them with the place of each character.

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <pugixml.hpp>

#include "uppaal/parser.hpp"

namespace tacert::uppaal {
namespace {

using Name = std::string_view;

Offset offset_of(pugi::xml_node node) {
  const auto offset = static_cast<Offset>(std::max<std::ptrdiff_t>(node.offset_debug(), 0));
  return node.type() == pugi::node_element && offset > 0 ? offset - 1 : offset;
}

bool is_one_of(Name name, std::initializer_list<Name> names) { return std::ranges::find(names, name) != names.end(); }

bool is_aside(pugi::xml_node node) { return node.type() == pugi::node_comment || node.type() == pugi::node_pi; }

/// Without comments and the white space between elements.
std::vector<pugi::xml_node> children_of(pugi::xml_node parent) {
  std::vector<pugi::xml_node> nodes;
  for (const pugi::xml_node node : parent.children()) {
    const bool blank =
        node.type() == pugi::node_pcdata && Name(node.value()).find_first_not_of(" \t\n\r") == Name::npos;
    if (!blank && !is_aside(node)) nodes.push_back(node);
  }
  return nodes;
}

void add_spot(pugi::xml_node element, std::vector<Spot>& spots) {
  const pugi::xml_attribute x = element.attribute("x");
  const pugi::xml_attribute y = element.attribute("y");
  if (!x.empty() && !y.empty()) spots.push_back({x.as_int(), y.as_int()});
}

/// For what has no bearing on the model, so that nothing in it is refused.
std::string plain_text(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node node : element.children()) text += is_aside(node) ? "" : node.value();
  return text;
}

DrawnLabels drawn_labels_of(pugi::xml_node owner) {
  DrawnLabels found;
  for (const pugi::xml_node node : owner.children()) {
    std::vector<Spot> spots;
    add_spot(node, spots);
    if (!spots.empty() && is_one_of(node.name(), {"label", "name"}))
      found.emplace(node.attribute("kind").as_string("name"), DrawnLabel{spots[0], plain_text(node)});
  }
  return found;
}

std::vector<Query> queries_in(pugi::xml_node root, const SourceText& source) {
  std::vector<Query> queries;
  for (const pugi::xml_node node : root.child("queries").children("query")) {
    Query query{source.position(offset_of(node)), plain_text(node.child("formula")), plain_text(node.child("comment"))};
    if (!trimmed(query.formula).empty() || !trimmed(query.comment).empty()) queries.push_back(std::move(query));
  }
  return queries;
}

class XmlReader {
 public:
  XmlReader(std::string_view file, Dialect dialect) : file_(file), document_{std::move(dialect)} {}

  Document read(const pugi::xml_document& xml) && {
    const std::vector<pugi::xml_node> top = children_of(xml);
    for (const pugi::xml_node node : top) {
      const Name value = node.type() == pugi::node_doctype ? node.value() : "";
      if (value.find("<!") != Name::npos)
        unsupported(offset_of(node), "declarations of entities or attributes in the DOCTYPE");
      document_.dialect.seen_old |= value.find("Flat System 1.0") != Name::npos;
      const std::size_t dtd = value.find("flat-1_");
      document_.dialect.is_recent |= dtd != Name::npos && value.substr(dtd) >= "flat-1_2";
    }
    document_.dialect.seen_new = true;
    const pugi::xml_node root = xml.document_element();
    if (!is_one_of(root.name(), {"nta", "project"}))
      throw Fault(offset_of(root), "not an UPPAAL model: the root element is not <nta>");
    if (top.back() != root) throw Fault(offset_of(top.back()), fmt::format("there is more after </{}>", root.name()));
    Text declarations;
    Text system;
    std::vector<pugi::xml_node> templates;
    for (const pugi::xml_node node : children_of(root)) {
      const Name name = node.name();
      if (is_one_of(name, {"declaration", "instantiation", "system"})) {
        append(name == "declaration" ? declarations : system, node);
      } else if (name == "template") {
        templates.push_back(node);
      } else if (name == "lsc") {
        unsupported(offset_of(node), "live sequence charts");
      } else if (name != "queries" && (name != "imports" || !children_of(node).empty())) {
        unknown(node);
      }
    }
    if (trimmed(system.content).empty()) throw Fault(offset_of(root), "the model has no <system>");
    parse_definitions(declarations, document_);
    for (const pugi::xml_node node : templates) document_.definitions.emplace_back(template_of(node));
    parse_definitions(system, document_);
    document_.global_text = std::move(declarations.content);
    return std::move(document_);
  }

 private:
  [[noreturn]] static void unknown(pugi::xml_node node) {
    if (node.type() != pugi::node_element) throw Fault(offset_of(node), "text outside any label");
    unsupported(offset_of(node), fmt::format("the element <{}> here", node.name()));
  }

  /// Walks the file beside the decoded text, since an entity is longer there.
  void append(Text& text, pugi::xml_node element) {
    const auto add = [&](char c, Offset offset) {
      text.content += c;
      text.offsets.back() = offset;
      text.offsets.push_back(std::min(offset + 1, file_.size()));
    };
    if (text.content.empty()) text.offsets = {offset_of(element)};
    if (!text.content.empty()) add('\n', offset_of(element));
    bool interrupted = false;
    for (const pugi::xml_node node : element.children()) {
      interrupted |= is_aside(node);
      if (is_aside(node)) continue;
      if (node.type() != pugi::node_pcdata && node.type() != pugi::node_cdata) unknown(node);
      if (interrupted && !trimmed(node.value()).empty()) {
        document_.dialect.remarks.push_back(
            {offset_of(node),
             "the text after an XML comment is read, but UPPAAL's parser library stops at the comment"});
      }
      Offset raw = offset_of(node);
      for (Name rest = node.value(); !rest.empty();) {
        const Name ahead = file_.substr(std::min(raw, file_.size()), 12);
        const bool entity = node.type() == pugi::node_pcdata && ahead.starts_with('&') &&
                            ahead.find(';') != Name::npos &&
                            (ahead.starts_with("&amp;") || !rest.starts_with('&') || ahead.starts_with("&#"));
        if (entity && ahead.starts_with("&#") && ahead.find_first_not_of("&#x0") == ahead.find(';'))
          throw Fault(raw, "a NUL character");
        const std::size_t length = first_character(rest).second;
        for (const char c : rest.substr(0, length)) add(c, std::min(raw, file_.size()));
        rest.remove_prefix(length);
        raw += entity ? ahead.find(';') + 1 : length;
      }
      // pugixml ends a text at a reference to the character 0.
      if (file_.substr(std::min(raw, file_.size())).starts_with("&#")) throw Fault(raw, "a NUL character");
    }
  }

  Text text_of(pugi::xml_node element) {
    Text text;
    append(text, element);
    return text;
  }

  /// Runs a rule of the parser, which stops at the end of the text, on the content of an element.
  template <class Rule>
  auto parsed(pugi::xml_node element, const Rule& rule) {
    const Text text = text_of(element);
    Parser parser(text, document_.dialect);
    auto result = std::invoke(rule, parser, "");
    parser.expect("");
    return result;
  }

  template <class Nodes, class Rule>
  void set(Nodes& nodes, pugi::xml_node label, const Rule& rule) {
    if (!nodes.empty()) throw Fault(offset_of(label), "a second label of this kind");
    nodes = parsed(label, rule);
  }

  static std::vector<Node> synchronisation(Parser& parser, Name end) {
    return parser.at(end) ? std::vector<Node>() : std::vector{parser.synchronisation()};
  }

  static std::vector<Node> declarations(Parser& parser, Name end) {
    std::vector<Node> nodes;
    while (!parser.at(end)) parser.declaration(nodes);
    return nodes;
  }

  /// For what is none of the `known` labels of a location or an edge.
  static void pass_over(pugi::xml_node node, const std::vector<Name>& known, Template& owner) {
    const Name kind = node.attribute("kind").value();
    if (Name(node.name()) == "nail") return;
    if (Name(node.name()) != "label") unknown(node);
    if (kind == "comments" || kind.starts_with("testcode")) return;
    if (node.attribute("kind").empty()) throw Fault(offset_of(node), "a label needs the attribute 'kind'");
    // utap does read these on an edge.
    if (Name(node.parent().name()) == "transition" && is_one_of(kind, {"message", "update", "condition"}))
      unsupported(offset_of(node), fmt::format("a label of kind '{}', which belongs to live sequence charts", kind));
    owner.remarks.push_back({offset_of(node),
                             fmt::format("a label of kind '{}' has no effect on a {}, here or in UPPAAL{}", kind,
                                         node.parent().name(), suggestion(kind, known)),
                             true});
  }

  LocationSyntax location_of(pugi::xml_node element, Template& owner) {
    LocationSyntax location;
    location.offset = offset_of(element);
    location.id = element.attribute("id").value();
    add_spot(element, location.spots);
    location.drawn_labels = drawn_labels_of(element);
    for (const pugi::xml_node node : children_of(element)) {
      const Name name = node.name();
      const Name kind = name == "label" ? node.attribute("kind").value() : "";
      if (name == "name") {
        location.name = trimmed(text_of(node).content);
      } else if (is_one_of(name, {"urgent", "committed"})) {
        (name == "urgent" ? location.urgent : location.committed) = true;
      } else if (kind == "invariant") {
        set(location.invariant, node, &Parser::conjuncts);
      } else if (kind == "exponentialrate") {
        location.exponential_rate = parsed(node, &Parser::unparsed);
      } else {
        pass_over(node, {"invariant"}, owner);
      }
    }
    return location;
  }

  TransitionSyntax transition_of(pugi::xml_node element, Template& owner) {
    TransitionSyntax edge;
    std::vector<Node> channel;
    edge.offset = offset_of(element);
    edge.drawn_labels = drawn_labels_of(element);
    if (Name(element.attribute("controllable").value()) == "false") {
      owner.remarks.push_back({edge.offset, control_remark});
    }
    for (const pugi::xml_node node : children_of(element)) {
      const Name name = node.name();
      const Name kind = name == "label" ? node.attribute("kind").value() : "";
      if (is_one_of(name, {"source", "target"})) {
        (name == "source" ? edge.source : edge.target) = node.attribute("ref").value();
      } else if (kind == "select") {
        set(edge.select, node, &Parser::selections);
      } else if (kind == "guard") {
        set(edge.guard, node, &Parser::conjuncts);
      } else if (kind == "synchronisation") {
        set(channel, node, synchronisation);
      } else if (kind == "assignment") {
        set(edge.assignment, node, &Parser::updates);
      } else if (kind == "probability") {
        edge.weight = parsed(node, &Parser::unparsed);
      } else if (name == "nail") {
        add_spot(node, edge.nails);
      } else {
        pass_over(node, {"select", "guard", "synchronisation", "assignment"}, owner);
      }
    }
    if (!channel.empty()) edge.synchronisation = std::move(channel[0]);
    return edge;
  }

  void add_child(Template& result, pugi::xml_node node) {
    const Name name = node.name();
    if (name == "parameter") {
      set(result.parameters, node, &Parser::template_parameters);
    } else if (name == "declaration") {
      for (Node& each : parsed(node, declarations)) result.declarations.push_back(std::move(each));
    } else if (name == "location") {
      result.locations.push_back(location_of(node, result));
    } else if (name == "transition") {
      result.transitions.push_back(transition_of(node, result));
    } else if (name == "init") {
      if (!result.initial.empty()) throw Fault(offset_of(node), "a second initial location");
      result.initial = node.attribute("ref").value();
    } else if (name == "branchpoint") {
      if (!result.branch_points.emplace(node.attribute("id").value(), offset_of(node)).second)
        throw Fault(offset_of(node), "duplicate branch point id");
      add_spot(node, result.branch_point_spots[node.attribute("id").value()]);
    } else if (name != "name") {
      unknown(node);
    }
  }

  Template template_of(pugi::xml_node element) {
    Template result;
    result.offset = offset_of(element);
    result.name = trimmed(text_of(element.child("name")).content);
    try {
      for (const pugi::xml_node node : children_of(element)) add_child(result, node);
    } catch (const Fault& fault) {
      result.fault = fault;
    }
    return result;
  }

  std::string_view file_;
  Document document_;
};

}  // namespace

Document parse_xml(const SourceText& source, Dialect dialect) {
  // White space between two CDATA sections or comments is part of a label's text.
  constexpr unsigned options =
      pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata | pugi::parse_comments | pugi::parse_pi;
  pugi::xml_document xml;
  const std::string_view text = source.text();
  const pugi::xml_parse_result parsed = xml.load_buffer(text.data(), text.size(), options, pugi::encoding_utf8);
  if (!parsed) {
    throw Fault(std::min(static_cast<Offset>(parsed.offset), text.size()),
                fmt::format("the XML is not well formed: {}", parsed.description()));
  }
  Document document = XmlReader(text, std::move(dialect)).read(xml);
  document.queries = queries_in(xml.document_element(), source);
  return document;
}

}  // namespace tacert::uppaal
