#pragma once

#include "cli/options.hpp"
#include "paper/artifact.hpp"

// What `paper` and `theorems` share.

namespace tacert {

/// The folder of `--out`, if that is given. It is opened before the work, so that a bad path shows at once.
std::optional<CertificateFolder> artifact_folder(const Options& options);

/// Prints how many are proved, and gives the status.
Status print_count(const std::vector<GeneralResult>& results);

/// Writes the artifact, prints what cvc5 confirms of it, and gives the status.
Status print_artifact(CertificateFolder& folder, const Options& options, const std::vector<GeneralResult>& general,
                      const std::vector<PaperResult>& examples);

}  // namespace tacert
