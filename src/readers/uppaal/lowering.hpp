#pragma once

#include <fmt/core.h>

#include <functional>
#include <utility>

#include "model/automaton.hpp"
#include "model/limits.hpp"
#include "terms/names.hpp"
#include "uppaal/objects.hpp"

namespace tacert::uppaal {

/// Counts the operations of a model as its calls and ranges are expanded. Counting up to the limit takes seconds, so
/// a range is refused as soon as its first turns show that the others cannot fit, and a call if its text shows that.
class Expansion {
 public:
  /// While it lives, the work is such that another value of a range might skip it. No forecast counts on it.
  class Skippable {
   public:
    explicit Skippable(Expansion& expansion, bool is_so = true)
        : expansion_(expansion), sure_(is_so ? std::optional(expansion.sure()) : std::nullopt) {}
    ~Skippable() {
      if (sure_) expansion_.skippable_ = expansion_.work_ - *sure_;
    }
    Skippable(const Skippable&) = delete;
    Skippable& operator=(const Skippable&) = delete;

   private:
    Expansion& expansion_;
    std::optional<std::size_t> sure_;
  };

  /// One text, expanded `count` times.
  class Turns {
   public:
    Turns(const Expansion& expansion, std::size_t count, Offset where)
        : expansion_(expansion), left_(count), where_(where), sure_(expansion.sure()), varying_(expansion.varying_) {}

    /// After each turn.
    void forecast() {
      --left_;
      const std::size_t before = std::exchange(sure_, expansion_.sure());
      const std::size_t cost = sure_ - before;
      // One turn may differ a little from the others, as where it adds 0.
      const std::size_t least = std::min(cost, std::exchange(cost_, cost));
      if (varying_ == expansion_.varying_) expansion_.require_room(left_ * least, where_);
    }

   private:
    const Expansion& expansion_;
    std::size_t left_;
    Offset where_;
    std::size_t sure_;
    std::size_t varying_;
    std::size_t cost_ = 0;
  };

  void spend(std::size_t work, Offset where) {
    work_ += work;
    require_room(0, where);
  }

  /// A range or a size may be another in the next turn, so the turns under way forecast nothing.
  void note_varying_size() { ++varying_; }

  /// For work that is sure to come.
  void require_room(std::size_t more, Offset where) const {
    if (work_ + more > limits::lowering)
      throw Fault(where, fmt::format("the model is over the expansion size limit of {} operations", limits::lowering));
  }

  /// For code with a limit of its own.
  std::size_t& work() { return work_; }

 private:
  std::size_t sure() const { return work_ - skippable_; }

  std::size_t work_ = 0;
  std::size_t skippable_ = 0;
  std::size_t varying_ = 0;
};

/// One of the channels that an expression may denote.
struct ChannelCase {
  Expr when;
  Integer channel;
  bool urgent;
};

/// Turns types, expressions and statements into the model's. Calls are inlined, and what an expression does besides
/// giving a value is emitted as statements ahead of it. Its parts are in types.cpp, expressions.cpp,
/// references.cpp, statements.cpp, invariants.cpp and erasure.cpp. The functions after it are in operators.cpp and
/// pure_calls.cpp.
class Lowering {
 public:
  /// Makes the leaf for the scalars of one type, from its path such as `s.f` and their initial values.
  using MakeLeaf = std::function<Leaf(const LeafPlan&)>;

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

  explicit Lowering(std::function<void(Remark)> warn) : warn_(std::move(warn)) {}

  Scope& scope() { return *scope_; }
  Expansion& expansion() { return expansion_; }
  bool has_erased_type() const { return has_erased_type_; }
  void spend(std::size_t work, Offset where) { expansion_.spend(work, where); }
  /// Whether `test`, which has become `formula`, depends on the state whatever the constants in it are.
  bool is_always_open(const Node& test, Expr formula) const;

  TypePtr type_of(const Node& node);
  /// Calls `visit` in a scope of its own for each value of the variable.
  void for_each_value(const Node& variable, const std::function<void()>& visit);
  /// One value for each scalar of `type`.
  std::vector<Expr> initial_values(const Type& type, const Node& initialiser);
  /// The same, for an initialiser that must be constant.
  std::vector<Expr> constant_values(const Type& type, const Node& initialiser);
  Object make_object(const TypePtr& type, const std::string& name, const std::vector<Expr>& values,
                     const MakeLeaf& make, Offset where);
  Object make_constant(const TypePtr& type, const std::vector<Expr>& values, Offset where);
  /// Declares a type or a function; false for anything else.
  bool declare_definition(const Node& declaration);
  /// A reference, or else a constant that `is_value`. In UPPAAL 3 a variable is passed by reference without any `&`.
  Object template_argument(const Node& parameter, const TypePtr& type, const Node& argument, bool is_old);
  /// Lets `may_write` know the reference parameters of a function; other declarations are ignored.
  void note_references(const Node& declaration);
  /// Whether `body` may assign to something called `name`.
  bool may_write(const Node& body, const std::string& name) const;

