#include "edits/outline.hpp"

#include "model/budget.hpp"

namespace tacert {
namespace {

/// For the element and all within it.
template <class Self, class Visit>
void for_each_element(Self& element, const Visit& visit) {
  Budget::poll();
  visit(element);
  for (auto* list : {&element.declarations, &element.locations, &element.edges}) {
    for (auto& each : *list) for_each_element(each, visit);
  }
}

template <class Visit>
void for_each_node(std::vector<uppaal::Node>& nodes, const Visit& visit) {
  for (uppaal::Node& each : nodes) {
    visit(each);
    for_each_node(each.children, visit);
  }
}

/// Of the name or the number that `rest` starts with, and else 1.
std::size_t word_length(std::string_view rest, ModelFormat format) {
  const auto belongs = [&](char c) {
    return is_letter(c) || is_digit(c) || (format == ModelFormat::tchecker ? c == '.' : c == '$' || c == '#');
  };
  return std::max<std::size_t>(1, static_cast<std::size_t>(std::ranges::find_if_not(rest, belongs) - rest.begin()));
}

std::string renamed_text(std::string_view text, const std::string& from, const std::string& to, ModelFormat format) {
  std::string result;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, word_length(text, format));
    result += word == from ? to : word;
    text.remove_prefix(word.size());
  }
  return result;
}

}  // namespace

const Fragment& Element::operator[](Part part) const {
  static const Fragment none;
  const auto found = parts.find(part);
  return found == parts.end() ? none : found->second;
}

bool Element::is(std::string_view attribute) const {
  return std::ranges::count((*this)[Part::attributes].attributes, attribute, &Attribute::key) > 0;
}

Words words_of(const Element& element) {
  Words words;
  for_each_element(element, [&](const Element& each) {
    for (const auto& [part, fragment] : each.parts) words.insert(fragment.words.begin(), fragment.words.end());
  });
  return words;
}

std::vector<std::string> split_words(std::string_view text, ModelFormat format) {
  std::vector<std::string> words;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size())))
    words.emplace_back(text.substr(0, word_length(text, format)));
  return words;
}

void rename(Element& element, const std::string& from, const std::string& to, ModelFormat format) {
  for_each_element(element, [&](Element& each) {
    if (each.name == from) each.name = to;
    if (each.kind != Element::Kind::location) each.id = renamed_text(each.id, from, to, format);
    for (auto& [part, fragment] : each.parts) {
      std::ranges::replace(fragment.words, from, to);
      for (Attribute& one : fragment.attributes) one.value = renamed_text(one.value, from, to, format);
      for_each_node(fragment.nodes, [&](uppaal::Node& node) {
        if (node.text == from) node.text = to;
      });
    }
  });
}

void move_to(Fragment& fragment, std::size_t offset) {
  fragment.offset = offset;
  for_each_node(fragment.nodes, [&](uppaal::Node& node) { node.offset = offset; });
}

void move_to(Element& element, std::size_t offset) {
  for_each_element(element, [&](Element& each) {
    each.offset = offset;
    if (each.fault) each.fault->offset = offset;
    for (auto& [part, fragment] : each.parts) move_to(fragment, offset);
  });
}

}  // namespace tacert
