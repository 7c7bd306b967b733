#include "uppaal/ignored.hpp"

#include <fmt/format.h>

#include "model/budget.hpp"

namespace tacert::uppaal {
namespace {

/// A branch point has no name.
std::string name_at(const Template& written, const std::string& id) {
  const auto found = std::ranges::find(written.locations, id, &LocationSyntax::id);
  if (found == written.locations.end()) return "";
  return found->name.empty() ? "_" + id : found->name;
}

/// Whether its locations alone do not tell it from another.
bool has_parallel(const TransitionSyntax& own, const Template& written) {
  const auto is_stem = [&](const TransitionSyntax& each) { return written.branch_points.contains(each.target); };
  return std::ranges::any_of(written.transitions, [&](const TransitionSyntax& each) {
    return &each != &own && each.source == own.source && (each.target == own.target || (is_stem(each) && is_stem(own)));
  });
}

}  // namespace

/// Some syntax without its layout, and with the constants, ranges and functions that it names.
class IgnoredParts::Text {
 public:
  Text(const Scope& scope, std::string place) : scope_(scope), text_(std::move(place)) {}

  Text& add(std::span<const Node> nodes) {
    for (const Node& each : nodes) add(each, scope_);
    text_ += ";";
    return *this;
  }
  Text& add(const Node& node) { return add({&node, 1}); }

  /// What tells a transition from the others of its template. A guard counts only if it must, as guards are compared.
  Text& add_place(const TransitionSyntax& own, const Template& written) {
    text_ += name_at(written, own.source) + "->" + name_at(written, own.target);
    return add(own.select).add(own.synchronisation).add(has_parallel(own, written) ? own.guard : Label());
  }

  bool has_erased() const { return has_erased_; }
  std::size_t fingerprint() const { return std::hash<std::string>()(text_); }

 private:
  void add(const Node& node, const Scope& scope) {
    Budget::poll();
    has_erased_ |= names_erased(node, scope);
    text_ += fmt::format("{} {} {}(", static_cast<int>(node.kind), node.text, fmt::join(node.marks, " "));
    const bool names = node.is(Node::Kind::name) || node.is(Node::Kind::call) || node.is(Node::Kind::type);
    if (const std::optional<Symbol> symbol = names ? scope.find(node.text) : std::nullopt) add(*symbol);
    for (const Node& each : node.children) add(each, scope);
    text_ += ")";
  }

  void add(const Symbol& symbol) {
    if (const auto* type = std::get_if<TypePtr>(&symbol)) {
      text_ += fmt::format("{},{}", (*type)->range.min, (*type)->range.max);
    } else if (const auto* object = std::get_if<Object>(&symbol);
               object != nullptr && !object->type->element().is(Type::Kind::channel)) {
      // A parameter may stand for other values, or for another variable. Terms are interned, so equal ones hash alike.
      text_ += fmt::format("{},", object->index.hash());
      for (const auto& leaf : object->leaves)
        text_ += leaf->array ? (*leaf->array)->name : std::to_string(hash_of(leaf->table));
    } else if (const auto* function = std::get_if<Function>(&symbol)) {
      if (named_.insert(function->definition).second) waiting_.push_back(*function);
    }
    // One after another, so that a long chain of calls takes no stack.
    if (std::exchange(is_in_function_, true)) return;
    for (; !waiting_.empty(); waiting_.erase(waiting_.begin())) {
      const Function next = waiting_[0];
      add(*next.definition, *std::make_shared<Scope>(next.view));
    }
    is_in_function_ = false;
  }

  const Scope& scope_;
  std::string text_;
  bool has_erased_ = false;
  std::set<const Node*> named_;
  std::vector<Function> waiting_;
  bool is_in_function_ = false;
};

void IgnoredParts::add_declaration(const std::string& place, const Node& declaration) {
  if (!lowering_.has_erased_type()) return;
  Text text(lowering_.scope(), place);
  if (text.add(declaration).has_erased()) add(Ignored::Kind::erased_value, text, declaration.offset);
}

void IgnoredParts::add_argument(const std::string& place, const Node& argument) {
  add(Ignored::Kind::erased_value, Text(lowering_.scope(), place).add(argument), argument.offset);
}

void IgnoredParts::add_process(const std::string& name, const Template& written) {
  const Scope& scope = lowering_.scope();
  const bool may_erase = lowering_.has_erased_type();
  for (const LocationSyntax& each : written.locations) {
    const std::string place = name + "." + (each.name.empty() ? "_" + each.id : each.name);
    const Node& rate = each.exponential_rate;
    if (!rate.children.empty()) add(Ignored::Kind::exponential_rate, Text(scope, place).add(rate), rate.offset);
    if (!may_erase) continue;
    // The other conjuncts are compared, so an edit to them is no difference here.
    const auto add_conjuncts = [&](const auto& self, const Node& node) -> void {
      if (!node.is(Node::Kind::binary) || node.text != "&&") return add_declaration(place, node);
      for (const Node& part : node.children) self(self, part);
    };
    for (const Node& conjunct : each.invariant) add_conjuncts(add_conjuncts, conjunct);
  }
  for (const TransitionSyntax& each : written.transitions) {
    if (written.branch_points.contains(each.target)) add_weights(name, each, written);
    if (!each.weight.children.empty() && !written.branch_points.contains(each.source))
      add(Ignored::Kind::weight, Text(scope, name).add_place(each, written).add(each.weight), each.weight.offset);
    Text text(scope, name);
    if (may_erase && text.add(each.assignment).has_erased())
      add(Ignored::Kind::erased_value, text.add_place(each, written), each.assignment[0].offset);
  }
}

void IgnoredParts::add_weights(const std::string& place, const TransitionSyntax& stem, const Template& written) {
  const Node one{Node::Kind::list, 0, "", {{Node::Kind::number, 0, "1"}}};
  std::vector<std::pair<Text, Offset>> branches;
  std::size_t together = 0;
  for (const TransitionSyntax& branch : written.transitions) {
    if (branch.source != stem.target) continue;
    const bool has_weight = !branch.weight.children.empty();
    Text text(lowering_.scope(), place);
    text.add_place(stem, written).add_place(branch, written).add(has_weight ? branch.weight : one);
    if (has_parallel(branch, written)) text.add(branch.assignment);
    together += text.fingerprint();
    branches.emplace_back(text, has_weight ? branch.weight.offset : branch.offset);
  }
  // Two stems may differ only in their updates, or in which branches they have.
  const bool has_rival = has_parallel(stem, written);
  for (auto& [text, where] : branches) {
    if (has_rival) text.add(stem.assignment).add(Node{Node::Kind::number, 0, std::to_string(together)});
    add(Ignored::Kind::weight, text, where);
  }
}

void IgnoredParts::add(Ignored::Kind kind, const Text& text, Offset where) {
  std::vector<Ignored>& known = extras_.ignored[kind];
  known.push_back({text.fingerprint(), source_.position(where)});
  if (known.size() > 1) return;
  remarks_.push_back({where,
                      fmt::format("the {} are left out and not compared, so a verdict says nothing about probabilities "
                                  "or statistical queries",
                                  plural_of(kind)),
                      true});
}

}  // namespace tacert::uppaal
