// Doubles and hybrid clocks, which UPPAAL's symbolic verifier ignores. What is computed from one is erased too, and
// `require_value` refuses it wherever it would decide something.

#include <cctype>

#include "model/aborts.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {
namespace {

/// The built-in functions and constants on doubles.
constexpr std::string_view real_names =
    " fabs fmod fma fmax fmin fdim exp exp2 expm1 ln log log10 log2 log1p pow sqrt cbrt hypot sin cos tan "
    "asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf erfc tgamma lgamma ceil floor trunc round fint "
    "ldexp ilogb logb nextafter copysign fpclassify isfinite isinf isnan isnormal signbit isunordered random "
    "normal random_arcsine random_beta random_gamma random_normal random_poisson random_tri random_weibull "
    "FLT_MIN FLT_MAX DBL_MIN DBL_MAX M_PI M_PI_2 M_PI_4 M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_1_PI M_2_PI "
    "M_2_SQRTPI M_SQRT2 M_SQRT1_2 ";

bool is_real_name(const std::string& name) { return real_names.find(" " + name + " ") != std::string_view::npos; }

/// Whether they write more than their own locals.
bool have_effect(Update statements) {
  VariableSet written = variables_written(statements);
  for_each_statement(statements, [&](Update each) {
    if (each->kind == Statement::declare) written.erase(each->target.variable());
  });
  return !written.empty();
}

/// Or never end.
bool may_fail(Update statements) {
  MayAbort may_abort;
  bool may = false;
  for_each_statement(statements, [&](Update each) {
    may = may || each->kind == Statement::loop ||
          (each->kind == Statement::assign ? may_abort(each) : may_abort(each->value));
  });
  return may;
}

}  // namespace

bool names_erased(const Node& node, const Scope& scope) {
  if (node.is(Node::Kind::real) || node.marks.contains("hybrid")) return true;
  if (!node.is(Node::Kind::name) && !node.is(Node::Kind::call) && !node.is(Node::Kind::type)) return false;
  const std::optional<Symbol> symbol = scope.find(node.text);
  // An unknown `floor` that is not called is a local or the variable of a quantifier.
  const bool may_be_built_in = node.is(Node::Kind::call) || std::isupper(static_cast<unsigned char>(node.text[0])) != 0;
  if (!symbol) return node.is(Node::Kind::type) ? node.text == "double" : may_be_built_in && is_real_name(node.text);
  if (const auto* object = std::get_if<Object>(&*symbol)) return object->type->has_erased();
  if (const auto* type = std::get_if<TypePtr>(&*symbol)) return (*type)->has_erased();
  const auto* function = std::get_if<Function>(&*symbol);
  if (function == nullptr || !node.is(Node::Kind::call)) return false;
  const auto inner = std::make_shared<Scope>(function->view);
  return (*function->definition)[0].has(
      [&](const Node& each) { return each.is(Node::Kind::type) && names_erased(each, *inner); });
}

bool Lowering::is_erased_name(const Node& node) const { return !scope_->find(node.text) && is_real_name(node.text); }

/// In a double, a clock is a real number like any other.
bool Lowering::is_real(const Object& object) const {
  return is_erased(object) || (is_erasing_ && object.type->is(Type::Kind::clock));
}

bool Lowering::is_erased_place(const Node& node) {
  bool is_so = false;
  if (has_erased_type_) captured([&] { is_so = is_erased(evaluate(node)); });
  return is_so;
}

/// The result of an operation on them. They are evaluated only to see that they change nothing else.
Object Lowering::erased(std::span<const Node> operands) {
  const bool before = std::exchange(is_erasing_, true);
  for (const Node& each : operands) drop(captured([&] { evaluate(each); }), each.offset);
  is_erasing_ = before;
  return erased_value();
}

Object Lowering::erased_assignment(const Node& node) {
  Object target;
  captured([&] { target = evaluate(node[0]); });
  if (!target.writable) throw Fault(node.offset, "this cannot be assigned: it is a constant, or no variable");
  return erased(node.children);
}

/// For statements that only compute erased values. The reference does not say whether the verifier runs them.
void Lowering::drop(Update statements, Offset where) const {
  if (have_effect(statements))
    statistical(where, "a double or a hybrid clock in code that also changes an integer or a clock");
  if (!is_erasing_ && may_fail(statements))
    statistical(where,
                "a double or a hybrid clock in code that may also have an invalid evaluation, or a loop, on integers");
}

/// For a statement with a test. If an erased value decides what of it runs, and none of that matters, it is left out.
void Lowering::unless_erased(const std::function<void()>& lower) {
  const std::optional<Offset> earlier = std::exchange(frames_.back().erased_test, std::nullopt);
  const Update statement = captured(lower);
  std::optional<Offset>& own = frames_.back().erased_test;
  if (own && !have_effect(statement) && !may_fail(statement)) {
    own.reset();
  } else {
    emit(statement);
  }
  if (earlier) own = earlier;
}

/// Empty if it is erased.
std::optional<Expr> Lowering::known_test(const Node& node) {
  const Object test = evaluate(node);
  if (is_erased(test)) return std::nullopt;
  return blaming(node.offset, [&] { return as_formula(scalar_value(test, node.offset)); });
}

/// Stands for an erased test, until its statement or else the whole call has been seen to change nothing.
Expr Lowering::open_test(const Node& node) {
  frames_.back().erased_test = node.offset;
  return as_formula(read(make_local(object_of({}).type, "erased", {}, node.offset)));
}

}  // namespace tacert::uppaal