  /// A guard, or an invariant without rates.
  Expr condition(const std::vector<Node>& conjuncts);
  /// Adds the rates among its conjuncts to `rates`, and gives the rest.
  Expr invariant(const std::vector<Node>& conjuncts, Rates& rates);
  std::vector<ChannelCase> channels(const Node& node);
  /// The one channel that it names, or all those of an array.
  std::vector<Integer> all_channels(const Node& node);
  Update update(const std::vector<Node>& expressions);

 private:
  /// The function being inlined.
  struct Frame {
    const Node* function;
    Object result;
    /// Set once it has returned, if statements may follow a `return`.
    std::optional<Object> returned;
    /// Where an erased value has decided which of its statements run.
    std::optional<Offset> erased_test{};
  };

  Integer constant(const Node& node);
  Interval indices_of(const Node& size);
  TypePtr basic_type_of(const Node& node);
  Symbol symbol_of(const Node& name);

  std::vector<Expr> values_as(const Type& type, const Object& source, Offset where);

  Object evaluate(const Node& node);
  Object dispatch(const Node& node);
  Expr value(const Node& node);
  Object in_terms(const Node& node, const char* role);
  Expr pure(const Node& node);
  std::pair<Object, Object> operands(const Node& first, const Node& second, bool first_is_place);
  Object member(const Node& node);
  Object unary(const Node& node);
  Object binary(const Node& node);
  Object applied(const Node& node, const Object& left, const Object& right);
  Expr operated(const std::string& symbol, Expr left, Expr right, Offset where);
  Object logical(const Node& node);
  Object quantified(const Node& node);

  void split_invariant(const Node& node, std::vector<Expr>& conditions, Rates& rates);
  void add_rate(const Node& equation, Rates& rates);

  bool is_erased_name(const Node& node) const;
  bool is_real(const Object& object) const;
  bool is_erased_place(const Node& node);
  Object erased(std::span<const Node> operands);
  Object erased_assignment(const Node& node);
  void drop(Update statements, Offset where) const;
  void unless_erased(const std::function<void()>& lower);
  std::optional<Expr> known_test(const Node& node);
  Expr open_test(const Node& node);

  Object conditional(Expr test, const std::function<Object()>& then, const std::function<Object()>& otherwise);
  Object inline_if(const Node& node);
  Object pinned(Object place, bool checked = false);
  Object pinned_for_writing(const Object& target);
  Object increment(const Node& node);
  Object assignment(const Node& node);
  void assign_scalar(const Object& target, const Object& source, const Node& node);
  void store(const Object& target, const std::vector<Expr>& values, Offset where);
  Object function_argument(const Node& parameter, const TypePtr& type, const Node& argument, const Node& body);
  Object reference_to(const Object& object, const TypePtr& type, Offset where);
  void add_channels(const Object& object, Expr when, std::vector<ChannelCase>& cases, Offset where);

  Update captured(const std::function<void()>& work);
  void emit(Update update) { emitted_.push_back(update); }
  Update without_declarations(Update statements);
  void emit_branch(Expr test, Update then, Update otherwise);
  Object make_local(const TypePtr& type, const std::string& name, const std::vector<Expr>& values, Offset where,
                    bool is_assigned = true);
  Object make_fixed(const TypePtr& type, const std::string& name, const std::vector<Expr>& values, Offset where);
  Expr saved(Expr value);
  std::size_t least_work(const Node& node) const;
  Object call(const Node& node);
  Object inlined(const Node& node, const Function& function);
  void execute(const Node& node);
  void discard(const Node& node);
  void declare_local(const Node& node);
  Expr running() const;
  void choose(const Node& node);
  void repeat(const Node& node);
  void leave(const Node& node);

  std::function<void(Remark)> warn_;
  std::shared_ptr<Scope> scope_ = std::make_shared<Scope>();
  std::vector<Update> emitted_;
  std::vector<Frame> frames_;
  FreshNames locals_;
  /// In a guard, an invariant or a constant, where a call becomes a term.
  bool wants_terms_ = false;
  /// Some type so far is erased; and what is being evaluated only goes into such a value.
  bool has_erased_type_ = false;
  bool is_erasing_ = false;
  /// By function name, the positions of the parameters through which it may write.
  std::set<std::pair<std::string, std::size_t>> writing_parameters_;
  Expansion expansion_;
  std::size_t depth_ = 0;
};

/// Whether the node itself is a double or a hybrid clock, has one as a part, or is a type or a function for one.
bool names_erased(const Node& node, const Scope& scope);

/// A shift by more places than this is read as one by this many, which leaves none of 32 bits.
constexpr Integer longest_shift = 32;

/// A binary operator that evaluates both operands, in terms of the model's few. Throws `ExprError`.
///
/// The terms are written for tools that compute in 32 bits, so by their ranges none can overflow unless an operand or
/// the result can.
Expr apply_operator(const std::string& symbol, Expr left, Expr right);

/// The values of `results` after `statements`, each as one term, which has none where the statements fail. Guards and
/// invariants need function calls in this form. A term's graph is linear in the statements run, and `expansion`
/// counts their cost. Throws `ExprError` if they write more than their own locals, or if nothing shows that their loops
/// end.
std::vector<Expr> without_statements(Update statements, const std::vector<Expr>& results, Expansion& expansion);

}  // namespace tacert::uppaal
