#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/uppaal/lowering.hpp"
#include "formats/uppaal/operators.hpp"

namespace tacert::uppaal {
namespace {

using Kind = Node::Kind;

/// Bounds the stack, over an expression and all the calls inlined into it.
constexpr std::size_t deepest_lowering = 800;

Expr literal(const Node& node) {
  std::int32_t value = 0;
  const auto [end, error] = std::from_chars(node.text.data(), node.text.data() + node.text.size(), value);
  if (*end != '\0') throw Fault(node.offset, fmt::format("'{}' is not a number", node.text));
  if (error != std::errc())
    throw Fault(node.offset, fmt::format("the constant {} overflows: it must fit in 32 bits", node.text));
  return number(value);
}

Expr scalar_value(const Object& object, Offset where) {
  if (object.type->is_compound() || object.type->is(Type::Kind::channel) || object.type->is(Type::Kind::nothing)) {
    throw Fault(where, "expected a number, a condition or a clock");
  }
  return read(object);
}

Expr operated(const std::string& symbol, Expr left, Expr right) {
  const Expr result = apply_operator(symbol, left, right);
  if (left.as_number() && right.as_number() && has_overflowing_constant(result))
    throw ExprError("the constant overflows: its value must fit in 32 bits");
  return result;
}

std::vector<Expr> values_of(const Object& object) {
  std::vector<Expr> values;
  for (const Object& scalar : scalars_of(object)) values.push_back(read(scalar));
  return values;
}

}  // namespace

Expr Lowering::condition(const std::vector<Node>& conjuncts) {
  std::vector<Expr> parts;
  for (const Node& each : conjuncts) {
    locals_ = {};
    const Expr part = pure(each);
    if (!part.is_formula() && part->reads_clocks)
      throw Fault(each.offset, "a clock is not a condition: compare it with something");
    parts.push_back(part);
  }
  return conjunction(parts);
}

ChannelChoice Lowering::channel(const Node& node) {
  const bool before = std::exchange(wants_terms_, true);
  Object object;
  const Update statements = captured([&] { object = evaluate(node); });
  wants_terms_ = before;
  if (!object.type->is(Type::Kind::channel)) throw Fault(node.offset, "expected a channel");
  if (!statements.is_empty()) throw Fault(node.offset, "the index of a channel cannot change anything");
  // A declaration's channels are numbered in a row.
  const std::vector<Expr>& table = object.leaves[0]->table;
  return {object.index, table.at(0)->value, std::ssize(table), object.type};
}

Expr Lowering::pure(const Node& node) {
  const bool before = std::exchange(wants_terms_, frames_.empty());
  Expr result;
  const Update statements = captured([&] { result = value(node); });
  wants_terms_ = before;
  if (statements.is_empty()) return result;
  try {
    return without_statements(statements, result);
  } catch (const ExprError& error) {
    throw Fault(node.offset, error.what());
  }
}

Expr Lowering::value(const Node& node) { return scalar_value(evaluate(node), node.offset); }

Object Lowering::evaluate(const Node& node) {
  spend(1, node.offset);
  if (++depth_ > deepest_lowering) throw Fault(node.offset, "the calls here are over the nesting depth limit");
  try {
    Object result = dispatch(node);
    --depth_;
    return result;
  } catch (const ExprError& error) {
    throw Fault(node.offset, error.what());
  }
}

Object Lowering::dispatch(const Node& node) {
  switch (node.kind) {
    case Kind::number: return object_of(literal(node));
    case Kind::name: {
      Symbol symbol = symbol_of(node);
      if (!std::holds_alternative<Object>(symbol))
        throw Fault(node.offset, fmt::format("'{}' is not a variable", node.text));
      return std::get<Object>(std::move(symbol));
    }
    case Kind::index:
    case Kind::field: return member(node);
    case Kind::call: return call(node);
    case Kind::prefix:
    case Kind::postfix: return unary(node);
    case Kind::binary: return object_of(binary(node));
    case Kind::assignment: return assignment(node);
    case Kind::choice:
      return object_of(conditional(
          value(node[0]), [&] { return value(node[1]); }, [&] { return value(node[2]); }, false));
    case Kind::quantifier: return object_of(quantified(node));
    case Kind::list:
      if (node.children.empty()) break;
      for (std::size_t index = 0; index + 1 < node.children.size(); ++index) discard(node[index]);
      return evaluate(node.children.back());
    default: break;
  }
  throw Fault(node.offset, "expected an expression");
}

/// From left to right: what the second changes must not show in the first.
std::pair<Object, Object> Lowering::operands(const Node& first, const Node& second, bool first_is_place) {
  Object left = evaluate(first);
  Object right;
  const Update effects = captured([&] { right = evaluate(second); });
  if (!effects.is_empty()) {
    if (first_is_place) {
      left.index = saved(left.index);
    } else if (left.type->is_compound()) {
      left = make_local(left.type, "saved", values_of(left), first.offset);
    } else {
      const Expr early = scalar_value(left, first.offset);
      const VariableSet read = variables_read(early);
      const VariableSet written = variables_written(effects);
      if (std::any_of(read.begin(), read.end(), [&](Variable each) { return written.contains(each); }))
        left = object_of(saved(early));
    }
    emit(effects);
  }
  return {left, right};
}

Object Lowering::member(const Node& node) {
  if (node.is(Kind::index)) {
    const auto [array, index] = operands(node[0], node[1], true);
    if (!array.type->is(Type::Kind::array)) throw Fault(node.offset, "only an array has an index");
    return element_of(array, scalar_value(index, node[1].offset));
  }
  const Object record = evaluate(node[0]);
  for (std::size_t field = 0; field < record.type->parts.size(); ++field) {
    if (record.type->parts[field].first == node.text) return field_of(record, field);
  }
  throw Fault(node.offset, fmt::format("there is no field '{}'", node.text));
}

Object Lowering::unary(const Node& node) {
  if (node.text == "!") return object_of(negation(value(node[0])));
  if (node.text.size() == 1) return object_of(operated(node.text, number(0), value(node[0])));
  Object target = evaluate(node[0]);
  target.index = saved(target.index);
  const Expr before = scalar_value(target, node.offset);
  Object result = node.is(Kind::postfix) ? object_of(saved(before)) : target;
  store(target, {apply_operator(node.text.substr(1), before, number(1))}, node.offset);
  return result;
}

Expr Lowering::binary(const Node& node) {
  if (node.text == "&&" || node.text == "||" || node.text == "imply") {
    const Expr left = as_formula(value(node[0]));
    return conditional(
        node.text == "||" ? negation(left) : left, [&] { return as_formula(value(node[1])); },
        [&] { return truth(node.text != "&&"); }, true);
  }
  const auto [left, right] = operands(node[0], node[1], false);
  if (!left.type->is_compound() || (node.text != "==" && node.text != "!=")) {
    return operated(node.text, scalar_value(left, node[0].offset), scalar_value(right, node[1].offset));
  }
  if (!have_same_shape(*left.type, *right.type)) throw Fault(node.offset, "the two sides have different types");
  spend(static_cast<std::size_t>(left.type->cells), node.offset);
  std::vector<Expr> equations = values_of(left);
  const std::vector<Expr> others = values_of(right);
  for (std::size_t index = 0; index < others.size(); ++index)
    equations[index] = comparison(equations[index], Relation::equal, others[index]);
  return node.text == "==" ? conjunction(equations) : negation(conjunction(equations));
}

/// If `logical`, `otherwise` is a constant, and the result a conjunction or a disjunction.
Expr Lowering::conditional(Expr test, const std::function<Expr()>& then, const std::function<Expr()>& otherwise,
                           bool logical) {
  test = as_formula(test);
  if (test->op == Op::truth) return test.is_true() ? then() : otherwise();
  Expr yes;
  Expr no;
  const Update if_yes = captured([&] { yes = then(); });
  const Update if_no = captured([&] { no = otherwise(); });
  if (!if_yes.is_empty() || !if_no.is_empty()) {
    const Object result = make_local(object_of(yes).type, "value", {}, 0);
    emit(branch(test, sequence({if_yes, write(result, yes)}), sequence({if_no, write(result, no)})));
    return read(result);
  }
  if (logical) return no.is_true() ? disjunction({negation(test), yes}) : conjunction({test, yes});
  if (!yes->reads_clocks && !no->reads_clocks && !test->reads_clocks) return choice(test, yes, no);
  for (const Expr each : {yes, no}) {
    if (!each.is_formula() && each != as_term(as_formula(each)))
      throw ExprError("not supported: a number that a clock test chooses");
  }
  return conjunction({disjunction({negation(test), yes}), disjunction({test, no})});
}

Expr Lowering::quantified(const Node& node) {
  std::vector<Expr> parts;
  const auto so_far = [&] {
    if (node.text != "sum") return node.text == "forall" ? conjunction(parts) : disjunction(parts);
    Expr sum = number(0);
    for (const Expr part : parts) sum = operated("+", sum, part);
    return sum;
  };
  for_each_value(node[0], [&](Integer) {
    const Update effects = captured([&] { parts.push_back(value(node[1])); });
    if (effects.is_empty()) return;
    // Calls run only while the result is open, as they might fail otherwise.
    const Expr last = parts.back();
    parts.pop_back();
    parts = {saved(so_far())};
    Expr open = truth(true);
    if (node.text != "sum") open = node.text == "exists" ? negation(disjunction(parts)) : conjunction(parts);
    const auto run = [&] {
      emit(effects);
      return saved(last);
    };
    parts.push_back(conditional(
        open, run, [] { return number(0); }, false));
  });
  return so_far();
}

Object Lowering::assignment(const Node& node) {
  auto [target, source] = operands(node[0], node[1], true);
  if (!target.type->is_compound()) {
    const Expr given = scalar_value(source, node[1].offset);
    const std::string symbol = node.text.substr(0, node.text.size() - 1);
    // The result is this place, even if the assignment changes what its index reads.
    const VariableSet read = variables_read(target.index);
    const std::optional<Variable> array = target.leaves.empty() ? std::nullopt : target.leaves[0]->array;
    if (!read.empty() && (!array || read.contains(*array))) target.index = saved(target.index);
    store(target, {symbol.empty() ? given : operated(symbol, scalar_value(target, node.offset), given)}, node.offset);
    return target;
  }
  if (node.text != "=" || !have_same_shape(*target.type, *source.type))
    throw Fault(node.offset, "the two sides have different types");
  target.index = saved(target.index);
  source.index = saved(source.index);
  store(target, values_of(source), node.offset);
  return target;
}

void Lowering::store(const Object& target, const std::vector<Expr>& values, Offset where) {
  if (!target.writable) throw Fault(where, "this cannot be assigned: it is a constant, or no variable");
  const std::vector<Object> scalars = scalars_of(target);
  for (std::size_t index = 0; index < scalars.size(); ++index) {
    if (scalars[index].type->is(Type::Kind::channel)) throw Fault(where, "a channel cannot be assigned");
    const Update statement = write(scalars[index], values[index]);
    spend(statement->size, where);
    emit(statement);
  }
}

bool Lowering::is_bound_by_reference(const Node& parameter, const Type& type, const Node& argument) {
  return parameter.marks.contains("&") && (!type.constant || argument.root().is(Kind::name));
}

Object Lowering::reference_to(const Node& argument, const TypePtr& type) {
  if (!argument.root().is(Kind::name)) throw Fault(argument.offset, "a reference parameter needs a variable");
  Object object = evaluate(argument);
  if (!have_same_shape(*type, *object.type))
    throw Fault(argument.offset, "the argument does not have the parameter's type");
  // A bad index fails here, even if the parameter is never used.
  const std::optional<Variable> array = object.leaves.at(0)->array;
  object.index = saved(array && type->cells == 1 ? within(object.index, {0, (*array)->size - 1}) : object.index);
  object.writable &= !type->constant;
  // The parameter may number an array from another start; the scalars keep their own ranges.
  const std::function<TypePtr(const Type&, const TypePtr&)> renumbered = [&](const Type& wanted,
                                                                             const TypePtr& actual) {
    if (!actual->is_compound()) return actual;
    Type result = *actual;
    result.range = wanted.range;
    for (std::size_t part = 0; part < result.parts.size(); ++part)
      result.parts[part].second = renumbered(*wanted.parts[part].second, actual->parts[part].second);
    return TypePtr(std::make_shared<const Type>(std::move(result)));
  };
  object.type = renumbered(*type, object.type);
  return object;
}

}  // namespace tacert::uppaal
