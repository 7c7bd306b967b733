// Expressions that denote a place: `?:`, assignments and prefix `++`, as well as variables and their parts. Any of them
// may be assigned, be passed by reference, or be a clock or a channel.

#include <algorithm>

#include "terms/uses.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {
namespace {

using Kind = Node::Kind;

/// The parameter may number an array from another start; the scalars keep their own ranges.
TypePtr renumbered(const Type& wanted, const TypePtr& actual) {
  if (!actual->is_compound()) return actual;
  Type result = *actual;
  result.range = wanted.range;
  for (std::size_t part = 0; part < result.parts.size(); ++part)
    result.parts[part].second = renumbered(*wanted.parts[part].second, actual->parts[part].second);
  return std::make_shared<const Type>(std::move(result));
}

Object seen_as(const Type& wanted, Object object) {
  if (const auto& fork = object.fork)
    return forked(fork->test, seen_as(wanted, fork->then), seen_as(wanted, fork->otherwise));
  object.type = renumbered(wanted, object.type);
  object.writable &= !wanted.constant;
  return object;
}

/// Whether every value of `actual` is one of `wanted`, as it stands.
bool takes_values(const Type& wanted, const Type& actual) {
  if (!wanted.is_compound()) return !wanted.is_number() || actual.range.within(wanted.range);
  return std::ranges::equal(wanted.parts, actual.parts,
                            [](const auto& a, const auto& b) { return takes_values(*a.second, *b.second); });
}

bool has_form_of_place(const Node& node) {
  if (node.is(Kind::choice)) return has_form_of_place(node[1]) && has_form_of_place(node[2]);
  if (node.is(Kind::name) || node.is(Kind::assignment)) return true;
  return node.passes_place_on() && has_form_of_place(node[0]);
}

/// A constant reference to anything but a variable is one to a copy, which must be in range.
bool is_bound_by_reference(const Node& parameter, const Type& type, const Object& argument) {
  if (!parameter.marks.contains("&")) return false;
  return !type.constant || (argument.is_place && (argument.writable || takes_values(type, *argument.type)));
}

}  // namespace

/// Only the side that the test chooses is evaluated.
Object Lowering::conditional(Expr test, const std::function<Object()>& then, const std::function<Object()>& otherwise) {
  test = as_formula(test);
  if (test->op == Op::truth) return test.is_true() ? then() : otherwise();
  Object yes;
  Object no;
  const Update if_yes = captured([&] { yes = then(); });
  const Update if_no = captured([&] { no = otherwise(); });
  if (!if_yes.is_empty() || !if_no.is_empty()) {
    if (overlap(variables_read(test), variables_written(sequence({if_yes, if_no})))) test = as_formula(saved(test));
    emit_branch(test, if_yes, if_no);
  }
  return forked(test, std::move(yes), std::move(no));
}

Object Lowering::inline_if(const Node& node) {
  const std::optional<Expr> known = known_test(node[0]);
  if (!known) return erased(std::span(node.children).subspan(1));
  const Expr test = *known;
  const Expansion::Skippable by_the_test(expansion_, !is_always_open(node[0], test));
  Object result = conditional(
      test, [&] { return evaluate(node[1]); }, [&] { return evaluate(node[2]); });
  if (test->op == Op::truth) {
    // The side that is left out still decides whether this is a reference, or a double. Its form must do, as it may
    // have no meaning.
    const Node& left_out = node[test.is_true() ? 2 : 1];
    result.is_place &= has_form_of_place(left_out);
    const auto is_double = [&](const Node& each) { return names_erased(each, *scope_); };
    if (!is_erasing_ && !result.type->is_compound() && !is_erased(result) && left_out.has(is_double))
      statistical(left_out.offset, "a double or a hybrid clock on one side of a '?:' whose other side decides a step");
    return result;
  }
  const Type& yes = *result.fork->then.type;
  const Type& no = *result.fork->otherwise.type;
  if (yes.is(Type::Kind::erased) != no.is(Type::Kind::erased)) return erased_value();
  const auto is_plain = [](const Type& type) { return type.is_number() || type.is(Type::Kind::clock); };
  if (!have_same_shape(yes, no) && !(is_plain(yes) && is_plain(no)))
    throw Fault(node.offset, "the two sides have different types");
  return result;
}

/// The same place, whatever is assigned later. If `checked`, a bad index fails now.
Object Lowering::pinned(Object place, bool checked) {
  if (const std::shared_ptr<const Fork> fork = place.fork) {
    return conditional(
        saved(fork->test), [&] { return pinned(fork->then, checked); },
        [&] { return pinned(fork->otherwise, checked); });
  }
  if (place.leaves.empty()) return place;
  const std::optional<Variable> array = place.leaves[0]->array;
  const bool has_own_bounds = checked && array && place.type->cells == 1;
  place.index = saved(has_own_bounds ? within(place.index, {0, (*array)->size - 1}) : place.index);
  return place;
}

/// The result of an assignment is the place assigned, even if that changes what its index reads.
Object Lowering::pinned_for_writing(const Object& target) {
  if (target.fork || target.type->is_compound()) return pinned(target);
  const VariableSet read = variables_read(target.index);
  const std::optional<Variable> array = target.leaves.empty() ? std::nullopt : target.leaves[0]->array;
  return !read.empty() && (!array || read.contains(*array)) ? pinned(target) : target;
}

Object Lowering::increment(const Node& node) {
  if (is_erased_place(node[0])) return erased_assignment(node);
  const Object target = pinned_for_writing(evaluate(node[0]));
  const Expr before = scalar_value(target, node.offset);
  Object result = node.is(Kind::postfix) ? object_of(saved(before)) : target;
  store(target, {operated(node.text.substr(1), before, number(1), node.offset)}, node.offset);
  return result;
}

