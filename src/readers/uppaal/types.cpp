// Types, names, and objects with their initial values.

#include <fmt/core.h>

#include <algorithm>

#include "model/limits.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {
namespace {

constexpr Interval default_range{-32768, 32767};

void require_size(const Type& type, Offset where) {
  if (type.cells <= static_cast<Integer>(limits::model_cells)) return;
  throw Fault(where, fmt::format("a type is over the array size limit of {} cells", limits::model_cells));
}

/// A type may be empty as long as nothing has it.
void plan_leaves(const Type& type, LeafPlan plan, std::vector<LeafPlan>& plans, Offset where) {
  if (type.count() == 0)
    unsupported(where, type.is(Type::Kind::array) ? "an array without cells" : "a variable whose range is empty");
  plan.scalar = &type;
  plan.meta |= type.meta;
  if (!type.is_compound()) return plans.push_back(std::move(plan));
  for (const auto& [field, part] : type.parts) {
    LeafPlan inner = plan;
    if (type.is(Type::Kind::array)) {
      inner.indices.push_back(type.range);
      inner.pattern += "[]";
    } else {
      inner.path += "." + field;
      inner.pattern += "." + field;
    }
    plan_leaves(*part, std::move(inner), plans, where);
  }
}

/// The feature of UPPAAL to which a name belongs that the model does not declare.
const char* feature_of(const std::string& name) {
  const auto is_in = [&](std::string_view words) { return words.find(" " + name + " ") != std::string_view::npos; };
  if (is_in(" exit numOf foreach ")) return "dynamic templates";
  if (name == "string") return "strings";
  if (name == "cost") return "costs";
  return is_in(" break continue deadlock ") ? name.c_str() : nullptr;
}

/// For each field of a struct or cell of an array, its element of `list`. After `f: a` the list goes on from f.
std::vector<const Node*> in_order_of(const Type& type, const Node& list) {
  if (!type.is_compound()) throw Fault(list.offset, "only an array or a struct has a list as its initialiser");
  const bool array = type.is(Type::Kind::array);
  if (array && std::ssize(list.children) != type.count())
    unsupported(list.offset, "an initialiser with more or fewer elements than its array");
  std::vector<const Node*> elements(array ? list.children.size() : type.parts.size());
  std::size_t next = 0;
  for (const Node& each : list.children) {
    if (each.is(Node::Kind::labelled)) {
      const auto field = std::ranges::find_if(type.parts, [&](const auto& part) { return part.first == each.text; });
      if (field == type.parts.end()) throw Fault(each.offset, fmt::format("there is no field '{}'", each.text));
      next = static_cast<std::size_t>(field - type.parts.begin());
    }
    if (next == elements.size() || elements[next] != nullptr)
      throw Fault(each.offset, "the initialiser has too many elements");
    elements[next++] = each.is(Node::Kind::labelled) ? each.children.data() : &each;
  }
  if (std::ranges::count(elements, nullptr) > 0) throw Fault(list.offset, "the initialiser leaves out a field");
  return elements;
}

/// Whether `node` may be the variable `name`, or a part of it.
bool may_denote(const Node& node, const std::string& name) {
  if (node.is(Node::Kind::name)) return node.text == name;
  if (node.is(Node::Kind::choice)) return may_denote(node[1], name) || may_denote(node[2], name);
  return node.passes_place_on() && may_denote(node[0], name);
}

}  // namespace

Symbol Lowering::symbol_of(const Node& name) {
  if (auto symbol = scope_->find(name.text)) return std::move(*symbol);
  if (const char* feature = feature_of(name.text)) unsupported(name.offset, feature);
  throw Fault(name.offset, fmt::format("undeclared name '{}'", name.text));
}

/// A bound or a size.
Integer Lowering::constant(const Node& node) {
  const auto is_local_name = [&](const Node& each) {
    return (each.is(Node::Kind::name) || each.is(Node::Kind::call) || each.is(Node::Kind::type)) &&
           scope_->is_local(each.text);
  };
  if (node.has(is_local_name)) expansion_.note_varying_size();
  return as_constant(pure(node), node.offset)->value;
}

Interval Lowering::indices_of(const Node& size) {
  const bool names_type = size.is(Node::Kind::name) && std::holds_alternative<TypePtr>(symbol_of(size));
  if (!names_type && !size.is(Node::Kind::type)) return {0, constant(size) - 1};
  const TypePtr type = names_type ? std::get<TypePtr>(symbol_of(size)) : type_of(size);
  if (!type->is_number()) throw Fault(size.offset, "the index of an array must have a bounded integer type");
  return type->range;
}

