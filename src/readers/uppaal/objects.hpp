#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <variant>

#include "model/analysis.hpp"
#include "uppaal/syntax.hpp"

// UPPAAL's data on top of the model's flat arrays. An object has one *leaf* for each path to a scalar through its
// records, and the cells of a leaf run over all the arrays on that path. So an array of records becomes one array
// for each field, and an element is found by one flat index that is the same for all leaves below it.

namespace tacert::uppaal {

struct Type;
using TypePtr = std::shared_ptr<const Type>;

struct Type {
  /// A double, a hybrid clock and whatever is computed from one are `erased`: the symbolic verifier has no value for
  /// it.
  enum class Kind : std::uint8_t { integer, boolean, clock, channel, array, record, nothing, erased };
  Kind kind = Kind::integer;
  /// The values of an integer, or the indices of an array.
  Interval range{smallest_integer, largest_integer};
  /// Written with bounds, as the type of a template's free parameter must be.
  bool bounded = false;
  bool constant = false;
  bool meta = false;
  bool urgent = false;
  bool broadcast = false;
  /// The fields of a record, or the one element of an array.
  std::vector<std::pair<std::string, TypePtr>> parts{};
  std::size_t leaves = 1;
  Integer cells = 1;
  std::size_t depth = 1;

  bool is(Kind wanted) const { return kind == wanted; }
  bool is_compound() const { return is(Kind::array) || is(Kind::record); }
  bool is_number() const { return is(Kind::integer) || is(Kind::boolean); }
  Integer count() const { return std::max<Integer>(range.max - range.min + 1, 0); }
  /// What is left without its arrays.
  const Type& element() const { return is(Kind::array) ? parts[0].second->element() : *this; }
  /// It is erased, or has a part that is.
  bool has_erased() const {
    return is(Kind::erased) || std::ranges::any_of(parts, [](const auto& each) { return each.second->has_erased(); });
  }
  bool is_data() const { return !element().is(Kind::clock) && !element().is(Kind::channel); }
};

/// Calls `visit` for each scalar of `type`, in the order of an initialiser, with the position of its leaf.
template <class Visit>
void for_each_scalar(const Type& type, const Visit& visit, std::size_t first_leaf = 0) {
  if (!type.is_compound()) return visit(type, first_leaf);
  for (Integer turn = 0; turn < (type.is(Type::Kind::array) ? type.count() : 1); ++turn) {
    std::size_t leaf = first_leaf;
    for (const auto& [field, part] : type.parts)
      for_each_scalar(*part, visit, std::exchange(leaf, leaf + part->leaves));
  }
}

/// One array of the model; or a table of constants, of channel numbers, or of scalars that start differently.
struct Leaf {
  std::optional<Variable> array;
  std::vector<Expr> table{};
};

/// A leaf that is yet to be made.
struct LeafPlan {
  std::string path;
  const Type* scalar;
  /// Those of the arrays on its path, the outermost first.
  std::vector<Interval> indices;
  /// The path with a place for each of them, as `s[].f[]`.
  std::string pattern;
  std::vector<Expr> values{};
  /// It is declared so, or something around it is.
  bool meta = false;
};

struct Fork;

/// A variable, a constant, a part of one, or a computed value. Its terms are about the state in which they are read.
struct Object {
  TypePtr type;
  std::vector<std::shared_ptr<const Leaf>> leaves;
  Expr index = number(0);
  bool writable = false;
  /// A constant reference stands for it, and not for a copy.
  bool is_place = false;
  /// It is, or is part of, a template's argument that is passed by value.
  bool is_value = false;
  /// Set instead of the leaves for the result of `?:`.
  std::shared_ptr<const Fork> fork{};
};

struct Fork {
  Expr test;
  Object then;
  Object otherwise;
};

/// A computed value, of no more particular type than integer.
Object object_of(Expr value);
Object erased_value();
inline bool is_erased(const Object& object) { return object.type->is(Type::Kind::erased); }
/// Throws `Fault` if some of it is erased.
void require_value(const Type& type, Offset where);
/// `test ? then : otherwise`
Object forked(Expr test, Object then, Object otherwise);
/// Whether `?:` chooses a clock in it, or by one. No single term can stand for such a scalar.
bool forks_on_clocks(const Object& object);

Object element_of(const Object& array, Expr index);
Object field_of(const Object& record, std::size_t field);
/// All its scalars, in the order of an initialiser.
std::vector<Object> scalars_of(const Object& object);
/// Whether the two have the same arrays and records, over the same kinds of scalar.
bool have_same_shape(const Type& a, const Type& b);

Expr read(const Object& scalar);
/// Of all its scalars.
std::vector<Expr> values_of(const Object& object);
/// Throws `Fault` unless it is a number, a condition or a clock.
Expr scalar_value(const Object& object, Offset where);
/// The number that `value` is. Throws `Fault` if it reads a variable, or has no value.
Expr as_constant(Expr value, Offset where);
/// It fails if the value is out of the scalar's range.
Update write(const Object& scalar, Expr value);
/// It does nothing, but fails where `expr` has no value.
Update evaluation_of(Expr expr);

/// `table[index]` by choices; an index beyond an end counts as that end.
Expr looked_up(const std::vector<Expr>& table, Expr index);

class Scope;

/// A scope as it was at some point, without what was declared later.
struct View {
  std::shared_ptr<const Scope> scope;
  std::size_t known = 0;
};

struct Function {
  const Node* definition;
  View view;
  /// The operations that any call of it expands to, at least.
  std::size_t least_work = 0;
};

/// A location, which is no value but hides a global name.
struct LocationName {};

using Symbol = std::variant<Object, TypePtr, Function, LocationName>;

class Scope : public std::enable_shared_from_this<Scope> {
 public:
  explicit Scope(View outer = {}) : outer_(std::move(outer)) {}

  View view() const { return {shared_from_this(), symbols_.size()}; }
  void add(const Node& declaration, Symbol symbol);
  /// A function's view is left empty in the table, to keep scopes free of cycles.
  std::optional<Symbol> find(const std::string& name) const;
  /// Whether the name is declared in a template, an instance, a function or a range, and not for all alike.
  bool is_local(const std::string& name) const;
  /// Without those of the scopes around it.
  std::set<std::string> names() const;

 private:
  View outer_;
  std::map<std::string, std::pair<std::size_t, Symbol>> symbols_;
};

}  // namespace tacert::uppaal