Object Lowering::assignment(const Node& node) {
  if (is_erased_place(node[0])) return erased_assignment(node);
  const auto [place, source] = operands(node[0], node[1], true);
  Object target = pinned_for_writing(place);
  if (!target.type->is_compound()) {
    assign_scalar(target, source, node);
  } else if (node.text == "=" && have_same_shape(*target.type, *source.type)) {
    store(target, values_of(pinned(source)), node.offset);
  } else {
    throw Fault(node.offset, "the two sides have different types");
  }
  return target;
}

void Lowering::assign_scalar(const Object& target, const Object& source, const Node& node) {
  if (!source.type->is_compound() && forks_on_clocks(source)) {
    const Update then = captured([&] { assign_scalar(target, source.fork->then, node); });
    const Update otherwise = captured([&] { assign_scalar(target, source.fork->otherwise, node); });
    return emit(branch(source.fork->test, then, otherwise));
  }
  if (target.type->is(Type::Kind::channel)) unsupported(node.offset, "assigning a channel");
  const Expr given = scalar_value(source, node[1].offset);
  const std::string symbol = node.text.substr(0, node.text.size() - 1);
  store(target, {symbol.empty() ? given : operated(symbol, scalar_value(target, node.offset), given, node.offset)},
        node.offset);
}

void Lowering::store(const Object& target, const std::vector<Expr>& values, Offset where) {
  if (!target.writable) throw Fault(where, "this cannot be assigned: it is a constant, or no variable");
  const std::vector<Object> scalars = scalars_of(target);
  for (std::size_t index = 0; index < scalars.size(); ++index) {
    if (scalars[index].type->is(Type::Kind::channel)) unsupported(where, "assigning a channel");
    const Update statement = write(scalars[index], values[index]);
    spend(statement->size, where);
    emit(statement);
  }
}

Object Lowering::reference_to(const Object& object, const TypePtr& type, Offset where) {
  if (!object.is_place && !object.writable) throw Fault(where, "a reference parameter needs a variable");
  if (type->has_erased() != object.type->has_erased())
    unsupported(where, "a reference of which only the parameter or only the argument is a double or a hybrid clock");
  if (!have_same_shape(*type, *object.type)) throw Fault(where, "the argument does not have the parameter's type");
  // A bad index fails here, even if the parameter is never used.
  return seen_as(*type, pinned(object, true));
}

Object Lowering::function_argument(const Node& parameter, const TypePtr& type, const Node& argument, const Node& body) {
  // A plain term for a double may treat clocks as numbers. In any other, the integer code is lowered as usual.
  const auto acts = [](const Node& each) {
    return each.is(Kind::call) || each.is(Kind::assignment) || each.text == "++" || each.text == "--";
  };
  const bool is_plain = type->is(Type::Kind::erased) && !parameter.marks.contains("&") && !argument.has(acts);
  const Object object = is_plain ? erased({&argument, 1}) : evaluate(argument);
  if (is_bound_by_reference(parameter, *type, object)) return reference_to(object, type, argument.offset);
  const std::vector<Expr> values = values_as(*type, object, argument.offset);
  return type->constant || !may_write(body, parameter.text) ? make_fixed(type, parameter.text, values, argument.offset)
                                                            : make_local(type, parameter.text, values, argument.offset);
}

Object Lowering::template_argument(const Node& parameter, const TypePtr& type, const Node& argument, bool is_old) {
  return blaming(argument.offset, [&] {
    const Object object = in_terms(argument, "the argument of a template");
    if (!type->is_data() || is_bound_by_reference(parameter, *type, object) ||
        (is_old && !type->constant && object.writable)) {
      Object reference;
      captured([&] { reference = reference_to(object, type, argument.offset); });
      if (reference.fork || !reference.index.as_number())
        throw Fault(argument.offset, "the index of an argument must be a constant within the array");
      return reference;
    }
    if (object.writable) throw Fault(argument.offset, "expected a constant; a variable needs a parameter with '&'");
    std::vector<Expr> values = values_as(*type, object, argument.offset);
    for (Expr& each : values) each = as_constant(each, argument.offset);
    Object constant = make_constant(type, values, argument.offset);
    constant.is_value = true;
    return constant;
  });
}

std::vector<ChannelCase> Lowering::channels(const Node& node) {
  const Object object = in_terms(node, "the index of a channel");
  if (!object.type->is(Type::Kind::channel)) throw Fault(node.offset, "expected a channel");
  std::vector<ChannelCase> cases;
  const Expansion::Skippable by_the_index(expansion_);
  add_channels(object, truth(true), cases, node.offset);
  return cases;
}

std::vector<Integer> Lowering::all_channels(const Node& node) {
  const Object object = in_terms(node, "the index of a channel");
  if (!object.type->element().is(Type::Kind::channel)) throw Fault(node.offset, "expected a channel");
  std::vector<Integer> found;
  for (const Expr each : values_of(object)) found.push_back(as_constant(each, node.offset)->value);
  return found;
}

void Lowering::add_channels(const Object& object, Expr when, std::vector<ChannelCase>& cases, Offset where) {
  if (const auto& fork = object.fork) {
    add_channels(fork->then, conjunction({when, fork->test}), cases, where);
    return add_channels(fork->otherwise, conjunction({when, negation(fork->test)}), cases, where);
  }
  const std::vector<Expr>& table = object.leaves[0]->table;
  const Interval positions = object.index->range.intersection({0, std::ssize(table) - 1});
  for (Integer each = positions.min; each <= positions.max; ++each) {
    spend(10, where);
    cases.push_back({conjunction({when, comparison(object.index, Relation::equal, number(each))}),
                     table[static_cast<std::size_t>(each)]->value, object.type->urgent});
  }
}

}  // namespace tacert::uppaal
