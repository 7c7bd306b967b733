#pragma once

#include <string>

#include "model/errors.hpp"
#include "model/limits.hpp"

namespace tacert {

/// Counts one level of a recursive parser, so that deep input is refused before it exhausts the stack.
class Nesting {
 public:
  explicit Nesting(std::size_t& depth) : depth_(depth) {
    if (depth_ == limits::nesting) {
      throw ExprError("the text is over the nesting depth limit of " + std::to_string(limits::nesting));
    }
    ++depth_;
  }
  ~Nesting() { --depth_; }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;

 private:
  std::size_t& depth_;
};

}  // namespace tacert
