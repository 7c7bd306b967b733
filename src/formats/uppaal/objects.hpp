#pragma once

#include <map>
#include <memory>
#include <variant>

#include "formats/uppaal/syntax.hpp"
#include "model/analysis.hpp"

// UPPAAL's data on top of the model's flat arrays. An object has one *leaf* for each path to a scalar through its
// records, and the cells of a leaf run over all the arrays on that path. So an array of records becomes one array
// for each field, and an element is found by one flat index that is the same for all leaves below it.

namespace tacert::uppaal {

struct Type;
using TypePtr = std::shared_ptr<const Type>;

struct Type {
  enum class Kind : std::uint8_t { integer, boolean, clock, channel, array, record, nothing };
  Kind kind = Kind::integer;
  /// The values of an integer, or the indices of an array.
  Interval range{smallest_integer, largest_integer};
  /// Written with bounds, so that `select` and its kin may run over it.
  bool bounded = false;
  bool constant = false;
  bool urgent = false;
  bool broadcast = false;
  /// The fields of a record, or the one element of an array.
  std::vector<std::pair<std::string, TypePtr>> parts{};
  std::size_t leaves = 1;
  Integer cells = 1;
  std::size_t depth = 1;

  bool is(Kind wanted) const { return kind == wanted; }
  bool is_compound() const { return is(Kind::array) || is(Kind::record); }
  Integer count() const { return range.max - range.min + 1; }
};

/// One array of the model; or a table of constants, of channel numbers, or of scalars that start differently.
struct Leaf {
  std::optional<Variable> array;
  std::vector<Expr> table{};
};

struct Object {
  TypePtr type;
  std::vector<std::shared_ptr<const Leaf>> leaves;
  Expr index = number(0);
  bool writable = false;
  /// A template's argument that is passed by value.
  bool is_value = false;
};

/// A computed value, of no more particular type than integer.
Object object_of(Expr value);

Object element_of(const Object& array, Expr index);
Object field_of(const Object& record, std::size_t field);
/// All its scalars, in the order of an initialiser.
std::vector<Object> scalars_of(const Object& object);
/// Whether the two have the same arrays and records, over the same kinds of scalar.
bool have_same_shape(const Type& a, const Type& b);

Expr read(const Object& scalar);
/// It fails if the value is out of the scalar's range.
Update write(const Object& scalar, Expr value);

/// `value`, but with no value outside `range`.
Expr within(Expr value, Interval range);
/// `table[index]` by choices; the index must lie in the table where it has a value.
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
};

using Symbol = std::variant<Object, TypePtr, Function>;

class Scope : public std::enable_shared_from_this<Scope> {
 public:
  explicit Scope(View outer = {}) : outer_(std::move(outer)) {}

  View view() const { return {shared_from_this(), symbols_.size()}; }
  void add(const Node& declaration, Symbol symbol);
  /// A function's view is left empty in the table, to keep scopes free of cycles.
  std::optional<Symbol> find(const std::string& name) const;

 private:
  View outer_;
  std::map<std::string, std::pair<std::size_t, Symbol>> symbols_;
};

}  // namespace tacert::uppaal
