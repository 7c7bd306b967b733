#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "model/errors.hpp"

namespace tacert::uppaal {

/// A place in the file, as an offset into its `SourceText`.
using Offset = std::size_t;

/// Thrown by all that reads the language; `read_uppaal` adds the file and the template.
class Fault : public std::runtime_error {
 public:
  /// Whether the file is wrong, or has something that UPPAAL may accept and tacert cannot express.
  enum class Blame : std::uint8_t { model, tacert };

  Fault(Offset where, const std::string& cause, Blame whom = Blame::model)
      : std::runtime_error(cause), offset(where), blame(whom) {}
  Offset offset;
  Blame blame;
};

[[noreturn]] inline void unsupported(Offset where, const std::string& what) {
  throw Fault(where, "not supported: " + what, Fault::Blame::tacert);
}

/// For what only UPPAAL's statistical engine gives a meaning.
[[noreturn]] inline void statistical(Offset where, const std::string& what) {
  unsupported(where, what + ", so this is a statistical model, which UPPAAL's symbolic verifier cannot check either");
}

/// Runs `work`, and gives the place to whatever the model's builders refuse.
template <class Work>
auto blaming(Offset where, const Work& work) {
  try {
    return work();
  } catch (const ClockError& error) {
    unsupported(where, std::string("this use of clocks, as ") + error.what());
  } catch (const ExprError& error) {
    throw Fault(where, error.what());
  }
}

/// A warning.
struct Remark {
  Offset offset;
  std::string text;
  /// UPPAAL may see another model, or a proof say less than it seems to.
  bool qualifies_verdict = false;
};

/// A node of the syntax tree. Each kind says what its `text` and `children` are.
struct Node {
  enum class Kind : std::uint8_t {
    none,        ///< an optional part that is left out
    number,      ///< the digits
    name,        ///< the name
    index,       ///< array, index
    field,       ///< the name; record
    call,        ///< the function; arguments
    prefix,      ///< the operator; operand
    postfix,     ///< the operator; operand
    binary,      ///< the operator; left, right
    assignment,  ///< the operator; left, right
    choice,      ///< condition, then, otherwise
    quantifier,  ///< forall, exists or sum; variable, body
    list,        ///< the elements of `a, b` or `{a, b}`
    labelled,    ///< the field of `{f: a}`; its initialiser
    type,        ///< int (with its bounds), bool, clock, chan, void, scalar (size), struct (variables), or a name
    array,       ///< element type, size or index type
    variable,    ///< the name; type, initialiser
    type_name,   ///< the name; type
    function,    ///< the name; result type, list of parameters, body
    instance,    ///< the name; list of parameters, call
    system,      ///< the names on the system line
    block,       ///< declarations and statements
    branch,      ///< condition, then, otherwise
    loop,        ///< `for` or `do`; start, condition, step, body
    range_loop,  ///< variable, body
    leave,       ///< the value returned
    assertion,   ///< condition
    real,        ///< a double as it is written
    rate,        ///< the clock of `x'`
    priorities,  ///< the channels and `default` of `chan priority`
  };

  Kind kind = Kind::none;
  Offset offset = 0;
  std::string text{};
  std::vector<Node> children{};
  /// The prefixes of a type, `old` on UPPAAL 3's bare `const`, `&` on a parameter, and `<` where a higher
  /// priority starts.
  std::set<std::string> marks{};
  std::size_t depth = 1;
  /// A declaration, a parameter, a selection or a synchronisation as the file has it, on one line.
  std::string written{};

  const Node& operator[](std::size_t child) const { return children.at(child); }
  bool is(Kind wanted) const { return kind == wanted; }
  /// Whether `test` is true of it, or of a node below it.
  template <class Test>
  bool has(const Test& test) const {
    return test(*this) || std::ranges::any_of(children, [&](const Node& each) { return each.has(test); });
  }
  /// Whether it denotes the place that its first child does, or a part of that.
  bool passes_place_on() const {
    return is(Kind::index) || is(Kind::field) || is(Kind::assignment) ||
           (is(Kind::prefix) && text != "-" && text != "!");
  }
};

}  // namespace tacert::uppaal
