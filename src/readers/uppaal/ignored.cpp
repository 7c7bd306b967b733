// What a statistical model has beyond its network. It is kept as fingerprints, so that a proof can say whether two
// files differ there.

#include <fmt/core.h>

#include "model/budget.hpp"
#include "uppaal/network_builder.hpp"

namespace tacert::uppaal {
namespace {

/// Adds the text of `node`, with the values of the constants in it. Each function that it names goes to `functions`.
void add_text(const Node& node, const Scope& scope, std::vector<const Node*>& functions, std::string& text) {
  Budget::poll();
  text += node.text + "(";
  const bool names = node.is(Node::Kind::name) || node.is(Node::Kind::call);
  if (const std::optional<Symbol> symbol = names ? scope.find(node.text) : std::nullopt) {
    const auto* object = std::get_if<Object>(&*symbol);
    const auto* function = std::get_if<Function>(&*symbol);
    if (function != nullptr && std::ranges::count(functions, function->definition) == 0)
      functions.push_back(function->definition);
    if (object != nullptr && !object->writable) {
      for (const Expr each : values_of(*object)) text += fmt::format("{},", each.as_number().value_or(0));
    }
  }
  for (const Node& each : node.children) add_text(each, scope, functions, text);
  text += ")";
}

}  // namespace

void NetworkBuilder::note_ignored(Ignored::Kind kind, const Node& text) {
  if (text.children.empty() && text.text.empty()) return;
  std::string whole = fmt::format("{} {} ", plural_of(kind), place_);
  std::vector<const Node*> parts{&text};
  for (std::size_t next = 0; next < parts.size(); ++next) add_text(*parts[next], lowering_.scope(), parts, whole);
  const std::size_t fingerprint = std::hash<std::string>()(whole);
  if (!fingerprints_.insert(fingerprint).second) return;
  std::vector<Ignored>& known = extras_.ignored[kind];
  known.push_back({fingerprint, source_.position(text.offset)});
  if (known.size() > 1) return;
  remarks_.push_back({text.offset,
                      fmt::format("the {} are left out, as by UPPAAL's symbolic verifier. They are not compared, and a "
                                  "verdict says nothing about probabilities or statistical queries",
                                  plural_of(kind)),
                      true});
}

}  // namespace tacert::uppaal
