#pragma once

#include "model/update.hpp"
#include "uppaal/expansion.hpp"

namespace tacert::uppaal {

/// The values of `results` after `statements`, each as one term, which has none where the statements fail. Guards and
/// invariants need function calls in this form. A term's graph is linear in the statements run, and `expansion`
/// counts their cost. Throws `ExprError` if they write more than their own locals, or if nothing shows that their loops
/// end.
std::vector<Expr> without_statements(Update statements, const std::vector<Expr>& results, Expansion& expansion);

}  // namespace tacert::uppaal
