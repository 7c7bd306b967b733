#include "formats/uppaal/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <set>

namespace tacert::uppaal {
namespace {

using Name = std::string_view;

Offset offset_of(pugi::xml_node node) {
  const auto offset = static_cast<Offset>(std::max<std::ptrdiff_t>(node.offset_debug(), 0));
  return node.type() == pugi::node_element && offset > 0 ? offset - 1 : offset;
}

bool is_one_of(Name name, std::initializer_list<Name> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

class Reader {
 public:
  explicit Reader(std::string_view file) : file_(file) {}

  Document read(const pugi::xml_document& xml) const {
    Document document;
    for (const pugi::xml_node node : xml.children()) {
      const Name value = node.type() == pugi::node_doctype ? node.value() : "";
      if (value.find("<!") != Name::npos)
        unsupported(offset_of(node), "declarations of entities or attributes in the DOCTYPE");
      document.is_old |= value.find("Flat System 1.0") != Name::npos;
    }
    const pugi::xml_node root = xml.document_element();
    if (Name(root.name()) != "nta") throw Fault(offset_of(root), "not an UPPAAL model: the root element is not <nta>");
    if (!root.next_sibling().empty()) throw Fault(offset_of(root.next_sibling()), "there is more after </nta>");
    for (const pugi::xml_node node : root.children()) {
      const Name name = node.name();
      if (name == "declaration") {
        append(document.declarations, node);
      } else if (name == "instantiation" || name == "system") {
        append(document.system, node);
      } else if (name == "template") {
        document.templates.push_back(template_of(node));
      } else if (name == "lsc") {
        unsupported(offset_of(node), "live sequence charts");
      } else if (name != "queries" && (name != "imports" || !node.first_child().empty())) {
        unknown(node);
      }
    }
    if (trimmed(document.system.content).empty()) throw Fault(offset_of(root), "the model has no <system>");
    return document;
  }

 private:
  [[noreturn]] static void unknown(pugi::xml_node node) {
    if (node.type() != pugi::node_element) throw Fault(offset_of(node), "text outside any label");
    unsupported(offset_of(node), fmt::format("the element <{}> here", node.name()));
  }

  /// Walks the file beside the decoded text, since an entity is longer there.
  void append(Text& text, pugi::xml_node element) const {
    const auto add = [&](char c, Offset offset) {
      text.content += c;
      text.offsets.back() = offset;
      text.offsets.push_back(std::min(offset + 1, file_.size()));
    };
    if (text.content.empty()) text.offsets = {offset_of(element)};
    if (!text.content.empty()) add('\n', offset_of(element));
    for (const pugi::xml_node node : element.children()) {
      if (node.type() != pugi::node_pcdata && node.type() != pugi::node_cdata) unknown(node);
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

  void set(Text& text, pugi::xml_node label) const {
    if (!trimmed(text.content).empty()) throw Fault(offset_of(label), "a second label of this kind");
    append(text, label);
  }

  std::string name_in(pugi::xml_node element) const {
    Text text;
    append(text, element);
    return std::string(trimmed(text.content));
  }

  static bool is_decoration(pugi::xml_node node) {
    const Name kind = node.attribute("kind").value();
    return Name(node.name()) == "nail" ||
           (Name(node.name()) == "label" && (kind == "comments" || kind.starts_with("testcode")));
  }

  [[noreturn]] static void unknown_label(pugi::xml_node node) {
    const Name kind = node.attribute("kind").value();
    if (Name(node.name()) != "label") unknown(node);
    unsupported(offset_of(node), kind == "probability" ? "branch points and their probabilities"
                                                       : fmt::format("a label of kind '{}' here", kind));
  }

  LocationElement location_of(pugi::xml_node element, Template& owner) const {
    LocationElement location;
    location.offset = offset_of(element);
    location.id = element.attribute("id").value();
    for (const pugi::xml_node node : element.children()) {
      const Name name = node.name();
      const Name kind = name == "label" ? node.attribute("kind").value() : "";
      if (name == "name") {
        location.name = name_in(node);
      } else if (is_one_of(name, {"urgent", "committed"})) {
        (name == "urgent" ? location.urgent : location.committed) = true;
      } else if (kind == "invariant") {
        set(location.invariant, node);
      } else if (kind == "exponentialrate") {
        owner.remarks.emplace_back(offset_of(node), "exponential rates only weigh runs, and have no effect here");
      } else if (!is_decoration(node)) {
        unknown_label(node);
      }
    }
    return location;
  }

  TransitionElement transition_of(pugi::xml_node element, Template& owner) const {
    TransitionElement edge;
    edge.offset = offset_of(element);
    if (Name(element.attribute("controllable").value()) == "false") {
      owner.remarks.emplace_back(edge.offset, "uncontrollable edges are read as ordinary ones");
    }
    for (const pugi::xml_node node : element.children()) {
      const Name name = node.name();
      const Name kind = name == "label" ? node.attribute("kind").value() : "";
      if (is_one_of(name, {"source", "target"})) {
        (name == "source" ? edge.source : edge.target) = node.attribute("ref").value();
      } else if (is_one_of(kind, {"select", "guard"})) {
        set(kind == "select" ? edge.select : edge.guard, node);
      } else if (is_one_of(kind, {"synchronisation", "assignment"})) {
        set(kind == "assignment" ? edge.assignment : edge.synchronisation, node);
      } else if (!is_decoration(node)) {
        unknown_label(node);
      }
    }
    return edge;
  }

  void add_child(Template& result, pugi::xml_node node) const {
    const Name name = node.name();
    if (is_one_of(name, {"parameter", "declaration"})) {
      append(name == "parameter" ? result.parameters : result.declarations, node);
    } else if (name == "location") {
      result.locations.push_back(location_of(node, result));
    } else if (name == "transition") {
      result.transitions.push_back(transition_of(node, result));
    } else if (name == "init") {
      if (!result.initial.empty()) throw Fault(offset_of(node), "a second initial location");
      result.initial = node.attribute("ref").value();
    } else if (name == "branchpoint") {
      unsupported(offset_of(node), "branch points and their probabilities");
    } else if (name != "name") {
      unknown(node);
    }
  }

  Template template_of(pugi::xml_node element) const {
    Template result;
    result.offset = offset_of(element);
    result.name = name_in(element.child("name"));
    try {
      for (const pugi::xml_node node : element.children()) add_child(result, node);
    } catch (const Fault& fault) {
      result.fault = fault;
    }
    return result;
  }

  std::string_view file_;
};

}  // namespace

Document read_document(const SourceText& source) {
  pugi::xml_document xml;
  const std::string_view text = source.text();
  const pugi::xml_parse_result parsed =
      xml.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (!parsed) {
    throw Fault(std::min(static_cast<Offset>(parsed.offset), text.size()),
                fmt::format("the XML is not well formed: {}", parsed.description()));
  }
  return Reader(text).read(xml);
}

}  // namespace tacert::uppaal