TypePtr Lowering::basic_type_of(const Node& node) {
  static const std::map<std::string, Type::Kind> plain{
      {"clock", Type::Kind::clock}, {"chan", Type::Kind::channel}, {"void", Type::Kind::nothing}};
  Type type;
  if (node.marks.contains("hybrid") || (node.text == "double" && !scope_->find(node.text))) {
    type.kind = Type::Kind::erased;
    has_erased_type_ = true;
  } else if (plain.contains(node.text)) {
    type.kind = plain.at(node.text);
  } else if (node.text == "bool") {
    type = {Type::Kind::boolean, {0, 1}, true};
  } else if (node.text == "int" && node.children.empty()) {
    if (!node.marks.contains("const")) type.range = default_range;
  } else if (node.text == "int" || node.text == "scalar") {
    const bool scalar = node.text == "scalar";
    if (node.children.size() != (scalar ? 1U : 2U))
      throw Fault(node.offset, "expected 'int[MIN,MAX]' or 'scalar[SIZE]'");
    type = {Type::Kind::integer,
            scalar ? Interval{0, constant(node[0]) - 1} : Interval{constant(node[0]), constant(node[1])}, true};
  } else if (node.text == "struct") {
    type = {.kind = Type::Kind::record, .leaves = 0, .cells = 0};
    for (const Node& field : node.children) {
      if (std::ranges::any_of(type.parts, [&](const auto& each) { return each.first == field.text; }))
        throw Fault(field.offset, fmt::format("duplicate field '{}'", field.text));
      const TypePtr part = type.parts.emplace_back(field.text, type_of(field[0])).second;
      type.leaves += part->leaves;
      type.cells += part->cells;
      type.depth = std::max(type.depth, part->depth + 1);
      require_size(type, field.offset);
    }
    if (type.parts.empty()) throw Fault(node.offset, "the struct is empty");
  } else {
    const Symbol symbol = symbol_of(node);
    if (!std::holds_alternative<TypePtr>(symbol))
      throw Fault(node.offset, fmt::format("'{}' is not a type", node.text));
    return std::get<TypePtr>(symbol);
  }
  return std::make_shared<const Type>(std::move(type));
}

TypePtr Lowering::type_of(const Node& node) {
  spend(1, node.offset);
  Type type;
  if (node.is(Node::Kind::array)) {
    const TypePtr element = type_of(node[0]);
    type = {.kind = Type::Kind::array,
            .range = indices_of(node[1]),
            .constant = element->constant,
            .meta = element->meta,
            .parts = {{"", element}},
            .leaves = element->leaves};
    type.cells = element->cells * type.count();
    type.depth = element->depth + 1;
  } else {
    type = *basic_type_of(node);
    type.constant |= node.marks.contains("const");
    type.meta |= node.marks.contains("meta");
    type.urgent |= node.marks.contains("urgent");
    type.broadcast |= node.marks.contains("broadcast");
    if ((type.urgent || type.broadcast) && !type.is(Type::Kind::channel))
      throw Fault(node.offset, "only a channel can be urgent or broadcast");
  }
  require_size(type, node.offset);
  if (type.depth > limits::nesting)
    throw Fault(node.offset, fmt::format("a type is over the nesting depth limit of {}", limits::nesting));
  return std::make_shared<const Type>(std::move(type));
}

void Lowering::for_each_value(const Node& variable, const std::function<void()>& visit) {
  const TypePtr type = type_of(variable[0]);
  if (!type->is_number())
    throw Fault(variable.offset, fmt::format("'{}' must have a bounded integer type", variable.text));
  spend(static_cast<std::size_t>(type->count()), variable.offset);
  Expansion::Turns turns(expansion_, static_cast<std::size_t>(type->count()), variable.offset);
  for (Integer value = type->range.min; value <= type->range.max; ++value) {
    const Inner inner(*this);
    scope_->add(variable, object_of(number(value)));
    visit();
    turns.forecast();
  }
}

std::vector<Expr> Lowering::values_as(const Type& type, const Object& source, Offset where) {
  spend(static_cast<std::size_t>(type.cells), where);
  if (type.is(Type::Kind::erased) && !source.type->is_compound()) return {number(0)};
  if (!type.has_erased()) require_value(*source.type, where);
  if (type.is(Type::Kind::clock) && source.type->is_number()) return values_of(source);
  if (type.is(Type::Kind::nothing) || !have_same_shape(type, *source.type))
    throw Fault(where, "the value does not have the type that is needed here");
  return values_of(source);
}

