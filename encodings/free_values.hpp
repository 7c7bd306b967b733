#pragma once

#include <z3++.h>

#include "model/variable.hpp"

// ν as the solver sees it. The scalar x is the constant $x, and a[2] is $a@2. A large array is a function $a, so that
// a[i] is one term and not a case for each cell. The `$` keeps any name apart from SMT-LIB's own.

namespace tacert {

bool is_function(Variable array);

/// ν(array[index]). Unless the array is a function, the index must be a numeral within it.
z3::expr free_value(Variable array, const z3::expr& index);

/// A further constant for array[index], which stands for its value after a step. A computed index has no name, so
/// `number` tells it from others.
z3::expr primed_value(Variable array, const z3::expr& index, std::size_t number);

/// One more, for a value that another process has written. `stage` tells two of them apart.
z3::expr foreign_value(z3::context& context, Cell cell, const char* stage);

/// One that no other call gives. Its name starts with `any!`.
z3::expr new_constant(const z3::sort& sort);

/// A term that `free_value` gave.
struct FreeValue {
  const Declaration* declaration;
  z3::expr index;
  z3::expr value;
};

/// Those that occur in `formula`, each once, in an order that depends on the formula alone.
std::vector<FreeValue> free_values_in(const z3::expr& formula, const Variables& variables);

}  // namespace tacert
