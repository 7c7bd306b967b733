// Between the syntax of an UPPAAL file and its outline.

#include <fmt/format.h>

#include "edits/outline.hpp"

namespace tacert {
namespace {

using uppaal::Node;

void add_words(const Node& node, Fragment& fragment) {
  // These only keep the token that they start at.
  const bool has_text = !node.is(Node::Kind::list) && !node.is(Node::Kind::array);
  fragment.words.push_back(fmt::format("({} {}", static_cast<int>(node.kind), node.children.size()));
  if (has_text) fragment.words.push_back(node.text);
  fragment.words.insert(fragment.words.end(), node.marks.begin(), node.marks.end());
  for (const Node& each : node.children) add_words(each, fragment);
}

std::size_t start_of(const Node& node) {
  std::size_t start = node.offset;
  // Declarators share their type, which may stand lines above.
  if (node.is(Node::Kind::variable) || node.is(Node::Kind::type_name)) return start;
  for (const Node& each : node.children) start = each.offset > 0 ? std::min(start, start_of(each)) : start;
  return start;
}

/// Without a `text`, that of the nodes is taken.
void add_part(Element& element, Part part, std::vector<Node> nodes, const std::string& text = "") {
  std::erase_if(nodes, [](const Node& each) {
    return each.is(Node::Kind::none) || (each.is(Node::Kind::list) && each.children.empty());
  });
  if (nodes.empty()) return;
  Fragment& fragment = element.parts[part] = {.text = text, .offset = start_of(nodes[0])};
  for (const Node& each : nodes) {
    add_words(each, fragment);
    if (text.empty()) fragment.text += (fragment.text.empty() ? "" : ", ") + each.written;
  }
  fragment.nodes = std::move(nodes);
}

void add_name(Element& element) {
  if (!element.name.empty()) element.parts[Part::name] = {element.name, {element.name}, element.offset};
}

void add_attribute(Element& location, const char* word) {
  Fragment& fragment = location.parts[Part::attributes];
  fragment.text += (fragment.text.empty() ? "" : ", ") + std::string(word);
  fragment.words.push_back(std::string(word) + ":");
  fragment.attributes.push_back({word, ""});
  fragment.offset = location.offset;
}

void place_labels(Element& element, const uppaal::DrawnLabels& drawn) {
  for (auto& [part, fragment] : element.parts) {
    const auto found = drawn.find(part == Part::update   ? "assignment"
                                  : part == Part::weight ? "probability"
                                                         : name_of(part));
    if (found != drawn.end()) fragment.drawn = found->second;
  }
}

Element element_of(const Node& node) {
  Element element{.kind = Element::Kind::declaration, .offset = node.offset, .id = node.text};
  if (node.is(Node::Kind::priorities)) element.id = "chan priority";
  if (!node.is(Node::Kind::system) && !node.is(Node::Kind::priorities)) element.name = node.text;
  add_part(element, node.is(Node::Kind::function) ? Part::function : Part::declaration, {node});
  return element;
}

Element element_of(const uppaal::LocationSyntax& location, const std::string& initial) {
  Element element{Element::Kind::location, location.offset, location.name, location.id};
  element.spots = location.spots;
  add_name(element);
  if (location.id == initial) add_attribute(element, "initial");
  if (location.urgent) add_attribute(element, "urgent");
  if (location.committed) add_attribute(element, "committed");
  add_part(element, Part::invariant, location.invariant, location.invariant.text);
  add_part(element, Part::exponential_rate, {location.exponential_rate});
  place_labels(element, location.drawn_labels);
  return element;
}

Element element_of(const uppaal::TransitionSyntax& edge) {
  Element element{.kind = Element::Kind::edge,
                  .offset = edge.offset,
                  .source = edge.source,
                  .target = edge.target,
                  .spots = edge.nails};
  add_part(element, Part::select, edge.select);
  add_part(element, Part::guard, edge.guard, edge.guard.text);
  add_part(element, Part::synchronisation, {edge.synchronisation});
  add_part(element, Part::update, edge.assignment, edge.assignment.text);
  add_part(element, Part::weight, {edge.weight});
  place_labels(element, edge.drawn_labels);
  return element;
}

Element element_of(const uppaal::Template& written) {
  // A variable may have the name of a template.
  Element element{Element::Kind::automaton, written.offset, written.name, "process " + written.name};
  element.fault = written.fault;
  add_name(element);
  add_part(element, Part::parameters, written.parameters);
  for (const Node& each : written.declarations) element.declarations.push_back(element_of(each));
  for (const auto& each : written.locations) element.locations.push_back(element_of(each, written.initial));
  for (const auto& [id, offset] : written.branch_points) {
    Element& point = element.locations.emplace_back(Element{Element::Kind::location, offset, "", id});
    if (written.branch_point_spots.contains(id)) point.spots = written.branch_point_spots.at(id);
    add_attribute(point, "branchpoint");
  }
  for (const auto& each : written.transitions) element.edges.push_back(element_of(each));
  return element;
}

Node node_of(const Fragment& fragment) { return fragment.nodes.empty() ? Node() : fragment.nodes[0]; }
uppaal::Label label_of(const Fragment& fragment) { return {fragment.nodes, fragment.text}; }
Node declaration_of(const Element& element) { return node_of(element.parts.begin()->second); }

uppaal::Template template_of(const Element& element) {
  uppaal::Template written;
  written.offset = element.offset;
  written.name = element.name;
  written.parameters = element[Part::parameters].nodes;
  written.fault = element.fault;
  for (const Element& each : element.declarations) written.declarations.push_back(declaration_of(each));
  for (const Element& each : element.locations) {
    if (each.is("initial") && !written.initial.empty()) written.fault.emplace(each.offset, "a second initial location");
    if (each.is("initial")) written.initial = each.id;
    if (each.is("branchpoint")) {
      written.branch_points.emplace(each.id, each.offset);
      continue;
    }
    written.locations.push_back({each.offset, each.id, each.name, label_of(each[Part::invariant]), each.is("urgent"),
                                 each.is("committed"), each.spots, node_of(each[Part::exponential_rate])});
  }
  for (const Element& each : element.edges) {
    written.transitions.push_back({each.offset, each.source, each.target, each[Part::select].nodes,
                                   label_of(each[Part::guard]), node_of(each[Part::synchronisation]),
                                   label_of(each[Part::update]), each.spots, node_of(each[Part::weight])});
  }
  return written;
}

}  // namespace

Outline outline_of_uppaal(const SourceText& source) {
  Outline outline{.format = ModelFormat::uppaal, .rest = uppaal::parse_document(source)};
  for (const uppaal::Definition& each : std::exchange(outline.rest.definitions, {}))
    outline.file.declarations.push_back(std::visit([](const auto& one) { return element_of(one); }, each));
  return outline;
}

Network uppaal_network(const Outline& outline, const SourceText& source) {
  uppaal::Document document = outline.rest;
  for (const Element& each : outline.file.declarations) {
    if (each.kind == Element::Kind::automaton) {
      document.definitions.emplace_back(template_of(each));
    } else {
      document.definitions.emplace_back(declaration_of(each));
    }
  }
  Network network = uppaal::network_of(document, source, [](const std::string&) {});
  network.format = ModelFormat::uppaal;
  return network;
}

}  // namespace tacert
