#pragma once

#include "certificates/certificate.hpp"
#include "certificates/recheck.hpp"
#include "paper/general.hpp"
#include "terms/source_text.hpp"

namespace tacert {

/// What cvc5 says of an artifact. The folder of each `Recheck` is its name there.
struct Confirmations {
  /// Each theory, and the certificate of any countermodel.
  std::vector<Recheck> general;
  std::vector<Recheck> examples;
};

/// Writes the file of each theory, and a certificate and a report for each countermodel and example. Has cvc5 recheck
/// them, and adds an index page.
Confirmations write_artifact(CertificateFolder& folder, const std::vector<GeneralResult>& general,
                             const std::vector<PaperResult>& examples, const Warn& warn);

}  // namespace tacert
