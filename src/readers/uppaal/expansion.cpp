#include "uppaal/expansion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/limits.hpp"

namespace tacert::uppaal {

namespace {

using Kind = Node::Kind;

bool is_one_of(const Node& node, std::initializer_list<std::string_view> operators) {
  return node.is(Kind::binary) && std::count(operators.begin(), operators.end(), node.text) > 0;
}

/// It is a constant for all values of its constants or for none.
bool is_plain_term(const Node& node) {
  const bool is_plain =
      (node.kind >= Kind::number && node.kind <= Kind::field) || is_one_of(node, {"+", "-", "*", "/", "%"});
  return is_plain && std::all_of(node.children.begin(), node.children.end(), is_plain_term);
}

bool reads_state(const Node& node, const IsState& is_state) {
  return (node.is(Kind::name) && is_state(node.text)) ||
         std::any_of(node.children.begin(), node.children.end(),
                     [&](const Node& each) { return reads_state(each, is_state); });
}

/// The conjuncts of a test, if each reads the state and is a plain term, its negation, or a comparison of two.
/// Otherwise 0.
std::size_t plain_conjuncts(const Node& node, const IsState& is_state) {
  if (is_one_of(node, {"&&"})) {
    const std::size_t left = plain_conjuncts(node[0], is_state);
    const std::size_t right = plain_conjuncts(node[1], is_state);
    return left == 0 || right == 0 ? 0 : left + right;
  }
  if (node.is(Kind::list) && node.children.size() == 1) return plain_conjuncts(node[0], is_state);
  if (!reads_state(node, is_state)) return 0;
  const bool tests = is_one_of(node, {"<", "<=", "==", "!=", ">=", ">"}) || (node.is(Kind::prefix) && node.text == "!");
  return (tests ? std::all_of(node.children.begin(), node.children.end(), is_plain_term) : is_plain_term(node)) ? 1 : 0;
}

}  // namespace

bool is_always_open(const Node& test, Expr formula, const IsState& is_state) {
  return formula->op != Op::truth && plain_conjuncts(test, is_state) == conjuncts(formula).size();
}

void Expansion::Turns::forecast() {
  --left_;
  const std::size_t before = std::exchange(sure_, expansion_.sure());
  const std::size_t cost = sure_ - before;
  // One turn may differ a little from the others, as where it adds 0.
  const std::size_t least = std::min(cost, std::exchange(cost_, cost));
  if (varying_ == expansion_.varying_) expansion_.require_room(left_ * least, where_);
}

void Expansion::require_room(std::size_t more, Offset where) const {
  if (work_ + more > limits::lowering)
    throw Fault(where, fmt::format("the model is over the expansion size limit of {} operations", limits::lowering));
}

}  // namespace tacert::uppaal
