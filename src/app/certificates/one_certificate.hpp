#pragma once

#include "certificates/recheck.hpp"

namespace tacert::certificate {

/// Has the kernel confirm the certificate in the folder of `result`, checks all else that it shows, and says there what
/// it claims. Throws unless it is confirmed.
void recheck_claim(const Json& manifest, SolverProgram solver, const Budget& budget, const GivenModels& given,
                   Recheck& result);

}  // namespace tacert::certificate
