#pragma once

#include <string>

#include "model/errors.hpp"
#include "model/limits.hpp"

namespace tacert {

/// Counts one level of a recursive parser, so that deep input is refused before it exhausts the stack.
class Nesting {
 public:
  Nesting(std::size_t& depth, std::size_t limit) : depth_(depth) {
    if (depth_ == limit) refuse(limit);
    ++depth_;
  }
  ~Nesting() { --depth_; }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;

 private:
  [[noreturn, gnu::noinline]] static void refuse(std::size_t limit) {
    throw ExprError("the text is over the nesting depth limit of " + std::to_string(limit));
  }

  std::size_t& depth_;
};

}  // namespace tacert
