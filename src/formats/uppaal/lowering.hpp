#pragma once

#include <functional>
#include <utility>

#include "formats/uppaal/objects.hpp"
#include "model/names.hpp"

namespace tacert::uppaal {

/// The channel numbered `first + index`, out of the `count` of one declaration.
struct ChannelChoice {
  Expr index;
  Integer first;
  Integer count;
  TypePtr type;
};

/// Turns types, expressions and statements into the model's. Calls are inlined, and what an expression does besides
/// giving a value is emitted as statements ahead of it. Its parts are in types.cpp, expressions.cpp and
/// statements.cpp.
class Lowering {
 public:
  /// Makes the leaf for the scalars of one type, from its name and their initial values.
  using MakeLeaf = std::function<Leaf(const std::string& name, const Type& scalar, const std::vector<Expr>& values)>;

  /// A new scope inside another, for as long as it lives.
  class Inner {
   public:
    Inner(Lowering& lowering, View outer)
        : lowering_(lowering), previous_(std::exchange(lowering.scope_, std::make_shared<Scope>(std::move(outer)))) {}
    explicit Inner(Lowering& lowering) : Inner(lowering, lowering.scope_->view()) {}
    ~Inner() { lowering_.scope_ = std::move(previous_); }
    Inner(const Inner&) = delete;
    Inner& operator=(const Inner&) = delete;

   private:
    Lowering& lowering_;
    std::shared_ptr<Scope> previous_;
  };

  Scope& scope() { return *scope_; }
  /// Counts towards the limit on the size of the lowered model.
  void spend(std::size_t work, Offset where);

  TypePtr type_of(const Node& node);
  /// Calls `visit` in a scope of its own for each value of the bounded variable.
  void for_each_value(const Node& variable, const std::function<void(Integer)>& visit);
  /// One value for each scalar of `type`.
  std::vector<Expr> initial_values(const Type& type, const Node& initialiser);
  /// The same, for an initialiser that must be constant.
  std::vector<Expr> constant_values(const Type& type, const Node& initialiser);
  Object make_object(const TypePtr& type, const std::string& name, const std::vector<Expr>& values,
                     const MakeLeaf& make, Offset where);
  Object make_constant(const TypePtr& type, const std::vector<Expr>& values, Offset where);
  /// Declares a type or a function; false for anything else.
  bool declare_definition(const Node& declaration);
  /// False for a value parameter, and for a constant reference to something that is computed.
  static bool is_bound_by_reference(const Node& parameter, const Type& type, const Node& argument);
  /// The object that a reference parameter of `type` stands for.
  Object reference_to(const Node& argument, const TypePtr& type);
  /// Lets `may_write` know the reference parameters of a function; other declarations are ignored.
  void note_references(const Node& declaration);
  /// Whether `body` may assign to something called `name`.
  bool may_write(const Node& body, const std::string& name) const;

  /// A guard or an invariant.
  Expr condition(const std::vector<Node>& conjuncts);
  ChannelChoice channel(const Node& node);
  Update update(const std::vector<Node>& expressions);

 private:
  /// The function being inlined.
  struct Frame {
    const Node* function;
    Object result;
    /// Set once it has returned, if statements may follow a `return`.
    std::optional<Object> returned;
  };

  Integer constant(const Node& node);
  Interval indices_of(const Node& size);
  TypePtr basic_type_of(const Node& node);
  Symbol symbol_of(const Node& name);

  Object evaluate(const Node& node);
  Object dispatch(const Node& node);
  Expr value(const Node& node);
  Expr pure(const Node& node);
  std::pair<Object, Object> operands(const Node& first, const Node& second, bool first_is_place);
  Object member(const Node& node);
  Object unary(const Node& node);
  Expr binary(const Node& node);
  Expr conditional(Expr test, const std::function<Expr()>& then, const std::function<Expr()>& otherwise, bool logical);
  Expr quantified(const Node& node);
  Object assignment(const Node& node);
  void store(const Object& target, const std::vector<Expr>& values, Offset where);

  Update captured(const std::function<void()>& work);
  void emit(Update update) { emitted_.push_back(update); }
  Object make_local(const TypePtr& type, const std::string& name, const std::vector<Expr>& values, Offset where);
  Expr saved(Expr value);
  Object call(const Node& node);
  Object inlined(const Node& node, const Function& function);
  void execute(const Node& node);
  void discard(const Node& node);
  void declare_local(const Node& node);
  Expr running() const;
  void repeat(const Node& node);

  std::shared_ptr<Scope> scope_ = std::make_shared<Scope>();
  std::vector<Update> emitted_;
  std::vector<Frame> frames_;
  FreshNames locals_;
  /// In a guard, an invariant or a constant, where a call becomes a term.
  bool wants_terms_ = false;
  /// By function name, the positions of the parameters through which it may write.
  std::set<std::pair<std::string, std::size_t>> writing_parameters_;
  std::size_t work_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace tacert::uppaal
