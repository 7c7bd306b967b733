// Between the lines of a TChecker file and its outline.

#include <fmt/format.h>

#include "edits/outline.hpp"
#include "parsing/lines.hpp"
#include "parsing/tchecker_reader.hpp"

namespace tacert {
namespace {

std::string one_line(std::string_view text) {
  std::string line(text);
  std::ranges::replace(line, '\n', ' ');
  return line;
}

/// None for an attribute that means nothing, such as a position.
std::optional<Part> part_of(std::string_view key, Element::Kind kind) {
  if (kind == Element::Kind::edge) {
    if (key == "provided" || key == any_guard_attribute) return Part::guard;
    if (key == "do") return Part::update;
  } else if (key == "invariant") {
    return Part::invariant;
  } else if (key == "initial" || key == "urgent" || key == "committed" || key == "labels") {
    return Part::attributes;
  }
  return key.starts_with("tacert_") ? std::optional(Part::attributes) : std::nullopt;
}

/// A fragment with a `key` is an attribute. The others are fields of the line.
void add_text(Element& element, Part part, std::string_view key, std::string_view value) {
  Fragment& fragment = element.parts[part];
  fragment.offset = element.offset;
  if (!fragment.text.empty()) fragment.text += part == Part::attributes ? ", " : " : ";
  if (part == Part::attributes) fragment.text += std::string(key) + (value.empty() ? "" : ": ");
  fragment.text += one_line(value);
  fragment.words.push_back(std::string(key) + ":");
  std::ranges::move(split_words(value, ModelFormat::tchecker), std::back_inserter(fragment.words));
  fragment.attributes.push_back({std::string(key), one_line(value)});
}

void add_attributes(Element& element, DeclarationLine& line) {
  // Updates keep their order.
  std::ranges::stable_sort(line.attributes, {}, [](const auto& each) { return each.first; });
  for (const auto& [key, value] : line.attributes) {
    if (const auto part = part_of(key, element.kind)) add_text(element, *part, key, value);
  }
}

Element declaration_of(const DeclarationLine& line, std::size_t offset) {
  std::string text = fmt::format("{}:{}", line.keyword, fmt::join(line.fields, ":"));
  if (std::ranges::count(line.attributes, urgent_sync_attribute, [](const auto& each) { return each.first; }) > 0)
    text += fmt::format("{{{}:}}", urgent_sync_attribute);
  Element element{.kind = Element::Kind::declaration, .offset = offset, .id = std::string(line.keyword)};
  if (line.keyword == "sync") {
    element.id += " " + fmt::to_string(fmt::join(split_words(text, ModelFormat::tchecker), " "));
  } else if (line.keyword != "system") {
    element.name = line.fields.back();
    element.id = (line.keyword == "event" ? "event " : "variable ") + element.name;
  }
  add_text(element, Part::declaration, "", text);
  return element;
}

/// The system, then events and variables, processes, and syncs. Any order of the file means the same as this one.
int rank_of(const Element& element) {
  if (element.kind == Element::Kind::automaton) return 2;
  return element.id == "system" ? 0 : element.name.empty() ? 3 : 1;
}

const std::string& field_of(const Fragment& fragment) { return fragment.attributes.at(0).value; }

std::string attributes_of(const Element& element) {
  std::vector<std::string> all;
  for (const auto& [part, fragment] : element.parts) {
    for (const Attribute& each : fragment.attributes) {
      if (!each.key.empty()) all.push_back(each.key + ":" + each.value);
    }
  }
  return fmt::format("{{{}}}", fmt::join(all, " : "));
}

}  // namespace

Outline outline_of_tchecker(const SourceText& source) {
  Outline outline;
  std::vector<Element>& all = outline.file.declarations;
  std::map<std::string_view, std::size_t> processes;
  DeclarationLines lines(source);
  for (DeclarationLine line; lines.next(line);) {
    const std::size_t offset = source.offset_of(line.keyword);
    const auto field = [&](std::size_t index) { return std::string(line.fields.at(index)); };
    if (line.keyword == "process") {
      processes.emplace(line.fields.at(0), all.size());
      add_text(all.emplace_back(Element{Element::Kind::automaton, offset, field(0), "process " + field(0)}), Part::name,
               "", field(0));
    } else if (line.keyword == "location") {
      Element location{Element::Kind::location, offset, field(1), field(1)};
      add_text(location, Part::name, "", field(1));
      add_attributes(location, line);
      all[processes.at(line.fields[0])].locations.push_back(std::move(location));
    } else if (line.keyword == "edge") {
      Element edge{.kind = Element::Kind::edge, .offset = offset, .source = field(1), .target = field(2)};
      add_text(edge, Part::synchronisation, "", field(3));
      add_attributes(edge, line);
      all[processes.at(line.fields[0])].edges.push_back(std::move(edge));
    } else {
      all.push_back(declaration_of(line, offset));
    }
  }
  std::ranges::stable_sort(all, {}, rank_of);
  return outline;
}

Network tchecker_network(const Outline& outline, const SourceText& source) {
  std::string text;
  std::vector<Position> positions{Position()};
  const auto add = [&](const Element& element, const std::string& line) {
    text += line + "\n";
    positions.push_back(source.position(element.offset));
  };
  for (const Element& each : outline.file.declarations) {
    add(each, each.kind == Element::Kind::automaton ? "process:" + each.name : field_of(each[Part::declaration]));
    std::map<std::string, std::string> names;
    for (const Element& location : each.locations) {
      names.emplace(location.id, location.name);
      add(location, fmt::format("location:{}:{}{}", each.name, location.name, attributes_of(location)));
    }
    for (const Element& edge : each.edges) {
      add(edge, fmt::format("edge:{}:{}:{}:{}{}", each.name, names[edge.source], names[edge.target],
                            field_of(edge[Part::synchronisation]), attributes_of(edge)));
    }
  }
  Network network = parse_tchecker(Text(source.name(), text), [](const std::string&) {});
  for (Origin& origin : network.origins) {
    for (Origin::Part& part : origin.parts) part.position = positions.at(part.position.line);
  }
  return network;
}

}  // namespace tacert