std::vector<Expr> Lowering::initial_values(const Type& type, const Node& initialiser) {
  if (!initialiser.is(Node::Kind::list) && type.is(Type::Kind::erased)) return values_of(erased({&initialiser, 1}));
  if (!initialiser.is(Node::Kind::list)) return values_as(type, evaluate(initialiser), initialiser.offset);
  const std::vector<const Node*> elements = in_order_of(type, initialiser);
  std::vector<Expr> values;
  std::size_t kept = 0;  // these values are safe from what later elements change
  for (std::size_t index = 0; index < elements.size(); ++index) {
    std::vector<Expr> part;
    const Type& element = *type.parts[type.is(Type::Kind::array) ? 0 : index].second;
    const Update effects = captured([&] { part = initial_values(element, *elements[index]); });
    for (; !effects.is_empty() && kept < values.size(); ++kept) values[kept] = saved(values[kept]);
    emit(effects);
    values.insert(values.end(), part.begin(), part.end());
  }
  return values;
}

std::vector<Expr> Lowering::constant_values(const Type& type, const Node& initialiser) {
  std::vector<Expr> values;
  const Update statements = captured([&] { values = initial_values(type, initialiser); });
  if (!statements.is_empty()) values = without_statements(statements, values, expansion_);
  for (Expr& each : values) each = as_constant(each, initialiser.offset);
  return values;
}

Object Lowering::make_object(const TypePtr& type, const std::string& name, const std::vector<Expr>& values,
                             const MakeLeaf& make, Offset where) {
  spend(static_cast<std::size_t>(type->cells), where);
  std::vector<LeafPlan> plans;
  plan_leaves(*type, {name, nullptr, {}, name}, plans, where);
  auto next = values.begin();
  for_each_scalar(*type, [&](const Type& scalar, std::size_t leaf) {
    plans[leaf].values.push_back(values.empty() ? number(std::clamp<Integer>(0, scalar.range.min, scalar.range.max))
                                                : *next++);
  });
  Object object{type, {}, number(0), !type->constant};
  for (LeafPlan& plan : plans) {
    if (plan.scalar->is(Type::Kind::nothing)) throw Fault(where, "nothing can have the type void");
    for (Expr& each : plan.values) {
      if (plan.scalar->is(Type::Kind::boolean)) each = as_term(as_formula(each));
    }
    object.leaves.push_back(std::make_shared<const Leaf>(make(plan)));
  }
  return object;
}

Object Lowering::make_constant(const TypePtr& type, const std::vector<Expr>& values, Offset where) {
  const MakeLeaf table = [&](const LeafPlan& plan) {
    const Type& scalar = *plan.scalar;
    if (scalar.is(Type::Kind::clock) || scalar.is(Type::Kind::channel))
      throw Fault(where, "a clock or a channel cannot be constant");
    for (const Expr each : plan.values) {
      if (!each->range.within(scalar.range)) throw Fault(where, "the value is out of range");
    }
    return Leaf{std::nullopt, plan.values};
  };
  Object object = make_object(type, "", values, table, where);
  object.writable = false;
  return object;
}

bool Lowering::declare_definition(const Node& declaration) {
  if (declaration.is(Node::Kind::type_name)) {
    scope_->add(declaration, type_of(declaration[0]));
    return true;
  }
  if (!declaration.is(Node::Kind::function)) return false;
  if (declaration.text.starts_with("__ON_"))
    unsupported(declaration.offset, "the special function " + declaration.text);
  note_references(declaration);
  scope_->add(declaration, Function{&declaration, {}, least_work(declaration[2])});
  return true;
}

void Lowering::note_references(const Node& declaration) {
  if (!declaration.is(Node::Kind::function)) return;
  for (std::size_t index = 0; index < declaration[1].children.size(); ++index) {
    if (declaration[1][index].marks.contains("&")) writing_parameters_.emplace(declaration.text, index);
  }
}

bool Lowering::may_write(const Node& body, const std::string& name) const {
  const bool changes = body.is(Node::Kind::assignment) || body.text == "++" || body.text == "--";
  for (std::size_t index = 0; index < body.children.size(); ++index) {
    const bool is_target =
        (changes && index == 0) || (body.is(Node::Kind::call) && writing_parameters_.contains({body.text, index}));
    if ((is_target && may_denote(body[index], name)) || may_write(body[index], name)) return true;
  }
  return false;
}

}  // namespace tacert::uppaal
